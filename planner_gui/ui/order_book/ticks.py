"""Which of a plan's orders for today the planner means to release."""

from collections.abc import Collection, Iterable

from planner_gui.model.plan import Plan
from planner_gui.scenario.roll_forward.releasing import NamedOrder, Releasing


class Ticks:
    """Orders are known by their position in the plan, and all are ticked at first.

    One that lacks its units is held back until the order that brings them is ticked again.
    """

    def __init__(self, plan: Plan) -> None:
        self.plan, problem = plan, plan.problem
        self._releasing = Releasing(problem, (NamedOrder.of(problem, order) for order in plan.outcome.orders))
        self._today = set(self._releasing.starting_within(1) if problem.has_order_dates else ())
        self._unticked: set[int] = set()
        self.offered = set(self._today)
        self.held_back: dict[int, str] = {}

    @property
    def ticked(self) -> set[int]:
        return self.offered - self._unticked - self.held_back.keys()

    def is_ticked(self, at: int) -> bool:
        return at in self.offered and at not in self._unticked and at not in self.held_back

    def tick(self, orders: Iterable[int], ticked: bool) -> None:
        chosen = self.offered.intersection(orders)
        self._unticked = self._unticked - chosen if ticked else self._unticked | chosen
        self._settle()

    def leave_out(self, released: Collection[int]) -> None:
        self.offered = self._today.difference(released)
        self._settle()

    def _settle(self) -> None:
        unticked = self._unticked & self.offered
        self.held_back = self._releasing.held_back(self._today - unticked) if unticked else {}

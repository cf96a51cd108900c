"""A plan held against the order book: which of its orders are released, and which were before it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.order_book.orders import BookedOrder
from planner_gui.scenario.roll_forward.releasing import NamedOrder
from planner_gui.scenario.schema import CANCELLED


@dataclass(frozen=True, eq=False)
class Released:
    book: tuple[BookedOrder, ...]
    own: Mapping[int, BookedOrder]  # by position in the plan's orders; cancelled ones too
    earlier: tuple[BookedOrder, ...]  # those that start today, and that the plan took as done

    @property
    def today(self) -> list[BookedOrder]:
        return [*self.earlier, *(order for order in self.own.values() if order.state != CANCELLED)]


def released_with(plan: Plan, book: Sequence[BookedOrder] | None = None) -> Released:
    """Without the book as it is now, that part of it which the plan was made with."""
    problem = plan.problem
    book = _taken_as_done(problem) if book is None else book
    today = [order for order in book if problem.has_order_dates and order.date == problem.start]
    since = {_identity(order): order for order in today if order.number > problem.last_order_number}
    own = {
        at: since[identity]
        for at, order in enumerate(plan.outcome.orders if since else ())
        if order.day == 0 and (identity := _identity(NamedOrder.of(problem, order))) in since
    }
    numbers = {order.number for order in own.values()}
    earlier = [order for order in today if order.number not in numbers and order.state != CANCELLED]
    return Released(tuple(book), own, tuple(sorted(earlier)))


def _identity(order: BookedOrder | NamedOrder) -> tuple:
    return order.kind, order.part, name_key(order.origin), name_key(order.destination), order.quantity


def _taken_as_done(problem: Problem) -> list[BookedOrder]:
    book = []
    for number, order, due, _ in problem.released:
        kind, part, origin, destination, day, quantity = NamedOrder.of(problem, order)
        starts = problem.date_of(day)
        book.append(
            BookedOrder(number, problem.start, kind, part, origin, destination, starts, due, quantity)
        )
    return book

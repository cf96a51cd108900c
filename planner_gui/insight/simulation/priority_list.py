"""Each morning's priority list, as DRIVE-style systems make it: the largest gain in availability first."""

from dataclasses import dataclass

import numpy as np

from planner_gui.insight.simulation.policy import Policy
from planner_gui.insight.simulation.queues import Queue
from planner_gui.insight.simulation.world import World
from planner_gui.model.daily_style import usual_worth
from planner_gui.model.orders import OrderKind
from planner_gui.model.problem import NEVER, Floats, Ints, Problem
from planner_gui.solve.marginal_analysis import ON_PAPER, SupplyRoutes, marginal_picks
from planner_gui.solve.network import UNLIMITED

_PAPER_COST = 1e-4  # of a repair slot, so that units which the depot already has are shared out first
_ANY_GAIN = 1e9  # a worth at which every repair that gains anything is listed


@dataclass(frozen=True)
class ListTuning:
    """What the users of such a list tune. The defaults lie at the bend of its curve of cost."""

    worth: float = 2.0  # the most that transport may cost for an aircraft gained, in `usual_worth`s
    expedite: float = 0.3  # the share of that which the list for the fastest modes pays; 0 for no such list
    shipping_days: int = 3  # of demand that shipments cover beyond their lead time
    repair_days: int = 3  # likewise for repairs


def _slots(problem: Problem) -> Floats:
    """[part]: what a repair counts for in the list. That is 1, or its hours over those of a usual repair."""
    hours = problem.shops.repair_hours if problem.shops else np.zeros(len(problem.parts))
    return np.where(hours > 0, hours / (hours[hours > 0].mean() if hours.any() else 1), 1.0)


class PriorityList(Policy):
    """It repairs freely, the most gain for each slot first, and is thrifty only with transport.

    Repairs are owed anyway, so ranking them by gain for the money grounds far more aircraft at a full shop.
    """

    def __init__(self, world: World, tuning: ListTuning | None = None) -> None:
        super().__init__(world)
        self._tuning, problem = tuning or ListTuning(), self._problem
        self._worth = self._tuning.worth * usual_worth(problem)
        self._demand = np.pad(problem.removals.cumsum(axis=2), ((0, 0), (0, 0), (1, 0)))  # before each day
        self._transport = np.flatnonzero([kind != OrderKind.REPAIR for kind in self._network.kinds])
        self._slots = _slots(problem)
        self._fastest = np.full_like(problem.regular_days, NEVER)
        for route in self._transport:
            at = np.s_[:, self._network.destination[route]]
            self._fastest[at] = np.minimum(self._fastest[at], self._network.duration[:, route])

    def order(self) -> None:
        if self._tuning.expedite:
            self._ship(self._fastest, self._tuning.expedite * self._worth)
        self._ship(self._problem.regular_days + self._tuning.shipping_days, self._worth)
        self._repair()

    def _ship(self, lead: Ints, worth: float) -> None:
        """By any mode that arrives within the lead time, from what is on the shelves."""
        routes, until = self._transport, self._until(lead)
        ways = self._ways(routes, self._network.destination[routes], until)
        run, part, way, units = self._picks(ways, until, worth, self._supply.stock - self._world.holes)
        self._supply.release(Queue(run, part, routes[way], units))

    def _repair(self) -> None:
        """Each part over its own lead time. The depot's units, held or due, are shared out on paper."""
        network, problem, supply = self._network, self._problem, self._supply
        repairs, regular = network.routes_of(OrderKind.REPAIR), network.routes_of(OrderKind.REGULAR)
        in_shop = problem.repair_days + problem.extra_repair_days[:, supply.day]
        via_depot = in_shop[:, -1:] + problem.regular_days
        lead = np.where(via_depot < NEVER, via_depot, np.where(in_shop[:, :-1] < NEVER, in_shop[:, :-1], 0))
        until = self._until(np.maximum(lead, problem.regular_days) + self._tuning.repair_days)
        bases, at_depot = np.arange(problem.depot), np.repeat(repairs[-1], problem.depot)
        on_paper = self._ways(regular, bases, until)
        on_paper = on_paper._replace(route=np.full(bases.size, ON_PAPER))
        depot_repairs = self._ways(at_depot, bases, until - problem.regular_days)
        listed = on_paper, depot_repairs, self._ways(repairs[:-1], bases, until)
        ways = SupplyRoutes(*(np.concatenate(field, axis=-1) for field in zip(*listed, strict=True)))
        slots = np.where(ways.store == problem.depot, _PAPER_COST, self._slots[:, None])
        ways = ways._replace(cost=np.where(np.isfinite(ways.cost), slots, np.inf))
        last_day = np.full(supply.stock.shape[1:], supply.day)
        last_day[:, problem.depot] = np.maximum((until - problem.regular_days).max(axis=1), supply.day)
        run, part, way, units = self._picks(ways, until, _ANY_GAIN, supply.due_by(last_day))
        routes = np.concatenate([regular, at_depot, repairs[:-1]])
        supply.release(Queue(run, part, routes[way], units).only(way >= bases.size))

    def _until(self, lead: Ints) -> Ints:
        """[part, base]: the day looked at."""
        return np.minimum(self._supply.day + lead, self._problem.days - 1)

    def _ways(self, routes: Ints, bases: Ints, until: Ints) -> SupplyRoutes:
        network, day = self._network, self._supply.day
        in_time = day + network.duration[:, routes] + network.delay[routes, day] <= until[:, bases]
        cost = np.where(in_time, network.cost[:, routes] * network.factor[routes, day], np.inf)
        most = np.minimum(network.max_units[0, routes, day], UNLIMITED)
        return SupplyRoutes(network.origin[routes], bases, routes, most, cost)

    def _picks(self, ways: SupplyRoutes, until: Ints, worth: float, spare: Ints) -> Ints:
        problem, supply = self._problem, self._supply
        last_day = np.full(supply.stock.shape[1:], supply.day)
        last_day[:, : problem.depot] = until
        position = supply.due_by(last_day) - self._world.holes
        mean, stock = self._uncovered(until), (position, spare)
        return marginal_picks(
            self._network, ways, mean, worth * problem.aircraft.astype(float), stock, supply.room
        ).T

    def _uncovered(self, until: Ints) -> Floats:
        """Expected removals from today until then, less those that the base's own shop has back by then."""
        today, problem = self._supply.day, self._problem

        def before(day: Ints) -> Floats:
            return (
                np.take_along_axis(self._demand, day[:, :, None], axis=2)[:, :, 0] - self._demand[:, :, today]
            )

        mended = before(np.maximum(until + 1 - problem.repair_days[:, : problem.depot], today))
        return before(until + 1) - problem.base_share * mended

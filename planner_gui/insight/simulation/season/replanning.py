"""Planning afresh each simulated morning, and releasing only that day's orders."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from planner_gui.insight.simulation.policy import Policy
from planner_gui.insight.simulation.queues import Queue
from planner_gui.insight.simulation.season.musts import overrides_from, with_possible_musts
from planner_gui.insight.simulation.world import World
from planner_gui.model.demand import units_missing
from planner_gui.model.last_plan import LastPlan
from planner_gui.model.orders import Order
from planner_gui.model.plan import Plan, Prices
from planner_gui.model.problem import BY_DAY, Floats, Ints, Problem
from planner_gui.model.season import Season
from planner_gui.model.shops import PieceParts
from planner_gui.solve.planner import solve


class Replanning(Policy):
    """In a world of `season.whole`. The first morning is alike in all runs, so its plan may be given."""

    def __init__(
        self,
        world: World,
        season: Season,
        first_plan: Plan | None = None,
        stop: Callable[[], bool] | None = None,
    ) -> None:
        super().__init__(world)
        self._season, self._stop, self._first_plan = season, stop, first_plan
        self._yesterday: dict[int, Plan] = {}  # by run
        self.announced = self.kept = 0  # units that a plan had for the next day, and that left as planned
        self.musts_missed = 0  # those whose units were not there on the day

    def order(self) -> None:
        for run in range(self._supply.runs):
            plan = self._plan(run)
            todays = [order for order in plan.outcome.orders if order.day == 0]
            part, route, _, units = self._network.moves(todays).T
            self._supply.release(Queue.of(run, part, route, units))
            self._count(run, todays)
            self._yesterday[run] = replace(plan, memory=None)

    def _plan(self, run: int) -> Plan:
        if self._supply.day == 0:
            self._first_plan = self._first_plan or solve(self._season.first, quick=True, stop=self._stop)
            return self._first_plan
        problem = with_possible_musts(self.this_morning(run), self._stop)
        return solve(problem, quick=True, stop=self._stop, start_prices=_a_day_on(self._yesterday[run]))

    def this_morning(self, run: int) -> Problem:
        """What the planner's workbook would hold on a later morning: today's stock, holes and pipeline."""
        whole, first, today = self._season.whole, self._season.first, self._supply.day
        days, places = slice(today, today + first.days), len(first.places)
        ahead = replace(first, **{name: getattr(whole, name)[..., days] for name in BY_DAY})
        in_shop = whole.repair_days[:, :-1], ahead.extra_repair_days[:-1]
        supply = self._known_supply(run, days)
        return replace(
            ahead,
            start=whole.date_of(today),
            target=ahead.target * self._season.is_target_day,
            missing=units_missing(ahead.removals, whole.base_share, *in_shop),
            backorders=self._world.holes[run, :, : whole.depot].astype(np.int64),
            serviceable=supply[:, :places],
            carcasses=supply[:, places:],
            shops=whole.shops and whole.shops.during(days),
            piece_parts=self._piece_parts_left(run, days),
            overrides=overrides_from(whole.overrides, today, first),
            released=(),  # `whole` has spent their units and capacity
            last_plan=_announcement(self._yesterday[run]),
        )

    def _piece_parts_left(self, run: int, days: slice) -> PieceParts | None:
        if (pieces := self._season.whole.piece_parts) is None:
            return None
        supply = pieces.supply[:, days].copy()
        supply[:, 0] = np.maximum(self._supply.room[run, : len(supply)], 0)
        return replace(pieces, supply=supply)

    def _known_supply(self, run: int, days: slice) -> Ints:
        """[part, store, day]."""
        supply = self._network.supply[:, :, days].copy()
        supply[:, :, 0] = self._supply.stock[run]
        cell, units, day = self._supply.underway.lots()
        owner, part, store = np.unravel_index(cell, self._supply.stock.shape)
        own = (owner == run) & (day < days.stop)
        np.add.at(supply, (part[own], store[own], day[own] - days.start), units[own])
        return supply

    def _count(self, run: int, todays: list[Order]) -> None:
        sent = Counter({order[:4]: order.quantity for order in todays})
        musts = (must for must in self._season.whole.overrides.musts if must.day == self._supply.day)
        self.musts_missed += sum(sent[must[:4]] < must.quantity for must in musts)
        if run in self._yesterday:
            announced = Counter({o[:4]: o.quantity for o in _announcement(self._yesterday[run]).orders})
            self.announced += announced.total()
            self.kept += (announced & sent).total()


def _announcement(plan: Plan) -> LastPlan:
    """As the next morning sees it. Only the orders for that day bear on its plan."""
    problem = plan.problem
    orders = tuple(order._replace(day=0) for order in plan.outcome.orders if order.day == 1)
    return LastPlan(problem.start, problem.date_of(problem.days - 1), orders, {}, {}, ())


def _a_day_on(plan: Plan) -> Prices:
    """Each date keeps its price. One that had none, being too far off, takes that of the day before it."""
    prices, charged = plan.prices, plan.problem.is_charged

    def moved(by_day: Floats) -> Floats:
        return np.hstack([by_day[:, 1:], by_day[:, -1:]])

    availability = np.where(moved(charged.astype(float)), moved(prices.availability), prices.availability)
    return Prices(
        availability,
        moved(prices.repair_capacity),
        moved(prices.regular_capacity),
        shop_hours=moved(prices.shop_hours),
        piece_parts=moved(prices.piece_parts),
    )

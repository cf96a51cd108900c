"""Planning afresh each simulated morning, and releasing only that day's orders."""

from collections import Counter
from dataclasses import replace

import numpy as np

from planner_gui.insight.simulation.policy import Policy
from planner_gui.insight.simulation.queues import Queue
from planner_gui.insight.simulation.world import World
from planner_gui.model.demand import units_missing
from planner_gui.model.orders import Order
from planner_gui.model.problem import BY_DAY, Floats, Problem
from planner_gui.solve.planner import solve


class Replanning(Policy):
    """`usual` is the workbook's own problem, which gives each morning's horizon and target days."""

    def __init__(self, world: World, usual: Problem) -> None:
        super().__init__(world)
        self._usual = usual
        self._yesterday: dict[int, Counter] = {}
        self.announced = self.kept = 0  # units that a plan had for the next day, and that left as planned

    def order(self) -> None:
        for run in range(self._supply.runs):
            orders = solve(self._this_morning(run), quick=True).outcome.orders
            part, route, _, units = self._network.moves(order for order in orders if order.day == 0).T
            if self._supply.release(Queue.of(run, part, route, units)).run.size:
                raise AssertionError("A plan's orders for today could not all start.")
            self._compare(run, orders)

    def _compare(self, run: int, orders: tuple[Order, ...]) -> None:
        today, tomorrow = (Counter({o[:4]: o.quantity for o in orders if o.day == day}) for day in (0, 1))
        announced = self._yesterday.get(run, Counter())
        self.announced += announced.total()
        self.kept += (announced & today).total()
        self._yesterday[run] = tomorrow

    def _this_morning(self, run: int) -> Problem:
        """The workbook that a planner would have: today's stock, holes and pipeline."""
        whole, usual, today = self._problem, self._usual, self._supply.day
        days, places = slice(today, today + usual.days), len(usual.places)
        ahead = {name: getattr(whole, name)[..., days] for name in BY_DAY}
        supply = self._known_supply(run, days)
        in_shop = whole.repair_days[:, :-1], ahead["extra_repair_days"][:-1]
        return replace(
            replace(usual, **ahead),
            target=self._targets(days),
            missing=units_missing(ahead["removals"], whole.base_share, *in_shop),
            backorders=self._world.holes[run, :, : whole.depot].astype(np.int64),
            serviceable=supply[:, :places],
            carcasses=supply[:, places:],
        )

    def _targets(self, days: slice) -> Floats:
        """The Calendar's, on the workbook's target days; or those of `usual` where they are higher."""
        least = np.where(self._usual.target > 0, self._usual.target, 1).min(axis=1, keepdims=True)
        return np.maximum(self._problem.target[:, days], least) * (self._usual.target > 0)

    def _known_supply(self, run: int, days: slice) -> np.ndarray:
        supply = self._network.supply[:, :, days].copy()
        supply[:, :, 0] = self._supply.stock[run]
        cell, units, day = self._supply.underway.lots()
        owner, part, store = np.unravel_index(cell, self._supply.stock.shape)
        own = (owner == run) & (day < days.stop)
        np.add.at(supply, (part[own], store[own], day[own] - days.start), units[own])
        return supply

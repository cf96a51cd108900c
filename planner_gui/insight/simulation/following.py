"""Following a plan to the letter, whatever is removed."""

import numpy as np

from planner_gui.insight.simulation.policy import Policy
from planner_gui.insight.simulation.queues import Queue
from planner_gui.insight.simulation.world import World
from planner_gui.model.orders import OrderKind
from planner_gui.model.problem import Ints
from planner_gui.model.replay import Outcome


class Following(Policy):
    """An order whose unit is late leaves when it can. Bases keep aside what the plan will have them send."""

    def __init__(self, world: World, outcome: Outcome) -> None:
        super().__init__(world)
        self._moves = self._network.moves(outcome.orders)
        self._more_kept = np.diff(self._kept_aside(outcome), prepend=0).astype(np.int32)
        self._waiting = Queue.of()

    def order(self) -> None:
        supply = self._supply
        part, route, _, units = self._moves[self._moves[:, 2] == supply.day].T
        todays = Queue.of(np.arange(supply.runs)[:, None], part, route, units)
        self._keep_for_late_orders(-1)
        self._waiting = supply.release(self._waiting.then(todays))
        self._keep_for_late_orders(1)
        part, store = np.nonzero(self._more_kept[:, :, supply.day])
        self._world.aside[:, part, store] += self._more_kept[part, store, supply.day]

    def _keep_for_late_orders(self, sign: int) -> None:
        run, part, route, units = self._waiting
        np.add.at(self._world.aside, (run, part, self._network.origin[route]), sign * units.astype(np.int32))

    def _kept_aside(self, outcome: Outcome) -> Ints:
        """[part, store, day]: the most by which later departures from a base run ahead of its arrivals."""
        change = self._network.supply.copy()
        for order, (arrival, _) in zip(outcome.orders, outcome.terms, strict=True):
            if order.kind == OrderKind.LATERAL:
                change[order.part, order.origin, order.day] -= order.quantity
            if arrival < self._problem.days:
                change[order.part, order.destination, arrival] += order.quantity
        held = change.cumsum(axis=2)
        return held - np.minimum.accumulate(held[:, :, ::-1], axis=2)[:, :, ::-1]

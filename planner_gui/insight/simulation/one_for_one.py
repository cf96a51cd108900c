"""Repair every carcass and replace every removal, first come, first served."""

import numpy as np

from planner_gui.insight.simulation.policy import Policy
from planner_gui.insight.simulation.queues import Queue
from planner_gui.insight.simulation.removals import Removals
from planner_gui.insight.simulation.world import World
from planner_gui.model.orders import OrderKind
from planner_gui.model.problem import Ints


class OneForOne(Policy):
    """By regular transport. Like a plan, it starts nothing that could not reach a base inside the horizon."""

    def __init__(self, world: World) -> None:
        super().__init__(world)
        self._repair, self._regular = (
            self._network.routes_of(OrderKind.REPAIR),
            self._network.routes_of(OrderKind.REGULAR),
        )
        part, base = np.nonzero(self._problem.backorders)
        runs, holes = np.arange(self._supply.runs)[:, None], self._problem.backorders[part, base]
        self._requisitions, self._repairs = Queue.of(runs, part, self._regular[base], holes), Queue.of()
        self._listed = np.zeros_like(self._carcasses)  # those that are in the queue, or never will be

    @property
    def _carcasses(self) -> np.ndarray:
        return self._supply.stock[:, :, self._repair.size :]

    def order(self) -> None:
        new = self._carcasses - self._listed
        run, part, place = np.nonzero(new)
        repairs = self._repairs.then(Queue.of(run, part, self._repair[place], new[run, part, place]))
        to_depot = self._network.destination[repairs.route] == self._problem.depot
        onward = to_depot * self._problem.regular_days.min(axis=1)[repairs.part]
        self._repairs = self._supply.release(self._in_time(repairs, onward))
        self._listed = self._carcasses.copy()
        self._requisitions = self._supply.release(self._in_time(self._requisitions, 0))

    def observe(self, removals: Removals) -> None:
        raised = Queue(removals.run, removals.part, self._regular[removals.base], removals.units)
        self._requisitions = self._requisitions.then(raised.only(~removals.at_base & (removals.units > 0)))

    def _in_time(self, queue: Queue, onward: Ints | int) -> Queue:
        days = self._network.duration[queue.part, queue.route] + onward
        return queue.only(self._supply.day + days < self._problem.days)

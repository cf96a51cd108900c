"""Where every unit and carcass is in each run. No order gets past it without the stock and the capacity."""

import numpy as np

from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.queues import Queue, Underway, granted
from planner_gui.model.orders import OrderKind
from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.network import UNLIMITED, Network


class Supply:
    def __init__(
        self, network: Network, runs: int, assumptions: Assumptions, random: np.random.Generator
    ) -> None:
        self.network, self.runs, self.day = network, runs, 0
        self._assumptions, self._random = assumptions, random
        self._repairs = np.isin(np.arange(len(network.kinds)), network.routes_of(OrderKind.REPAIR))
        self.stock = np.zeros((runs, *network.supply.shape[:2]), dtype=np.int32)  # [run, part, store]
        self.underway = Underway()
        self.cost: Floats = np.zeros(runs)
        self.room = np.zeros((runs, len(network.draws.room)))  # [run, limit], that is left today

    def cell(self, run: Ints, part: Ints, store: Ints | int) -> Ints:
        """In the flattened stock."""
        _, parts, stores = self.stock.shape
        return np.add((run * parts + part) * stores, store)

    def open_day(self, day: int) -> None:
        self.day = day
        self.stock += self.network.supply[:, :, day].astype(np.int32)
        self.underway.deliver(self.stock, day)
        room, lasting = self.network.draws.room, self.network.draws.lasting
        self.room[:, :lasting] += room[:lasting, day] - (room[:lasting, day - 1] if day else 0)
        self.room[:, lasting:] = room[lasting:, day]
        self._limited_today = Queue.of()

    def release(self, queue: Queue) -> Queue:
        """Start what can be started, in turn, and return the rest."""
        while True:
            ready = np.flatnonzero(self._could_start(queue))
            orders = queue.only(ready)
            units = self._granted(orders)
            if not units.any():
                return queue
            self._start(orders._replace(units=units).only(units > 0))
            left = queue.units.copy()
            left[ready] -= units
            queue = queue._replace(units=left).only(left > 0)

    def due_by(self, last_day: Ints) -> np.ndarray:
        """[run, part, store]: the stock with all that arrives by `last_day[part, store]`."""
        known = self.network.supply.cumsum(axis=2)
        later = np.take_along_axis(known, last_day[:, :, None], axis=2)[:, :, 0] - known[:, :, self.day]
        stock = self.stock + later.astype(np.int32)
        cell, units, day = self.underway.lots()
        in_time = day <= last_day.ravel()[cell % last_day.size]
        np.add.at(stock.ravel(), cell[in_time], units[in_time].astype(np.int32))
        return stock

    def _source(self, orders: Queue) -> Ints:
        return self.cell(orders.run, orders.part, self.network.origin[orders.route])

    def _draws(self, orders: Queue) -> tuple[Ints, Ints, Floats]:
        """Of each draw: its order, its place in the flattened room, and what one unit takes of that."""
        order, limit, usage = self.network.draws.of(orders.part, orders.route)
        return order, orders.run[order] * self.room.shape[1] + limit, usage

    def _could_start(self, queue: Queue) -> np.ndarray:
        (order, place, usage), ready = self._draws(queue), self.stock.ravel()[self._source(queue)] > 0
        ready[order[self.room.ravel()[place] <= usage - 1e-9]] = False
        return ready

    def _granted(self, orders: Queue) -> Ints:
        source, (order, place, usage) = self._source(orders), self._draws(orders)
        units = granted(source, self._within_route_limits(orders), self.stock.ravel()[source])
        np.minimum.at(units, order, granted(place, units[order], self.room.ravel()[place], usage))
        return units

    def _within_route_limits(self, orders: Queue) -> Ints:
        """A lane's Max units, and a shop's repair horizon."""
        most = self.network.max_units[0, :, self.day]
        limited, units = most[orders.route] < UNLIMITED, orders.units.copy()
        asked = self._limited_today.then(orders.only(limited))
        way = (asked.run * self.stock.shape[1] + asked.part) * most.size + asked.route
        units[limited] = granted(way, asked.units, most[asked.route])[self._limited_today.run.size :]
        return units

    def _start(self, orders: Queue) -> None:
        network, day, (run, part, route, units) = self.network, self.day, orders
        order, place, usage = self._draws(orders)
        np.subtract.at(self.stock.ravel(), self._source(orders), units.astype(np.int32))
        np.subtract.at(self.room.ravel(), place, units[order] * usage)
        self._limited_today = self._limited_today.then(
            orders.only(network.max_units[0, route, day] < UNLIMITED)
        )
        self.cost += np.bincount(
            run, units * network.cost[part, route] * network.factor[route, day], self.runs
        )
        days, repair = network.duration[part, route] + network.delay[route, day], self._repairs[route]
        days[repair] = self._assumptions.repair_days(days[repair], self._random)
        self.send(self.cell(run, part, network.destination[route]), units, day + days)

    def send(self, cell: Ints, units: Ints, arrival: Ints) -> None:
        now = arrival <= self.day
        np.add.at(self.stock.ravel(), cell[now], units[now].astype(np.int32))
        self.underway.add(cell[~now], units[~now], arrival[~now])

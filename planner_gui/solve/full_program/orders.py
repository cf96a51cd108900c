"""The physical half of the program: orders, stock and capacities."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planner_gui.model.problem import Ints
from planner_gui.solve.daily_costs import credits
from planner_gui.solve.full_program.linear_program import ABSENT, Label, LinearProgram
from planner_gui.solve.full_program.shared_rows import SharedRows
from planner_gui.solve.network import Network

_DEAREST = 1e18  # solvers take 1e20 for infinity. A cost that is too low leaves their bound valid
_STORES = np.array(["units", "carcasses", "market"], dtype=object)


class PartColumns(NamedTuple):
    """Their numbers, or ABSENT."""

    orders: Ints  # [route, day]
    on_hand: Ints  # [store, day]


class OrderBuilder:
    """Without `with_musts`, it is left to the caller to insist on them."""

    def __init__(self, network: Network, *, whole: bool, with_musts: bool) -> None:
        self.network, self._whole, self._with_musts = network, whole, with_musts
        self.program = LinearProgram()
        self.shared = SharedRows(self.program, network)
        self.shared.add_capacities()
        self.shared.add_shops()
        self.shared.add_money_limits()
        self._credit = credits(network)
        keys = network.route_keys()
        self._kinds = np.array([kind.value for kind, _, _ in keys], dtype=object)
        self.route_ends = np.array([ends for _, *ends in keys]).T  # [origin or destination, route], as places
        self._listed: list[Ints] = []

    def listed_orders(self) -> Ints:
        """Rows of part, route, day and column."""
        return np.concatenate(self._listed)

    def add_part(self, part: int, possible: NDArray[np.bool_], watched: ArrayLike = ()) -> PartColumns:
        """With the orders that are `possible[route, day]`, and the stock of their sources and `watched`."""
        route, day = np.nonzero(possible)
        orders = np.full(possible.shape, ABSENT)
        orders[route, day] = columns = self._add_orders(part, route, day)
        self._listed.append(np.column_stack([np.full(route.size, part), route, day, columns]))
        self.shared.load(columns, part, route, day)
        stores = np.union1d(self.network.origin[route], watched).astype(np.int64)
        return PartColumns(orders, self._add_balances(part, stores, columns, route, day))

    def _add_orders(self, part: int, route: Ints, day: Ints) -> Ints:
        """Must ≤ order ≤ Max units, At most or Never, at unit cost × (the day's factor − repair credit)."""
        network, rule = self.network, self.network.rule[part]
        least = network.min_units[rule, route, day] * self._with_musts
        most = np.minimum(network.max_units[rule, route, day], network.supply[part].sum())
        cost = network.cost[part, route] * (network.factor[route, day] - self._credit[route, day])
        label = Label(self._kinds[route], part, tuple(self.route_ends[:, route]), (day,))
        return self.program.add_columns(
            label, route.size, np.minimum(cost, _DEAREST), least, np.maximum(most, least), self._whole
        )

    def _add_balances(self, part: int, stores: Ints, orders: Ints, route: Ints, day: Ints) -> Ints:
        """on hand(t) = on hand(t − 1) + known supply(t) + arrivals(t) − departures(t) ≥ 0."""
        network, program, days = self.network, self.program, self.network.problem.days
        kind, place = np.divmod(np.repeat(stores, days), len(network.problem.places))
        place[kind == 2] = network.problem.depot  # the market
        label = Label(_STORES[kind], part, (place,), (np.tile(np.arange(days), stores.size),))
        on_hand = np.full(network.supply.shape[1:], ABSENT)
        on_hand[stores] = program.add_columns(label, place.size).reshape(-1, days)
        balance = np.full((len(on_hand), days + 1), ABSENT)  # with a day for arrivals past the horizon
        label = label._replace(family=(_STORES + "_balance")[kind])
        balance[stores, :days] = program.add_rows(label, network.supply[part, stores], is_equation=True)
        arrival = np.minimum(day + network.duration[part, route] + network.delay[route, day], days)
        program.add_terms(balance[:, :-1], on_hand, 1)
        program.add_terms(balance[:, 1:], on_hand, -1)
        program.add_terms(balance[network.origin[route], day], orders, 1)
        program.add_terms(balance[network.destination[route], arrival], orders, -1)
        return on_hand

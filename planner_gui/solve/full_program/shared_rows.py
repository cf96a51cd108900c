"""The rows that all parts share, and the one place where orders load them."""

import numpy as np

from planner_gui.model.problem import Ints
from planner_gui.solve.full_program.linear_program import ABSENT, Label, LinearProgram
from planner_gui.solve.network import NO_ROW, Network

TARGET_SCALE = 1e3
"""A target's row and its shortfall count in thousandths, since a solver's tolerance is multiplied by M."""


class SharedRows:
    def __init__(self, program: LinearProgram, network: Network) -> None:
        self._program, self._network = program, network
        self._numbers = np.full(network.ceiling.size + 1, ABSENT)  # NO_ROW reads the last

    def numbers(self, network_rows: Ints) -> Ints:
        """In the program, or ABSENT."""
        return self._numbers[network_rows]

    def add_capacities(self) -> None:
        """Σ over parts of repairs ≤ C(place, t), and Σ over parts of size × regular shipments ≤ L(j, t)."""
        network = self._network
        for family, rows in (
            ("repair_capacity", network.repair_row),
            ("regular_capacity", network.regular_row),
        ):
            place, day = np.nonzero(rows != NO_ROW)
            self._add(Label(family, None, (place,), (day,)), rows[place, day])

    def add_shops(self) -> None:
        """Σ hours × repairs ≤ H(shop, t), and Σ quantity × depot repairs by t ≤ the piece parts by t.

        Their names carry the shop's or the piece part's number, from 1 in the order of its sheet.
        """
        for family, rows in ("shop_hours", self._network.shop_row), ("piece_part", self._network.piece_row):
            which, day = np.nonzero(rows != NO_ROW)
            self._add(Label(family, None, (), (which + 1, day)), rows[which, day])

    def add_money_limits(self) -> None:
        """Σ cost of all orders ≤ spending limit, and Σ cost of purchases ≤ budget, each in its own unit."""
        network = self._network
        for family, limit in ("spending_limit", network.spending), ("purchase_budget", network.budget):
            if limit.row != NO_ROW:
                self._add(Label(family), np.array([limit.row]))

    def add_targets(self) -> None:
        """Σ over parts of G − b(j, t) ≤ −ln target(j, t), where b ≥ 0 costs M(j)."""
        network, program = self._network, self._program
        rows = np.flatnonzero(network.ceiling[: network.targets])
        base, day = np.divmod(rows, network.problem.days)
        self._add(Label("target", None, (base,), (day,)), rows, TARGET_SCALE)
        penalty = network.ceiling[rows] / TARGET_SCALE
        shortfall = program.add_columns(Label("shortfall", None, (base,), (day,)), rows.size, penalty)
        program.add_terms(self.numbers(rows), shortfall, -1)

    def load(self, orders: Ints, part: int, route: Ints, day: Ints) -> None:
        """Each of these columns makes its draws, and spends its cost."""
        network = self._network
        order, rows, usage = network.draws.loads(np.full(route.size, part), route, day)
        self._program.add_terms(self.numbers(rows), orders[order], usage)
        spent = network.cost[part, route] * network.factor[route, day] * network.spending.usage
        self._program.add_terms(self.numbers(np.array(network.spending.row)), orders, spent)

    def _add(self, label: Label, rows: Ints, scale: float = 1.0) -> None:
        self._numbers[rows] = self._program.add_rows(label, self._network.allowance[rows] * scale)

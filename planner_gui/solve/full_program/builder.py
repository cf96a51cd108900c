"""The whole program: to the orders it adds the reserve, G, the targets and the daily style's terms."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner_gui.model.daily_style import change_cost
from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.daily_costs import announced_units, worth_of_loss
from planner_gui.solve.engine import Engine
from planner_gui.solve.full_program.linear_program import Label, LinearProgram
from planner_gui.solve.full_program.orders import OrderBuilder
from planner_gui.solve.full_program.shared_rows import TARGET_SCALE
from planner_gui.solve.network import NO_ROW, Network

_NO_LOSS = 1e-12
_NO_BEND = 1e-11


class FullProgram(NamedTuple):
    program: LinearProgram
    orders: Ints  # rows of part, route, day and column


class _Steps(NamedTuple):
    """One part's G in steps of one unit. A *cell* is a site and a day on which G counts."""

    first: Ints  # [cell], the least S
    first_loss: Floats  # [cell], G there
    cell: Ints  # [step]
    units: Ints  # [step], the S that it leads to
    change: Floats  # [step], of G
    is_bent: NDArray[np.bool_]  # [step]: its cell's G is not convex


def build_full_program(
    engine: Engine,
    *,
    whole: bool,
    negligible_money: float = 0.0,
    after_part: Callable[[LinearProgram, int], None] | None = None,
) -> FullProgram:
    """Minimise the cost of the orders + Σ M·b, and the daily style's terms. The engine has its tables.

    With `whole`, orders are whole and G is exact. Without, G gives way to its lower convex hull. A G that
    costs less than `negligible_money` counts as 0. `after_part` is told how many are done, and may raise.
    """
    builder = _Builder(engine, whole, negligible_money)
    for part in range(engine.network.rule.size):
        builder.add_part(part)
        if after_part:
            after_part(builder.orders.program, part + 1)
    builder.add_constant()
    return FullProgram(builder.orders.program, builder.orders.listed_orders())


def possible_orders(network: Network, parts: Ints) -> NDArray[np.bool_]:
    """[listed part, route, day]."""
    return network.possible(parts, np.full(parts.size, network.problem.days - 1))


class _Builder:
    def __init__(self, engine: Engine, whole: bool, negligible_money: float) -> None:
        self._engine, self._whole, self._negligible_money = engine, whole, negligible_money
        self._network, self._problem = engine.network, engine.network.problem
        self.orders = OrderBuilder(engine.network, whole=whole, with_musts=True)
        self.orders.shared.add_targets()
        self._program = self.orders.program
        self._announced = announced_units(engine.network)
        self._constant = 0.0

    def add_part(self, part: int) -> None:
        problem, depot = self._problem, self._problem.depot
        depot_carcasses = 2 * depot + 1
        watched = [*range(depot), *((depot, depot_carcasses) if problem.is_daily_style else ())]
        [possible] = possible_orders(self._network, np.array([part]))
        orders, on_hand = self.orders.add_part(part, possible, watched)
        supplied = self._add_reserve(part, on_hand[:depot])
        if problem.is_daily_style:
            started = self._add_repairs_started(part, on_hand[depot_carcasses])
            supplied = np.vstack([supplied, on_hand[depot], started])
            self._add_changes(part, orders[:, 0])
        self._add_losses(part, supplied.ravel())

    def add_constant(self) -> None:
        """As a column fixed at 1, because readers of MPS disagree on the sign of an objective's constant."""
        self._program.add_columns(Label("constant"), 1, self._constant, 1, 1)

    def _add_reserve(self, part: int, on_hand: Ints) -> Ints:
        """S(j, t) ≤ on hand(j, t), and S(j, t) ≤ S(j, t + 1). Returns S."""
        program, grid = self._program, np.indices(on_hand.shape)
        base, day = grid[0], grid[1]
        label = Label("supplied", part, (base.ravel(),), (day.ravel(),))
        supplied = program.add_columns(label, on_hand.size).reshape(on_hand.shape)
        self._add_at_most(label._replace(family="held"), supplied, on_hand)
        label = Label("reserve", part, (base[:, :-1].ravel(),), (day[:, :-1].ravel(),))
        self._add_at_most(label, supplied[:, :-1], supplied[:, 1:])
        return supplied

    def _add_repairs_started(self, part: int, carcasses: Ints) -> Ints:
        """started(t) + the depot's carcasses on hand(t) ≤ those known by t. It is the fleet site's S."""
        program, depot = self._program, self._problem.depot
        known = self._problem.carcasses[part, depot].cumsum()
        label = Label("started", part, (depot,), (np.arange(known.size),))
        started = program.add_columns(label, known.size, upper=known)
        program.add_terms(program.add_rows(label._replace(family="known"), known), [started, carcasses], 1)
        return started

    def _add_changes(self, part: int, todays_orders: Ints) -> None:
        """dropped + ordered today ≥ announced."""
        program, route = self._program, np.flatnonzero(self._announced[part])
        kinds = np.array([self._network.kinds[each].value for each in route], dtype=object)
        label = Label("dropped_" + kinds, part, tuple(self.orders.route_ends[:, route]))
        dropped = program.add_columns(label, route.size, change_cost(self._problem))
        rows = program.add_rows(label._replace(family="announced_" + kinds), -self._announced[part, route])
        program.add_terms(rows, [dropped, todays_orders[route]], -1)

    def _add_losses(self, part: int, supplied: Ints) -> None:
        """G = G(least S) + Σ g·w, on its target's row and, times its worth, in the objective."""
        network, program = self._network, self._program
        penalty, worth = np.zeros((2, supplied.size))
        penalty[: network.targets] = network.ceiling[: network.targets]
        if self._problem.is_daily_style:
            sites_and_days = np.ndindex(self._problem.depot + 2, self._problem.days)
            worth[:] = [worth_of_loss(self._problem, part, *cell) for cell in sites_and_days]
        cells = np.flatnonzero(penalty + worth)
        if not cells.size:
            return
        steps = self._steps(part, cells, (penalty + worth)[cells])
        weights = self._add_weights(part, cells, steps, supplied[cells], worth[cells])
        targets = self.orders.shared.numbers(np.where(cells < network.targets, cells, NO_ROW))
        program.add_terms(targets[steps.cell], weights, steps.change * TARGET_SCALE)
        program.add_constants(targets, steps.first_loss * TARGET_SCALE)
        self._constant += float(worth[cells] @ steps.first_loss)

    def _add_weights(self, part: int, cells: Ints, steps: _Steps, supplied: Ints, worth: Floats) -> Ints:
        """least S + Σ w ≤ S, with 0 ≤ w ≤ 1. Where G is not convex, each w is whole and at most the last."""
        program, (site, day) = self._program, np.divmod(cells, self._problem.days)

        def label(family: str, chosen: slice | Ints) -> Label:
            cell = steps.cell[chosen]
            return Label(family, part, (site[cell],), (day[cell], steps.units[chosen]))

        cost = worth[steps.cell] * steps.change
        weights = program.add_columns(label("step", slice(None)), cost.size, cost, 0, 1, steps.is_bent)
        rows = program.add_rows(Label("steps", part, (site,), (day,)), -steps.first)
        program.add_terms(rows, supplied, -1)
        program.add_terms(rows[steps.cell], weights, 1)
        later = np.flatnonzero(steps.is_bent[1:] & (np.diff(steps.cell) == 0)) + 1
        self._add_at_most(label("in_order", later), weights[later], weights[later - 1])
        return weights

    def _steps(self, part: int, cells: Ints, money: Floats) -> _Steps:
        """From the kernel's tables, over the supply that each cell can have. `money` is for a unit of G."""
        firsts, losses, hulls = zip(
            *(self._engine.loss_table(part, at) for at in cells.tolist()), strict=True
        )
        first, sizes = np.array(firsts), np.array([loss.size for loss in losses])
        cell, starts = np.repeat(np.arange(cells.size), sizes), sizes.cumsum() - sizes
        hull = np.concatenate(hulls)
        loss = np.concatenate(losses) if self._whole else hull
        is_bent = np.maximum.reduceat(loss - hull, starts) >= _NO_BEND
        loss = np.where((loss > _NO_LOSS) & (loss * money[cell] > self._negligible_money), loss, 0)
        end = np.flatnonzero((np.diff(cell) == 0) & (loss[:-1] > 0)) + 1  # of each step
        own = cell[end]
        units = first[own] + end - starts[own]
        return _Steps(first, loss[starts], own, units, loss[end] - loss[end - 1], is_bent[own])

    def _add_at_most(self, label: Label, smaller: Ints, larger: Ints) -> None:
        rows = self._program.add_rows(label, np.zeros(smaller.shape))
        self._program.add_terms(rows, smaller, 1)
        self._program.add_terms(rows, larger, -1)

"""Prices for the shared rows, and the lower bound that they prove.

This is Dantzig-Wolfe column generation. Parts have only the shared rows in common, so at given prices each
part finds its own best plan, and those plans prove a Lagrangian bound. The plans are pooled, and the *mix*
gives each part shares of its pooled plans. Where the mix overloads a row the price rises, and where it leaves
room the price falls. That update is the method of multipliers (Hestenes; Powell, 1969). Unlike a simplex
master's duals, which jump between 0 and M, it moves the prices smoothly and costs time linear in the parts.
"""

from typing import NamedTuple

import numpy as np

from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.engine import Engine
from planner_gui.solve.pooled_lp import Columns, solve_pooled
from planner_gui.solve.scales import Scales
from planner_gui.solve.schedule import Charge, Schedule

_UPDATES = 6  # of the prices in a round: an update costs far less than asking every part for a plan
_SWEEPS = 8  # over the parts' shares before each update; the mix need only be roughly best
_MOST_RISE = 0.1  # of a price in one update; higher prices would only be chasing plans not yet found
_STALLED_ROUNDS = 6  # the bound rises in fits, so fewer rounds without a rise prove nothing
_USUAL_TARGETS = 168  # a wing's bases × days
_STIFFEST = 0.5  # of the rounding's ρ; the bound of every benchmark workbook rises faster so
_RISING_ROUNDS = 8  # in which the prices only climb to their size, so that nothing can be balanced yet
_BALANCE = 4  # the excess, at its prices, may be so many times what the parts could gain
_OVERRUN_FACTOR = 100  # times a capacity's price. The pools may hold no mix that fits, so the LP may overrun
_MOST_ENTRIES = 100_000  # of the LP, which GLOP then solves in about a second. A wing's has a quarter of that


class Layer(NamedTuple):
    """One pooled plan of each part, with its share of the mix; −1 for a part with no more plans."""

    moves: Ints
    share: Floats


class Master:
    """Column generation: parts offer plans at the prices, and the mix of those plans sets new prices."""

    def __init__(self, engine: Engine, scales: Scales, start: Schedule) -> None:
        self._engine, self._kernel, self._scales = engine, engine.kernel, scales
        self._ceiling = engine.network.ceiling
        self._idle = engine.idle_excess(hull=True)
        self._excess, self._marginal = np.empty((2, self._idle.size))
        mix = self._kernel.mix_new(start.pointer, excess=self._excess, marginal=self._marginal)
        self._mix = engine.own(mix, self._kernel.mix_free)
        self._value, self._gain = np.zeros((2, len(engine.network.problem.parts)))
        missed = scales.is_target & (self._idle > 0)
        self._price = np.where(missed, np.minimum(5 * scales.first_price, self._ceiling), 0.0)
        self._boost = np.ones_like(self._price)
        self._last_move = self._last_excess = np.zeros_like(self._price)
        self._bounds: list[float] = []
        self._stiffness = _STIFFEST * min(_USUAL_TARGETS / engine.network.targets, 1) ** 0.75
        self._softest = self._stiffness / 5
        self.bound, self.best_price = 0.0, np.zeros_like(self._price)
        self.lp_optimum: float | None = None  # of the last LP over the pooled plans

    @property
    def rounds(self) -> int:
        return len(self._bounds)

    @property
    def cost(self) -> float:
        """Of the mix's orders."""
        return self._kernel.mix_cost(self._mix)

    def improve(self) -> None:
        """One round: move the prices to suit the pooled plans, then ask every part for its best plan at them.

        The answers join the pools, and their sum is a lower bound. The first round has nothing to mix yet.
        """
        if self.rounds:
            self._engine.run([self._reprice])
        self._prove(self._price)
        if self.rounds >= _RISING_ROUNDS:
            self._balance()
        self._bounds.append(self.bound)

    def is_within(self, tolerance: float) -> bool:
        """A cheap guess at whether more rounds could raise the bound by no more than this share.

        The mix, with its overruns charged, is above the relaxation's optimum. Where M is so large that
        rounding keeps it far above, it is enough that the bound has stalled and no part wants to change.
        """
        margin = self._margin(tolerance)
        dear = np.where(self._scales.is_target, self._ceiling, 2 * self._scales.typical_price(self._price))
        if self.cost + dear @ np.maximum(self._excess, 0) <= self.bound + margin:
            return True
        stalled = self.rounds > _STALLED_ROUNDS and self.bound - self._bounds[-_STALLED_ROUNDS] < margin / 4
        return stalled and self._gain.sum() + self._price @ np.abs(self._excess) * 0.1 < margin

    def has_levelled_off(self, tolerance: float) -> bool:
        """Whether the last rounds raised the bound by less than this share, with little left to gain."""
        margin = self._margin(tolerance)
        risen = self.bound - self._bounds[max(self.rounds - _STALLED_ROUNDS, 0)]
        return self.rounds > _RISING_ROUNDS and risen < margin and self._gain.sum() < 2 * margin

    def solve_lp(self, tolerance: float) -> bool:
        """Have GLOP find the best mix, and say whether the bound is then proven within this share of it.

        If it is not, the LP's duals are tried as prices, which also pools the plans that the LP lacks.
        """
        columns, is_whole = self._columns()
        dear = _OVERRUN_FACTOR * self._scales.typical_price(np.maximum(self._price, self.best_price))
        overrun_price = np.where(self._scales.is_target, self._ceiling, dear)
        if (
            not is_whole
        ):  # a few parts cannot mend the whole mix's overruns, so those count at about their prices
            overrun_price = np.minimum(overrun_price, 2 * np.maximum(self._price, self.best_price))
        solution = solve_pooled(self._engine, columns, self.cost, self._excess, overrun_price)
        if solution is None:
            return False
        self._kernel.mix_take_shares(
            self._mix, columns.part.size, columns.part, columns.place, solution.share
        )
        self.lp_optimum = solution.optimum
        if not is_whole:
            return False
        if solution.optimum > self.bound + self._margin(tolerance):
            self._prove(solution.price)
        return solution.optimum <= self.bound + self._margin(tolerance)

    def _columns(self) -> tuple[Columns, bool]:
        """And whether they are those of every part."""
        part, place, start, row = np.empty((4, _MOST_ENTRIES + 1), dtype=np.int32)
        share, cost, load = np.empty((3, _MOST_ENTRIES + 1))
        arrays = Columns(part, place, share, cost, start, row, load)
        left_out = np.zeros(1, dtype=np.int32)
        count = self._kernel.mix_columns(self._mix, _MOST_ENTRIES, **arrays._asdict(), left_out=left_out)
        by_column = part[:count], place[:count], share[:count], cost[:count]
        return Columns(
            *by_column, start[: count + 1], row[: start[count]], load[: start[count]]
        ), not left_out[0]

    def _margin(self, tolerance: float) -> float:
        return tolerance * self.bound + 1e-6 * self._scales.order_cost

    def round_into(self, schedule: Schedule) -> None:
        """Give each part the plan with the largest share. Capacities may be exceeded."""
        self._kernel.mix_round(self._mix, schedule.pointer)

    def layers(self, scratch: Schedule) -> list[Layer]:
        layers: list[Layer] = []
        longest = 1
        while len(layers) < longest:
            share = np.empty_like(self._value)
            longest = self._kernel.mix_read(self._mix, len(layers), scratch.pointer, share)
            layers.append(Layer(scratch.moves(), share))
        return layers

    def start_at(self, price: Floats) -> None:
        """Before the first round."""
        self._price = np.minimum(price, self._ceiling)

    def resume(self, price: Floats, layers: list[Layer], scratch: Schedule) -> None:
        """Take up the prices and the mix of an earlier search."""
        self.start_at(price)
        for layer in layers:
            scratch.adopt(layer.moves)
            self._kernel.mix_write(self._mix, scratch.pointer, layer.share)

    def cheapest(self, price: Floats) -> Floats:
        """[part]: min(cost + price·load). The plans that do it join the pools."""
        self._engine.share_out(
            lambda scratch, counter: self._kernel.mix_price(
                self._mix, scratch, price, counter, value=self._value, gain=self._gain
            )
        )
        return self._value.copy()

    def _prove(self, price: Floats) -> None:
        """bound = Σ over parts of min(cost + price·load) + price·(excess with no orders)."""
        bound = float(self.cheapest(price).sum() + price @ self._idle)
        if bound > self.bound:
            self.bound, self.best_price = bound, price

    def _balance(self) -> None:
        """Residual balancing (He, Yang and Wang, 2000): keep the mix's excess and the parts' gain in step.

        With many bases and days, one new plan a round tells little about a part. Stiff prices then outrun the
        plans and swing ever wider, which shows as a large gain, and ρ is lowered.
        """
        priced = self._price < 0.999 * self._ceiling
        excess, gain = self._price[priced] @ np.abs(self._excess[priced]), self._gain.sum()
        if excess > _BALANCE * gain:
            self._stiffness = min(1.25 * self._stiffness, _STIFFEST)
        elif excess < _BALANCE / 3 * gain:
            self._stiffness = max(self._stiffness / 1.25, self._softest)

    def _reprice(self) -> None:
        """The method of multipliers: price ← clip(price + ρ·excess, 0, ceiling) at the best mix."""
        for _ in range(_UPDATES):
            typical = self._scales.typical_price(self._price)
            weight = self._stiffness * self._scales.weight(self._price) * self._boost
            charge = Charge(self._ceiling, self._price, weight)
            self._kernel.mix_settle(self._mix, charge.pointer(), _SWEEPS)
            self._hasten_creeping_rows(self._marginal - self._price, typical)
            self._price = np.minimum(self._marginal, self._price + _MOST_RISE * typical)

    def _hasten_creeping_rows(self, move: Floats, typical: Floats) -> None:
        """A price that inches one way while its row's excess stays has far to go, so its ρ grows."""
        same_way = move * self._last_move > 0
        creeping = (np.abs(self._excess) > 0.8 * self._last_excess) & (np.abs(move) < 0.05 * typical)
        self._boost = np.clip(self._boost * np.where(same_way, np.where(creeping, 1.15, 1), 0.7), 1, 1000)
        self._last_move, self._last_excess = move, np.abs(self._excess)

"""The stages of one search: a first plan, prices, whole units, and the finishing touches."""

from collections import deque
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from planner_gui.model.problem import Floats, Ints
from planner_gui.solve import exact, hairlines
from planner_gui.solve.chain import Chain
from planner_gui.solve.engine import THREADS, Engine
from planner_gui.solve.master import Layer, Master
from planner_gui.solve.patience import Patience
from planner_gui.solve.scales import Scales
from planner_gui.solve.schedule import Charge, Schedule

_BOUND_TOLERANCE = 5e-4
_MOST_ROUNDS = 120
_ROUNDS_BETWEEN_PLANS = 12
_EPOCH_WORK = 25_000_000  # about a tenth of a second
_USUAL_SIZE = 300_000  # parts × routes × days of a wing
_TEMPERATURES = (0.04, 0.02, 0.008, 0.0)  # shares of the gap, one for each epoch of a cycle


class Memory(NamedTuple):
    """What a later search can start from, if its network has the same shape."""

    shape: tuple[object, ...]
    moves: Ints
    price: Floats
    layers: list[Layer]
    gap: float


class Search:
    """`best` is a valid schedule at every moment, so the search can be interrupted anywhere."""

    def __init__(self, engine: Engine, asked_gap: float | None, improved: Callable[["Search"], None]) -> None:
        self._engine, self._network, self._improved = engine, engine.network, improved
        self._scales = Scales(self._network)
        self._patience = Patience(asked_gap)
        self._parts = np.arange(len(self._network.problem.parts))
        self._hard = Charge(self._network.ceiling, toll=1e-7 * self._scales.order_cost)
        self._fee = np.zeros_like(self._network.ceiling)
        self._tidy_ceiling = self._network.ceiling
        self._exact_bound = 0.0
        self._recent_mixes: deque[Schedule] = deque(maxlen=10)
        self.best, self._scratch = Schedule(engine), Schedule(engine)
        self.master = Master(engine, self._scales, self.best)

    @property
    def bound(self) -> float:
        return max(self.master.bound, self._exact_bound)

    @property
    def gap(self) -> float:
        objective = self.best.objective
        return max(1 - self.bound / objective, 0.0) if objective > 1e-9 else 0.0

    def run(self, memory: Memory | None) -> None:
        if self.gap == 0:
            return
        resumed = memory is not None and memory.shape == self._network.shape
        if memory is not None and resumed:
            self._resume(memory)
        self._find_prices()
        very_small = exact.is_very_small(self._engine)
        self._find_whole_units(resumed=resumed, very_small=very_small)
        if very_small and not self._is_as_close_as_asked(1e-7):
            self._close_gap()
        if not self._is_as_close_as_asked(1e-4):
            self._mend_hairlines()

    def tidied_moves(self) -> Ints:
        self._scratch.copy_from(self.best)
        self._scratch.tidy(self._tidy_ceiling)
        return self._scratch.moves()

    def memory(self, moves: Ints) -> Memory:
        layers = self.master.layers(self._scratch)
        return Memory(self._network.shape, moves, self.master.best_price, layers, max(self.gap, 1e-9))

    def _is_as_close_as_asked(self, default: float) -> bool:
        return self.gap <= max(self._patience.asked_gap or 0.0, default)

    def _resume(self, memory: Memory) -> None:
        self._patience.previous_gap = memory.gap
        self.master.resume(memory.price, memory.layers, self._scratch)
        self._scratch.adopt(memory.moves)
        self._offer_made_valid(self._scratch)
        for layer in memory.layers[: self._recent_mixes.maxlen]:
            self._recent_mixes.append(Schedule(self._engine))
            self._recent_mixes[-1].adopt(layer.moves)

    def _find_prices(self) -> None:
        master = self.master
        tolerance = min(_BOUND_TOLERANCE, max((self._patience.asked_gap or 1) / 4, 1e-6))
        if self._patience.previous_gap:
            tolerance = max(tolerance, self._patience.previous_gap / 8)
        while master.rounds < _MOST_ROUNDS:
            master.improve()
            if master.is_within(tolerance) or self._patience.is_satisfied(self.gap):
                return
            if master.rounds % 2 == 0:
                self._keep_mix()
            if master.rounds % _ROUNDS_BETWEEN_PLANS == 2 and not self._patience.previous_gap:
                master.round_into(self._scratch)
                self._offer_made_valid(self._scratch)

    def _keep_mix(self) -> None:
        """Plans that the parts held on the way to the prices are the local search's first ideas."""
        mixes = self._recent_mixes
        mixes.append(mixes.popleft() if len(mixes) == mixes.maxlen else Schedule(self._engine))
        self.master.round_into(mixes[-1])

    def _find_whole_units(self, *, resumed: bool, very_small: bool) -> None:
        if self._patience.is_satisfied(self.gap):
            return
        chains = self._new_chains()
        if not resumed or self.gap > 0.01 + 2 * self._patience.previous_gap:
            self._start_from_mix(chains)
        work = int(_EPOCH_WORK * np.clip(self._network.size / _USUAL_SIZE, 0.5, None) ** 0.7)
        work //= 4 if very_small else 2 if resumed else 1
        epoch = 0
        while self._patience.goes_on(self.gap):
            self._anneal(chains, work, _TEMPERATURES[-1 if resumed else epoch % len(_TEMPERATURES)])
            epoch += 1

    def _new_chains(self) -> list[Chain]:
        price = self.master.best_price
        self._fee = hairlines.miss_fees(self._network, price, min(self.master.cost, self.bound))
        weight = np.where(self._scales.is_target, 3, 1) * self._scales.weight(price)
        soft = Charge(self._network.ceiling, price, weight, self._hard.toll)
        chains = [Chain(self._engine, soft, self._fee, seed) for seed in range(THREADS)]
        for chain in chains:
            chain.now.copy_from(self.best)
            for mix in self._recent_mixes:
                chain.learn(mix)
        return chains

    def _start_from_mix(self, chains: list[Chain]) -> None:
        for chain in chains:
            self.master.round_into(chain.now)
        self._engine.run(chain.make_valid for chain in chains)
        for chain in chains:
            self._offer(chain.best)

    def _anneal(self, chains: list[Chain], work: int, heat: float) -> None:
        """One epoch. At its end the chains share what they found, and all go on from the best."""
        temperature = heat * (self.best.objective - self.bound) * min(1, (60 / self._parts.size) ** 0.5)
        for chain in chains:
            chain.best.copy_from(self.best)
            if not heat:
                chain.now.copy_from(self.best)
        self._engine.run(partial(chain.anneal, work, temperature) for chain in chains)
        leader = min(chains, key=lambda chain: chain.now.judged(self._fee))
        for chain in chains:
            self._offer(chain.best)
            leader.learn(chain.now)
            chain.now.copy_from(leader.now)

    def _close_gap(self) -> None:
        self._fee = np.zeros_like(self._fee)
        moves, self._exact_bound = exact.solve_exactly(self._engine, self.best)
        if moves is not None:
            self._scratch.adopt(moves)
            self._offer(self._scratch)

    def _mend_hairlines(self) -> None:
        mend = partial(hairlines.mend, self._network, self.master.best_price, self.best, self._scratch)
        [self._tidy_ceiling] = self._engine.run([mend])

    def _offer_made_valid(self, schedule: Schedule) -> None:
        self._engine.run([partial(schedule.settle, self._hard, self._parts)])
        self._offer(schedule)

    def _offer(self, schedule: Schedule) -> None:
        if schedule.judged(self._fee) < self.best.judged(self._fee):
            self.best.copy_from(schedule)
        self._improved(self)

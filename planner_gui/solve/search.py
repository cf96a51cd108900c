"""The stages of one search: a first plan, prices, whole units, and the finishing touches.

The master finds prices and a fractional mix of plans. Annealers round that mix and improve it, in *epochs* of
counted work. After an edit, `_catches_up` tries to mend the earlier plan before all that is done again.
"""

import time
from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import cycle
from typing import NamedTuple

import numpy as np

from planner_gui.model.overrides import Overrides
from planner_gui.model.problem import Floats, Ints
from planner_gui.solve import near_misses, small_fleets
from planner_gui.solve.annealer import Annealer
from planner_gui.solve.engine import Engine
from planner_gui.solve.master import Layer, Master
from planner_gui.solve.piece_bound import piece_part_lift
from planner_gui.solve.scales import Scales
from planner_gui.solve.schedule import Charge, Schedule, set_must_plans
from planner_gui.solve.stop_rule import GOOD_ENOUGH, StopRule

_MOST_ROUNDS = 200  # of the master; a wing needs about 25
_ROUNDS_BETWEEN_PLANS = 14  # rounding the mix costs about two rounds, and only gives Stop a plan to return
_EPOCH_WORK = 25_000_000  # about a tenth of a second
_ANNEALERS = 2  # whatever the cores, since the plan depends on it
_LARGE = 10  # times a wing's size: from there one rounding on all threads replaces one for each annealer
_MOST_LPS = 4  # each after so many more rounds, if the last has shown that they may pay
_ROUNDS_BETWEEN_LPS = 5
_MOST_EXACT_LPS = 200  # of a very small fleet, whose LP is solved to the last digit
_USUAL_SIZE = 300_000  # parts × routes × days of a wing
_TEMPERATURES = (0.04, 0.02, 0.008, 0.0)  # shares of the gap, one for each epoch of a cycle
_CATCH_UP_STEPS = 6  # of a quarter epoch each, which keeps a catch-up well below a full search
_ACCEPTABLE = 0.01  # the gap of a plan that only catches up with an edit


class Memory(NamedTuple):
    """What a later search can start from, if its network has the same shape."""

    shape: tuple[object, ...]
    moves: Ints
    price: Floats
    layers: list[Layer]
    overrides: Overrides
    gap: float  # of the last full search, so that a run of edits cannot widen it step by step


class Search:
    """`best` is a valid schedule at every moment, so the search can be interrupted anywhere."""

    def __init__(self, engine: Engine, stop_rule: StopRule, improved: Callable[["Search"], None]) -> None:
        self._engine, self._network, self._improved = engine, engine.network, improved
        self._scales = Scales(self._network)
        self._stop_rule = stop_rule
        self._parts = np.arange(len(self._network.problem.parts))
        self._tie_break = 1e-7 * self._scales.order_cost
        self._fee = np.zeros_like(self._network.ceiling)
        self._tidy_ceiling = self._network.ceiling
        self._very_small = not stop_rule.quick and small_fleets.is_very_small(engine)
        self._epoch_work = int(_EPOCH_WORK * max(self._network.size / _USUAL_SIZE, 0.4) ** 0.5)
        self._exact_bound = 0.0
        self._resumed = False
        self.was_hurried = False  # by the time limit, which left the rest of the time to whole units
        self._inherited_gap: float | None = None
        self._recent_mixes: deque[Schedule] = deque(maxlen=10)
        set_must_plans(engine)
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
            self.master.solve_lp(0)
            return
        # A very small fleet is quick anyway, and then an edit gives the plan that a fresh start gives.
        resumable = memory and memory.shape == self._network.shape and not self._very_small
        if not (memory and resumable and self._catches_up(memory)):
            self._find_prices(self._stop_rule.bound_tolerance)
            self._tighten_bound()
            self._find_whole_units()
        if self._very_small and not self._is_within(1e-7):
            self._close_gap()
        elif not (self._is_within(1e-4) or self._markup > 1):  # or no money is left to mend them with
            self._mend_near_misses()

    def tidied_moves(self, *, briefly: bool) -> Ints:
        self._scratch.copy_from(self.best)
        self._scratch.tidy(self._tidy_ceiling, briefly=briefly)
        return self._scratch.moves()

    def memory(self, moves: Ints) -> Memory:
        gap = self.gap if self._inherited_gap is None else self._inherited_gap
        network, layers = self._network, self.master.layers(self._scratch)
        return Memory(network.shape, moves, self.master.best_price, layers, network.problem.overrides, gap)

    def _is_within(self, gap: float) -> bool:
        return self.gap <= gap

    def _standing(self) -> tuple[float, float]:
        """The gap, and the share of the objective that is cost."""
        return self.gap, self.best.cost / max(self.best.objective, 1e-9)

    def _catches_up(self, memory: Memory) -> bool:
        """Mend the earlier plan and prices with a little work. Says whether that did about as well.

        Most edits touch a few parts, so the old prices still prove nearly the best bound, and the old orders,
        trimmed to the new stock, need only a short anneal. The first steps aim for the `goal`, just above
        the last search's gap. Later ones settle for an `acceptable` one, since a full search might do no
        better. If one step leaves the gap unacceptable, the prices have moved, and are found afresh.
        """
        self._resume(memory)
        asked = self._stop_rule.asked_gap
        goal = max(GOOD_ENOUGH, memory.gap + 0.002, 1.15 * memory.gap) if asked is None else asked
        acceptable = max(goal, _ACCEPTABLE, 1.4 * memory.gap) if asked is None else asked
        annealers: list[Annealer] = []
        self.master.improve()
        self._tighten_bound()
        for step in range(_CATCH_UP_STEPS):
            if self._is_within(goal if step <= 2 else acceptable):
                break
            if step == 1 and not self._is_within(acceptable):  # the edit reaches far
                self._find_prices(goal / 4)
                annealers = self._annealers_from_mix()
                continue
            if step and not self.master.is_within(goal / 8):
                self.master.improve()
            annealers = annealers or self._new_annealers()
            self._anneal(annealers, self._epoch_work // 4, 0)
        if not self._is_within(acceptable):
            return False
        self._inherited_gap = memory.gap
        self.master.solve_lp(1)
        return True

    def _resume(self, memory: Memory) -> None:
        self._resumed = True
        self.master.resume(memory.price, memory.layers, self._scratch)
        for layer in memory.layers[: self._recent_mixes.maxlen]:
            self._recent_mixes.append(Schedule(self._engine))
            self._recent_mixes[-1].adopt(layer.moves)
        self._scratch.adopt(memory.moves)
        if np.isinf(self._scratch.objective) or memory.overrides != self._network.problem.overrides:
            self._make_valid(self._scratch)
        self._offer(self._scratch)

    def _find_prices(self, tolerance: float) -> None:
        """Rounds of the master, until GLOP's optimum shows that more would not pay."""
        master = self.master
        self._run_rounds(tolerance)
        if self._very_small:  # plain column generation, which ends at the full LP's optimum
            any(master.solve_lp(1e-9) for _ in range(_MOST_EXACT_LPS))
            return
        for _ in range(0 if self._stop_rule.is_wide or self.was_hurried else _MOST_LPS):
            bound = master.bound
            if master.solve_lp(tolerance) or self._stop_rule.is_satisfied(*self._standing()):
                return
            for _ in range(_ROUNDS_BETWEEN_LPS):
                master.improve()
            if master.bound < bound * (1 + tolerance / 4):
                break
        master.solve_lp(tolerance)

    def _tighten_bound(self) -> None:
        master = self.master
        self._exact_bound = master.bound + piece_part_lift(self._network, master.best_price, master.cheapest)

    def _run_rounds(self, tolerance: float) -> None:
        master = self.master
        while master.rounds < _MOST_ROUNDS:
            master.improve()
            if self._stop_rule.is_wide and master.has_levelled_off(tolerance):
                return
            if time.perf_counter() > self._stop_rule.prices_deadline:
                self.was_hurried = True
                return
            if master.is_within(tolerance) or self._stop_rule.is_satisfied(*self._standing()):
                return
            if master.rounds % 2 == 0:
                self._keep_mix()
            if self._is_time_for_a_plan():
                master.round_into(self._scratch)
                self._make_valid(self._scratch, briefly=True)
                self._offer(self._scratch)

    def _is_time_for_a_plan(self) -> bool:
        """Up to twice a wing's size, the real plan follows too soon for a second stopgap to be of use."""
        if self._resumed or self._stop_rule.quick:
            return False
        rounds = self.master.rounds
        return rounds == 2 or (rounds % _ROUNDS_BETWEEN_PLANS == 2 and self._network.size > 2 * _USUAL_SIZE)

    def _keep_mix(self) -> None:
        """Plans that the parts held on the way to the prices are the local search's first ideas."""
        mixes = self._recent_mixes
        mixes.append(mixes.popleft() if len(mixes) == mixes.maxlen else Schedule(self._engine))
        self.master.round_into(mixes[-1])

    def _find_whole_units(self) -> None:
        if self._stop_rule.is_satisfied(*self._standing()):
            return
        annealers = self._annealers_from_mix()
        if self._stop_rule.is_wide:
            annealers = self._rounded_again(annealers)
        work = self._epoch_work // (4 if self._very_small or self._stop_rule.quick else 1)
        temperatures = cycle(_TEMPERATURES)
        while self._stop_rule.goes_on(*self._standing()):
            self._anneal(annealers, work, next(temperatures))

    def _rounded_again(self, annealers: list[Annealer]) -> list[Annealer]:
        """In a wide fleet, closer prices and a new rounding gain far more than annealing does."""
        while tolerance := self._stop_rule.closer_tolerance(self.gap, self.was_hurried):
            self._find_prices(tolerance)
            annealers = self._annealers_from_mix()
        return annealers

    def _annealers_from_mix(self) -> list[Annealer]:
        annealers = self._new_annealers()
        for annealer in annealers:
            self.master.round_into(annealer.now)
        if self._network.size < _LARGE * _USUAL_SIZE:
            self._engine.run(annealer.make_valid for annealer in annealers)
        else:
            first = annealers[0]
            first.sweep_softly(partial(first.now.sweep_together, proposals=Schedule(self._engine)))
            self._engine.run([first.settle])
            for annealer in annealers[1:]:
                annealer.now.copy_from(first.now)
        for annealer in annealers:
            self._offer(annealer.best)
        return annealers

    def _new_annealers(self) -> list[Annealer]:
        price = self.master.best_price
        if not self._very_small:
            self._fee = near_misses.miss_fees(self._network, price, min(self.master.cost, self.bound))
        weight = np.where(self._scales.is_target, 3, 1) * self._scales.weight(price)
        soft = Charge(self._network.ceiling, price, weight, self._tie_break, self._markup)
        annealers = [Annealer(self._engine, soft, self._fee, seed) for seed in range(_ANNEALERS)]
        for annealer in annealers:
            for mix in self._recent_mixes:
                annealer.learn(mix)
        return annealers

    def _anneal(self, annealers: list[Annealer], work: int, heat: float) -> None:
        """One epoch. At its end the annealers share what they found, and all go on from the leader's plan."""
        temperature = heat * (self.best.objective - self.bound) * min(1, (60 / self._parts.size) ** 0.5)
        for annealer in annealers:
            annealer.best.copy_from(self.best)
            if not heat:
                annealer.now.copy_from(self.best)
        self._engine.run(partial(annealer.anneal, work, temperature) for annealer in annealers)
        leader = min(annealers, key=lambda annealer: annealer.now.objective_with_fees(self._fee))
        for annealer in annealers:
            self._offer(annealer.best)
            leader.learn(annealer.now)
            annealer.now.copy_from(leader.now)

    def _close_gap(self) -> None:
        if self._is_within(self._stop_rule.asked_gap or 0):
            return
        moves, bound = small_fleets.solve_exactly(self._engine, self.best)
        self._exact_bound = max(self._exact_bound, bound)
        if moves is not None:
            self._scratch.adopt(moves)
            self._offer(self._scratch)

    def _mend_near_misses(self) -> None:
        """Never at the price of a gap that was asked for."""
        asked = self._stop_rule.asked_gap
        most = np.inf if asked is None or asked >= 1 else self.bound / (1 - asked)
        mend = partial(
            near_misses.mend, self._network, self.master.best_price, self.best, self._scratch, most
        )
        [self._tidy_ceiling] = self._engine.run([mend])

    @property
    def _markup(self) -> float:
        return 1 + self._network.prices(self.master.best_price).spending_limit

    def _make_valid(self, schedule: Schedule, *, briefly: bool = False) -> None:
        hard = Charge(self._network.ceiling, tie_break=self._tie_break, markup=self._markup)
        self._engine.run([partial(schedule.settle, hard, self._parts, briefly=briefly)])

    def _offer(self, schedule: Schedule) -> None:
        if schedule.objective_with_fees(self._fee) < self.best.objective_with_fees(self._fee):
            self.best.copy_from(schedule)
        self._improved(self)

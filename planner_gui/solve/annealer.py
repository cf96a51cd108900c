"""One thread's search for whole-unit orders, guided by the master's prices."""

from collections.abc import Callable
from math import log

import numpy as np

from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.engine import Engine
from planner_gui.solve.scales import USUAL_PARTS
from planner_gui.solve.schedule import Charge, Schedule

_ROUNDING_SWEEPS = 16
_FIRST_WEIGHT = 0.05  # of the charge's ρ. A stiffer start freezes the parts before the prices have adjusted
_STIFFENING = 1.6  # each sweep, which ends at nearly a hard limit
_PRICE_STEP = 0.6  # of the method of multipliers' full step, which swings when whole plans answer it


class Annealer:
    def __init__(self, engine: Engine, soft: Charge, fee: Floats, seed: int) -> None:
        self._kernel, self._soft, self._fee = engine.kernel, soft, fee
        self._random = np.random.default_rng(seed)
        self._parts = len(engine.network.problem.parts)
        self.now, self.best = Schedule(engine), Schedule(engine)
        annealer = self._kernel.annealer_new(
            now=self.now.pointer, best=self.best.pointer, soft=soft.pointer(), fee=fee, seed=seed
        )
        self._annealer = engine.own(annealer, self._kernel.annealer_free)

    def learn(self, schedule: Schedule) -> None:
        """Remember these plans as things that the parts might do."""
        self._kernel.annealer_learn(self._annealer, schedule.pointer)

    def make_valid(self) -> None:
        """Turn the rounded mix in `now` into a valid schedule."""
        self.sweep_softly(self.now.sweep)
        self.settle()

    def sweep_softly(self, sweep_once: Callable[[Charge, Ints], Ints]) -> None:
        """Let the parts answer each other under an ever stiffer charge.

        Many parts need a stiffer end, or their small overloads add up to more than `settle` can mend cheaply.
        """
        soft = self._soft
        assert soft.price is not None and soft.weight is not None
        price, weight = soft.price, _FIRST_WEIGHT * soft.weight
        restless = np.zeros(self._parts, dtype=bool)
        for sweep in range(_ROUNDING_SWEEPS + int(log(max(self._parts / USUAL_PARTS, 1), _STIFFENING))):
            parts = self._random.permutation(self._parts)
            charge = Charge(soft.ceiling, price, weight, soft.tie_break)
            restless[sweep_once(charge, parts[restless[parts]] if sweep % 3 else parts)] = True
            self.learn(self.now)
            price = price + _PRICE_STEP * (np.clip(price + weight * self.now.excess, 0, soft.ceiling) - price)
            weight = _STIFFENING * weight

    def settle(self) -> None:
        """Under the true charge, with hard capacities."""
        soft = self._soft
        self.now.settle(
            Charge(soft.ceiling, tie_break=soft.tie_break, markup=soft.markup),
            self._random.permutation(self._parts),
        )
        if self.now.objective_with_fees(self._fee) < self.best.objective_with_fees(self._fee):
            self.best.copy_from(self.now)

    def anneal(self, work: int, temperature: float) -> None:
        self._kernel.annealer_run(self._annealer, work, temperature)

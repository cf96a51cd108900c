"""A whole-unit plan for every part, held in the kernel."""

from dataclasses import dataclass

import numpy as np

from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.engine import Engine
from planner_gui.solve.kernel.bindings import Handle, load_kernel

_MOST_SWEEPS = 6
_BRIEF_WORK = 100_000_000  # of tidying: about a quarter of a second, and several times what a wing needs
_AT_ONCE = 8  # parts that answer the same state. More would keep more cores busy, and clash more often


@dataclass(frozen=True, eq=False)
class Charge:
    """What a part pays for one more unit of load on a row with excess x: clip(price + weight·x, 0, ceiling).

    With no prices it is the true charge: the ceiling for each unit over, and no capacity may be exceeded.
    """

    ceiling: Floats
    price: Floats | None = None
    weight: Floats | None = None
    tie_break: float = 0.0  # for each unit ordered, to settle ties
    markup: float = 1.0  # with no prices: about what money is worth under the spending limit

    def pointer(self) -> Handle:
        return load_kernel().structure("Charge", stiffness=1.0, **vars(self))


class Schedule:
    """It starts with no orders but those that the overrides need."""

    def __init__(self, engine: Engine) -> None:
        self._engine, self._kernel = engine, engine.kernel
        self.excess = np.empty_like(engine.idle)  # [row], kept up to date by the kernel
        pointer = self._kernel.schedule_new(engine.pointer, idle=engine.idle, excess=self.excess)
        self.pointer = engine.own(pointer, self._kernel.schedule_free)

    @property
    def objective(self) -> float:
        """Cost and penalty, or inf while a capacity is exceeded."""
        return self._kernel.schedule_objective(self.pointer)

    @property
    def cost(self) -> float:
        return self._kernel.schedule_cost(self.pointer)

    def objective_with_fees(self, fee: Floats) -> float:
        """The objective, and for each base the largest fee among the targets that it misses."""
        return self._kernel.objective_with_fees(self.pointer, fee)

    def tidy(self, ceiling: Floats, *, briefly: bool = False) -> None:
        """Drop every order that can go for free, and start every order as early as is free."""
        self._kernel.schedule_tidy(self.pointer, ceiling, _BRIEF_WORK if briefly else 2**62)

    def copy_from(self, source: "Schedule") -> None:
        if source is not self:
            self._kernel.schedule_copy(self.pointer, source.pointer)

    def sweep(self, charge: Charge, parts: Ints) -> Ints:
        """Let these parts answer the others in turn. Returns those that changed."""
        listed = np.ascontiguousarray(parts, dtype=np.int32)
        changed = np.zeros_like(listed)
        self._kernel.schedule_sweep(self.pointer, charge.pointer(), listed, listed.size, changed)
        return parts[changed > 0]

    def sweep_together(self, charge: Charge, parts: Ints, proposals: "Schedule") -> Ints:
        """A sweep under a soft charge, on all threads. `proposals` holds nothing of use afterwards."""
        listed, pointer = np.ascontiguousarray(parts, dtype=np.int32), charge.pointer()
        changed, both = np.zeros_like(listed), (self.pointer, proposals.pointer)
        at_once = max(_AT_ONCE, len(self._engine.network.problem.parts) // 50)
        for first in range(0, listed.size, at_once):
            batch = listed[first : first + at_once]
            self._engine.share_out(
                lambda scratch, counter, batch=batch: self._kernel.schedule_propose(  # type: ignore[misc]
                    *both, scratch, pointer, batch, batch.size, counter
                )
            )
            self._kernel.schedule_accept(*both, pointer, batch, batch.size, changed[first:])
        return parts[changed > 0]

    def settle(self, charge: Charge, parts: Ints, *, briefly: bool = False) -> None:
        """Sweep until the parts that changed last change no more. All answer while a Must lacks room."""
        restless = parts
        for _ in range(_MOST_SWEEPS):
            restless = self.sweep(charge, parts if np.isinf(self.objective) else restless)
            if not restless.size or (briefly and np.isfinite(self.objective)):
                return

    def moves(self) -> Ints:
        """Rows of part, route, day and quantity."""
        moves = np.empty((self._kernel.schedule_read(self.pointer, None), 4), dtype=np.int32)
        self._kernel.schedule_read(self.pointer, moves)
        return moves.astype(np.int64)

    def adopt(self, moves: Ints) -> None:
        """Take these moves, less those that the stock does not allow."""
        by_part = np.ascontiguousarray(moves[np.argsort(moves[:, 0], kind="stable")], dtype=np.int32)
        self._kernel.schedule_write(self.pointer, by_part, len(by_part))


def set_must_plans(engine: Engine) -> None:
    """Tell the kernel what each part falls back on, before any other schedule is made."""
    network, least = engine.network, Schedule(engine)
    least.adopt(network.moves(network.problem.overrides.must_plan))
    engine.kernel.schedule_as_must_plans(least.pointer)

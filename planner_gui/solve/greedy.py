"""Marginal analysis in the kernel, for many runs of a simulation at once."""

import ctypes
from typing import NamedTuple

import numpy as np

from planner_gui.model.problem import Floats, Ints, Problem
from planner_gui.solve.kernel.library import address, library


class Ways(NamedTuple):
    """Each brings one unit from a store to a base."""

    store: Ints  # [way]
    base: Ints
    row: Ints  # the column of the room that it uses
    most: Ints  # units of each part
    cost: Floats  # [part, way]; inf where it is closed
    usage: Floats  # [part, way], of the room


class _Greedy(ctypes.Structure):
    _fields_ = (("sizes", ctypes.c_int * 6), ("arrays", ctypes.c_void_p * 16))


def greedy_picks(
    problem: Problem,
    ways: Ways,
    mean: Floats,
    goal: Floats,
    worth: Floats,
    stock: tuple[Ints, Ints],
    room: Floats,
) -> Ints:
    """Rows of run, part, way and units, taken by ΔG / cost until Σ G ≤ `goal[base]` or ΔG · worth ≤ cost.

    `mean[part, base]` is the demand to cover. `stock` is each base's position against it and the units that
    can be taken, both by [run, part, store]. `room` is by [run, row].
    """
    runs, parts, stores = stock[0].shape
    picks = np.empty((runs * ways.cost.size, 4), dtype=np.int32)
    given = mean, problem.variance_ratio, problem.fitted, problem.aircraft, goal, worth, *ways, *stock, room
    arrays = [np.array(array, np.int32 if array.dtype.kind == "i" else float, order="C") for array in given]
    sizes = runs, parts, problem.depot, stores, ways.store.size, room.shape[1]
    task = _Greedy(sizes, tuple(map(address, (*arrays, picks))))
    return picks[: library().greedy_pick(ctypes.byref(task))].astype(np.int64)

"""Marginal analysis in the kernel, for many runs of a simulation at once."""

from typing import NamedTuple

import numpy as np

from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.kernel.bindings import load_kernel
from planner_gui.solve.network import Network

ON_PAPER = -1


class SupplyRoutes(NamedTuple):
    """Each brings one unit from a store to a base."""

    store: Ints  # [way]
    base: Ints
    route: Ints  # whose draws it makes, or ON_PAPER
    most: Ints  # units of each part
    cost: Floats  # [part, way]; inf where it is closed


def marginal_picks(
    network: Network,
    ways: SupplyRoutes,
    mean: Floats,
    worth: Floats,
    stock: tuple[Ints, Ints],
    room: Floats,
) -> Ints:
    """Rows of run, part, way and units, taken by ΔG / cost until ΔG · worth[base] ≤ cost.

    `mean[part, base]` is the demand to cover. `stock` is each base's position against it and the units that
    can be taken, both by [run, part, store]. `room` is by [run, limit].
    """
    problem, draws = network.problem, network.draws
    runs, parts, stores = stock[0].shape
    picks = np.empty((runs * ways.cost.size, 4), dtype=np.int32)
    task = load_kernel().structure(
        "MarginalAnalysis",
        runs=runs,
        parts=parts,
        bases=problem.depot,
        stores=stores,
        ways=ways.store.size,
        routes=draws.routes,
        limits=room.shape[1],
        draw_start=draws.start,
        draw_limit=draws.limit,
        draw_usage=draws.usage,
        mean=mean,
        variance=problem.variance_ratio,
        fitted=problem.fitted,
        aircraft=problem.aircraft,
        worth=worth,
        **ways._asdict(),
        position=stock[0].copy(),  # the kernel uses these three up
        spare=stock[1].copy(),
        room=room.copy(),
        picks=picks,
    )
    return picks[: load_kernel().marginal_picks(task)].astype(np.int64)

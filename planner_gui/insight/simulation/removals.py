"""Random removals, drawn once so that every policy meets the same ones."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.model.problem import Floats, Ints, Problem


class Removals(NamedTuple):
    """One day's, in all runs. Each is a batch of units of one part that fail together."""

    run: Ints
    part: Ints
    base: Ints
    units: Ints
    at_base: NDArray[np.bool_]  # whether the base repairs them unordered
    back: Ints  # the day on which they are repaired there, or reach the depot
    condemned: Ints  # of the units, if they go to the depot
    luck: Floats  # they happen if this is below the share of aircraft that fly


def draw_removals(
    problem: Problem, day: int, runs: int, assumptions: Assumptions, random: np.random.Generator
) -> Removals:
    """Batches come at the Poisson rate λ·ln(v)/(v − 1), with sizes from the log series of 1 − 1/v.

    Their units are then negative binomial with mean λ and variance v·λ, and Poisson where v is 1.
    """
    extra = problem.variance_ratio - 1
    batches_per_unit = np.divide(np.log1p(extra), extra, out=np.ones_like(extra), where=extra > 0)
    rate = assumptions.demand_factor * problem.removals[:, :, day] * batches_per_unit[:, None]
    batches = np.repeat(np.arange(rate.size), random.poisson(runs * rate).ravel())
    part, base = np.divmod(random.permutation(batches), problem.depot)
    units = random.logseries((extra / (1 + extra))[part])
    at_base = random.random(part.size) < problem.base_share[part, base]
    in_shop = problem.repair_days[part, base] + problem.extra_repair_days[base, day]
    days = np.where(at_base, assumptions.repair_days(in_shop, random), problem.regular_days[part, base])
    condemned = random.binomial(units, problem.condemnation[part])
    run, luck = random.integers(runs, size=part.size), random.random(part.size)
    return Removals(run, part, base, units, at_base, day + days, condemned, luck)

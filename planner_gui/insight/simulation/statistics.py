"""What the runs come to. A subject is a base, by its number, or the fleet, which comes after the bases."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planner_gui.insight.caching import once_each
from planner_gui.insight.simulation.runs import PolicyRuns, Simulation
from planner_gui.model.problem import Floats, Problem
from planner_gui.model.replay import Outcome, no_orders

FLEET = -1
_ROUNDING = 1e-9  # 25 × 0.28 aircraft is a little over 7
_STUDENT = (12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469)  # for 1 to 6 degrees of freedom


class Estimate(NamedTuple):
    mean: float
    margin: float | None  # half of the 95% interval; None from a single run


@dataclass(frozen=True, eq=False)
class PolicyFigures:
    """Of one policy. Arrays are by [subject, day], and availability is a share of the aircraft."""

    mean: Floats
    low: Floats  # the 10th percentile of the runs
    high: Floats  # the 90th
    chance: Floats  # the share of runs with aircraft up ≥ N · target; NaN with no target
    predicted: Floats | None  # the model predicts nothing for a rule
    availability: tuple[Estimate, ...]  # by subject, over all days
    cost: Estimate
    short: Estimate  # aircraft-days, Σ max(0, N · target − up) over bases and days within each run

    @property
    def target_days_met(self) -> float | None:
        """Of all the bases' target days in all runs."""
        chances = self.chance[:FLEET]
        return None if np.isnan(chances).all() else float(np.nanmean(chances))


@once_each
def figures(simulation: Simulation) -> dict[str, PolicyFigures]:
    """By policy."""
    plan = simulation.plan
    outcomes = {"plan": plan.outcome, "no orders": no_orders(plan.problem)}
    return {
        policy: policy_figures(plan.problem, record, outcomes.get(policy))
        for policy, record in simulation.records.items()
    }


def subject_names(problem: Problem) -> tuple[str, ...]:
    return (*problem.bases, "Whole fleet")


def fleet_first(problem: Problem) -> range:
    """The subjects in the order in which they are shown."""
    return range(FLEET, len(problem.bases))


def targets(problem: Problem) -> Floats:
    """[subject, day], NaN for none. The fleet's is Σ N · target / Σ N."""
    shares = with_fleet(problem, problem.target)
    return np.where(shares > 0, shares, np.nan)


def estimate(samples: Floats) -> Estimate:
    """The mean of n independent runs, ± t(0.975, n − 1) · s / √n."""
    runs = samples.size
    if runs < 2:
        return Estimate(float(samples[0]), None)
    deviation = (samples - samples[0]).std(ddof=1)  # shifted, so that equal runs give exactly 0
    return Estimate(float(samples.mean()), float(_student(runs - 1) * deviation / np.sqrt(runs)))


def _student(freedom: int) -> float:
    """The 97.5% point of Student's t. Past the table, its series in 1 / freedom is right within 0.001."""
    if freedom <= len(_STUDENT):
        return _STUDENT[freedom - 1]
    return 1.95996 + 2.3723 / freedom + 2.8225 / freedom**2 + 2.5558 / freedom**3


def policy_figures(problem: Problem, record: PolicyRuns, outcome: Outcome | None) -> PolicyFigures:
    by_day, availability, short = [], [], np.zeros(record.cost.size)
    for subject, target in enumerate(targets(problem)):
        is_base = subject < len(problem.bases)
        up = record.up[:, subject] if is_base else record.up.sum(axis=1)
        aircraft = problem.aircraft[subject] if is_base else problem.aircraft.sum()
        share = up / aircraft
        missing = aircraft * np.nan_to_num(target) - up
        missed = missing > _ROUNDING
        band = np.quantile(share, (0.1, 0.9), axis=0, method="inverted_cdf")
        by_day.append((share.mean(axis=0), *band, np.where(target > 0, (~missed).mean(axis=0), np.nan)))
        availability.append(estimate(share.mean(axis=1)))
        if is_base:
            short += (missing * missed).sum(axis=1)
    mean, low, high, chance = np.stack(by_day, axis=1)
    predicted = with_fleet(problem, outcome.availability) if outcome else None
    cost = estimate(record.cost)
    return PolicyFigures(mean, low, high, chance, predicted, tuple(availability), cost, estimate(short))


def with_fleet(problem: Problem, shares: Floats) -> Floats:
    """[base, day] to [subject, day]."""
    return np.vstack([shares, np.average(shares, axis=0, weights=problem.aircraft)])

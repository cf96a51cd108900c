"""The availability of two plans on one calendar, for the fleet and each base."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner_gui.insight.target_gap import aircraft_short
from planner_gui.insight.what_if.pair import Comparison
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats

FLEET = "The fleet"


class Course(NamedTuple):
    """One value for each of `dates`; NaN where the plan lacks the date or the base, or has no target."""

    availability: Floats
    target: Floats
    up: Floats  # aircraft
    short: Floats  # aircraft; 0 on the days that either plan leaves to later plans


class Track(NamedTuple):
    name: str
    before: Course
    after: Course
    last_judged: int | None = None  # its place in `dates`, where later days are left to later plans

    @property
    def shared(self) -> NDArray[np.bool_]:
        """For each date, whether both plans cover it."""
        return ~np.isnan(self.before.up + self.after.up)

    def curves(self) -> dict[str, Floats]:
        """What a chart overlays, by the name in its legend. The old target shows only where it differs."""
        differs = self.shared & ~np.isclose(self.before.target, self.after.target)
        return {
            "Baseline": self.before.availability,
            "This plan": self.after.availability,
            "Target": np.where(np.isnan(self.after.up), self.before.target, self.after.target),
            "Baseline's target": np.where(differs, self.before.target, np.nan),
        }


def dates_of(plan: Plan) -> list[date]:
    return [plan.problem.availability_date(day) for day in range(plan.problem.days)]


def dates(comparison: Comparison) -> list[date]:
    """Those of either plan. Two outlooks stand side by side on the plan's date, whatever the baseline's."""
    earlier = dates_of(comparison.baseline) if comparison.plan.problem.has_daily_availability else []
    return sorted({*earlier, *dates_of(comparison.plan)})


def tracks(comparison: Comparison) -> list[Track]:
    """The fleet, the plan's bases, and then the bases that only the baseline has."""
    calendar, baseline, plan = dates(comparison), comparison.baseline, comparison.plan
    old_names = list(map(comparison.renames.place, baseline.problem.bases))
    ends = _last_judged(baseline, old_names), _last_judged(plan, plan.problem.bases)
    until = {name: min(end.get(name, date.max) for end in ends) for name in (*old_names, *plan.problem.bases)}
    fleet_before, *before = _courses(baseline, calendar, [until[name] for name in old_names])
    fleet_after, *after = _courses(plan, calendar, [until[name] for name in plan.problem.bases])
    was = dict(zip(old_names, before, strict=True))
    now = dict(zip(plan.problem.bases, after, strict=True))
    absent = Course(*np.full((len(Course._fields), len(calendar)), np.nan))
    last = {name: calendar.index(day) for name, day in until.items() if day < calendar[-1]}
    bases = [Track(name, was.get(name, absent), now.get(name, absent), last.get(name)) for name in now | was]
    return [Track(FLEET, fleet_before, fleet_after, min(last.values(), default=None)), *bases]


def side_by_side(every: list[Track]) -> dict[str, Floats]:
    """The curves of an outlook, which run over its tracks as it has one date."""
    curves = [track.curves() for track in every]
    return {name: np.concatenate([each[name] for each in curves]) for name in curves[0]}


def total(values: Floats) -> float | None:
    """Over the dates that have a value."""
    return None if np.isnan(values).all() else float(np.nansum(values))


def _last_judged(plan: Plan, names: Sequence[str]) -> dict[str, date]:
    """By base. Empty for a plan that answers for all its days."""
    problem = plan.problem
    dated = zip(names, map(problem.date_of, problem.last_charged_days), strict=True)
    return dict(dated) if problem.is_daily_style else {}


def _courses(plan: Plan, calendar: list[date], until: list[date]) -> list[Course]:
    """First the fleet's, Σ N·A / Σ N, which has a target on the days when every base has one."""
    problem, outcome = plan.problem, plan.outcome
    first = calendar.index(problem.start) if problem.has_daily_availability else 0
    margins = (0, 0), (first, len(calendar) - first - problem.days)
    target = np.where(problem.target > 0, problem.target, np.nan)
    judged = np.array([[day <= last for day in dates_of(plan)] for last in until])
    short = aircraft_short(problem, outcome) * judged
    bases = np.array([outcome.availability, target, outcome.aircraft_up, short])
    fleet = np.vstack([problem.aircraft @ bases[:2] / problem.aircraft.sum(), bases[2:].sum(axis=1)])
    return [Course(*np.pad(each, margins, constant_values=np.nan)) for each in (fleet, *bases.swapaxes(0, 1))]

"""Made-up fleets for whole seasons, with weekends and exercises throughout."""

from dataclasses import dataclass, replace
from datetime import timedelta
from math import ceil

import numpy as np

from benchmarks.fleets import START, Family, add_row, generate, set_cell, set_setting
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.tables import Tables

_CALENDAR_DAYS = 300
_EXERCISE_DAYS = 5
_SMALL = Family(parts=60, bases=4)


@dataclass(frozen=True)
class SeasonFamily:
    fleet: Family = _SMALL
    shop: float = 1.3  # the depot's repair starts, against the carcasses that come back
    exercise_every: int = 20  # days. The bases take turns to double their flying
    long_cheap_repairs: bool = False


SEASON_FAMILIES = {
    "ample stock": SeasonFamily(replace(_SMALL, stock=1.8)),
    "scarce stock": SeasonFamily(replace(_SMALL, stock=0.6, reach=0.95)),
    "full shop": SeasonFamily(replace(_SMALL, stock=1.3), shop=0.88),
    "long repairs, cheap parts": SeasonFamily(replace(_SMALL, days=60, stock=1.5), long_cheap_repairs=True),
    "frequent exercises": SeasonFamily(exercise_every=8),
    "wing": SeasonFamily(Family()),
}


def season_fleet(family: SeasonFamily, seed: int) -> Tables:
    """Nothing is condemned, since nothing is bought."""
    tables, random = generate(family.fleet, seed), np.random.default_rng(seed)
    for row in range(family.fleet.parts):
        set_cell(tables, "Parts", row, "Condemnation share", 0)
        if family.long_cheap_repairs:
            set_cell(tables, "Parts", row, "Depot repair days", int(random.integers(15, 46)))
            set_cell(tables, "Parts", row, "Depot repair cost", round(random.lognormal(4.1, 0.9)))
    tables["Calendar"].rows.clear()
    problem = build_problem(tables)
    carcasses = ((1 - problem.base_share) * problem.removals[:, :, 0]).sum()
    with_exercises = 1 + _EXERCISE_DAYS / family.exercise_every / problem.depot
    set_setting(tables, "Depot repair capacity", ceil(family.shop * carcasses * with_exercises * 7 / 5))
    for saturday in range(5, _CALENDAR_DAYS, 7):
        add_row(tables, "Calendar", {"Location": "Depot", **_dates(saturday, 2), "Repair capacity": 0})
    for turn, first in enumerate(range(10, _CALENDAR_DAYS, family.exercise_every)):
        base, _, _, hours = tables["Bases"].rows[turn % problem.depot][:4]
        exercise = {**_dates(first, _EXERCISE_DAYS), "Flying hours per day": 2 * hours}
        add_row(tables, "Calendar", {"Location": base, **exercise})
    return tables


def _dates(first: int, days: int) -> dict[str, object]:
    return {"From date": START + timedelta(first), "To date": START + timedelta(first + days - 1)}

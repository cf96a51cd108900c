"""The figures of the baseline and the plan as wholes."""

from typing import NamedTuple

from planner_gui.insight.what_if.pair import Comparison
from planner_gui.insight.what_if.tracks import Track, tracks


class ComparedFigure(NamedTuple):
    before: float
    after: float

    @property
    def change(self) -> float:
        return self.after - self.before


class ComparedFigures(NamedTuple):
    """Aircraft-days, or aircraft in an outlook, are summed over the dates that both plans cover."""

    cost: ComparedFigure
    penalty: ComparedFigure | None  # None across the two styles, which charge different days
    objective: ComparedFigure | None  # None if the plans have different objectives
    gap_money: ComparedFigure
    aircraft_days_up: ComparedFigure | None  # None if the plans share no date
    aircraft_days_short: ComparedFigure | None


def figures(comparison: Comparison) -> ComparedFigures:
    before, after = comparison.baseline, comparison.plan
    return ComparedFigures(
        ComparedFigure(before.outcome.cost, after.outcome.cost),
        ComparedFigure(before.outcome.penalty, after.outcome.penalty) if comparison.has_one_style else None,
        ComparedFigure(before.outcome.objective, after.outcome.objective)
        if comparison.has_one_objective
        else None,
        ComparedFigure(float(before.gap_money), float(after.gap_money)),
        *_on_shared_dates(tracks(comparison)[0]),
    )


def _on_shared_dates(fleet: Track) -> tuple[ComparedFigure | None, ComparedFigure | None]:
    shared = fleet.shared
    if not shared.any():
        return None, None
    return (
        ComparedFigure(float(fleet.before.up[shared].sum()), float(fleet.after.up[shared].sum())),
        ComparedFigure(float(fleet.before.short[shared].sum()), float(fleet.after.short[shared].sum())),
    )

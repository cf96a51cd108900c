"""The figures of the baseline and the plan as wholes."""

from typing import NamedTuple

from planner_gui.insight.comparison.pair import Comparison
from planner_gui.insight.comparison.tracks import Track, tracks


class Figure(NamedTuple):
    before: float
    after: float

    @property
    def change(self) -> float:
        return self.after - self.before


class Figures(NamedTuple):
    """Aircraft-days, or aircraft in an outlook, are summed over the dates that both plans cover."""

    cost: Figure
    penalty: Figure
    objective: Figure
    gap_money: Figure
    aircraft_days_up: Figure | None  # None if the plans share no date
    aircraft_days_short: Figure | None


def figures(comparison: Comparison) -> Figures:
    before, after = comparison.baseline, comparison.plan
    return Figures(
        Figure(before.outcome.cost, after.outcome.cost),
        Figure(before.outcome.penalty, after.outcome.penalty),
        Figure(before.outcome.objective, after.outcome.objective),
        Figure(float(before.gap_money), float(after.gap_money)),
        *_on_shared_dates(tracks(comparison)[0]),
    )


def _on_shared_dates(fleet: Track) -> tuple[Figure | None, Figure | None]:
    shared = fleet.shared
    if not shared.any():
        return None, None
    return (
        Figure(float(fleet.before.up[shared].sum()), float(fleet.after.up[shared].sum())),
        Figure(float(fleet.before.short[shared].sum()), float(fleet.after.short[shared].sum())),
    )

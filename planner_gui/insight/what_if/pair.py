"""Two plans of one mode, and what is known of how their inputs differ."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from planner_gui.model.plan import Plan


class Change(StrEnum):
    ADDED = "added"
    DROPPED = "dropped"
    CHANGED = "changed"
    REMOVED = "removed"
    RENAMED = "renamed"
    REORDERED = "reordered"


class InputChange(NamedTuple):
    """One cell, or with no column one whole row. Values are as the cells show them."""

    change: Change
    sheet: str  # empty for the spending limit, which no sheet holds
    row: int | None  # its number in the file, the baseline's if it is removed; None if it is not saved yet
    subject: str  # what the row is about, such as "Radar, Alder"
    column: str
    before: str
    after: str
    position: int | None = None  # of the row in the plan's table, from 0


@dataclass(frozen=True)
class Renames:
    """From the baseline's names to the plan's."""

    parts: Mapping[str, str] = field(default_factory=dict)
    places: Mapping[str, str] = field(default_factory=dict)

    def part(self, name: str) -> str:
        return self.parts.get(name, name)

    def place(self, name: str) -> str:
        return self.places.get(name, name)


@dataclass(frozen=True, eq=False)
class Comparison:
    """The plans may differ in parts, bases and dates, so they are only ever matched by name and date."""

    baseline: Plan
    plan: Plan
    inputs: tuple[InputChange, ...] = ()
    renames: Renames = field(default_factory=Renames)

    @property
    def has_one_style(self) -> bool:
        return self.baseline.problem.is_daily_style == self.plan.problem.is_daily_style

    @property
    def has_one_objective(self) -> bool:
        """Objectives can be compared only within one style, and at the same aircraft-day worth."""
        was, now = self.baseline.problem, self.plan.problem
        if was.worth is None or now.worth is None:
            return self.has_one_style
        before = dict(zip(map(self.renames.place, was.bases), was.worth, strict=True))
        return all(before.get(base, worth) == worth for base, worth in zip(now.bases, now.worth, strict=True))

    @property
    def objective_change(self) -> float:
        return self.plan.outcome.objective - self.baseline.outcome.objective

    @property
    def proven_change(self) -> tuple[float, float]:
        """Between the two best possible plans: from bound − objective₀ to objective − bound₀."""
        return self.objective_change - self.plan.gap_money, self.objective_change + self.baseline.gap_money

    @property
    def within_gaps(self) -> bool:
        """Whether the best possible plans might not differ in cost plus penalty at all."""
        least, most = self.proven_change
        return bool(least <= 0 <= most)

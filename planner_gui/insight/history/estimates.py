"""A history's estimates beside the workbook's figures, part by part, ready to be accepted."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from planner_gui.insight.history.back_test import BackTest, Forecast, back_test
from planner_gui.insight.history.cleaning import History, Period, cleaned
from planner_gui.insight.history.effect import expected_holes
from planner_gui.insight.history.rates import Rates, fit_rates
from planner_gui.insight.history.repairs import Figure, repair_figures
from planner_gui.model.problem import Floats
from planner_gui.scenario.checks.limits import MOST_VARIANCE_TO_MEAN
from planner_gui.scenario.history.changes import Change
from planner_gui.scenario.history.fleet import (
    BASE_DAYS,
    BASE_SHARE,
    DEPOT_DAYS,
    MTBR,
    VARIANCE,
    Fleet,
    fleet_of,
)
from planner_gui.scenario.history.sheets import FINISHED, STARTED
from planner_gui.scenario.tables import Tables

_LONGEST_MTBR = 1e9  # hours; the far end of an interval for a part with no removal


class Estimate(NamedTuple):
    column: str
    base: str  # empty for the part as a whole
    old: float | None
    new: float | None  # None takes a base's own rate away
    interval: tuple[float, float] | None
    evidence: int  # the removals or repairs behind it


class PartEstimates(NamedTuple):
    part: int
    removals: int
    effect: float  # holes more or fewer, summed over the bases
    estimates: list[Estimate]  # MTBR and variance first


@dataclass(frozen=True, eq=False)
class Review:
    fleet: Fleet
    history: History
    parts: list[PartEstimates]  # the greatest effect first
    estimated: Forecast
    workbook: Forecast  # NaN for a part with no MTBR
    back_test: BackTest | None
    notes: list[str]

    def changes(self, accepted: Iterable[PartEstimates]) -> Iterator[Change]:
        """In the order of Parts."""
        for each in sorted(accepted, key=lambda each: each.part):
            name, description = self.fleet.parts[each.part], self.fleet.descriptions[each.part]
            if self.fleet.is_new and description:
                yield Change(name, "", "Description", description)
            yield from (
                Change(name, one.base, one.column, one.new) for one in each.estimates if one.new != one.old
            )


def review(tables: Tables, removals: pd.DataFrame, flown: pd.DataFrame | None, period: Period) -> Review:
    """The frames have the columns of `history.sheets`. Raises WorkbookError or HistoryError."""
    notes: list[str] = []
    fleet = fleet_of(tables, removals.groupby("Part")["Description"].first().fillna("").to_dict())
    history = cleaned(removals, flown, fleet, period, notes)
    counts, rates = history.counts, fit_rates(history.counts)
    latest = history.removals[["Date", STARTED, FINISHED]].max().max()
    repairs = repair_figures(
        history.removals, len(fleet.parts), max(latest, pd.Timestamp(history.last)), notes
    )
    new = _new_figures(fleet, rates, repairs, notes)
    own = 1 / rates.own_rate if history.by_base else fleet.own_mtbr
    after = expected_holes(fleet, new, np.where(np.isnan(own), new[MTBR][:, None], own))
    effect = np.abs(after - expected_holes(fleet, fleet.figures, fleet.mtbr)).sum(axis=1)
    listing, removed = _Listing(fleet, history, rates, repairs, new), counts.removals().sum(axis=1)
    parts = [
        PartEstimates(part, int(removed[part]), float(effect[part]), listing.of(part))
        for part in np.argsort(-effect, kind="stable").tolist()
        if counts.fitted[part].any()
    ]
    workbook = Forecast(
        counts.expected(_workbook_rates(fleet, history)), np.nan_to_num(fleet.figures[VARIANCE], nan=1)
    )
    estimated = Forecast(counts.expected(rates.at_bases), rates.variance)
    return Review(fleet, history, parts, estimated, workbook, back_test(counts, workbook), notes)


def _workbook_rates(fleet: Fleet, history: History) -> Floats:
    if history.by_base:
        return 1 / fleet.mtbr
    exposure = fleet.fitted * fleet.hours + 1e-12
    return (exposure / fleet.mtbr).sum(axis=1, keepdims=True) / exposure.sum(axis=1, keepdims=True)


def _new_figures(
    fleet: Fleet, rates: Rates, repairs: dict[str, Figure], notes: list[str]
) -> dict[str, Floats]:
    """A part with no row on a figure keeps the workbook's. The fleet's figure gives none a base shop."""
    new = fleet.figures | {MTBR: 1 / rates.rate, VARIANCE: np.minimum(rates.variance, MOST_VARIANCE_TO_MEAN)}
    for column, figure in repairs.items():
        new[column] = np.where((figure.evidence > 0) | fleet.is_new, figure.value, new[column])
    if share := repairs.get(BASE_SHARE):
        has_shop = share.is_seen | np.isfinite(fleet.figures[BASE_DAYS])
        if days := repairs.get(BASE_DAYS):
            new[BASE_DAYS] = np.where(
                has_shop, np.where(np.isnan(new[BASE_DAYS]), days.value, new[BASE_DAYS]), np.nan
            )
        if (share.is_seen & np.isnan(new[BASE_DAYS])).any():
            notes.append(
                "Some parts are repaired at the base, but nothing says in how many days. "
                "Enter their Base repair days, and estimate again to get their share."
            )
        new[BASE_SHARE] = np.where(np.isnan(new[BASE_DAYS]), fleet.figures[BASE_SHARE], new[BASE_SHARE])
    if fleet.is_new:
        lacking = "Depot repair days, " * (DEPOT_DAYS not in repairs)
        notes.append(
            "Parts was empty, so the parts are made from the file. "
            f"Fill in their {lacking}repair costs and any Quantity per aircraft above 1, "
            "and estimate again if you change that quantity."
        )
    return new


class _Listing:
    def __init__(
        self, fleet: Fleet, history: History, rates: Rates, repairs: dict[str, Figure], new: dict[str, Floats]
    ) -> None:
        self._fleet, self._by_base, self._rates = fleet, history.by_base, rates
        self._repairs, self._new, self._removed = repairs, new, history.counts.removals()
        self._exposure = history.counts.exposure()

    def of(self, part: int) -> list[Estimate]:
        removed, found = int(self._removed[part].sum()), []
        for column, values in self._new.items():
            figure, old = self._repairs.get(column), self._fleet.figures[column][part]
            if column == MTBR:
                found.append(
                    _estimate(column, "", old, values[part], _hours(self._rates.interval[:, part]), removed)
                )
            elif column == VARIANCE:
                found.append(_estimate(column, "", old, values[part], None, removed))
            elif figure and values[part] == figure.value[part]:
                found.append(
                    _estimate(
                        column, "", old, values[part], figure.interval[:, part], int(figure.evidence[part])
                    )
                )
        return found + (list(self._at_bases(part)) if self._by_base else [])

    def _at_bases(self, part: int) -> Iterator[Estimate]:
        old, own = self._fleet.own_mtbr[part], self._rates.own_rate[part]
        expected = self._exposure[part] / old  # the planner's own figure stands unless the removals belie it
        is_belied = np.abs(self._removed[part] - expected) > 2 * np.sqrt(
            self._rates.variance[part] * expected
        )
        for base in np.flatnonzero(is_belied | np.isfinite(own)).tolist():
            interval = _hours(self._rates.own_interval[:, part, base]) if np.isfinite(own[base]) else None
            yield _estimate(
                MTBR,
                self._fleet.bases[base],
                old[base],
                1 / own[base],
                interval,
                int(self._removed[part, base]),
            )


def _hours(rates: Floats) -> Floats:
    return 1 / np.maximum(rates[::-1], 1 / _LONGEST_MTBR)


def _estimate(
    column: str, base: str, old: float, new: float, interval: Floats | None, evidence: int
) -> Estimate:
    """To the digits that the history can bear: three for hours, whole days, and two decimals for the rest."""

    def rounded(value: float, digits: int = 0) -> float:
        if column == MTBR:
            return float(f"{value:.3g}")
        return (
            round(float(value), digits or None)
            if column in (BASE_DAYS, DEPOT_DAYS)
            else round(float(value), 2)
        )

    ends = None if interval is None else (rounded(interval[0], 1), rounded(interval[1], 1))
    return Estimate(
        column,
        base,
        None if np.isnan(old) else float(old),
        None if np.isnan(new) else rounded(new),
        ends,
        evidence,
    )

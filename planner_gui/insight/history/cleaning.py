"""From the rows of a history to counts by month, with a sentence for everything that was done to them."""

from datetime import date
from typing import NamedTuple

import numpy as np
import pandas as pd

from planner_gui.errors import ExplainedError
from planner_gui.insight.history.counts import Counts
from planner_gui.insight.history.flying import base_numbers, days_flown, hours_by_day
from planner_gui.model.problem import Floats, Ints
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.history.fleet import Fleet
from planner_gui.scenario.history.sheets import NO_FAULT, SCHEDULED, SERIAL
from planner_gui.wording import count_words, date_words

Period = tuple[date | None, date | None]
"""Both ends are included. An open one is that of the files."""

_MOST_YEARS = 40
_UNLIKELY = 1e-3  # the chance of so long a silence, below which the part or base was not there
_FEW_WITHOUT_BASE = 0.05


class HistoryError(ExplainedError, ValueError):
    """Nothing can be estimated. The message says what to do."""


class History(NamedTuple):
    counts: Counts  # with one base for the whole fleet, if the removals name none
    by_base: bool
    first: date
    last: date
    months: list[date]  # the first day of each
    removals: pd.DataFrame  # the rows that count, with their numbers under `part` and `base`


def cleaned(
    removals: pd.DataFrame, flown: pd.DataFrame | None, fleet: Fleet, period: Period, notes: list[str]
) -> History:
    if flown is None:
        notes.append(
            "No hours flown were given, so each base is taken to have "
            "flown its Flying hours per day throughout."
        )
    flown = None if flown is None else days_flown(flown, fleet, notes)
    rows = _known(_without_repeats(removals[removals["Quantity"] > 0], notes), fleet, notes)
    days = _days_observed(rows, flown, period)
    rows = _without(rows, ~rows["Date"].between(days[0], days[-1]), "as they lie outside the period", notes)
    months = pd.period_range(days[0], days[-1], freq="M")
    rows = rows.assign(month=_month_numbers(pd.DatetimeIndex(rows["Date"]), days[0]))
    hours, fitted, by_base = hours_by_day(days, flown, fleet), fleet.fitted, _has_bases(rows, notes)
    if by_base:
        rows = rows.fillna({"base": hours.sum(axis=1).argmax()}).astype({"base": int})
        _drop_silent_flying(hours, rows, days, fleet, notes)
    else:
        rows, fitted = rows.assign(base=0), (fitted @ hours.sum(axis=1) / max(hours.sum(), 1e-9))[:, None]
        hours = hours.sum(axis=0, keepdims=True)
    hours = np.add.reduceat(hours, np.flatnonzero(np.diff(_month_numbers(days, days[0]), prepend=-1)), axis=1)
    rows = _without(
        rows, hours[rows["base"], rows["month"]] == 0, "as their base has no hours in that month", notes
    )
    rows = _without(
        rows, fitted[rows["part"], rows["base"]] == 0, "as the part is not fitted at their base", notes
    )
    _require(rows, "No removal is left that has flying hours. Check the bases and dates of both files.")
    _note_kinds(rows, notes)
    cells = (
        rows.groupby(["part", "base", "month"], as_index=False)["Quantity"].sum().to_numpy(dtype=np.int64).T
    )
    first_month = _first_months(rows, fitted @ hours, fleet, notes)
    counts = Counts(hours, fitted, first_month, cells[0], cells[1], cells[2], cells[3].astype(float))
    return History(counts, by_base, days[0].date(), days[-1].date(), list(months.start_time.date), rows)


def _without(
    rows: pd.DataFrame, unwanted: "pd.Series | np.ndarray", why: str, notes: list[str]
) -> pd.DataFrame:
    if count := int(unwanted.sum()):
        notes.append(f"Left out, {why}: {count_words(count, 'row')}.")
    return rows[~unwanted] if count else rows


def _require(rows: pd.DataFrame, message: str) -> None:
    if rows.empty:
        raise HistoryError(message)


def _without_repeats(rows: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """Without a serial number, two rows that are alike may well be two removals."""
    has_serial = rows[SERIAL].notna()
    if alike := int(rows[~has_serial].duplicated().sum()):
        notes.append(
            "Counted as further removals, as no serial number shows them to be repeats: "
            f"{count_words(alike, 'row')} just like an earlier one."
        )
    is_repeat = has_serial & rows.duplicated(["Part", SERIAL, "Date"], keep="last")
    return _without(rows, is_repeat, "as they repeat a part, serial number and date", notes)


def _known(rows: pd.DataFrame, fleet: Fleet, notes: list[str]) -> pd.DataFrame:
    _require(rows, "The file holds no removals.")
    rows = rows.assign(
        part=rows["Part"].map({name: at for at, name in enumerate(fleet.parts)}),
        base=base_numbers(rows["Base"], fleet),
    )
    lacking = rows["part"].isna()
    rows = _without(rows, lacking, f"as Parts lacks {some_of(rows['Part'][lacking].unique())}", notes)
    _require(
        rows,
        "The workbook has none of the file's parts. Map their numbers, or empty Parts to have them made.",
    )
    lacking = rows["base"].isna() & rows["Base"].notna()
    names = some_of(rows["Base"][lacking].unique())
    if lacking.any() and rows["base"].isna().all():
        notes.append(
            f"Bases lacks all of the file's bases ({names}), so the removals are taken for the whole fleet's."
        )
    else:
        rows = _without(rows, lacking, f"as Bases lacks {names}", notes)
    return rows.astype({"part": int})


def _days_observed(rows: pd.DataFrame, flown: pd.DataFrame | None, period: Period) -> pd.DatetimeIndex:
    """An open end is the first or last date that both files cover."""
    if flown is not None:
        _require(flown, "The hours flown name none of the workbook's bases. Map their codes to your bases.")
    dates = [rows["Date"], *([] if flown is None else [flown["day"]])]
    first = period[0] or max(each.min() for each in dates).date()
    last = period[1] or min(each.max() for each in dates).date()
    said = f"The period from {date_words(first)} to {date_words(last)}"
    if last <= first:
        raise HistoryError(
            f"{said} is too short. Give its first and last dates, and check that both files cover it."
        )
    if last.year - first.year > _MOST_YEARS:
        raise HistoryError(f"{said} is over {_MOST_YEARS} years. Mend any mistyped date, or give the period.")
    return pd.date_range(first, last)


def _month_numbers(dates: pd.DatetimeIndex, first: pd.Timestamp) -> Ints:
    return np.asarray((dates.year - first.year) * 12 + dates.month - first.month, dtype=np.int64)


def _has_bases(rows: pd.DataFrame, notes: list[str]) -> bool:
    lacking = int(rows["base"].isna().sum())
    is_enough = lacking <= _FEW_WITHOUT_BASE * len(rows)
    if 0 < lacking < len(rows):
        outcome = "they count for the base that flies most" if is_enough else "no base gets a rate of its own"
        notes.append(f"The Base is empty in {count_words(lacking, 'row')}, so {outcome}.")
    return is_enough


def _drop_silent_flying(
    hours: Floats, rows: pd.DataFrame, days: pd.DatetimeIndex, fleet: Fleet, notes: list[str]
) -> None:
    """Flying that the removals do not cover, as before a base joined, would make the parts look better.

    With a share q of its flying silent, n later days with a removal all miss it with a chance of (1 − q)ⁿ.
    """
    seen = {base: np.unique((dates - days[0]).dt.days) for base, dates in rows.groupby("base")["Date"]}
    usual = sum(map(len, seen.values())) / max(hours.sum(), 1e-9)
    for base, name in enumerate(fleet.bases):
        total = hours[base].sum()
        if base not in seen and np.exp(-usual * total) < _UNLIKELY:
            notes.append(f"{name} has no removal at all, so its flying is left out.")
            hours[base] = 0
        own = seen.get(base, np.zeros(0, dtype=int))
        ends = (
            ((slice(own[0]), own[0], "before"), (slice(own[-1] + 1, None), own[-1], "after"))
            if len(own) and total
            else ()
        )
        for silent, day, side in ends:
            if (1 - hours[base, silent].sum() / total) ** len(own) < _UNLIKELY:
                notes.append(
                    f"{name} has no removal {side} {date_words(days[day].date())}, "
                    f"so its flying {side} then is left out."
                )
                hours[base, silent] = 0


def _first_months(rows: pd.DataFrame, exposure: Floats, fleet: Fleet, notes: list[str]) -> Ints:
    """[part]: 0, or for a part that joined late the month of its first removal. See `_drop_silent_flying`."""
    seen = rows.groupby("part").agg(month=("month", "min"), days=("Date", "nunique"))
    part, month = seen.index.to_numpy(), seen["month"].to_numpy()
    silent = (exposure.cumsum(axis=1) - exposure)[part, month] / exposure[part].sum(axis=1)
    is_late = (1 - silent) ** seen["days"].to_numpy() < _UNLIKELY
    if is_late.any():
        names = some_of(fleet.parts[each] for each in part[is_late])
        notes.append(
            f"Counted only from the month of the first removal, as they seem to have joined late: {names}."
        )
    first = np.zeros(len(fleet.parts), dtype=np.int64)
    first[part[is_late]] = month[is_late]
    return first


def _note_kinds(rows: pd.DataFrame, notes: list[str]) -> None:
    if scheduled := int(rows["Quantity"][rows["Type"] == SCHEDULED].sum()):
        notes.append(
            f"Counted like the others, as each takes a spare: {count_words(scheduled, 'scheduled removal')}."
        )
    if no_fault := int(rows["Quantity"][rows["Outcome"] == NO_FAULT].sum()):
        notes.append(
            "Counted as repaired at the base, as each takes a spare and soon comes back: "
            f"{count_words(no_fault, 'removal')} with no fault found."
        )

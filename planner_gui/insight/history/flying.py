"""The hours that each base flew in each month of the period."""

import numpy as np
import pandas as pd

from planner_gui.model.problem import Floats
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.history.fleet import Fleet
from planner_gui.wording import count_words


def base_numbers(names: pd.Series, fleet: Fleet) -> pd.Series:
    """NaN for an empty cell, and for a base that the workbook lacks."""
    known = {name_key(name): at for at, name in enumerate(fleet.bases)}
    return names.map({name: known.get(name_key(name)) for name in names.dropna().unique()}).astype(float)


def days_flown(flown: pd.DataFrame, fleet: Fleet, notes: list[str]) -> pd.DataFrame:
    """Rows of base, day and hours. Where no base has two dates in a month, each row is a month's sum."""
    rows = flown.assign(base=base_numbers(flown["Base"], fleet))
    if len(unknown := rows[rows["base"].isna()]):
        notes.append(f"Left out of the hours, as Bases lacks them: {some_of(unknown['Base'].unique())}.")
    rows = (
        rows.dropna(subset="base")
        .astype({"base": int})
        .assign(month=lambda rows: rows["Date"].dt.to_period("M"))
    )
    is_monthly = len(rows) and rows.groupby(["base", "month"])["Date"].nunique().max() == 1
    if repeated := int(rows.duplicated(["base", "Date"]).sum()):
        notes.append(
            f"The hours have {count_words(repeated, 'further row')} for the same base and date. "
            "They are added up."
        )
    if is_monthly:
        lengths = rows["month"].dt.days_in_month
        rows = rows.assign(**{"Flying hours": rows["Flying hours"] / lengths}).loc[rows.index.repeat(lengths)]
        rows["Date"] = rows["month"].dt.start_time + pd.to_timedelta(rows.groupby(level=0).cumcount(), "D")
    return rows.rename(columns={"Date": "day", "Flying hours": "hours"})[["base", "day", "hours"]]


def hours_by_day(days: pd.DatetimeIndex, flown: pd.DataFrame | None, fleet: Fleet) -> Floats:
    """[base, day]. With no hours flown, those of Bases on every day."""
    if flown is None:
        return np.repeat(fleet.hours[:, None], len(days), axis=1)
    rows, hours = flown[flown["day"].between(days[0], days[-1])], np.zeros((len(fleet.bases), len(days)))
    np.add.at(
        hours, (rows["base"].to_numpy(), (rows["day"] - days[0]).dt.days.to_numpy()), rows["hours"].to_numpy()
    )
    return hours

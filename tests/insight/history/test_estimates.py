"""Estimates against made-up histories whose true figures are known."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

import planner_gui
from benchmarks.estimating import against_truth, estimated_fleet
from benchmarks.fleets import Family, add_row
from planner_gui.excel.frames import frames_of
from planner_gui.scenario.tables import Tables

DAYS = pd.date_range("2025-01-01", "2026-12-31")


def workbook(parts=("A", "B"), bases=("Alder", "Birch")):
    tables = Tables.blank()
    tables.set_setting("Plan start", date(2027, 1, 1))
    tables.set_setting("Horizon days", 21)
    for base in bases:
        usual = {"Aircraft": 10, "Target availability": 0.8, "Flying hours per day": 10, "Regular days": 2}
        add_row(tables, "Bases", {"Base": base, **usual})
    for part in parts:
        add_row(tables, "Parts", {"Part": part, "MTBR hours": 100, "Depot repair days": 5})
    return frames_of(tables)


def steady(part, base, every=10, days=DAYS, **more):
    """One removal in so many days, which at 10 hours a day is an MTBR of ten times that."""
    return pd.DataFrame({"Part": part, "Base": base, "Date": days[::every], **more})


def estimated(*removals, frames=None, **options):
    result = planner_gui.estimate(
        frames or workbook(), pd.concat(removals), start=DAYS[0], end=DAYS[-1], **options
    )
    found = {
        (each["part"], one["column"], one["base"]): one["new"]
        for each in result["parts"]
        for one in each["estimates"]
    }
    return found, " ".join(result["notes"]), result


BOTH = steady("A", "Alder"), steady("A", "Birch")


def test_simulated_histories_give_back_the_true_figures_and_intervals_that_cover():
    found = against_truth(*estimated_fleet(Family(), 24, 11))
    assert found["column"].nunique() == 6
    for column, rows in found.groupby("column"):
        true, new = (1 / rows[name] if column == "MTBR hours" else rows[name] for name in ("true", "new"))
        assert new.sum() == pytest.approx(true.sum(), rel=0.04 if column == "MTBR hours" else 0.15), column
        assert (
            column == "Variance to mean"
            or 0.84 <= rows["true"].between(rows["low"], rows["high"]).mean() <= 0.97
        )


@pytest.mark.parametrize("monthly", [True, False])
def test_the_hours_flown_replace_the_programme(monthly):
    found, notes, _ = estimated(*BOTH)
    assert found["A", "MTBR hours", None] == pytest.approx(100, rel=0.03) and "No hours flown" in notes
    dates = DAYS[DAYS.day == 1] if monthly else DAYS
    hours = (
        {"Date": dates.strftime("%b %Y"), "Flying hours": 30 * dates.days_in_month}
        if monthly
        else {"Date": dates, "Flying hours": 30}
    )
    found, notes, _ = estimated(
        *BOTH, flying=pd.concat(pd.DataFrame({"Base": base, **hours}) for base in ("Alder", "birch"))
    )
    assert found["A", "MTBR hours", None] == pytest.approx(300, rel=0.03) and "No hours flown" not in notes


def test_a_part_with_no_removal_gets_a_long_but_finite_mtbr():
    assert 10_000 < estimated(*BOTH)[0]["B", "MTBR hours", None] < 1e7


def test_repeats_go_and_scheduled_and_no_fault_removals_count():
    rows = steady("A", "Alder", **{"S/N": range(73), "Type": "Scheduled", "Outcome": "NFF"})
    _, notes, result = estimated(rows, rows[:5], frames=workbook(bases=["Alder"]))
    assert {each["part"]: each["removals"] for each in result["parts"]} == {"A": 73, "B": 0}
    assert all(
        words in notes
        for words in ("serial number and date: 5 rows", "73 scheduled", "73 removals with no fault")
    )


def test_parts_and_bases_that_joined_late_are_counted_from_then():
    found, notes, _ = estimated(*BOTH, *(steady("B", base, days=DAYS[365:]) for base in ("Alder", "Birch")))
    assert found["B", "MTBR hours", None] == pytest.approx(100, rel=0.05) and "joined late: B" in notes
    found, notes, _ = estimated(BOTH[0], steady("A", "Birch", days=DAYS[500:]))
    assert (
        found["A", "MTBR hours", None] == pytest.approx(100, rel=0.05)
        and "Birch has no removal before" in notes
    )


def test_a_base_gets_its_own_rate_only_on_strong_evidence():
    frames = workbook(bases=("Alder", "Birch", "Cedar", "Elm"))
    rows = [steady("A", base, 2 if base == "Elm" else 10) for base in frames["Bases"]["Base"]]
    rows += [steady("B", base, 60 if base == "Elm" else 120) for base in frames["Bases"]["Base"]]
    found = estimated(*rows, frames=frames)[0]
    rates = {(part, base): new for (part, column, base), new in found.items() if column == "MTBR hours"}
    assert rates["A", "Elm"] == pytest.approx(20, rel=0.1) and rates["A", None] == pytest.approx(100, rel=0.1)
    assert [key for key in rates if key[1]] == [("A", "Elm")]


def test_open_repairs_do_not_make_repair_look_quicker():
    days, random = DAYS[-90:].repeat(8), np.random.default_rng(1)
    finished = pd.Series(days + pd.to_timedelta(random.gamma(4, 15, days.size).round(), "D"))
    dates = {"Repair started": days, "Repair finished": finished.where(finished <= DAYS[-1])}
    rows = pd.DataFrame({"Part": "A", "Date": days, "Outcome": "sent to depot", **dates})
    assert (rows["Repair finished"] - rows["Date"]).dt.days.mean() < 45
    assert estimated(rows)[0]["A", "Depot repair days", None] == pytest.approx(60, rel=0.12)


def test_the_back_test_flags_the_part_whose_rate_is_wrong_and_it_comes_first():
    *_, result = estimated(*BOTH, steady("B", "Alder", 2), steady("B", "Birch", 2))
    assert [(each["part"], each["unexplained"]) for each in result["parts"]] == [("B", True), ("A", False)]
    test = result["back_test"]
    assert test["from"] == "2026-07-01" and test["estimates"]["removals"] == pytest.approx(
        test["removals"], rel=0.03
    )
    assert test["workbook"]["removals"] == pytest.approx(2 * 184 * 20 / 100)


def test_an_empty_parts_sheet_is_filled_and_can_be_planned_without_any_file():
    frames = workbook(parts=())
    *_, result = estimated(
        steady("00123", "Alder", Description="=Pump"), steady("00123", "Birch"), frames=frames
    )
    filled = planner_gui.tables(frames, estimates=result)
    assert filled["Parts"][["Part", "Description"]].to_numpy().tolist() == [["00123", "=Pump"]]
    assert planner_gui.plan(filled)["status"] == "solved"


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (steady("A", "Alder").drop(columns="Date"), "No column is matched to Date"),
        (steady("A", "Alder", Outcome="lost"), r"D2 \(Outcome\)"),
        (steady("A", "Alder", **{"Repair finished": DAYS[0]}), "D3.*ends before it begins"),
        (steady("Z", "Alder"), "none of the file's parts"),
        (steady("A", "Alder", days=DAYS - pd.Timedelta(days=900)), "No removal is left"),
    ],
)
def test_a_history_that_cannot_be_used_says_why(rows, words):
    with pytest.raises(ValueError, match=words):
        estimated(rows)


@pytest.mark.parametrize(("own", "stays"), [(110, True), (400, False)])
def test_a_bases_own_figure_stays_unless_the_removals_belie_it(own, stays):
    frames = workbook() | {"Part at base": pd.DataFrame({"Part": ["A"], "Base": "Birch", "MTBR hours": own})}
    after = planner_gui.tables(frames, estimates=estimated(*BOTH, frames=frames)[2])
    assert after["Part at base"]["MTBR hours"].tolist() == [own] * stays

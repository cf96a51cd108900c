"""What the brief and the work sheets hold, and how an unfinished plan and a near miss are worded."""

from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from planner_gui.excel.export.workbook import export_plan
from planner_gui.insight.order_book.released import released_with
from planner_gui.insight.paper.brief import brief
from planner_gui.insight.paper.work_sheets import work_sheets
from planner_gui.insight.plan_tables import todays_orders
from planner_gui.insight.target_gap import Standing
from planner_gui.insight.verdict import verdict
from planner_gui.model.plan import Status
from planner_gui.model.replay import replay
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve
from tests.insight.small_plan import small_plan
from tests.scenario.one_shop import on_day, one_shop


def test_the_brief_has_the_worst_day_the_costliest_part_the_money_and_the_request():
    plan = solve(build_problem(one_shop(seals=3)))
    page = brief(plan)
    [base], available = page.bases, plan.outcome.availability[0]
    assert (base.closest, base.target, base.short) == (
        available[-1],
        0.9,
        pytest.approx(12 * (0.9 - available[-1])),
    )
    assert page.parts.rows == [("Radar", None, pytest.approx((12 * (1 - available)).sum()), "Alder")]
    assert page.money.totals()[-1] == 500 and page.requests == ["Alder: Ask for more Seal, to repair Radar."]


def test_a_work_sheet_numbers_released_work_first_and_has_one_priority():
    tables = one_shop()
    ends = {"From": "Depot", "To": "Depot", "Date": on_day(0), "Due": on_day(2), "Quantity": 1}
    tables["Released orders"].add({"Order": 41, "Kind": "repair", "Part": "Radar", **ends})
    plan = solve(build_problem(tables))
    [sheet] = work_sheets(plan, released_with(plan))
    assert sheet.title == "Depot shop: Avionics" and [row[:2] for row in sheet.rows] == [
        (1, "41"),
        (2, "not released"),
    ]
    assert sheet.values("Due") == [on_day(2)] * 2 and sheet.values("Signed") == [None] * 2


@pytest.mark.parametrize(
    ("short", "standing"), [(-0.01, Standing.MET), (0.09, Standing.NEAR), (0.11, Standing.SHORT)]
)
def test_a_miss_of_under_a_tenth_of_an_aircraft_is_a_near_miss(short, standing):
    plan = solve(build_problem(one_shop()))
    problem = replace(plan.problem, target=np.minimum(plan.outcome.availability + short / 12, 0.999))
    said = verdict(replace(plan, problem=problem, outcome=replay(problem, plan.outcome.orders)))
    assert said.standing is standing and said.headline.startswith("A near miss") == (
        standing is Standing.NEAR
    )
    assert len(said.lines) <= 2 and "shortfall b" not in " ".join(said.lines)


def test_a_stopped_plan_says_so_in_its_verdict_its_empty_tables_and_every_exported_sheet(tmp_path):
    plan = replace(small_plan(()), status=Status.STOPPED)
    assert (
        verdict(plan).headline == "This plan is unfinished."
        and "Nothing needs" not in todays_orders(plan).empty
    )
    export_plan(plan, tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert book.active.title == "Brief" and book.active["A2"].value == "This plan is unfinished."
    assert all(
        "Unfinished plan" in sheet.oddFooter.left.text for sheet in book if sheet.sheet_state == "visible"
    )

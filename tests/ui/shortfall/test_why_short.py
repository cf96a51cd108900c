import shutil
from pathlib import Path

import pytest

from planner_gui.ui.mode import Mode
from tests.ui.driving import column_texts, plan, type_into

CASES = Path(__file__).parents[2] / "cases"


@pytest.fixture
def one_bench(window, tmp_path):
    window.files.open(Path(shutil.copy(CASES / "one-bench.xlsx", tmp_path)))
    return window


def test_the_page_names_the_obstacle_and_checks_what_capacity_would_mend(qtbot, one_bench):
    plan(qtbot, one_bench)
    page = one_bench.browser.show_page("Why short")
    assert page.all_met.isVisible()
    type_into(one_bench, "Bases", 0, "Target availability", "99%")
    plan(qtbot, one_bench)
    one_bench.browser.show_page("Why short")
    assert "Shop full" in column_texts(page.obstacles.rows, 0)
    qtbot.waitUntil(lambda: page.mended.text().startswith("More capacity would mend"), timeout=30_000)


def test_the_reasons_are_not_cut_off_in_a_small_window(qtbot, one_bench):
    type_into(one_bench, "Bases", 0, "Target availability", "99%")
    plan(qtbot, one_bench)
    one_bench.resize(800, 400)
    page = one_bench.browser.show_page("Why short")
    lines = page.standing, page.cause, page.ask, page.unavoidable, page.mended
    qtbot.waitUntil(lambda: all(line.height() >= line.heightForWidth(line.width()) for line in lines))


@pytest.mark.parametrize("mode", Mode)
def test_trying_one_more_raises_that_limit_by_one_and_can_be_undone(qtbot, one_bench, mode):
    workspace = one_bench.workspace
    workspace.switch_to(mode)
    before, rows = plan(qtbot, one_bench), len(workspace.document.tables["Calendar"].rows)
    page = one_bench.browser.show_page("Capacities")
    assert "estimate" in page.readout.text()
    day = page.chart.day
    with qtbot.waitSignal(workspace.planning.job.succeeded, timeout=60_000):
        page.try_day.click()
    added = workspace.planning.plan.problem.repair_capacity[-1] - before.problem.repair_capacity[-1]
    assert added[day] == added.sum() == 1
    workspace.document.undo_stack.undo()
    assert len(workspace.document.tables["Calendar"].rows) == rows


def test_a_fault_in_the_second_search_is_told(qtbot, one_bench, monkeypatch):
    monkeypatch.setattr("planner_gui.insight.shortfall.trial.short_without_capacities", lambda *_: 1 / 0)
    type_into(one_bench, "Bases", 0, "Target availability", "99%")
    plan(qtbot, one_bench)
    one_bench.browser.show_page("Why short")
    qtbot.waitUntil(lambda: "The second search failed" in one_bench.statusBar().currentMessage())

import time
from threading import Event

import openpyxl
import pytest

from planner_gui.insight.simulation import runs
from planner_gui.ui.mode import Mode
from planner_gui.ui.shell.catalogue import pages_of
from tests.ui.driving import column_texts, plan, press, type_into

TITLE = "Simulation"


@pytest.fixture
def page(planned):
    page = planned.browser.show_page(TITLE)
    page.form.runs.setValue(40)
    return page


def simulate(qtbot, page):
    simulating = page.workspace.planning.simulating
    with qtbot.waitSignal(simulating.job.succeeded, timeout=60_000):
        page.button.click()
    return simulating.simulation


def start_held(qtbot, page, monkeypatch, batches):
    """Starts 1,000 runs, which wait to be stopped once these batches have finished."""
    run, reached = runs._Batches.run, Event()

    def held(self, number, size):
        while number >= batches and not self.stopped:
            reached.set()
            time.sleep(0.01)
        return run(self, number, size)

    monkeypatch.setattr(runs, "_MOST_THREADS", 1)
    monkeypatch.setattr(runs._Batches, "run", held)
    page.form.runs.setValue(1000)
    for name, tick in page.form.policies.items():
        tick.setChecked(name == "plan")
    page.button.click()
    qtbot.waitUntil(reached.is_set, timeout=60_000)


def choose(pick_list, name):
    pick_list.setCurrentText(name)
    pick_list.activated.emit(pick_list.currentIndex())


def test_the_charts_and_the_table_show_the_runs(qtbot, page):
    simulation, view = simulate(qtbot, page), page.view
    problem = simulation.plan.problem
    assert column_texts(view.policies.rows, 0) == ["Plan", "No orders", "One for one", "Priority list"]
    assert "never revised" in view.policies_note.text() and "half of the runs" in view.chart_note.text()
    choose(view.subject, problem.bases[2])
    choose(view.policy, "One for one")
    up, aircraft = simulation.records["one for one"].up[:, 2], problem.aircraft[2]
    assert view.band.curves["Mean"].yData == pytest.approx(100 * up.mean(axis=0) / aircraft)
    met = 100 * (up[:, -1] >= aircraft * problem.target[2, -1]).mean()
    assert view.chance.curves["Chance of meeting the target"].yData[-1] == pytest.approx(met)
    view.chance.point_at(problem.days - 1)
    assert view.band.day == problem.days - 1 and f"met in {met:.1f}% of runs" in view.readout.text()
    assert "never revised" in view.chart_note.text() and TITLE not in pages_of(Mode.OUTLOOK)


def test_the_form_decides_what_is_simulated(qtbot, page):
    form = page.form
    for tick in form.policies.values():
        tick.setChecked(False)
    page.button.click()
    assert page.notice.isVisible() and "at least one policy" in page.notice.message.text()
    for tick in (form.policies["priority list"], form.cannibalise):
        tick.setChecked(True)
    for box, value in ((form.seed, 9), (form.spread, 30), (form.demand, 150), (form.runs, 1)):
        box.setValue(value)
    simulation = simulate(qtbot, page)
    assert (simulation.runs, simulation.seed, list(simulation.records)) == (1, 9, ["priority list"])
    assert simulation.assumptions == runs.Assumptions(False, True, 0.3, 1.5) and not page.notice.isVisible()


def test_stop_keeps_the_finished_runs(qtbot, planned, page, monkeypatch):
    start_held(qtbot, page, monkeypatch, 1)
    qtbot.waitUntil(lambda: page.progress.value() == 25)
    with qtbot.waitSignal(page.workspace.planning.simulating.job.succeeded):
        press(planned, "Esc")
    assert page.view.summary.text().startswith("Stopped early, after 250 runs")


def test_stop_before_any_run_keeps_the_earlier_results(qtbot, page, monkeypatch):
    earlier = simulate(qtbot, page)
    start_held(qtbot, page, monkeypatch, 0)
    assert page.button.text() == "&Stop" and simulate(qtbot, page) is earlier
    assert "before any run" in page.notice.message.text() and page.view.isVisible()


def test_it_is_exported_marked_out_of_date_and_dropped_with_its_plan(qtbot, planned, page, dialogs, tmp_path):
    simulate(qtbot, page)
    dialogs.files = [tmp_path / "orders.xlsx"]
    with qtbot.waitSignal(planned.exports.job.succeeded, timeout=60_000):
        planned.exports.export()
    assert "Simulation charts" in openpyxl.load_workbook(tmp_path / "orders.xlsx").sheetnames
    type_into(planned, "Bases", 0, "Aircraft", "19")
    planned.browser.show_page(TITLE)
    assert page.banner.isVisible() and "its simulation" in page.banner.message.text()
    plan(qtbot, planned)
    assert page.workspace.planning.simulating.simulation is None and not page.view.isVisible()


def test_planning_again_or_closing_ends_the_runs(qtbot, planned, page, monkeypatch):
    simulating = page.workspace.planning.simulating
    start_held(qtbot, page, monkeypatch, 1)
    plan(qtbot, planned)
    assert not simulating.job.running and simulating.simulation is None
    page.button.click()
    assert simulating.job.running and planned.close() and not simulating.job.running


def test_each_question_keeps_its_answer_and_a_worth_is_taken_in_one_step(qtbot, page):
    horizon, view, document = simulate(qtbot, page).records, page.season_view, page.workspace.document
    page.every_morning.click()
    assert page.button.text() == "&Simulate" and not page.view.isVisible()
    page.form.mornings.setValue(3)
    page.form.season_runs.setValue(2)
    page.form.try_worths.setChecked(True)
    simulation = simulate(qtbot, page)
    played = simulation.season
    assert simulation.records is horizon and view.isVisible() and len(played.records) == 6
    up = played.records["daily style"].up.sum(axis=1).mean(axis=0)
    assert view.chart.curves["Daily style"].yData == pytest.approx(100 * up / played.problem.aircraft.sum())

    def settings():
        return [document.tables.setting(name) for name in ("Planning style", "Aircraft-day worth")]

    before = settings()
    view.take_buttons[2].click()
    assert settings() == ["daily", pytest.approx(3 * played.season.worth, rel=0.05)]
    document.undo()
    assert settings() == before

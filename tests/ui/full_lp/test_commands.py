import time

from planner_gui.solve.full_program import full_lp
from tests.ui.driving import plan, press


def test_the_full_lp_is_solved_after_a_warning(qtbot, opened, dialogs):
    commands = opened.full_lp
    assert not commands.solve_action.isEnabled()
    shown = plan(qtbot, opened)
    dialogs.answers = ["Cancel", "Solve"]
    commands.solve_action.trigger()
    assert "hours" in dialogs.said[-1] and not commands.job.running
    with qtbot.waitSignal(commands.job.succeeded, timeout=60_000):
        commands.solve_action.trigger()
    assert "The full LP's optimum: " in dialogs.said[-1]
    assert opened.workspace.planning.plan is shown


def test_the_full_lp_is_written(qtbot, planned, dialogs, tmp_path):
    dialogs.answers, dialogs.files = ["Write"], [tmp_path / "check"]
    with qtbot.waitSignal(planned.full_lp.job.succeeded, timeout=60_000):
        planned.full_lp.write_action.trigger()
    assert dialogs.suggested[-1].endswith("fleet.mps")
    assert (tmp_path / "check.mps").read_text("ascii").endswith("ENDATA\n")


def test_stop_leaves_no_file(qtbot, planned, dialogs, tmp_path, monkeypatch):
    monkeypatch.setattr(full_lp, "mps_text", lambda *_: iter(lambda: time.sleep(0.01) or "*\n", None))
    dialogs.answers, dialogs.files = ["Write"], [tmp_path / "check.mps"]
    planned.full_lp.write_action.trigger()
    assert planned.full_lp.status.isVisible()
    with qtbot.waitSignal(planned.full_lp.job.succeeded, timeout=60_000):
        press(planned, "Esc")
    assert "stopped" in planned.statusBar().currentMessage()
    assert not list(tmp_path.glob("*.mps")) and not planned.plans.stop_action.isEnabled()

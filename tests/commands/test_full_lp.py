"""`--write-lp` and `--solver full`."""

import json
import signal

import pytest

from planner_gui.cli import main
from planner_gui.solve.full_program import full_lp


def run(capsys, *words):
    return main([*map(str, words)]), *capsys.readouterr()


@pytest.mark.parametrize("command", ["plan", "outlook"])
def test_the_full_lp_stands_beside_the_same_orders(command, workbook, capsys):
    file = workbook.with_suffix(".mps")
    usual = json.loads(run(capsys, command, workbook, "--json", "-")[1])
    status, out, _ = run(capsys, command, workbook, "--json", "-", "--solver", "full", "--write-lp", file)
    result = json.loads(out)
    assert (status, result["orders"], result["full_lp"]["status"]) == (0, usual["orders"], "solved")
    assert result["price_bound"] * (1 - 1e-6) <= result["full_lp"]["optimum"] <= result["objective"] + 0.01
    assert "full_lp" not in usual and "lp_optimum" in usual
    assert file.read_text("ascii").endswith("ENDATA\n")


def test_the_summary_has_the_optimum(workbook, capsys):
    assert "The full LP's optimum: " in run(capsys, "plan", workbook, "--solver", "full")[1]


def test_the_time_limit_ends_the_solving_and_not_the_file(workbook, capsys):
    file = workbook.with_suffix(".mps")
    status, out, _ = run(capsys, "plan", workbook, "--solver=full", "--time-limit=0", "--write-lp", file)
    assert status == 0 and "The time limit came before GLOP" in out and file.exists()


def test_ctrl_c_keeps_the_plan_and_the_old_file(workbook, capsys, monkeypatch):
    file = workbook.with_suffix(".mps")
    file.write_text("old")
    monkeypatch.setattr(full_lp, "mps_text", lambda *_: [signal.raise_signal(signal.SIGINT) or "new"])
    status, out, err = run(capsys, "plan", workbook, "--solver=full", "--write-lp", file, "--json", "-")
    assert (status, file.read_text(), json.loads(out)["full_lp"]["status"]) == (1, "old", "stopped")
    assert json.loads(out)["orders"] and "was not written" in err


def test_a_refusal_for_memory_keeps_the_plan(workbook, capsys, monkeypatch):
    monkeypatch.setattr(full_lp, "free_bytes", lambda: 1000)
    status, out, err = run(capsys, "plan", workbook, "--solver=full", "--json", "-")
    assert (status, json.loads(out)["full_lp"]["status"]) == (1, "too large")
    assert json.loads(out)["orders"] and "GB of memory" in err


@pytest.mark.parametrize("name", ["fleet.xlsx", "nowhere/fleet.mps"])
def test_a_wrong_name_is_refused(name, workbook, capsys):
    assert run(capsys, "plan", workbook, "--write-lp", workbook.parent / name)[:2] == (2, "")

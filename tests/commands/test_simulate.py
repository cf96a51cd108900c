import json
import signal
import time

import numpy as np
import openpyxl
import pytest

import planner_gui
from planner_gui.cli import main
from planner_gui.insight.simulation import runs
from tests.commands.conftest import ROOT


def simulated(capsys, workbook, *options):
    assert main(["simulate", str(workbook), "--json", "-", *options]) == 0
    return json.loads(capsys.readouterr().out)


def test_the_json_is_as_promised_and_agrees_with_the_plan(capsys, workbook):
    result, plan = simulated(capsys, workbook), planner_gui.plan(workbook)
    assert result["runs"] == 1000
    assert list(result["policies"]) == ["plan", "no orders", "one for one", "priority list"]
    followed = result["policies"]["plan"]
    assert followed["cost"] == pytest.approx(plan["cost"]) and result["policies"]["no orders"]["cost"] == 0
    assert followed["predicted"] == plan["availability"]
    for base, predicted in plan["availability"].items():
        assert followed["availability"][base] == pytest.approx(predicted, abs=0.025)
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    assert not [name for name in (*result, *followed, *result["assumptions"]) if f"`{name}`" not in manual]


def test_python_and_the_command_give_the_same_for_the_same_seed(capsys, workbook):
    options = "--runs 50 --seed 3 --policy one-for-one --cannibalise --repair-spread 0.3 --demand-factor 2"
    result = simulated(capsys, workbook, *options.split())
    assumed = {"only_serviceable_fly": False, "cannibalise": True, "repair_spread": 0.3, "demand_factor": 2}
    assert result["assumptions"] == assumed and list(result["policies"]) == ["one for one"]
    for seed in (3, 4):
        again = planner_gui.simulate(workbook, runs=50, seed=seed, policies="one for one", **assumed)
        assert (again["policies"] == result["policies"]) == (seed == 3)


def test_the_summary_and_the_export_need_no_qt(python, workbook, tmp_path):
    out = tmp_path / "orders.xlsx"
    ran = python("-X", "importtime", "-m", "planner_gui", "simulate", workbook, "--runs", 20, "--out", out)
    assert ran.returncode == 0 and "never revised" in ran.stdout and "Priority list" in ran.stdout
    assert "xlsxwriter" in ran.stderr and "PySide6" not in ran.stderr and "scipy" not in ran.stderr
    assert "Simulation charts" in openpyxl.load_workbook(out).sheetnames


@pytest.mark.parametrize(
    ("option", "value", "said"),
    [
        *(("--runs", value, "runs") for value in ("0", "-1", "1.5", "nan", "1000000000000")),
        ("--seed", "-1", "seed must be"),
        *(("--demand-factor", value, "demand factor must") for value in ("nan", "inf", "-1", "1e9")),
        *(("--repair-spread", value, "repair spread must") for value in ("nan", "1e-200", "30")),
        ("--policy", "best", '"priority list"'),
    ],
)
def test_bad_values_are_refused(capsys, workbook, option, value, said):
    assert main(["simulate", str(workbook), "--json", "-", option, value]) == 2
    printed = capsys.readouterr()
    assert said in printed.err and not printed.out


@pytest.mark.parametrize("wrong", [{"runs": 0}, {"runs": 2.5}, {"policies": []}, {"demand_factor": np.nan}])
def test_python_refuses_them_too(workbook, wrong):
    with pytest.raises(ValueError, match=r"must be|at least one"):
        planner_gui.simulate(workbook, **wrong)


def interrupt_after(monkeypatch, batches):
    """Ctrl+C once these batches of runs have finished. The later ones wait for it."""
    run = runs._Batches.run

    def held(self, number, size):
        if number == batches:
            signal.raise_signal(signal.SIGINT)
        while number >= batches and not self.stopped:
            time.sleep(0.01)
        return run(self, number, size)

    monkeypatch.setattr(runs, "_MOST_THREADS", 1)
    monkeypatch.setattr(runs._Batches, "run", held)


def test_ctrl_c_keeps_the_finished_runs(capsys, workbook, monkeypatch):
    interrupt_after(monkeypatch, 2)
    result = simulated(capsys, workbook, "--policy", "plan")
    assert (result["status"], result["runs"]) == ("stopped", 500)


def test_ctrl_c_before_any_run_writes_nothing(capsys, workbook, monkeypatch, tmp_path):
    interrupt_after(monkeypatch, 0)
    assert main(["simulate", str(workbook), "--json", str(tmp_path / "result.json")]) == 1
    assert "before any run" in capsys.readouterr().err and not (tmp_path / "result.json").exists()


def test_mornings_add_a_policy_and_leave_the_others_alone(capsys, workbook):
    usual, result = simulated(capsys, workbook), simulated(capsys, workbook, "--mornings", "3")
    season, added = result["season"], result["policies"].pop("plan every morning")
    assert result["policies"] == usual["policies"] and (result["runs"], season["runs"]) == (1000, 5)
    assert added == season["policies"]["one-off style"] and "season" not in usual
    assert {len(days) for days in added["availability"].values()} == {3}
    assert added["whole_cost"] == pytest.approx(added["cost"] + added["repairs_owed"])
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    assert not [name for name in (*season, *season["policies"], *added) if f"`{name}`" not in manual]


def test_mornings_alone_in_python_and_its_refusals(workbook, tmp_path):
    out = tmp_path / "orders.xlsx"
    result = planner_gui.simulate(workbook, mornings=1, runs=1, policies="plan-every-morning", out=out)
    assert list(result["policies"]) == ["plan every morning"] and result["runs"] == 1
    assert "Every morning charts" in openpyxl.load_workbook(out).sheetnames
    for wrong in ({"mornings": 0}, {"mornings": 367}, {"mornings": 2.5}, {"policies": "plan every morning"}):
        with pytest.raises(ValueError, match="number of mornings"):
            planner_gui.simulate(workbook, **wrong)

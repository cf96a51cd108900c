import json
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from scipy import stats

from planner_gui.excel.export.workbook import export_plan
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.json_result import simulation_json
from planner_gui.insight.simulation.runs import PolicyRuns, Simulation
from planner_gui.insight.simulation.setup import Setup, SetupError
from planner_gui.insight.simulation.statistics import FLEET, estimate, figures
from planner_gui.insight.simulation.tables import agreement_table, daily_table, policy_table
from planner_gui.insight.simulation.words import agreement_words, setup_words
from planner_gui.model.plan import Status
from tests.insight.small_plan import ALDER, BIRCH, CEDAR, small_plan


def made_up(alder, plan=None):
    """A run for each count of Alder's aircraft, the same on every day. Birch has 4 up, and Cedar 3."""
    up = np.array([[[count] * 4, [4] * 4, [3] * 4] for count in alder])
    records = {"plan": PolicyRuns(up, 100.0 * np.arange(len(up)))}
    return Simulation(plan or small_plan(), Assumptions(), 7, records, Status.SOLVED, 0.1)


def test_the_figures_of_twenty_runs_are_those_worked_out_by_hand():
    found = figures(made_up([5] + [7] * 2 + [8] * 5 + [9] * 11 + [10]))["plan"]
    assert (found.mean[ALDER, 0], found.low[ALDER, 0], found.high[ALDER, 0]) == pytest.approx(
        (0.84, 0.7, 0.9)
    )
    assert found.chance[[ALDER, BIRCH], 0].tolist() == [0.6, 1] and np.isnan(found.chance[CEDAR]).all()
    assert found.short.mean == pytest.approx(4 * (3.5 + 2 * 1.5 + 5 * 0.5) / 20)
    assert found.mean[FLEET, 0] == pytest.approx(15.4 / 18)
    assert found.chance[FLEET, 0] == 0.95  # 8.5 + 3.6 aircraft are wanted, and one run has 12
    assert found.predicted[FLEET, 0] == pytest.approx(14 / 18)
    assert found.target_days_met == pytest.approx(0.8) and found.cost.mean == 950


def test_exactly_the_target_meets_it_despite_rounding():
    assert 25 * 0.28 > 7
    plan = small_plan(aircraft=np.array([25, 4, 4]), target=np.full((3, 4), 0.28))
    assert figures(made_up([6, 7], plan))["plan"].chance[ALDER, 0] == 0.5


@pytest.mark.parametrize("runs", [*range(2, 11), 30, 1000])
def test_intervals_are_students(runs):
    samples = np.random.default_rng(runs).normal(5, 2, runs)
    mean, margin = estimate(samples)
    assert mean == pytest.approx(samples.mean())
    assert margin == pytest.approx(stats.t.ppf(0.975, runs - 1) * stats.sem(samples), rel=5e-4)


def test_one_run_has_no_interval():
    simulation = made_up([8])
    values = json.loads(json.dumps(simulation_json(simulation), allow_nan=False))["policies"]["plan"]
    assert set(values["margins"].values()) == {None} and values["chance"]["Cedar"] == [None] * 4
    assert "not to be judged from one run" in agreement_words(simulation)


def test_a_difference_is_judged_against_the_sampling_error():
    assert "0.00 points apart, within the sampling error" in agreement_words(made_up([8, 9] * 50))
    words = agreement_words(made_up([6, 7] * 50))
    assert "11.11 points apart, beyond the sampling error" in words
    assert "35.0 points, at Alder on Thu 11 Mar" in words


def test_with_no_random_demand_the_tables_hold_the_exact_values():
    plan = small_plan()
    simulation = Setup(runs=5, policies=("plan", "no orders")).run(plan)
    policies = policy_table(simulation)
    assert policies.rows[0][1:] == pytest.approx((plan.outcome.cost, 0, 62 / 72, 0, 2, 0, 0.75))
    assert policies.values("Aircraft-days short")[1] == 4 * 1.5 and "never revised" in policies.note
    assert agreement_table(simulation).values("Widest") == pytest.approx([0] * 8, abs=1e-9)
    alder = [row[4] for row in daily_table(simulation).rows if row[:2] == ("Plan", "Alder")]
    assert alder == pytest.approx([0.7, 0.8, 0.9, 1])


def test_the_options_are_named():
    simulation = Setup(runs=2, assumptions=Assumptions(True, True, 0.3, 1.25)).run(small_plan())
    assert setup_words(simulation) == (
        "2 runs with seed 0, in which only serviceable aircraft fly, parts are cannibalised, "
        "repair times vary by 30% and demand is 1.25 times that planned."
    )
    assert "does not allow for the options" in agreement_words(simulation)


def test_what_would_exhaust_the_memory_is_refused():
    with pytest.raises(SetupError, match="at most 25,000 runs"):
        Setup(runs=25_001).check_fits(replace(small_plan().problem, target=np.zeros((10, 100))))
    with pytest.raises(SetupError, match="Lower the demand factor"):
        busy = replace(small_plan().problem, removals=np.full((1, 3, 4), 1e4))
        Setup(assumptions=Assumptions(demand_factor=100)).check_fits(busy)


def test_the_export_holds_a_simulation_only_of_its_own_plan(tmp_path):
    simulation = made_up([7, 9], small_plan(places=("=1+1", "Birch", "Cedar", "Depot")))
    export_plan(simulation.plan, tmp_path / "own.xlsx", simulation=simulation)
    book = openpyxl.load_workbook(tmp_path / "own.xlsx")
    assert [cell.value for cell in book["Policies"][2]][:2] == ["Plan", 50]
    assert any("never revised" in (cell.value or "") for cell in book["Policies"]["A"])
    alder = book["Simulated days"][6]
    assert (alder[1].value, alder[1].data_type) == ("=1+1", "s")
    assert [cell.value for cell in alder[3:]] == pytest.approx([0.7, 0.8, 0.7, 0.9, 0.85, 0.5])
    assert [cell.value for cell in book["Simulation data"][3][7:9]] == pytest.approx([0.7, 0.2])  # the band
    assert len(book["Simulation charts"]._charts) == 8
    export_plan(small_plan(), tmp_path / "other.xlsx", simulation=simulation)
    assert "Policies" not in openpyxl.load_workbook(tmp_path / "other.xlsx").sheetnames

import json
from math import inf
from pathlib import Path

import numpy as np
import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.model.problem import NEVER, Lane
from planner_gui.model.replay import no_orders
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.reference import with_reference
from tests.scenario.fleets import add, configure, day, put, tiny_fleet

ROOT = Path(__file__).parents[3]
CASES = json.loads((ROOT / "tests/cases/expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case["command"] == "plan"])
def test_availability_with_no_orders_matches_the_worked_case(name):
    problem = build_problem(read_tables(ROOT / f"tests/cases/{name}.xlsx"))
    expected = [CASES[name]["availability_with_no_orders"][base] for base in problem.bases]
    np.testing.assert_allclose(no_orders(problem).availability, expected, atol=1e-8, rtol=0)


def test_empty_cells_take_their_defaults():
    tables = tiny_fleet()
    add(tables, "Lanes", "Birch", "alder", 1)
    problem = build_problem(tables)
    assert problem.places == ("Alder", "Birch", "Depot")
    assert problem.lanes == (Lane(1, 0, 1, 0.0, inf),)
    assert problem.penalty.tolist() == [1e6, 1e6]
    defaults = {
        1: ("fitted", "size", "variance_ratio", "repair_factor", "transport_factor"),
        0: ("regular_cost", "emergency_cost", "repair_cost", "extra_repair_days"),
        inf: ("repair_capacity", "regular_capacity"),
        NEVER: ("repair_days", "emergency_days"),
        6: ("repair_horizon",),
    }
    for value, names in defaults.items():
        for name in names:
            assert (getattr(problem, name) == value).all(), name


def test_settings_reach_the_depot_and_bases_without_their_own():
    tables = tiny_fleet()
    configure(
        tables, Depot_name="Hill", Depot_repair_capacity=3, Depot_repair_horizon_days=2, Shortfall_penalty=7
    )
    put(tables, "Bases", 0, Shortfall_penalty=0, Repair_horizon_days=0)
    problem = build_problem(tables)
    assert problem.places[-1] == "Hill"
    assert problem.penalty.tolist() == [0, 7]
    assert problem.repair_horizon.tolist() == [0, 6, 2]
    assert problem.repair_capacity[:, 0].tolist() == [inf, inf, 3]


def test_later_calendar_rows_win_and_all_bases_leaves_the_depot_out():
    tables = tiny_fleet()
    put(tables, "Bases", 0, First_target_day=1, Last_target_day=3)
    add(tables, "Calendar", "All bases", day(-3), day(2), Repair_capacity=1, Target_availability=0.5)
    add(tables, "Calendar", "Alder", day(1), Repair_capacity=0)
    add(tables, "Calendar", "Depot", day(-5), day(-2), Repair_capacity=0)
    problem = build_problem(tables)
    assert problem.repair_capacity[:, :4].tolist() == [[1, 0, 1, inf], [1, 1, 1, inf], [inf] * 4]
    assert problem.target[0].tolist() == [0, 0.5, 0.5, 0.9, 0, 0]


def test_stock_adds_up_and_pipeline_arrives_on_its_day():
    tables = tiny_fleet()
    add(tables, "Stock", "Pump", "Depot", 1, 2)
    add(tables, "Stock", "Pump", "Depot", 3)
    for due in (-2, 5, 6):
        add(tables, "Pipeline", "Pump", "Depot", day(due), 10)
    add(tables, "Pipeline", "Pump", "Depot", day(1), 7, "Carcass")
    problem = build_problem(tables)
    assert problem.serviceable[1, 2].tolist() == [14, 0, 0, 0, 0, 10]
    assert problem.carcasses[1, 2].tolist() == [2, 7, 0, 0, 0, 0]


def test_part_at_base_changes_one_pair_only():
    tables = tiny_fleet()
    add(tables, "Part at base", "Pump", "Alder", 2, 10, Emergency_days=0, Base_repair_days=1, Regular_cost=5)
    problem = build_problem(tables)
    np.testing.assert_allclose(problem.missing[:, :, 0], [[0.1, 0.2], [2.0, 0.4]])
    assert problem.emergency_days.tolist() == [[NEVER, NEVER], [0, NEVER]]
    assert problem.repair_days[1].tolist() == [1, NEVER, NEVER]
    assert problem.regular_cost.tolist() == [[0, 0], [5, 0]]


def test_the_manual_follows_the_declarations():
    page = (ROOT / "docs/workbook.md").read_text(encoding="utf-8")
    assert page == with_reference(page), "Run: python -m planner_gui.scenario.reference docs/workbook.md"

from itertools import permutations

import pytest

from planner_gui.scenario.build import build
from planner_gui.scenario.findings import WorkbookError
from tests.scenario.fleets import add, configure, day, put, tiny_fleet

pytestmark = pytest.mark.filterwarnings("error")


def errors(tables, **options):
    try:
        build(tables, **options)
    except WorkbookError as refusal:
        return [(found.sheet, found.row, found.column) for found in refusal.findings if found.is_error]
    return []


def fleet(parts, bases, days, mtbr=1000):
    tables = tiny_fleet()
    configure(tables, Horizon_days=days, Outlook_days=days)
    for number in range(parts - 2):
        add(tables, "Parts", f"P{number}", MTBR_hours=mtbr)
    for number in range(bases - 2):
        add(tables, "Bases", f"B{number}", 4, 0.9, 10, 2)
    return tables


@pytest.mark.parametrize("outlook", [False, True])
@pytest.mark.parametrize("mtbr", [1e-3, 1e-300, 5e-324])
def test_a_tiny_mtbr_is_refused_at_its_cell(mtbr, outlook):
    tables = tiny_fleet()
    put(tables, "Parts", 1, MTBR_hours=mtbr)
    add(tables, "Part at base", "Radar", "Birch", MTBR_hours=mtbr)
    assert errors(tables, outlook=outlook) == [("Parts", 1, "MTBR hours"), ("Part at base", 0, "MTBR hours")]


def test_removals_just_within_the_limit_pass():
    tables = tiny_fleet()
    put(tables, "Parts", 1, MTBR_hours=20 * 6 / 99_999)
    assert errors(tables) == []


def test_absurd_flying_is_blamed_on_its_base():
    tables = tiny_fleet()
    put(tables, "Bases", 1, Flying_hours_per_day=1e12)
    assert errors(tables) == [("Bases", 1, "Flying hours per day")]


@pytest.mark.parametrize(("ratio", "expected"), [(1000, []), (1001, [("Parts", 0, "Variance to mean")])])
def test_variance_to_mean(ratio, expected):
    tables = tiny_fleet()
    put(tables, "Parts", 0, Variance_to_mean=ratio)
    assert errors(tables) == expected


def test_stock_and_pipeline_add_up_to_the_limit_on_units():
    tables = tiny_fleet()
    for _ in range(100):
        add(tables, "Stock", "Pump", "Depot", 500_000, 500_000)
    assert errors(tables) == []
    for _ in range(3):
        add(tables, "Pipeline", "Pump", "Alder", day(1), 1)
    assert errors(tables) == [("Pipeline", 0, "Quantity")]


def test_lanes_count():
    tables = fleet(1000, 52, 100)
    for ends in permutations(range(50), 2):
        add(tables, "Lanes", *(f"B{end}" for end in ends), 1)
    assert errors(tables) == [("Lanes", 2500 - 157, "From")]
    assert errors(tables, outlook=True) == []


def test_the_outlook_is_bounded_by_its_own_days():
    assert errors(fleet(2000, 100, 366), outlook=True) == [("Settings", 2, "Value")]


def test_large_demand_is_refused_only_with_large_stock():
    tables = fleet(20, 20, 100, mtbr=0.02)
    assert errors(tables) == []
    for number in range(18):
        add(tables, "Stock", f"P{number}", "Depot", 20_000 if number else 900_000)
    assert errors(tables) == [("Parts", 2, "MTBR hours")]

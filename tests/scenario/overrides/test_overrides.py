import pytest

from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.overrides import Cap
from planner_gui.scenario.build import build, build_problem
from planner_gui.scenario.findings import WorkbookError
from tests.scenario.fleets import add, configure, day, put, tiny_fleet

ALDER, BIRCH, DEPOT = range(3)


def overruled(*rows):
    """The depot has one radar and three carcasses, and starts two repairs a day, which take two days."""
    tables = tiny_fleet()
    configure(tables, Depot_repair_capacity=2, Depot_repair_horizon_days=4, Purchase_budget=1000)
    put(tables, "Parts", 0, Depot_repair_days=2, Depot_repair_cost=50, Price=400)
    put(tables, "Parts", 1, Depot_repair_days=2)
    add(tables, "Stock", "Radar", "Depot", 1, 3)
    add(tables, "Stock", "Pump", "Depot", 0, 3)
    for row in rows:
        add(tables, "Overrides", *row)
    return tables


def errors(tables, **options):
    with pytest.raises(WorkbookError) as refusal:
        build(tables, **options)
    return [found for found in refusal.value.findings if found.is_error]


def test_a_must_brings_the_repair_that_it_needs():
    overrides = build_problem(overruled(("must", "Regular", "Radar", None, "alder", day(2), 2))).overrides
    shipment = Order(OrderKind.REGULAR, 0, DEPOT, ALDER, 2, 2)
    assert overrides.musts == (shipment,)
    assert overrides.must_plan == (Order(OrderKind.REPAIR, 0, DEPOT, DEPOT, 0, 1), shipment)


def test_in_an_outlook_musts_add_up_and_a_dated_never_has_no_effect():
    tables = overruled(
        ("Must", "repair", "Radar", "Depot", None, day(0), 1),
        ("Must", "repair", "Radar", None, "Depot", day(30), 2),
        ("Must", "repair", "Radar", "Depot", None, day(45), 9),
        ("Must", "buy", "Radar", None, None, None, 2),
        ("Never", "regular", None, None, "Birch", day(1)),
        ("Never", "emergency"),
    )
    daily, outlook = (build_problem(tables, outlook=mode).overrides for mode in (False, True))
    assert [(must.kind, must.quantity) for must in daily.musts] == [(OrderKind.REPAIR, 1)]
    assert [(must.kind, must.quantity) for must in outlook.musts] == [
        (OrderKind.REPAIR, 3),
        (OrderKind.BUY, 2),
    ]
    assert outlook.caps == (Cap(OrderKind.EMERGENCY, origin=DEPOT),)
    assert daily.caps == (Cap(OrderKind.REGULAR, None, DEPOT, BIRCH, 1), *outlook.caps)


@pytest.mark.parametrize(
    ("row", "column", "words"),
    [
        (("Must", "regular", "Radar", None, "Alder", None, 1), "Date", "needs this cell"),
        (("Must", "regular", None, None, "Alder", day(0), 1), "Part", "needs this cell"),
        (("At most", "regular"), "Quantity", "needs this cell"),
        (("Must", "regular", "Radar", "Birch", "Alder", day(0), 1), "From", "is the depot"),
        (("Must", "repair", "Radar", "Depot", "Alder", day(0), 1), "To", "ends where it starts"),
        (("Must", "emergency", "Radar", None, "Alder", day(0), 1), "Rule", "no emergency transport"),
        (("Must", "lateral", "Radar", "Birch", "Alder", day(0), 1), "Rule", "no such lane"),
        (("Must", "repair", "Radar", "Alder", None, day(0), 1), "Rule", "not repaired there"),
        (("Must", "repair", "Radar", "Depot", None, day(4), 1), "Rule", "repair horizon"),
        (("Must", "regular", "Radar", None, "Alder", day(1), 2), "Rule", "there in time"),
        (("Never", "regular", "Rader"), "Part", "is not a part"),
    ],
)
def test_a_row_that_cannot_be_honoured_is_named(row, column, words):
    [error] = errors(overruled(row))
    assert (error.sheet, error.row, error.column) == ("Overrides", 0, column) and words in error.message


def test_every_must_of_a_conflict_is_named_and_no_other():
    found = errors(
        overruled(
            ("Must", "repair", "Radar", "Depot", None, day(0), 1),
            ("Must", "repair", "Pump", "Depot", None, day(3), 1),
            ("Must", "regular", "Radar", None, "Alder", day(2), 3),
            ("Must", "regular", "Pump", None, "Birch", day(2), 1),
        )
    )
    assert [error.row for error in found] == [2, 3]
    assert "together with new row 4" in found[0].message


def test_a_must_names_the_never_that_forbids_it():
    [error] = errors(overruled(("Never", "repair"), ("Must", "repair", "Pump", "Depot", None, day(0), 1)))
    assert error.row == 1 and "new row 1 forbids it" in error.message


def test_a_must_past_the_budget_stops_the_outlook_only():
    tables = overruled(("Must", "buy", "Radar", None, None, None, 3))
    assert "Purchase budget" in errors(tables, outlook=True)[0].message
    assert any(
        "No outlook can honour" in found.message for found in build(tables, warn_of_both=True).warnings
    )


@pytest.mark.parametrize(
    "row",
    [
        ("Must", "regular", "Radar", None, "Alder", day(-1), 1),
        ("Must", "regular", "Radar", None, "Alder", day(6), 1),
        ("Never", "lateral", None, "Depot"),
    ],
)
def test_a_row_with_no_effect_gets_a_warning(row):
    problem, warnings = build(overruled(row))
    assert not problem.overrides and [found.sheet for found in warnings] == ["Overrides"]

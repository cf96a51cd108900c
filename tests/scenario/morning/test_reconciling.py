"""What the count as a whole settles, on a made-up fleet with many deliveries."""

import pytest

from planner_gui.model.orders import OrderKind
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.morning.questions import Fate
from planner_gui.scenario.morning.reconciling import Count, reconcile
from planner_gui.scenario.order_book.releasing import release
from planner_gui.scenario.roll_forward.releasing import NamedOrder
from planner_gui.scenario.roll_forward.tables import roll_by_book
from tests.scenario.fleets import add, configure, day, tiny_fleet

PARTS = [f"Part {number}" for number in range(20)]


def fleet():
    tables = tiny_fleet()
    configure(tables, Stock_counted_on=day(0))
    for part in PARTS:
        add(tables, "Parts", part, MTBR_hours=50)
    return tables


def next_morning(tables, stock, counted=1, has_backorders=True):
    rolled = roll_by_book(tables, 1).tables
    imported = rolled.copy()
    imported["Stock"].rows.clear()
    for row in stock:
        add(imported, "Stock", *row)
    count = Count(day(counted), has_backorders)
    return reconcile(tables, rolled, imported, count, False, lambda: build_problem(tables))


def with_deliveries():
    tables = fleet()
    for part in PARTS:
        add(tables, "Pipeline", part, "Alder", day(1), 1)
    return tables


def coming(reconciled):
    return sum(row[3] for row in reconciled.tables()["Pipeline"].rows)


@pytest.mark.parametrize("counted", [0, 1])
def test_a_count_from_before_todays_deliveries_raises_no_question(counted):
    reconciled = next_morning(with_deliveries(), [(PARTS[0], "Alder", 1)], counted)
    assert (reconciled.questions, coming(reconciled)) == ([], 19)


def test_the_one_delivery_that_does_not_show_is_asked_about_and_was_likely_used():
    reconciled = next_morning(with_deliveries(), [(part, "Alder", 1) for part in PARTS[1:]])
    assert [(each.part, each.likeliest) for each in reconciled.questions] == [(PARTS[0], Fate.COUNTED)]


def test_deliveries_that_may_have_filled_backorders_are_asked_about_if_the_count_has_none():
    tables = with_deliveries()
    for part in PARTS:
        add(tables, "Stock", part, "Alder", 0, 0, 1)
    reconciled = next_morning(tables, [(part, "Alder", 0) for part in PARTS], has_backorders=False)
    assert {each.part for each in reconciled.questions} == set(PARTS)


def test_where_half_of_the_deliveries_show_the_others_are_asked_about():
    reconciled = next_morning(with_deliveries(), [(part, "Alder", 1) for part in PARTS[10:]])
    assert {each.part for each in reconciled.questions} == set(PARTS[:10])


@pytest.mark.parametrize(("carcasses", "left"), [(0, 3), (1, 2), (3, 0), (4, 0)])
def test_due_carcasses_have_come_as_far_as_the_count_rose(carcasses, left):
    tables = fleet()
    add(tables, "Pipeline", "Pump", "Depot", day(0), 3, "Carcass")
    reconciled = next_morning(tables, [("Pump", "Depot", 0, carcasses)])
    assert (reconciled.questions, coming(reconciled)) == ([], left)


def test_an_evening_count_that_lacks_the_days_transfers_was_taken_after_they_left():
    tables = fleet()
    add(tables, "Lanes", "Alder", "Birch", 3, 2)
    for part in PARTS:
        add(tables, "Stock", part, "Alder", 2)
    tables = release(tables, [NamedOrder(OrderKind.LATERAL, part, "Alder", "Birch", 0, 1) for part in PARTS])
    reconciled = next_morning(tables, [(part, "Alder", 1) for part in PARTS], counted=0)
    assert (reconciled.questions, coming(reconciled)) == ([], 20)
    assert [row[2] for row in reconciled.tables()["Stock"].rows] == [1] * 20

from collections import Counter
from random import Random

import openpyxl
import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.model.orders import Order, OrderKind
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.order_book.changes import cancel, mark_arrived, postpone, withdraw
from planner_gui.scenario.order_book.going_back import with_records_of
from planner_gui.scenario.order_book.orders import BookError, booked_orders
from planner_gui.scenario.order_book.releasing import release
from planner_gui.scenario.roll_forward.releasing import NamedOrder
from planner_gui.scenario.roll_forward.tables import roll_by_book
from planner_gui.scenario.tables import Tables
from planner_gui.ui.editing.edits import SetCells
from planner_gui.ui.editing.renaming import renaming
from planner_gui.ui.overrides.edits import OverrideEdits
from tests.scenario.fleets import add, configure, day, put, tiny_fleet

BOOK = "Released orders"
SHIPMENT = NamedOrder(OrderKind.REGULAR, "Radar", "Depot", "Alder", 0, 2)
REPAIR = NamedOrder(OrderKind.REPAIR, "Radar", "Depot", "Depot", 0, 1)


@pytest.fixture
def fleet():
    tables = tiny_fleet()
    put(tables, "Parts", 0, Depot_repair_days=3)
    add(tables, "Stock", "Radar", "Depot", 5, 2)
    return tables


@pytest.fixture
def booked(fleet):
    return release(fleet, [SHIPMENT, REPAIR], 0)


def rolled(tables, days=1):
    return roll_by_book(tables, days).tables


def units(tables):
    """What a plan counts on, by place, date and whether they are carcasses."""
    problem = build_problem(tables)
    return {
        (problem.places[place], problem.date_of(at), carcasses): int(held[0, place, at])
        for carcasses, held in enumerate((problem.serviceable, problem.carcasses))
        for place, at in zip(*held[0].nonzero(), strict=True)
    }


def standings(tables):
    return [order.standing(tables.setting("Plan start")) for order in booked_orders(tables)]


def test_the_same_plan_twice_adds_nothing_and_a_later_plans_equal_order_is_new(booked):
    assert booked_orders(release(booked, [SHIPMENT, REPAIR], 0)) == booked_orders(booked)
    assert len(booked_orders(release(cancel(booked, [1]), [SHIPMENT, REPAIR], 0))) == 2
    later = release(booked, [SHIPMENT], build_problem(booked).last_order_number)
    assert [order.number for order in booked_orders(later)] == [1, 2, 3]


def test_units_cannot_be_released_twice(booked):
    with pytest.raises(BookError, match="Depot lacks 1 unit"):
        release(booked, [SHIPMENT._replace(quantity=4)], 2)


def test_a_withdrawn_release_frees_its_units_but_not_its_numbers(fleet, booked):
    undone = withdraw(booked, [1, 2])
    assert units(undone) == units(fleet)
    assert [order.number for order in booked_orders(release(undone, [SHIPMENT], 0))] == [3]
    with pytest.raises(BookError, match="Cancel it instead"):
        withdraw(rolled(booked), [1])


def test_a_roll_takes_the_book_once(booked):
    on_the_way = {("Alder", day(2), 0): 2, ("Depot", day(3), 0): 1}
    for days, tables in enumerate([booked, rolled(booked), rolled(rolled(booked))]):
        assert units(tables) == {("Depot", day(days), 0): 3, ("Depot", day(days), 1): 1, **on_the_way}
    assert standings(tables) == ["due today", "open"]
    assert standings(rolled(tables)) == ["arrived", "due today"]
    assert tables.setting("Stock counted on") == day(0)


def test_cancelling_puts_the_units_back_before_and_after_a_roll(fleet, booked):
    assert units(cancel(booked, [1, 2])) == units(fleet)
    assert units(cancel(rolled(booked), [1, 2])) == units(rolled(fleet))
    with pytest.raises(BookError, match="already marked Cancelled"):
        cancel(cancel(booked, [1]), [1])


def test_an_order_taken_to_have_arrived_can_be_late_after_all(booked):
    late = postpone(rolled(booked, 3), 1, day(5))
    assert standings(late) == ["late", "due today"]
    assert {key: count for key, count in units(late).items() if key[0] == "Alder"} == {
        ("Alder", day(5), 0): 2
    }


def test_closed_orders_leave_after_thirty_days_and_their_numbers_are_not_used_again(booked):
    kept = rolled(rolled(booked, 5), 27)
    assert [order.number for order in booked_orders(kept)] == [1, 2]
    assert [order.number for order in booked_orders(rolled(kept))] == [2]
    assert [order.number for order in booked_orders(release(rolled(kept, 2), [SHIPMENT], 2))] == [3]


@pytest.mark.parametrize("seed", range(10))
def test_every_unit_is_where_the_orders_put_it(fleet, seed):
    chance, tables = Random(seed), fleet
    put(tables, "Stock", 0, Serviceable=90, Carcasses=90)
    configure(tables, Horizon_days=9)
    sent = {}
    for _ in range(30):
        act = chance.choice(["release", "release", "roll", "cancel", "arrive", "postpone"])
        open_ones = [order.number for order in booked_orders(tables) if order.state == "Open"]
        if act == "roll":
            tables = rolled(tables, chance.randint(1, 3))
        elif act == "release" or not open_ones:
            sent[len(sent) + 1] = order = chance.choice([SHIPMENT, REPAIR])
            tables = release(tables, [order])
        elif act == "cancel":
            sent[number := chance.choice(open_ones)] = None
            tables = cancel(tables, [number])
        elif act == "arrive":
            tables = mark_arrived(tables, [chance.choice(open_ones)])
        else:
            today = tables.setting("Plan start")
            tables = postpone(tables, chance.choice(open_ones), today + (day(chance.randint(0, 5)) - day(0)))
        found, done = Counter(), Counter(sent.values())
        for (place, _, carcasses), count in units(tables).items():
            found[place, carcasses] += count
        assert found["Alder", 0] == 2 * done[SHIPMENT]
        assert found["Depot", 0] == 90 - 2 * done[SHIPMENT] + done[REPAIR]
        assert found["Depot", 1] == 90 - done[REPAIR]


def test_stock_that_no_longer_holds_an_orders_units_is_told(booked):
    put(booked, "Stock", 0, Serviceable=1)
    (found,) = check(booked)
    assert (found.sheet, found.row, found.is_error) == (BOOK, 0, False)
    assert "Depot lacks 1 unit of Radar that order 1 takes" in found.message
    assert units(rolled(booked, 4)) == {
        ("Alder", day(4), 0): 2,
        ("Depot", day(4), 0): 1,
        ("Depot", day(4), 1): 1,
    }


def test_a_plan_start_typed_past_released_orders_is_an_error_whose_remedies_work(booked):
    configure(booked, Plan_start=day(1))
    (found,) = check(booked)
    assert (found.sheet, found.is_error) == ("Settings", True)
    assert "Set it back to 2027-03-01" in found.remedy
    configure(booked, Orders_carried_to=day(1))
    (found,) = check(booked)
    assert "Pipeline lacks units of 2 open orders" in found.message
    assert standings(rolled(booked, 5)) == ["late", "late"]


def test_a_plan_start_typed_back_counts_no_order_twice(booked):
    tables = rolled(booked)
    configure(tables, Plan_start=day(0))
    assert units(tables) == units(booked)
    assert "were rolled forward to 2027-03-02" in check(tables)[0].message
    with pytest.raises(BookError, match="Set Plan start to that date"):
        release(tables, [SHIPMENT])


def test_with_no_orders_left_the_plan_start_is_free_again(booked):
    tables = withdraw(booked, [1, 2])
    configure(tables, Plan_start=day(-5))
    assert check(release(tables, [SHIPMENT])) == []


@pytest.mark.parametrize(
    ("column", "value"),
    [("Order", 1), ("Part", "Rotor"), ("From", "Elm"), ("To", "Alder"), ("Due", day(-1)), ("Quantity", 0)],
)
def test_an_error_names_its_cell(booked, column, value):
    put(booked, BOOK, 1, **{column: value})
    assert (BOOK, 1, column) in [(f.sheet, f.row, f.column) for f in check(booked) if f.is_error]


def test_records_of_what_has_gone_do_not_block_planning(booked):
    tables = rolled(booked, 5)
    put(tables, BOOK, 0, Part="Rotor", To="Elm")
    add(tables, "Last plan", "never", "short", "Rotor", "Elm", "Elm", day(0), -1)
    assert check(tables) == []


def test_a_new_name_follows_into_the_records(booked):
    add(booked, "Last plan", day(0), "short", To="Alder")
    edits = renaming(booked, SetCells("Bases", {(0, 0): "Ash"})).edits
    assert {edit.sheet for edit in edits} == {BOOK, "Last plan"}


def test_only_a_saved_book_raises_the_format_version(fleet, booked, tmp_path):
    def saved(tables) -> Tables:
        save_tables(tables, tmp_path / "fleet.xlsx")
        return read_tables(tmp_path / "fleet.xlsx")

    add(fleet, "Last plan", day(0), "short", To="Alder")
    plain = saved(rolled(fleet))
    assert (plain.setting("Format version"), plain[BOOK].layout) == (None, None)
    again = saved(booked)
    assert (again.setting("Format version"), booked_orders(again)) == (2, booked_orders(booked))


def test_going_back_to_earlier_inputs_forgets_no_order_and_no_number(fleet, booked):
    assert with_records_of(fleet, booked) is None
    assert with_records_of(booked, cancel(booked, [1])) is None
    assert with_records_of(fleet, withdraw(booked, [1, 2])).setting("Last order number") == 2


@pytest.mark.parametrize("outlook", [False, True])
def test_a_quantity_set_after_a_release_is_of_new_units(booked, outlook):
    rows = OverrideEdits(booked["Overrides"], build_problem(booked, outlook=outlook))
    rows.set_quantity(order := Order(OrderKind.REGULAR, 0, 2, 0, 0, 3), 1)
    for edit in rows.edits():
        edit.apply(booked["Overrides"])
    overrides = build_problem(booked, outlook=outlook).overrides
    assert overrides.musts == (order._replace(quantity=1),)
    assert min(cap.most for cap in overrides.caps) == 1


def test_saving_stock_by_condition_raises_the_format_version(fleet, tmp_path):
    save_tables(fleet, path := tmp_path / "fleet.xlsx")
    book = openpyxl.load_workbook(path)
    del book["Stock"]
    stock = book.create_sheet("Stock")
    stock.append(["Part", "Location", "Quantity", "Condition"])
    stock.append(["Radar", "Depot", 2, "Carcass"])
    book.save(path)
    save_tables(read_tables(path), path)
    assert read_tables(path).setting("Format version") == 2


def at_alder(tables):
    return {when: count for (place, when, _), count in units(tables).items() if place == "Alder"}


@pytest.fixture
def redated(fleet):
    """Order 1 is due on day 2, but its Pipeline row says day 4. One bought unit is due on day 3."""
    tables = rolled(release(fleet, [SHIPMENT]))
    put(tables, "Pipeline", 0, Date=day(4))
    add(tables, "Pipeline", "Radar", "Alder", day(3), 1)
    return tables


def test_a_pipeline_row_with_a_new_date_is_still_its_orders(redated):
    assert check(redated) == []
    assert at_alder(postpone(redated, 1, day(5))) == {day(3): 1, day(5): 2}
    assert at_alder(mark_arrived(redated, [1])) == {day(1): 2, day(3): 1}
    cancelled = cancel(redated, [1])
    assert at_alder(cancelled) == {day(3): 1} and units(cancelled)["Depot", day(1), 0] == 5


def test_a_roll_closes_an_order_on_its_pipeline_rows_date(redated):
    assert [standings(rolled(redated, days)) for days in (3, 4)] == [["late"], ["arrived"]]
    put(redated, "Pipeline", 0, Date=day(1))
    assert at_alder(postpone(rolled(redated), 1, day(5))) == {day(3): 1, day(5): 2}


def test_an_order_without_a_row_does_not_take_another_orders(fleet):
    tables = rolled(release(rolled(release(fleet, [SHIPMENT])), [SHIPMENT]))
    del tables["Pipeline"].rows[0]
    assert at_alder(cancel(tables, [1])) == {day(3): 2}

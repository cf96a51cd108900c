import random
from collections import Counter

import numpy as np
import pytest

from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.replay import BrokenPlanError, replay
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.roll_forward.releasing import NamedOrder, Releasing
from planner_gui.scenario.roll_forward.report import cautions
from planner_gui.scenario.roll_forward.tables import RollError, roll_forward
from tests.scenario.fleets import add, configure, day, put, tiny_fleet

PARTS, PLACES, HORIZON = ("Radar", "Pump"), ("Alder", "Birch", "Depot"), 8
REPAIR = NamedOrder(OrderKind.REPAIR, "Radar", "Depot", "Depot", 0, 2)
SHIP = NamedOrder(OrderKind.REGULAR, "Radar", "Depot", "Alder", 1, 3)
LEND = NamedOrder(OrderKind.LATERAL, "Radar", "Alder", "Birch", 3, 3)


def roll(tables, orders, days, **options):
    releasing = Releasing(build_problem(tables), orders)
    return roll_forward(tables, releasing, releasing.starting_within(days), days, **options)


def rows(tables):
    return {name: [list(row) for row in table.rows] for name, table in tables.items()}


@pytest.fixture
def fleet():
    tables = tiny_fleet()
    put(tables, "Parts", 0, Depot_repair_days=1)
    add(tables, "Lanes", "Alder", "Birch", 2)
    add(tables, "Stock", "Radar", "Depot", 1, 1)
    add(tables, "Stock", "Radar", "depot", None, 2)
    add(tables, "Stock", "Radar", "Alder", None, None, 2)
    return tables


def test_a_worked_case(fleet):
    add(fleet, "Pipeline", "Pump", "Birch", day(-3), 4, "Carcass")
    add(fleet, "Pipeline", "Pump", "Birch", day(2), 5)
    rolled = roll(fleet, [REPAIR, SHIP, LEND], 2)
    assert rows(rolled.tables)["Stock"] == [
        ["Radar", "Depot", 0, 0, None],
        ["Radar", "depot", None, 1, None],
        ["Radar", "Alder", None, None, 2],
        ["Pump", "Birch", 0, 4, None],
    ]
    assert rolled.tables["Pipeline"].rows == [
        ["Pump", "Birch", day(2), 5, None],
        ["Radar", "Alder", day(3), 3, "Serviceable"],
    ]
    assert (rolled.start, rolled.arrived) == (day(2), 6)
    assert cautions(rolled)[0].startswith("4 overdue units")


def test_an_order_is_held_back_with_the_one_that_brings_its_units(fleet):
    releasing = Releasing(build_problem(fleet), [REPAIR, SHIP, LEND])
    assert not releasing.held_back([0, 1, 2])
    reasons = releasing.held_back([1, 2])
    assert reasons[1].startswith("Depot lacks 2 units")
    assert reasons[2].startswith("Alder lacks 3 units")
    with pytest.raises(RollError, match="3 × Radar from Depot to Alder"):
        roll_forward(fleet, releasing, [1], 2)


@pytest.mark.parametrize(
    "change",
    [
        {"part": "Gone"},
        {"origin": "Gone"},
        {"day": 6},
        {"kind": OrderKind.EMERGENCY},
        {"kind": OrderKind.BUY},
    ],
)
def test_an_order_that_the_workbook_no_longer_has_is_held_back(fleet, change):
    order = SHIP._replace(quantity=1, **change)
    assert "no longer" in Releasing(build_problem(fleet), [order]).held_back([0])[0]


def test_spent_overrides_drop_out_and_a_must_that_was_not_released_is_told(fleet):
    add(fleet, "Overrides", "Must", "repair", "Radar", "Depot", None, day(0), 2)
    add(fleet, "Overrides", "Never", "lateral", None, None, None, day(0))
    add(fleet, "Overrides", "Never", "emergency")
    add(fleet, "Overrides", "Must", "regular", "Radar", None, "Alder", day(1), 3)
    released, withheld = roll(fleet, [REPAIR, SHIP], 1), roll(fleet, [], 1)
    assert released.tables["Overrides"].rows == fleet["Overrides"].rows[2:]
    assert (released.spent_overrides, cautions(released)) == (2, [])
    must, error = cautions(withheld)
    assert "not released: Overrides new row 1" in must
    assert "No daily plan can honour" in error  # the shipment has lost the repair that fed it


def test_day_numbers_move_with_the_plan_start_unless_they_keep_their_dates(fleet):
    put(fleet, "Bases", 0, First_target_day=3, Last_target_day=4, Repair_horizon_days=1)
    configure(fleet, Depot_repair_horizon_days=5)
    old = build_problem(fleet)
    moved, kept = (build_problem(roll(fleet, [], 2, keep_dates=keep).tables) for keep in (False, True))
    assert (moved.target == old.target).all()
    assert moved.repair_horizon.tolist() == [1, 6, 5]
    assert (kept.target[:, :4] == old.target[:, 2:]).all()
    assert kept.repair_horizon.tolist() == [0, 6, 3]
    with pytest.raises(RollError, match="Last target day of Alder"):
        roll(fleet, [], 5, keep_dates=True)


def random_fleet(draw):
    """No flying, so that availability depends on units and backorders alone."""
    tables = tiny_fleet()
    configure(tables, Horizon_days=HORIZON)
    for row in range(2):
        days = [draw.randint(0, 3) for _ in range(5)]
        put(tables, "Bases", row, Flying_hours_per_day=0, Regular_days=days[0], Emergency_days=days[1])
        put(tables, "Parts", row, Base_repair_days=days[2], Depot_repair_days=days[3])
        add(tables, "Lanes", PLACES[row], PLACES[1 - row], days[4])
        add(tables, "Stock", PARTS[row], PLACES[row], None, None, draw.randint(0, 2))
    add(tables, "Calendar", "Depot", day(-1), day(draw.randint(0, 4)), Extra_repair_days=2)
    for _ in range(6):
        add(tables, "Stock", draw.choice(PARTS), draw.choice(PLACES), draw.randint(0, 2), draw.randint(0, 2))
        due, condition = day(draw.randint(-2, 12)), draw.choice([None, "Carcass"])
        add(tables, "Pipeline", draw.choice(PARTS), draw.choice(PLACES), due, draw.randint(0, 3), condition)
    tables["Stock"].rows.insert(1, tables["Stock"].blank_row())
    return tables


def can_be_carried_out(problem, orders):
    try:
        replay(problem, orders)
    except BrokenPlanError:
        return False
    return True


def random_orders(draw, problem):
    orders = []
    for when in sorted(draw.choices(range(HORIZON), k=50)):
        base, place = draw.randrange(2), draw.randrange(3)
        ends = {OrderKind.REPAIR: (place, place), OrderKind.LATERAL: (base, 1 - base)}
        kind = draw.choice([OrderKind.REPAIR, OrderKind.REGULAR, OrderKind.EMERGENCY, OrderKind.LATERAL])
        order = Order(kind, draw.randrange(2), *ends.get(kind, (2, base)), when, draw.randint(1, 3))
        orders += [order] if can_be_carried_out(problem, [*orders, order]) else []
    draw.shuffle(orders)
    return orders


def census(tables):
    """By part, wherever they are."""
    count = Counter()
    for part, _, units, carcasses, holes in tables["Stock"].rows:
        count.update({(part, "Serviceable"): units or 0, (part, "Carcass"): carcasses or 0})
        count[part, "Backorder"] += holes or 0
    for part, _, _, quantity, condition in tables["Pipeline"].rows:
        count[part, condition or "Serviceable"] += quantity
    return count


@pytest.mark.parametrize("seed", range(60))
def test_units_and_carcasses_are_conserved_whatever_is_ticked(seed):
    draw = random.Random(seed)
    tables, days = random_fleet(draw), draw.randint(1, HORIZON + 4)
    problem, before = build_problem(tables), rows(tables)
    orders = random_orders(draw, problem)
    releasing = Releasing(problem, [NamedOrder.of(problem, order) for order in orders])
    ticked = {at for at in releasing.starting_within(days) if draw.random() < 0.7}
    released = ticked - releasing.held_back(ticked).keys()
    assert (released == ticked) == can_be_carried_out(problem, [orders[at] for at in ticked])
    assert can_be_carried_out(problem, [orders[at] for at in released])
    expected = census(tables)
    for order in (orders[at] for at in released if orders[at].kind == OrderKind.REPAIR):
        expected[PARTS[order.part], "Carcass"] -= order.quantity
        expected[PARTS[order.part], "Serviceable"] += order.quantity
    rolled = roll_forward(tables, releasing, released, days)
    assert census(rolled.tables) == expected
    assert all(row[2] >= day(days) for row in rolled.tables["Pipeline"].rows)
    assert build_problem(rolled.tables).start == day(days)
    assert rows(tables) == before


@pytest.mark.parametrize("seed", range(40))
def test_the_rest_of_a_plan_gives_the_same_supply_on_the_new_workbook(seed):
    draw = random.Random(seed)
    tables, days = random_fleet(draw), draw.randint(1, HORIZON - 1)
    problem = build_problem(tables)
    old = replay(problem, random_orders(draw, problem))
    rolled = roll(tables, [NamedOrder.of(problem, order) for order in old.orders], days)
    rest = [order._replace(day=order.day - days) for order in old.orders if order.day >= days]
    new = replay(build_problem(rolled.tables), rest)
    np.testing.assert_array_equal(new.supplied[:, :, :-days], old.supplied[:, :, days:])
    np.testing.assert_allclose(new.availability[:, :-days], old.availability[:, days:])

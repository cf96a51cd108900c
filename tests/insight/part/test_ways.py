"""The ways to get a unit to a base, against the replay and against brute force."""

from collections import Counter
from itertools import product

import numpy as np
import pytest

from benchmarks.fleets import START, add_row
from planner_gui.insight.part.finding import Found, find
from planner_gui.insight.part.giver import giver_loss
from planner_gui.insight.part.holes import holes_table
from planner_gui.insight.part.way_table import way_table
from planner_gui.insight.part.ways import ways_to
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.replay import BrokenPlanError, replay
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve
from tests.scenario.one_shop import on_day, one_shop
from tests.solve.small_fleets import add_shops, small_tables


def together(*orders):
    units = Counter()
    for order in orders:
        units[order.slot] += order.quantity
    return [Order(*slot, quantity) for slot, quantity in units.items()]


def planned(seed):
    """With shops in every other fleet, and with one order pinned and one kind forbidden."""
    tables = add_shops(small_tables(seed), seed) if seed % 2 else small_tables(seed)
    problem = build_problem(tables)
    for order in solve(problem, quick=True).outcome.orders[:1]:
        ends = {"From": problem.places[order.origin], "To": problem.places[order.destination]}
        what = {"Kind": order.kind.value, "Part": problem.parts[order.part], "Quantity": 1}
        add_row(tables, "Overrides", {"Rule": "Must", "Date": problem.date_of(order.day), **what, **ends})
    add_row(tables, "Overrides", {"Rule": "Never", "Kind": "emergency", "Date": on_day(problem.days - 1)})
    return solve(build_problem(tables), quick=True)


def soonest_by_one_order(problem, part, base):
    arrivals = []
    for kind, origin, day in product(list(OrderKind)[:4], range(len(problem.places)), range(problem.days)):
        order = Order(kind, part, origin, base, day, 1)
        try:
            outcome = replay(problem, together(*problem.overrides.must_plan, order))
        except BrokenPlanError:
            continue
        arrivals += [
            terms.arrival
            for each, terms in zip(outcome.orders, outcome.terms, strict=True)
            if each.slot == order.slot
        ]
    return min(arrivals, default=np.inf)


def test_every_way_passes_the_replay_on_its_date_and_cost_and_no_single_order_is_faster():
    kinds = Counter()
    for plan in map(planned, range(16)):
        problem = plan.problem
        before = replay(problem, problem.overrides.must_plan)
        for part, base in np.ndindex(problem.backorders.shape):
            ways = ways_to(plan, part, base)
            assert [way.arrival for way in ways] == sorted(way.arrival for way in ways)
            assert min((way.arrival for way in ways), default=np.inf) <= soonest_by_one_order(
                problem, part, base
            )
            for way in ways:
                after = replay(problem, together(*before.orders, *way.orders))
                last = [order.slot for order in after.orders].index(way.orders[-1].slot)
                assert (after.terms[last].arrival, way.orders[-1].destination) == (way.arrival, base)
                assert after.cost - before.cost == pytest.approx(way.cost)
                kinds.update(order.kind for order in way.orders)
    assert len(kinds) == 4 and min(kinds.values()) > 20


def with_a_neighbour(target=0.5):
    tables = one_shop(seals=0)
    tables["Bases"].rows[0][2] = target
    add_row(
        tables,
        "Bases",
        {
            "Base": "Birch",
            "Aircraft": 10,
            "Target availability": 0.5,
            "Flying hours per day": 20,
            "Regular days": 1,
        },
    )
    add_row(tables, "Stock", {"Part": "Radar", "Location": "Birch", "Serviceable": 2})
    add_row(tables, "Lanes", {"From": "Birch", "To": "Alder", "Days": 2, "Cost": 90})
    return tables


def test_the_giver_loses_what_the_replay_says():
    plan = solve(build_problem(with_a_neighbour(0.2)))
    [way] = ways_to(plan, 0, 0)
    lost = plan.outcome.aircraft_up - replay(plan.problem, [*plan.outcome.orders, *way.orders]).aircraft_up
    assert giver_loss(plan, way.orders[0])[:2] == (1, pytest.approx(lost[1].sum()))
    assert way_table(plan, 0, 0).table.rows[0][:3] == (on_day(2), "Lateral transfer from Birch today", 90)


def test_each_hole_has_its_date_or_its_reason():
    tables = with_a_neighbour(0.2)
    add_row(tables, "Pipeline", {"Part": "Radar", "Location": "Alder", "Date": on_day(3), "Quantity": 1})
    assert [row[3:] for row in holes_table(solve(build_problem(tables))).rows] == [
        (4, "No: the base meets its target without it. One could come from Birch on Wed 3 Mar."),
        (1, "Thu 4 Mar, from the pipeline"),
    ]
    assert (
        holes_table(solve(build_problem(one_shop(seals=0)))).rows[0][4]
        == "No: no unit can reach it by Mon 8 Mar."
    )
    assert holes_table(solve(build_problem(one_shop()))).rows[-1][4] == "Thu 4 Mar, by the plan"


def test_the_search_finds_parts_by_number_or_words_bases_and_orders():
    tables = with_a_neighbour()
    add_row(tables, "Parts", {"Part": "5841-01-234", "Description": "Radar antenna", "MTBR hours": 9})
    ends = {"From": "Birch", "To": "Alder", "Date": START, "Due": on_day(2), "Quantity": 1}
    add_row(tables, "Released orders", {"Order": 17, "Kind": "lateral", "Part": "Radar", **ends})
    assert [found.part for found in find(tables, "RADAR")] == ["Radar", "5841-01-234"]
    assert find(tables, "584101234")[0].part == find(tables, "antenna radar")[0].part == "5841-01-234"
    assert find(tables, "antenna at birch")[0][1:] == ("5841-01-234", "Birch", 0)
    assert find(tables, "birch") == [Found("Birch  ·  base", base="Birch")]
    assert find(tables, "order 17")[0].order == 17 and find(tables, "nothing") == find(tables, " ") == []

"""Each reason on a made-up case with no random demand: Alder lacks 3 radars for its 10 aircraft."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from planner_gui.commands.output.summary import summary
from planner_gui.commands.request import Result
from planner_gui.excel.reading.reader import read_tables
from planner_gui.insight.capacities.table import capacity_table
from planner_gui.insight.capacities.usage import one_more
from planner_gui.insight.shortfall.advice import unavoidable_words
from planner_gui.insight.shortfall.causes import causes
from planner_gui.insight.shortfall.json_result import causes_json
from planner_gui.insight.shortfall.obstacles import Obstacle
from planner_gui.insight.shortfall.trial import short_without_capacities
from planner_gui.insight.target_gap import aircraft_short, is_short
from planner_gui.model.orders import OrderKind
from planner_gui.model.overrides import Cap, Overrides
from planner_gui.model.problem import NEVER, Lane
from planner_gui.model.shops import PieceParts, Shops
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve
from tests.insight.outlook.test_outlook import outlook
from tests.insight.small_plan import ALDER, BIRCH, CEDAR, DEPOT, small_plan

WORKBOOKS = [
    Path(__file__).parents[2] / "cases" / f"{name}.xlsx"
    for name in ("base-shop", "grounded", "mixed-3", "mixed-11", "out-of-reach", "outlook-mixed-2")
]


def stock(place=DEPOT, count=3, day=0, days=4):
    units = np.zeros((1, 4, days), dtype=int)
    units[0, place, day] = count
    return units


def at_bases(value):
    return np.full((1, 3), value)


def at_shops(value):
    return np.full((1, 4), value)


def targets(alder=(0, 0, 0, 0.99), birch=(0, 0, 0, 0)):
    return np.array([alder, birch, (0, 0, 0, 0)], dtype=float)


def lane(days=1, most=np.inf, origin=BIRCH, destination=ALDER):
    return (Lane(origin, destination, days, 40.0, most),)


def fleet(**changes):
    """Nothing in stock, a target on the last of 4 days, 1 day of repair and 2 of regular transport."""
    usual = {
        "serviceable": stock(count=0),
        "carcasses": stock(count=0),
        "target": targets(),
        "emergency_days": at_bases(NEVER),
        "lanes": (),
    }
    return small_plan((), **usual | changes).problem


def outlook_fleet(**changes):
    nothing = stock(count=0, days=1)
    usual = {"serviceable": nothing, "carcasses": nothing, "target": np.array([[0.99], [0], [0]])}
    return outlook(
        (), **usual | {"price": np.array([700.0]), "purchase_days": np.array([6])} | changes
    ).problem


def reasons(plan):
    return {
        reason
        for each in causes_json(plan)["causes"]
        if each["base"] == "Alder"
        for reason in each["reasons"]
    }


def short(plan):
    return aircraft_short(plan.problem, plan.outcome)[ALDER].sum()


UNITS, CARCASSES = {"serviceable": stock()}, {"carcasses": stock()}
ONE_BENCH = Shops(
    ("Bench",), np.array([3]), np.full((1, 4), 5.0), np.array([[-1, -1, -1, 0]]), np.array([4.0])
)
ONE_SEAL = PieceParts(("Seal",), np.array([[1.0, 0, 0, 0]]), np.array([0]), np.array([0]), np.array([1.0]))
ONE_START, ANY_STARTS = ({"repair_capacity": np.full((4, 4), most)} for most in (1.0, np.inf))
ONE_SIZE, ANY_SIZE = ({"regular_capacity": np.full((3, 4), most)} for most in (1.0, np.inf))
DEAR_FLIGHT = {"emergency_days": at_bases(1), "emergency_cost": at_bases(1e6)}
FAST = {"regular_days": at_bases(0)}
RIVAL = {"backorders": np.array([[3, 3, 0]]), "target": targets(birch=(0, 0, 0, 0.99))}
BY_CEDAR = lane(destination=CEDAR) + lane(most=1, origin=CEDAR)

# The fleet, all its reasons, and a change that lifts the first of them.
CASES = [
    (fleet(), ["no unit or carcass anywhere"], UNITS),
    (fleet(serviceable=stock(count=1)), ["no unit or carcass anywhere"], UNITS),
    (fleet(**CARCASSES, repair_days=at_shops(9)), ["repair too slow"], {"repair_days": at_shops(1)}),
    (
        fleet(**CARCASSES, extra_repair_days=np.full((4, 4), 5)),
        ["repair too slow"],
        {"extra_repair_days": np.zeros((4, 4), dtype=int)},
    ),
    (fleet(**CARCASSES, repair_days=at_shops(2)), ["transport too slow", "repair too slow"], FAST),
    (fleet(**CARCASSES, repair_days=at_shops(NEVER)), ["repair not possible"], {"repair_days": at_shops(1)}),
    (
        fleet(**CARCASSES, repair_horizon=np.zeros(4, dtype=int)),
        ["past the repair horizon"],
        {"repair_horizon": np.full(4, 4)},
    ),
    (fleet(**CARCASSES, **ONE_START), ["shop full"], ANY_STARTS),
    (fleet(carcasses=stock(ALDER, 4), repair_days=at_shops(2), **ONE_START), ["shop full"], ANY_STARTS),
    (fleet(**UNITS, regular_days=at_bases(4)), ["transport too slow"], FAST),
    (fleet(**UNITS, target=targets([0.99] * 4)), ["transport too slow"], FAST),
    (fleet(**UNITS, **ONE_SIZE), ["transport full"], ANY_SIZE),
    (fleet(**UNITS, **ONE_SIZE, **DEAR_FLIGHT), ["transport full", "dearer than the penalty"], ANY_SIZE),
    (fleet(**CARCASSES, **ONE_START, **ONE_SIZE, emergency_days=at_bases(2)), ["shop full"], ANY_STARTS),
    (fleet(serviceable=stock(BIRCH), lanes=lane(3, 1)), ["lane limit"], {"lanes": lane(3)}),
    (
        fleet(serviceable=stock(BIRCH), lanes=BY_CEDAR, target=targets((0, 0, 0.99, 0))),
        ["lane limit"],
        {"lanes": lane()},
    ),
    (fleet(serviceable=stock(BIRCH)), ["no lane"], {"lanes": lane()}),
    (
        fleet(serviceable=stock(ALDER, day=3), target=targets([0.99] * 4)),
        ["pipeline due too late"],
        {"serviceable": stock(ALDER)},
    ),
    (
        fleet(**UNITS, **RIVAL, penalty=np.array([1e4, 1e6, 0])),
        ["units needed more elsewhere"],
        {"target": targets()},
    ),
    (
        fleet(serviceable=stock(BIRCH), lanes=lane(), **RIVAL, penalty=np.array([1e4, 1e6, 0])),
        ["units needed more elsewhere"],
        {"target": targets()},
    ),
    (
        fleet(**CARCASSES, repair_cost=at_shops(1e6)),
        ["dearer than the penalty"],
        {"penalty": np.full(3, 1e8)},
    ),
    (fleet(**UNITS, spending_limit=15), ["spending limit"], {"spending_limit": np.inf}),
    (
        fleet(**UNITS, overrides=Overrides(caps=(Cap(OrderKind.REGULAR),))),
        ["override"],
        {"overrides": Overrides()},
    ),
    (
        fleet(**CARCASSES, overrides=Overrides(caps=(Cap(OrderKind.REPAIR, 0, day=0, most=1),))),
        ["override"],
        {"overrides": Overrides()},
    ),
    (fleet(**CARCASSES, shops=ONE_BENCH), ["shop hours used up"], {"shops": None}),
    (fleet(**CARCASSES, piece_parts=ONE_SEAL), ["piece part lacking"], {"piece_parts": None}),
    (outlook_fleet(purchase_budget=1000), ["budget"], {"purchase_budget": 5000}),
    (outlook_fleet(purchase_days=np.array([10])), ["purchase too slow"], {"purchase_days": np.array([9])}),
]


@pytest.mark.parametrize(("problem", "expected", "lifted"), CASES, ids=[case[1][0] for case in CASES])
def test_only_the_reasons_that_apply_are_given_and_lifting_one_shrinks_the_shortfall(
    problem, expected, lifted
):
    plan, mended = (solve(each, quick=True) for each in (problem, replace(problem, **lifted)))
    assert reasons(plan) == set(expected)
    assert short(mended) < short(plan) - 0.5
    assert expected[0] not in reasons(mended)


def test_a_plan_that_leaves_a_paying_way_unused_blames_the_search():
    plan = small_plan((), 1e5, **{name: getattr(fleet(**UNITS), name) for name in vars(fleet())})
    assert reasons(plan) == {"missed by the search"}
    assert short(solve(plan.problem)) == 0


def test_every_reason_has_a_case():
    assert {case[1][0] for case in CASES} | {"missed by the search"} == {each.words for each in Obstacle}


def test_two_obstacles_on_one_way_are_both_named_and_both_must_go():
    problem = fleet(**CARCASSES, **ONE_START, **ONE_SIZE)
    assert reasons(solve(problem)) == {"shop full", "transport full"}
    lifts = {}, ANY_STARTS, ANY_SIZE, ANY_STARTS | ANY_SIZE
    assert [short(solve(replace(problem, **lift))) for lift in lifts] == approx([1.9, 1.9, 1.9, 0])


@pytest.mark.parametrize("workbook", ["lend-and-backfill", "outlook-mixed-2", "outlook-mixed-5"])
def test_where_orders_are_free_no_unit_is_called_too_dear(workbook):
    problem = build_problem(read_tables(WORKBOOKS[0].with_stem(workbook)))
    free = {name: 0 * getattr(problem, name) for name in ("repair_cost", "regular_cost", "emergency_cost")}
    lanes = tuple(replace(each, cost=0.0) for each in problem.lanes)
    plan = solve(replace(problem, **free, lanes=lanes, target=0.995 * (problem.target > 0)), quick=True)
    given = {reason for each in causes_json(plan)["causes"] for reason in each["reasons"]}
    assert "units needed more elsewhere" in given
    assert "dearer than the penalty" not in given


def test_the_shortfall_is_split_into_too_soon_too_few_and_capacity():
    """Two radars could be there from day 2, and the truck takes one a day."""
    plan = solve(fleet(serviceable=stock(count=2), target=targets([0.99] * 4), **ONE_SIZE))
    [found] = causes(plan)
    assert (found.too_soon, found.too_few, found.capacity, found.other) == approx((5.8, 1.8, 1, 0))
    assert "7.6 aircraft-days: it loses 5.8 before" in unavoidable_words(plan, found)
    assert "5.8 aircraft-days, which it loses before" in unavoidable_words(plan, found._replace(too_few=0))
    assert short_without_capacities(plan)[ALDER] == approx(7.6)


def test_no_shortfall_has_no_causes():
    assert causes_json(solve(fleet(**UNITS))) == {"causes": [], "short_bases": []}


@pytest.mark.parametrize("path", WORKBOOKS, ids=lambda path: path.stem)
def test_every_short_base_has_causes_and_no_plan_beats_what_is_called_unavoidable(path):
    problem = build_problem(read_tables(path), outlook=path.stem.startswith("outlook"))
    problem = replace(problem, target=np.where(problem.target > 0, 0.995, 0))
    plan = solve(problem, gap=0.05, quick=True)
    listed = causes_json(plan)["causes"]
    short_bases = {problem.bases[base] for base in np.nonzero(is_short(plan.outcome))[0]}
    assert {each["base"] for each in listed} == short_bases
    assert all(each["reasons"] for each in listed)
    for found in causes(plan):
        alone = replace(
            problem, penalty=1e9 * (np.arange(problem.depot) == found.base), purchase_budget=np.inf
        )
        best = short_without_capacities(solve(alone, gap=0.5, quick=True))
        assert found.unavoidable <= best[found.base] + 1e-9
        assert found.unavoidable + found.capacity + found.other == approx(found.shortfall)


def test_the_summary_and_the_advice_name_the_main_cause():
    plan = solve(fleet(**CARCASSES, **ONE_START))
    assert "Main cause: shop full (100% of the aircraft lost)." in summary(Result(plan, None))
    assert causes_json(plan)["short_bases"][0]["advice"].startswith("Ask for more repair starts at Depot")


def test_the_price_of_a_start_lies_between_what_one_more_saves_and_one_less_costs():
    plans = [solve(fleet(**CARCASSES, repair_capacity=np.full((4, 4), most))) for most in (0.0, 1.0, 2.0)]
    less, same, more = (plan.outcome.objective for plan in plans)
    name, _, _, limit, used, standing, worth = capacity_table(plans[1]).rows[0]
    assert (name, limit, used, standing) == ("Repairs at Depot", 1, 1, "Full")
    assert 0.99 * (same - more) <= worth <= 1.01 * (less - same)


def test_a_closed_day_is_worth_no_more_than_the_open_day_before_it():
    plan = small_plan((), repair_capacity=np.tile([1.0, 0, 0, 1], (4, 1)))
    prices = replace(plan.prices, repair_capacity=np.tile([50.0, 900, 20, 70], (4, 1)))
    assert capacity_table(replace(plan, prices=prices)).values("One more is worth (USD)")[:4] == [
        50,
        50,
        20,
        70,
    ]


def test_neighbouring_days_with_one_limit_share_a_calendar_row():
    assert one_more(np.array([2, 2, 0, 2, 2.0]), [0, 1, 2, 4]) == [(0, 1, 3), (2, 2, 1), (4, 4, 3)]

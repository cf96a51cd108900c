"""What the plan says of a full shop and of a piece part that is lacking."""

import numpy as np
import pytest

from benchmarks.fleets import add_row
from planner_gui.insight.capacities.chase import chase_list
from planner_gui.insight.capacities.table import capacity_totals
from planner_gui.insight.capacities.usage import capacities
from planner_gui.insight.json_result import json_result
from planner_gui.insight.orders.priorities import priorities_table
from planner_gui.insight.part.holes import holes_table
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.one_for_one import OneForOne
from planner_gui.insight.simulation.priority_list import PriorityList
from planner_gui.insight.simulation.season.playing import SeasonPlayer
from planner_gui.insight.simulation.season.replanning import Replanning
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.replay import replay
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.to_problem.season import build_season
from planner_gui.solve.planner import solve
from tests.scenario.one_shop import on_day, one_shop


def planned(tables):
    return solve(build_problem(tables))


@pytest.mark.parametrize(
    ("limit", "reason", "named", "advice"),
    [
        (
            {"hours": 4},
            "shop hours used up",
            {"full_shops": ["Avionics at Depot"]},
            "more hours in Avionics at Depot",
        ),
        ({"seals": 3}, "piece part lacking", {"lacking_piece_parts": ["Seal"]}, "more Seal, to repair Radar"),
    ],
)
def test_why_short_names_the_limit_and_lifting_it_shrinks_the_shortfall(limit, reason, named, advice):
    plan = planned(one_shop(**limit))
    result = json_result(plan)
    [cause] = result["causes"]
    assert cause["reasons"][0] == reason and named.items() <= cause.items()
    assert advice in result["short_bases"][0]["advice"]
    assert planned(one_shop()).outcome.penalty < 0.1 * plan.outcome.penalty


def test_a_hole_is_not_offered_the_repair_that_fills_another():
    assert holes_table(planned(one_shop(seals=3))).rows[0][-1].endswith("is full, or lacks a piece part.")


def test_the_chased_piece_parts_allow_repairs_that_gain_what_was_said():
    plan = planned(one_shop(seals=3))
    [chase] = chase_list(plan)
    assert (chase.quantity, chase.day, chase.parts) == (9, 0, (0,)) and chase.worth > 0
    all_six = [Order(OrderKind.REPAIR, 0, 1, 1, 0, 6), Order(OrderKind.REGULAR, 0, 1, 0, 2, 6)]
    outcome = replay(build_problem(one_shop(seals=3 + chase.quantity)), all_six)
    assert chase.gain == pytest.approx((outcome.aircraft_up - plan.outcome.aircraft_up).sum())
    assert json_result(plan)["piece_parts_to_chase"][0]["piece_part"] == "Seal"
    assert chase_list(planned(one_shop())) == []


def test_a_piece_part_that_comes_late_gains_only_the_days_of_waiting():
    tables = one_shop(seals=0)
    add_row(tables, "Pipeline", {"Part": "Seal", "Location": "Depot", "Date": on_day(2), "Quantity": 12})
    [late], [never] = chase_list(planned(tables)), chase_list(planned(one_shop(seals=0)))
    assert late.day == 0 and 0.3 * never.gain < late.gain < 0.5 * never.gain


def test_a_shop_has_its_load_its_price_and_its_own_list_and_closed_days_are_not_full():
    tables = one_shop(hours=4)
    weekends = {"From date": on_day(0), "To date": on_day(400), "Weekdays": "Sat, Sun", "Shop hours": 0}
    add_row(tables, "Calendar", {"Location": "Depot", **weekends})
    plan = planned(tables)
    [shop] = capacities(plan)
    assert shop.limit.tolist() == [4, 4, 4, 4, 4, 0, 0, 4] and shop.used.tolist() == [4] * 5 + [0] * 3
    assert capacity_totals(plan).rows[0][:2] == ("Avionics at Depot", 5)
    assert json_result(plan)["prices"]["shop_hours"]["Depot"]["Avionics"][0] > 0
    assert priorities_table(plan).values("List") == ["Depot shop: Avionics"]


@pytest.mark.parametrize(
    ("limit", "repairs"), [({"hours": 4}, 3), ({"seals": 5}, 2), ({"seals": 1, "each": 0.25}, 4)]
)
def test_no_simulated_policy_repairs_beyond_the_hours_or_the_piece_parts(limit, repairs):
    tables = one_shop(**limit)
    season = build_season(tables, build_problem(tables), 3)
    player = SeasonPlayer(season, 0, Assumptions())
    styles = [lambda world, worth=worth: Replanning(world, season.in_style(worth)) for worth in (None, 5000)]
    for policy in (OneForOne, PriorityList, *styles):
        record = player.play(policy, 0)
        assert np.ravel(record.cost).tolist() == [500 * repairs]

"""Overrides, from the sheet's rows to the plan, against the full MIP."""

from dataclasses import replace

import pytest

from benchmarks.fleets import Family, add_row, generate, set_setting
from benchmarks.full_program import FullProgram
from planner_gui.insight.cost_curve.points import cost_curve
from planner_gui.model.orders import OrderKind
from planner_gui.model.overrides import Cap, Overrides
from planner_gui.model.replay import BrokenPlanError, replay
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError
from planner_gui.solve.overrides.must_plan import LimitTooLowError
from planner_gui.solve.planner import solve
from tests.solve.small_fleets import Dice, small_tables
from tests.solve.test_money import agrees_with_the_mip


def overrule(tables, problem, rule, order, leave_out=()):
    row = {
        "Rule": rule,
        "Kind": order.kind.value,
        "Part": problem.parts[order.part],
        "From": problem.places[order.origin],
        "To": problem.places[order.destination],
        "Date": problem.date_of(order.day),
        "Quantity": None if rule == "Never" else order.quantity,
    }
    add_row(tables, "Overrides", {column: value for column, value in row.items() if column not in leave_out})


def overruled_at_random(seed):
    """The tables, and the same overrides put into the problem by hand, with no least plan."""
    dice, tables, outlook = Dice(seed), small_tables(seed), seed % 3 == 0
    set_setting(tables, "Outlook days", 12)
    set_setting(tables, "Purchase budget", 10_000)
    problem = build_problem(tables, outlook=outlook)
    planned = solve(problem, quick=True).outcome.orders
    choices = list(FullProgram(problem, whole=True).orders.values())
    musts = {dice.pick(*choices): dice.pick(1, 1, 2) for _ in range(dice.whole(1, 3))}
    musts = tuple(order._replace(quantity=quantity) for order, quantity in musts.items())
    caps = []
    for must in musts:
        overrule(tables, problem, "Must", must)
    for order in {dice.pick(*planned) for _ in range(2 if planned else 0)}:
        most, any_part = order.quantity // 2, dice.pick(False, False, True)
        left_out = ["Date"] * outlook + ["Part"] * any_part
        overrule(tables, problem, "At most" if most else "Never", order._replace(quantity=most), left_out)
        caps.append(Cap(order.kind, None if any_part else order.part, *order[2:5], most))
    return tables, replace(problem, overrides=Overrides(musts, tuple(caps)))


@pytest.mark.parametrize("seed", range(36))
def test_small_fleets_with_overrides_agree_with_the_full_mip(seed):
    tables, by_hand = overruled_at_random(seed)
    best = FullProgram(by_hand, whole=True).solve()
    if best.success:
        outcome = agrees_with_the_mip(build_problem(tables, outlook=by_hand.is_outlook))
        assert replay(by_hand, outcome.orders).objective == pytest.approx(best.fun, rel=1e-4, abs=1e-3)
    else:
        with pytest.raises(WorkbookError, match="can honour this Must"):
            build_problem(tables, outlook=by_hand.is_outlook)


@pytest.fixture(scope="module")
def pinned():
    """A fleet too large for the MIP, with late shipments pinned, which need repairs, and others forbidden."""
    tables = generate(Family(parts=25, bases=3, days=14, lanes=1, stock=0.7), 4)
    free = solve(build_problem(tables))
    shipments = [order for order in free.outcome.orders if order.kind == OrderKind.REGULAR]
    for order in shipments[-20:]:
        overrule(tables, free.problem, "Must", order)
    overrule(tables, free.problem, "Never", shipments[0])
    overrule(tables, free.problem, "Must", shipments[0]._replace(kind=OrderKind.EMERGENCY))
    add_row(tables, "Overrides", {"Rule": "Never", "Kind": "lateral", "To": free.problem.places[0]})
    return free, build_problem(tables)


def test_the_prices_prove_the_bound_with_overrides(pinned):
    problem = pinned[1]
    plan = solve(problem)
    assert len(problem.overrides.must_plan) > len(problem.overrides.musts)
    assert plan.lower_bound == pytest.approx(
        FullProgram(problem, whole=False).bound_at(plan.prices), rel=1e-5
    )
    assert plan.gap < 0.05


def test_planning_again_takes_up_new_overrides_and_drops_old_ones(pinned):
    free, problem = pinned
    with pytest.raises(BrokenPlanError, match="forbidden by an override"):
        replay(replace(problem, overrides=Overrides(caps=problem.overrides.caps)), free.outcome.orders)
    overruled = solve(problem, previous=free)
    assert overruled.outcome.objective > free.outcome.objective
    assert solve(free.problem, previous=overruled).outcome.objective < overruled.outcome.objective


def test_with_no_time_at_all_the_plan_still_holds_the_musts(pinned):
    problem = pinned[1]
    assert solve(problem, time_limit=0).outcome.orders == problem.overrides.must_plan
    with pytest.raises(BrokenPlanError, match="required by an override"):
        replay(problem, [])


def test_no_limit_and_no_point_of_the_curve_is_below_what_the_musts_cost(pinned):
    problem = pinned[1]
    least = replay(problem, problem.overrides.must_plan).cost
    with pytest.raises(LimitTooLowError):
        solve(replace(problem, spending_limit=least - 1))
    plan = solve(replace(problem, spending_limit=1.5 * least), quick=True)
    assert cost_curve(plan, points=5).points[0].cost == least

from dataclasses import replace

import numpy as np
import pytest

from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.replay import BrokenPlanError, replay
from planner_gui.model.shops import NO_SHOP, PieceParts, Shops
from tests.insight.small_plan import ALDER, DEPOT, small_plan


def fleet(**limits):
    """Three carcasses at every place, and no other limit on their repair."""
    problem = small_plan().problem
    carcasses = np.zeros_like(problem.carcasses)
    carcasses[:, :, 0] = 3
    return replace(
        problem,
        carcasses=carcasses,
        repair_days=np.ones_like(problem.repair_days),
        repair_capacity=np.full_like(problem.repair_capacity, np.inf),
        repair_horizon=np.full_like(problem.repair_horizon, problem.days),
        **limits,
    )


def repair(day, quantity, place=DEPOT):
    return Order(OrderKind.REPAIR, 0, place, place, day, quantity)


def with_shop():
    hours, shop_of = np.array([[0.3, 0.25, 0.0, 0.3]]), np.array([[NO_SHOP] * 3 + [0]])
    return fleet(shops=Shops(("Avionics",), np.array([DEPOT]), hours, shop_of, np.array([0.1])))


def with_seals():
    supply, first = np.array([[1.0, 0, 1, 0]]), np.array([0])
    return fleet(piece_parts=PieceParts(("Seal",), supply, first, first, np.array([0.5])))


def test_a_repair_takes_its_hours_on_its_start_day_and_at_its_own_place():
    outcome = replay(with_shop(), [repair(0, 3), repair(2, 3, ALDER)])
    assert outcome.shop_load == pytest.approx(np.array([[0.3, 0, 0, 0]]))


@pytest.mark.parametrize("orders", [[repair(1, 3)], [repair(1, 2), repair(1, 1)], [repair(2, 1)]])
def test_more_hours_than_the_shop_has_are_rejected(orders):
    with pytest.raises(BrokenPlanError, match="Avionics at Depot"):
        replay(with_shop(), orders)


def test_fractions_of_a_piece_part_add_up_and_base_repairs_use_none():
    outcome = replay(with_seals(), [repair(0, 1), repair(1, 1), repair(2, 1), repair(0, 3, ALDER)])
    assert outcome.piece_use.tolist() == [[0.5, 0.5, 0.5, 0]]


def test_a_piece_part_cannot_be_used_before_it_arrives():
    with pytest.raises(BrokenPlanError, match="Seal is used on day 1"):
        replay(with_seals(), [repair(0, 2), repair(1, 1)])


def test_a_shorter_horizon_keeps_both_limits():
    problem = replace(with_shop(), piece_parts=with_seals().piece_parts).first_days(2)
    outcome = replay(problem, [repair(1, 2)])
    assert outcome.shop_load.shape == outcome.piece_use.shape == (1, 2)

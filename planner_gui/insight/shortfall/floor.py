"""The shortfall that no plan could avoid: a proven lower bound, for each base on its own.

Each base is given every unit and carcass of the fleet that could reach it by each day, as if no other base
needed any and nothing had a limit or a price. No plan supplies more, so what is still short is unavoidable.
It is "too soon" on the days before the first such unit could arrive, and "too few" on the others.
"""

from typing import NamedTuple

import numpy as np

from planner_gui.insight.shortfall.legs import NO_WAY, own_days
from planner_gui.insight.shortfall.margins import loss_with, short_losses
from planner_gui.insight.target_gap import charged_short
from planner_gui.model.availability import most_missing
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats, Ints, Problem


class Floor(NamedTuple):
    loss: Floats  # [part, base, day], G at the most that could be supplied
    too_soon: Floats  # [base], aircraft short on the days before any order can arrive
    too_few: Floats  # [base], on the later days


def floor(plan: Plan) -> Floor:
    """N · (target − exp(−Σ G(most))), which no capacity, money or override enters."""
    problem, outcome = plan.problem, plan.outcome
    most = _most_supplied(problem)
    loss = np.minimum(loss_with(plan, most, short_losses(plan) & (most > outcome.supplied)), outcome.loss)
    short = problem.aircraft[:, None] * (problem.target - np.exp(-loss.sum(axis=0)))
    short = np.clip(short, 0, charged_short(problem, outcome))
    helped = (most > problem.serviceable[:, :-1].cumsum(axis=2)).max(axis=0)
    too_soon = ~helped & helped[:, -1:]
    return Floor(loss, (short * too_soon).sum(axis=1), (short * ~too_soon).sum(axis=1))


def _most_supplied(problem: Problem) -> Ints:
    """[part, base, day]: every unit and carcass of the fleet that could be on that shelf by then."""
    units = np.pad(_units_by_day(problem), ((0, 0), (0, 0), (1, 0)))  # none before day 0
    travel, day = _fastest(problem), np.arange(problem.days)
    most = np.zeros(problem.missing.shape, dtype=np.int64)
    for place in range(problem.depot):
        most += units[:, place, np.maximum(day + 1 - travel[place, :, None], 0)]
    direct = own_days(problem, problem.fastest_days)
    from_depot = (direct[:, :, None] + travel).min(axis=1)
    leaving = np.maximum(day + 1 - from_depot[:, :, None], 0)
    return most + np.take_along_axis(units[:, -1:], leaving, axis=2)


def _units_by_day(problem: Problem) -> Ints:
    """[part, place, day], cumulative, with every carcass repaired as soon as its shop's days allow."""
    units = np.pad(problem.serviceable, ((0, 0), (0, 0), (0, 1)))
    start = np.arange(problem.days) + problem.extra_repair_days
    soonest = np.minimum.accumulate(start[:, ::-1], axis=1)[:, ::-1]
    part, place, day = found = np.nonzero(problem.carcasses)
    done = soonest[place, day] + own_days(problem, problem.repair_days)[part, place]
    np.add.at(units, (part, place, np.minimum(done, problem.days)), problem.carcasses[found])
    if problem.can_buy:  # enough to fill every hole that any one base could have
        holes = most_missing(problem.missing[:, :, 0], problem.variance_ratio[:, None]) + problem.backorders
        units[:, -1, 0] += holes.max(axis=1).astype(np.int64) * (
            problem.purchase_days < problem.calendar_days
        )
    return units[:, :, :-1].cumsum(axis=2)


def _fastest(problem: Problem) -> Ints:
    """[base, base]: days along the lanes."""
    days = np.where(np.eye(problem.depot, dtype=bool), 0, NO_WAY)
    for lane in problem.lanes:
        days[lane.origin, lane.destination] = own_days(problem, lane.days)
    for via in range(problem.depot):
        days = np.minimum(days, days[:, via, None] + days[via])
    return days

"""What money buys: real plans, from ordering nothing to past the targets."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import floor, hypot, log10
from typing import NamedTuple

import numpy as np

from planner_gui.insight.cost_curve.targets import on_last_target_day
from planner_gui.insight.daily_style import HIGHER_WORTH, waiting_days
from planner_gui.insight.target_gap import is_short_charged
from planner_gui.model.plan import Plan, Status
from planner_gui.model.problem import Floats, Problem
from planner_gui.model.replay import replay
from planner_gui.solve.planner import solve

USUAL_POINTS = 10
_PRESSURE = 100  # times the penalty, where the workbook's own leaves targets unmet
_HIGH_PENALTY = 1e9
_WORTH_RANGE = 100  # in the daily style the worth is raised by this to the power of the lift
_FURTHER = 0.4  # of the cost, that the last point adds at first sight


class Aim(NamedTuple):
    """What a point's search is asked for."""

    limit: float = np.inf
    pressed: bool = False  # with a higher penalty and no purchase budget
    lift: float = 0.0  # the share by which each target's −ln is cut; in the daily style it raises the worth


@dataclass(frozen=True, eq=False)
class Point:
    plan: Plan
    aim: Aim
    is_current: bool = False

    @property
    def cost(self) -> float:
        return self.plan.outcome.cost

    @cached_property
    def bases(self) -> Floats:
        """Each base's availability on its last target day, or with no target on the last day.

        A mean over the days would not do: a plan may lend what a base has to spare on its first days.
        """
        return on_last_target_day(self.plan.problem, self.plan.outcome.availability)

    @property
    def fleet(self) -> float:
        """Σ N·A / Σ N over the bases."""
        aircraft = self.plan.problem.aircraft
        return float(aircraft @ self.bases / aircraft.sum())


class CostCurve(NamedTuple):
    points: tuple[Point, ...]  # cost and fleet availability both rise along them
    status: Status
    seconds: float

    @property
    def current(self) -> Point:
        return next(point for point in self.points if point.is_current)


def cost_curve(
    plan: Plan,
    *,
    points: int = USUAL_POINTS,
    time_limit: float | None = None,
    progress: Callable[[CostCurve], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> CostCurve:
    """A curve through this plan, with fewer points than asked where there are no more to be had.

    `progress` gets the curve so far after each search. `stop` is polled.
    """
    return _CurveSearch(plan, time_limit, progress, stop).draw(points)


class _CurveSearch:
    def __init__(
        self,
        plan: Plan,
        time_limit: float | None,
        progress: Callable[[CostCurve], None] | None,
        stop: Callable[[], bool] | None,
    ) -> None:
        self._started = time.perf_counter()
        self._deadline = self._started + (np.inf if time_limit is None else time_limit)
        self._progress, self._stop = progress, stop
        self._status = Status.SOLVED
        self._current = Point(plan, Aim(plan.problem.spending_limit), is_current=True)
        self._found = [self._current, Point(_ordering_nothing(plan), Aim(0.0))]
        self._tried = {point.aim for point in self._found}

    def draw(self, wanted: int) -> CostCurve:
        at_targets = self._current
        if is_short_charged(at_targets.plan).any():
            at_targets = self._try(Aim(pressed=True))
        self._try(Aim(pressed=at_targets.aim.pressed, lift=_last_lift(at_targets.plan)))
        for _ in range(2 * wanted):
            points = self._curve().points
            aim = self._widest_gap(points)
            if len(points) >= wanted or aim is None or self._status != Status.SOLVED:
                break
            self._try(aim)
        return self._curve()

    def _try(self, aim: Aim) -> Point:
        if self._status != Status.SOLVED:
            return self._current
        self._tried.add(aim)
        problem = _problem_for(self._current.plan, aim)
        plan = solve(problem, quick=True, stop=self._stop, time_limit=self._deadline - time.perf_counter())
        self._status = plan.status
        if plan.status == Status.SOLVED and not self._buys_nothing(plan, aim):
            self._found.append(Point(plan, aim))
        if self._progress:
            self._progress(self._curve()._replace(status=Status.STOPPED))
        return self._found[-1]

    def _buys_nothing(self, plan: Plan, aim: Aim) -> bool:
        """A higher worth must cut the waiting, which a quick search may fail to do."""
        if not (aim.lift and plan.problem.is_daily_style) or aim.pressed:
            return False
        return waiting_days(plan) >= waiting_days(self._current.plan)

    def _curve(self) -> CostCurve:
        return CostCurve(
            _rising(self._found, self._current), self._status, time.perf_counter() - self._started
        )

    def _widest_gap(self, points: tuple[Point, ...]) -> Aim | None:
        """The aim halfway between the neighbours that lie furthest apart on the chart."""
        money, rise = points[-1].cost - points[0].cost, points[-1].fleet - points[0].fleet
        gaps = [
            (hypot((high.cost - low.cost) / money, (high.fleet - low.fleet) / rise), aim)
            for low, high in pairwise(points)
            if money and rise and (aim := _between(low, high)) not in self._tried
        ]
        return max(gaps)[1] if gaps else None


def _between(low: Point, high: Point) -> Aim:
    """Past the targets a spending limit would trade a real target for a raised one, so the lift is halved."""
    if high.aim.lift:
        return high.aim._replace(lift=(low.aim.lift + high.aim.lift) / 2)
    middle = (low.cost + high.cost) / 2
    return high.aim._replace(limit=round(middle, 1 - floor(log10(high.cost - low.cost or 1))))


def _rising(found: list[Point], current: Point) -> tuple[Point, ...]:
    """The current plan, and the points that are in step with it and that no cheaper one matches."""
    kept: list[Point] = []
    for point in sorted(found, key=lambda point: (point.cost, point.fleet)):
        cheaper = point.cost <= current.cost and point.fleet < current.fleet
        dearer = point.cost > current.cost and point.fleet > current.fleet
        if point is current or ((cheaper or dearer) and (not kept or point.fleet > kept[-1].fleet + 1e-6)):
            kept.append(point)
    return tuple(kept)


def _ordering_nothing(plan: Plan) -> Plan:
    """Nothing but what the overrides need."""
    return replace(
        plan, outcome=replay(plan.problem, plan.problem.overrides.must_plan), seconds=0.0, memory=None
    )


def _last_lift(plan: Plan) -> float:
    """Cutting every −ln target by the share x costs about x · Σ price · (−ln target)."""
    if plan.problem.is_daily_style:
        return 0.5
    target = plan.problem.target
    slope = -float(plan.prices.availability[target > 0] @ np.log(target[target > 0]))
    return float(np.clip(_FURTHER * plan.outcome.cost / slope, 0.05, 0.5)) if slope else 0.5


def _problem_for(current: Plan, aim: Aim) -> Problem:
    problem, changes = replace(current.problem, spending_limit=aim.limit), []
    if aim.pressed:
        raised = np.minimum(_PRESSURE * np.maximum(problem.penalty, 1.0), _HIGH_PENALTY)
        changes.append("a higher shortfall penalty")
        if problem.can_buy and np.isfinite(problem.purchase_budget):
            changes.append("no purchase budget")
        problem = replace(problem, penalty=np.maximum(problem.penalty, raised), purchase_budget=np.inf)
    if aim.lift and problem.worth is not None:
        changes.insert(0, HIGHER_WORTH)
        problem = replace(problem, worth=problem.worth * _WORTH_RANGE**aim.lift)
    elif aim.lift:
        changes.insert(0, "higher targets")
        problem = replace(problem, target=_lifted_targets(current, aim.lift))
    return replace(problem, departures=tuple(changes))


def _lifted_targets(current: Plan, lift: float) -> Floats:
    """target^(1 − lift). A base that is above its target on every day is lifted from where it is."""
    target = current.problem.target
    lowest = np.where(target > 0, current.outcome.availability, 1.0).min(axis=1, keepdims=True)
    return np.where(target > 0, np.minimum(np.maximum(target, lowest) ** (1 - lift), 1 - 1e-9), 0.0)

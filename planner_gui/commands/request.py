"""What `plan` and `outlook` compute, for the command line and for Python alike."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from planner_gui.insight.cost_curve.points import CostCurve, cost_curve
from planner_gui.insight.full_lp import full_lp_json
from planner_gui.insight.json_result import json_result
from planner_gui.model.full_lp import FullLp
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.scenario.order_book.orders import booked_orders
from planner_gui.scenario.tables import Tables
from planner_gui.solve.planner import solve

if TYPE_CHECKING:
    from planner_gui.insight.simulation.runs import Simulation
    from planner_gui.insight.what_if.pair import Comparison


@dataclass(frozen=True)
class Request:
    outlook: bool
    gap: float | None
    deadline: float | None  # on the clock of `time.monotonic`, for the plan and the curve together
    spending_limit: float | None
    curve_points: int  # 0 for no curve

    def time_left(self) -> float | None:
        return None if self.deadline is None else max(self.deadline - time.monotonic(), 0.0)

    def for_baseline(self) -> "Request":
        """No curve, and half of the time that is left."""
        left = self.time_left()
        return replace(self, deadline=None if left is None else time.monotonic() + left / 2, curve_points=0)


class Input(NamedTuple):
    tables: Tables
    problem: Problem


class Result(NamedTuple):
    plan: Plan
    curve: CostCurve | None
    comparison: "Comparison | None" = None  # with a baseline
    simulation: "Simulation | None" = None
    tables: Tables | None = None  # that were planned, for their order book
    full_lp: FullLp | None = None

    def json_values(self) -> dict[str, Any]:
        values = json_result(self.plan, self.curve)
        if self.comparison:
            from planner_gui.insight.what_if.json_result import comparison_json  # seldom needed

            values["comparison"] = comparison_json(self.comparison)
        if self.full_lp:
            values["full_lp"] = full_lp_json(self.full_lp)
        return values

    def export(self, path: Path, workbook: Path | None) -> None:
        from planner_gui.excel.export.workbook import export_plan  # slow to import, and not always needed

        book = booked_orders(self.tables) if self.tables else None
        export_plan(self.plan, path, workbook, self.curve, self.comparison, self.simulation, book)


def search(
    problem: Problem,
    request: Request,
    progress: Callable[[Plan | CostCurve], None] | None = None,
    stop: Callable[[], bool] | None = None,
    previous: Plan | None = None,
) -> Result:
    """The plan, and then the curve through it if one is asked for."""
    limit = inf if request.spending_limit is None else float(request.spending_limit)
    problem = replace(problem, spending_limit=limit)
    plan = solve(
        problem,
        gap=request.gap,
        time_limit=request.time_left(),
        progress=progress,
        stop=stop,
        previous=previous,
    )
    if not request.curve_points:
        return Result(plan, None)
    curve = cost_curve(
        plan, points=request.curve_points, time_limit=request.time_left(), progress=progress, stop=stop
    )
    return Result(plan, curve)


class SearchFunction(Protocol):
    """`search`, with the caller's own way of showing progress and of stopping."""

    def __call__(self, problem: Problem, request: Request, *, previous: Plan | None = None) -> Result: ...


def search_and_compare(
    current: Input, baseline: Input | None, request: Request, run: SearchFunction = search
) -> Result:
    """A baseline is planned first, and the second search starts from its plan, as in the window's what-if."""
    if baseline is None:
        return run(current.problem, request)._replace(tables=current.tables)
    from planner_gui.insight.what_if.compare import Planned, compare  # seldom needed

    before = run(baseline.problem, request.for_baseline()).plan
    result = run(current.problem, request, previous=before)
    comparison = compare(Planned(baseline.tables, before), Planned(current.tables, result.plan))
    return result._replace(comparison=comparison, tables=current.tables)

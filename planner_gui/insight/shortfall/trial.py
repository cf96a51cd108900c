"""What more capacity would mend, found by planning again without the limits."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from planner_gui.insight.target_gap import charged_short
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats
from planner_gui.solve.planner import solve


def short_without_capacities(plan: Plan, stop: Callable[[], bool] | None = None) -> Floats:
    """[base]: the shortfall of a quick, replayed plan with no limit on shops, piece parts or transport."""
    problem = replace(
        plan.problem,
        repair_capacity=np.full_like(plan.problem.repair_capacity, np.inf),
        regular_capacity=np.full_like(plan.problem.regular_capacity, np.inf),
        shops=None,
        piece_parts=None,
        lanes=tuple(replace(lane, max_units=np.inf) for lane in plan.problem.lanes),
        overrides=replace(plan.problem.overrides, caps=plan.problem.overrides.planners_caps, lane_caps=()),
    )
    found = solve(problem, quick=True, stop=stop).outcome
    better = min(found, plan.outcome, key=lambda outcome: outcome.objective)
    return charged_short(problem, better).sum(axis=1)

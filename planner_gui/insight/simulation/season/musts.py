"""The planner's overrides on a later morning, when chance may have taken the units that a Must needs."""

from collections.abc import Callable
from dataclasses import replace

from planner_gui.model.orders import OrderKind
from planner_gui.model.overrides import Cap, Overrides
from planner_gui.model.problem import Problem
from planner_gui.solve.overrides.must_plan import MustConflictError, MustsUnsettledError, must_plan


def overrides_from(overrides: Overrides, today: int, first: Problem) -> Overrides:
    """Those whose dates a plan like `first` covers if it starts on that day of the season."""

    def moved(caps: tuple[Cap, ...]) -> tuple[Cap, ...]:
        dated = (cap if cap.day is None else cap._replace(day=cap.day - today) for cap in caps)
        return tuple(cap for cap in dated if cap.day is None or 0 <= cap.day < first.days)

    musts = []
    for must in overrides.musts:
        end = first.repair_horizon[must.origin] if must.kind == OrderKind.REPAIR else first.days
        if 0 <= must.day - today < end:
            musts.append(must._replace(day=must.day - today))
    return Overrides(tuple(musts), moved(overrides.caps), lane_caps=moved(overrides.lane_caps))


def with_possible_musts(problem: Problem, stop: Callable[[], bool] | None) -> Problem:
    """Of Musts that cannot all be honoured, the latest gives way. Tomorrow it is tried again."""
    while musts := problem.overrides.musts:
        try:
            least = must_plan(problem, stop=stop)
        except MustConflictError as error:
            dropped = {max(conflict, key=lambda must: must.day) for conflict in error.conflicts}
        except MustsUnsettledError:
            dropped = {must for must in musts if must.day} or set(musts)
        else:
            return replace(problem, overrides=replace(problem.overrides, must_plan=least))
        left = tuple(must for must in musts if must not in dropped)
        problem = replace(problem, overrides=replace(problem.overrides, musts=left))
    return problem

"""From the outlook's days to its one period."""

from dataclasses import replace

import numpy as np

from planner_gui.model.demand import carcasses_returned
from planner_gui.model.problem import Floats, Problem
from planner_gui.scenario.checks.names import resolved
from planner_gui.scenario.tables import Tables
from planner_gui.scenario.to_problem.arrays import Arrays


def outlook_problem(arrays: Arrays) -> Problem:
    """Demand and targets of the last day, against all the stock, pipeline and capacity of the days."""
    daily = arrays.problem()
    carcasses = daily.carcasses.sum(axis=2, keepdims=True)
    round_trip = 2 * daily.regular_days + daily.repair_days[:, daily.depot, None]
    carcasses[:, daily.depot, 0] += carcasses_returned(
        daily.removals, daily.base_share, round_trip, daily.condemnation
    )
    places, shops, pieces = len(daily.places), daily.shops, daily.piece_parts
    return replace(
        daily,
        outlook_days=daily.days,
        target=arrays.calendar_target()[:, -1:],
        removals=daily.removals.sum(axis=2, keepdims=True),
        missing=daily.missing[:, :, -1:].copy(),
        serviceable=daily.serviceable.sum(axis=2, keepdims=True),
        carcasses=carcasses,
        extra_repair_days=np.zeros((places, 1), dtype=np.int64),
        repair_factor=np.ones((places, 1)),
        repair_capacity=daily.repair_capacity.sum(axis=1, keepdims=True),
        repair_horizon=np.ones(places, dtype=np.int64),
        transport_factor=np.ones((daily.depot, 1)),
        regular_capacity=daily.regular_capacity.sum(axis=1, keepdims=True),
        lanes=tuple(replace(lane, max_units=lane.max_units * daily.days) for lane in daily.lanes),
        shops=shops and replace(shops, hours=shops.hours.sum(axis=1, keepdims=True)),
        piece_parts=pieces and replace(pieces, supply=pieces.supply.sum(axis=1, keepdims=True)),
    )


def capacities_by_day(tables: Tables, days: int) -> dict[str, Floats]:
    """[place or shop, day] by the Calendar's column name, from tables that have no errors.

    A plan's problem has them less the released orders, and the outlook's holds only their sums.
    """
    problem = Arrays(*resolved(tables), days).before_releases()
    hours = {"Shop hours": problem.shops.hours} if problem.shops else {}
    return {"Repair capacity": problem.repair_capacity, "Regular capacity": problem.regular_capacity, **hours}

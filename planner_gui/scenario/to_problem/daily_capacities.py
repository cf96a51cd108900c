"""The capacities on each of an outlook's days, of which its problem holds only the sums."""

from planner_gui.model.problem import Floats
from planner_gui.scenario.checks.names import resolved
from planner_gui.scenario.tables import Tables
from planner_gui.scenario.to_problem.arrays import Arrays


def capacities_by_day(tables: Tables, days: int) -> dict[str, Floats]:
    """[place, day] by the Calendar's column name, from tables that have no errors."""
    problem = Arrays(*resolved(tables), days).problem()
    return {"Repair capacity": problem.repair_capacity, "Regular capacity": problem.regular_capacity}

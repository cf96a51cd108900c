"""A made-up fleet with no random removals, planned on one day and again on a later one."""

from planner_gui.scenario.build import build_problem
from planner_gui.scenario.morning.last_plan import record_plan
from planner_gui.solve.planner import solve
from tests.scenario.fleets import add, configure, day, put, tiny_fleet


def planned(tables):
    return solve(build_problem(tables))


def first_day():
    """Alder lacks a radar. The only one reaches the depot on day 1, and must leave at once for day 3."""
    tables = tiny_fleet()
    for row in range(2):
        put(tables, "Bases", row, Flying_hours_per_day=0, Regular_cost=10, First_target_day=3)
    add(tables, "Stock", "Radar", "Alder", Backorders=1)
    add(tables, "Pipeline", "Radar", "Depot", day(1), 1)
    return tables


def next_day(tables=None, days=1):
    """With the first day's plan remembered, and the targets kept on their dates."""
    tables = tables or first_day()
    later = record_plan(tables, planned(tables))
    configure(later, Plan_start=day(days))
    for row in range(2):
        put(later, "Bases", row, First_target_day=max(3 - days, 0))
    return later

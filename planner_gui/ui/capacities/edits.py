"""One more repair start, size unit or repair's hours, as rows of the Calendar."""

from collections.abc import Iterable

from planner_gui.insight.capacities.usage import Capacity, one_more
from planner_gui.model.orders import OrderKind
from planner_gui.model.problem import Problem
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.schema import CALENDAR
from planner_gui.scenario.tables import Tables
from planner_gui.scenario.to_problem.outlook import capacities_by_day
from planner_gui.ui.editing.edits import Edit, SpliceRows


def adding_one(tables: Tables, problem: Problem, capacity: Capacity, days: Iterable[int]) -> list[Edit]:
    """The rows go last, so that they replace earlier values."""
    column = "Repair capacity" if capacity.kind == OrderKind.REPAIR else "Regular capacity"
    at, shop = capacity.place, None
    if capacity.shop is not None and problem.shops:
        column, at, shop = "Shop hours", capacity.shop, problem.shops.names[capacity.shop]
    limits, rows = capacities_by_day(tables, problem.calendar_days)[column][at], []
    for first, last, limit in one_more(limits, days, capacity.step):
        cells: dict[str, Cell] = {
            "Location": problem.places[capacity.place],
            "From date": problem.date_of(first),
            "To date": problem.date_of(last),
            "Shop": shop,
            column: int(limit) if limit.is_integer() else limit,
        }
        rows.append([cells.get(each.name) for each in CALENDAR.columns])
    return [SpliceRows(CALENDAR.name, len(tables[CALENDAR.name].rows), 0, rows)]

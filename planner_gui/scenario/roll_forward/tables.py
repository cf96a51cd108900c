"""The tables of a later date: released orders have left, and what was due has arrived. Nothing has failed."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date
from math import ceil
from typing import Any

import numpy as np

from planner_gui.model.orders import OrderKind
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.checks.cells import Records, Settings
from planner_gui.scenario.checks.names import piece_part_names, resolved
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.order_book.carrying import carry_book
from planner_gui.scenario.overrides.rows import override_rows
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.roll_forward.releasing import NamedOrder, Release, Releasing, StockPoint
from planner_gui.scenario.schema import CARCASS, COUNTED_ON, MUST, SERVICEABLE
from planner_gui.scenario.tables import Tables

MOST_DAYS = 3660
_DEPOT_HORIZON = "Depot repair horizon days"
_DAY_NUMBERS = ("First target day", "Last target day", "Repair horizon days")


class RollError(ValueError):
    """The workbook cannot be rolled forward as asked. The message says what to do."""


@dataclass(frozen=True)
class Rolled:
    tables: Tables
    old_start: date
    start: date
    released: list[tuple[NamedOrder, date]]  # each with its due date
    arrived: int  # units and carcasses that became stock, from Pipeline or a released order
    overdue: int  # those of them that were due before the old plan start
    spent_overrides: int
    unreleased_musts: list[str]  # cell addresses in the old workbook
    kept_dates: bool | None  # None where there are no day numbers to keep


def has_day_numbers(tables: Tables) -> bool:
    """Whether any target day or repair horizon is set, which a later plan start gives another date."""
    bases = Records(tables["Bases"], [])
    numbers = [*bases["Last target day"], *bases["Repair horizon days"]]
    numbers.append(Settings(tables["Settings"], [])[_DEPOT_HORIZON])
    return any(bases["First target day"]) or any(number is not None for number in numbers)


def roll_forward(
    tables: Tables, releasing: Releasing, released: Collection[int], days: int, *, keep_dates: bool = False
) -> Rolled:
    """A copy of the tables, `days` later. They must be free of errors, and be those of `releasing`.

    The order book's orders are always taken. `released` names further ones, which the book must not hold.
    Backorders stay as they are: the model sets them against stock itself, and they reserve no units.
    """
    if refusal := releasing.refusal(released):
        raise RollError(refusal)
    problem = releasing.problem
    booked = [each for each in problem.released if each.order.day < days]
    releases = [Release(each.order, (each.due - problem.start).days, each.lacking) for each in booked]
    releases += [releasing.releases[at] for at in sorted(released)]
    roll = _Roll(tables.copy(), problem, days)
    arrived, overdue = roll.move_units(releases)
    unreleased_musts = roll.unreleased_musts(releases)
    spent = roll.drop_spent_overrides()
    if keep_dates:
        roll.count_down_day_numbers()
    carry_book(roll.tables, tables, roll.start)
    roll.tables.set_setting(COUNTED_ON, problem.stock_counted_on or problem.start)
    roll.tables.set_setting("Plan start", roll.start)
    listed = [(NamedOrder.of(problem, each.order), problem.date_of(each.arrival)) for each in releases]
    kept = keep_dates if has_day_numbers(tables) else None
    return Rolled(
        roll.tables, problem.start, roll.start, listed, arrived, overdue, spent, unreleased_musts, kept
    )


def roll_by_book(
    tables: Tables, days: int, *, keep_dates: bool = False, problem: Problem | None = None
) -> Rolled:
    """With the order book's orders alone. `problem` is that of the tables. Raises RollError."""
    return roll_forward(
        tables, Releasing(problem or build_problem(tables), ()), (), days, keep_dates=keep_dates
    )


class _Roll:
    """Edits its tables in place, so that each row keeps the planner's own cells."""

    def __init__(self, tables: Tables, problem: Problem, days: int) -> None:
        self.tables, self.start = tables, problem.date_of(days)
        self._problem, self._days = problem, days
        self._settings, self._sheets = resolved(tables)
        self._names = [*problem.parts, *piece_part_names(self._sheets)]

    def move_units(self, releases: list[Release]) -> tuple[int, int]:
        """Returns how many arrived, and how many of those were overdue."""
        change: Counter[StockPoint] = Counter()
        overdue, done = 0, []
        columns = "Part", "Location", "Date", "Quantity", "Condition"
        for row, part, place, due, quantity, condition in self._each("Pipeline", *columns):
            if due < self.start:
                change[StockPoint(part, place, condition == CARCASS)] += quantity
                overdue += quantity if due < self._problem.start else 0
                done.append(row)
        self.tables["Pipeline"].remove(done)
        for release in releases:
            if release.arrival < self._days:
                change[release.target] += release.order.quantity
            else:
                due, quantity = self._problem.date_of(release.arrival), release.order.quantity
                self._add_row("Pipeline", release.target, Date=due, Quantity=quantity, Condition=SERVICEABLE)
        arrived = change.total()
        for release in releases:
            change[release.source] -= release.order.quantity - release.lacking
        change.subtract(self._piece_parts_used(releases))
        self._change_stock(change)
        return arrived, overdue

    def _piece_parts_used(self, releases: list[Release]) -> dict[StockPoint, int]:
        """Stock holds whole units, so each sum is rounded up. The next count says what was really used."""
        problem = self._problem
        if (pieces := problem.piece_parts) is None:
            return {}
        started = np.zeros((len(problem.parts), 1))
        for order, *_ in releases:
            started[order.part] += order.quantity * (
                order.kind == OrderKind.REPAIR and order.origin == problem.depot
            )
        used = enumerate(pieces.used_by(started)[:, 0].tolist(), len(problem.parts))
        return {StockPoint(piece, problem.depot): ceil(round(units, 9)) for piece, units in used}

    def _change_stock(self, change: Counter[StockPoint]) -> None:
        """A gain goes to a stock point's first row, and a loss is taken from its rows from the top down."""
        stock = self.tables["Stock"].sheet
        for row, part, place, *held in self._each("Stock", "Part", "Location", "Serviceable", "Carcasses"):
            for carcasses, column in ((False, "Serviceable"), (True, "Carcasses")):
                point = StockPoint(part, place, carcasses)
                if step := max(change[point], -held[carcasses]):
                    row[stock.index(column)] = held[carcasses] + step
                    change[point] -= step
        for point in sorted({StockPoint(point.part, point.place) for point in +change}):
            units, carcasses_due = change[point], change[point._replace(carcasses=True)]
            self._add_row("Stock", point, Serviceable=units, Carcasses=carcasses_due or None)

    def unreleased_musts(self, releases: list[Release]) -> list[str]:
        records, sent = self._sheets["Overrides"], Counter[tuple]()
        for order, *_ in releases:
            sent[*order[:4], self._problem.date_of(order.day)] += order.quantity
        return [
            records.address(row.record, "Rule")
            for row in override_rows(records, self._problem.depot)
            if row.rule == MUST and row.date and row.date < self.start
            if sent[row[2:7]] < (row.quantity or 0)
        ]

    def drop_spent_overrides(self) -> int:
        spent = [row for row, when in self._each("Overrides", "Date") if when and when < self.start]
        self.tables["Overrides"].remove(spent)
        return len(spent)

    def count_down_day_numbers(self) -> None:
        """So that target days and repair horizons stay on their dates."""
        lasts = self._each("Bases", "Base", "Last target day")
        if over := [base for _, base, last in lasts if last is not None and last < self._days]:
            raise RollError(
                f"The Last target day of {some_of(over)} is before {self.start}, so it cannot keep its date. "
                "Enter a later one in Bases, or let the day numbers move with the plan start."
            )
        for column in _DAY_NUMBERS:
            for row, number in self._each("Bases", column):
                if number:
                    row[self.tables["Bases"].sheet.index(column)] = max(number - self._days, 0)
        if horizon := self._settings[_DEPOT_HORIZON]:
            self.tables.set_setting(_DEPOT_HORIZON, max(horizon - self._days, 0))

    def _each(self, sheet: str, *columns: str) -> Iterator[tuple[Any, ...]]:
        """Each filled row of a table whose rows are still the old ones, and then its checked values."""
        rows = [row for row in self.tables[sheet].rows if any(cell is not None for cell in row)]
        return zip(rows, *(self._sheets[sheet][column] for column in columns), strict=True)

    def _add_row(self, sheet: str, point: StockPoint, **cells: Cell) -> None:
        cells |= {"Part": self._names[point.part], "Location": self._problem.places[point.place]}
        self.tables[sheet].add(cells)

"""The tables of a later date: released orders have left, and what was due has arrived. Nothing has failed."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from planner_gui.model.problem import Problem
from planner_gui.scenario.checks.cells import Records, Settings
from planner_gui.scenario.checks.names import resolved
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.overrides.rows import override_rows
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.roll_forward.releasing import NamedOrder, Release, Releasing, StockPoint
from planner_gui.scenario.schema import CARCASS, MUST, SERVICEABLE, setting_named
from planner_gui.scenario.tables import Table, Tables
from planner_gui.wording import figure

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

    Backorders stay as they are: the model sets them against stock itself, and they reserve no units.
    """
    if reasons := releasing.held_back(released):
        lines = [f"{releasing.orders[at]}: {reason}" for at, reason in reasons.items()]
        more = [f"And {figure(len(lines) - 10)} more."] if lines[10:] else []
        raise RollError("\n".join(["These orders cannot be released:", *lines[:10], *more]))
    problem, released = releasing.problem, sorted(released)
    releases = [releasing.releases[at] for at in released]
    roll = _Roll(tables.copy(), problem, days)
    arrived, overdue = roll.move_units(releases)
    unreleased_musts = roll.unreleased_musts(releases)
    spent = roll.drop_spent_overrides()
    if keep_dates:
        roll.count_down_day_numbers()
    _set(roll.tables, "Plan start", roll.start)
    listed = [(releasing.orders[at], problem.date_of(releasing.releases[at].arrival)) for at in released]
    kept = keep_dates if has_day_numbers(tables) else None
    return Rolled(
        roll.tables, problem.start, roll.start, listed, arrived, overdue, spent, unreleased_musts, kept
    )


class _Roll:
    """Edits its tables in place, so that each row keeps the planner's own cells."""

    def __init__(self, tables: Tables, problem: Problem, days: int) -> None:
        self.tables, self.start = tables, problem.date_of(days)
        self._problem, self._days = problem, days
        self._settings, self._sheets = resolved(tables)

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
        _remove(self.tables["Pipeline"], done)
        for release in releases:
            if release.arrival < self._days:
                change[release.target] += release.order.quantity
            else:
                due, quantity = self._problem.date_of(release.arrival), release.order.quantity
                self._add_row("Pipeline", release.target, Date=due, Quantity=quantity, Condition=SERVICEABLE)
        arrived = change.total()
        for release in releases:
            change[release.source] -= release.order.quantity
        self._change_stock(change)
        return arrived, overdue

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
        for order, _ in releases:
            sent[*order[:4], self._problem.date_of(order.day)] += order.quantity
        return [
            records.address(row.record, "Rule")
            for row in override_rows(records, self._problem.depot)
            if row.rule == MUST and row.date and row.date < self.start
            if sent[row[2:7]] < (row.quantity or 0)
        ]

    def drop_spent_overrides(self) -> int:
        spent = [row for row, when in self._each("Overrides", "Date") if when and when < self.start]
        _remove(self.tables["Overrides"], spent)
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
            _set(self.tables, _DEPOT_HORIZON, max(horizon - self._days, 0))

    def _each(self, sheet: str, *columns: str) -> Iterator[tuple[Any, ...]]:
        """Each filled row of a table whose rows are still the old ones, and then its checked values."""
        rows = [row for row in self.tables[sheet].rows if any(cell is not None for cell in row)]
        return zip(rows, *(self._sheets[sheet][column] for column in columns), strict=True)

    def _add_row(self, sheet: str, point: StockPoint, **cells: Cell) -> None:
        table = self.tables[sheet]
        cells |= {"Part": self._problem.parts[point.part], "Location": self._problem.places[point.place]}
        table.rows.append([cells.get(column.name) for column in table.sheet.columns])


def _remove(table: Table, rows: list[list[Cell]]) -> None:
    gone = set(map(id, rows))
    table.rows[:] = [row for row in table.rows if id(row) not in gone]


def _set(tables: Tables, name: str, value: Cell) -> None:
    for row in tables["Settings"].rows:
        if row[1] is not None and setting_named(row[0]) is setting_named(name):
            row[1] = value

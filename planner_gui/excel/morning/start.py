"""One morning, worked out in memory: the new date, the day's files, and what is left to ask."""

from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.importing.choices import Choices, likely_titles
from planner_gui.excel.importing.memory import remember
from planner_gui.excel.importing.preview import Preview, preview_import
from planner_gui.excel.importing.source import Source
from planner_gui.excel.morning import files
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError, some_of, unusable_file
from planner_gui.scenario.morning.reconciling import Count, Reconciliation, reconcile
from planner_gui.scenario.roll_forward import report
from planner_gui.scenario.roll_forward.tables import MOST_DAYS, RollError, roll_by_book
from planner_gui.scenario.schema import PIPELINE, STOCK
from planner_gui.scenario.tables import Tables
from planner_gui.wording import count_words, date_words


class _Taken(NamedTuple):
    preview: Preview
    path: Path
    counted_on: date


class Morning:
    """It changes neither the tables that it is given nor any file. Raises WorkbookError or RollError."""

    def __init__(self, tables: Tables, to: date, keep_dates: bool = False) -> None:
        self._before, self._problem, self.today = tables, build_problem(tables), to
        self._taken: dict[str, _Taken] = {}
        self.day_before = self._problem.start
        self.rolled, self.changes, self.cautions = tables, list[str](), list[str]()
        days = (to - self.day_before).days
        if not 0 <= days <= MOST_DAYS:
            raise RollError(
                f"The date must be the workbook's plan start, {self.day_before}, "
                f"or up to {MOST_DAYS:,} days later."
            )
        if days:
            rolled = roll_by_book(tables, days, keep_dates=keep_dates, problem=self._problem)
            self.rolled, self.cautions = rolled.tables, report.cautions(replace(rolled, overdue=0))
            self.changes = [
                f"The plan start moved from {date_words(self.day_before)} to {date_words(to)}, "
                f"with {count_words(len(rolled.released), 'released order')}."
            ]

    def read(self, table: str, path: Path) -> Preview:
        """By the remembered matching. Raises WorkbookError."""
        source = Source(path, self.rolled)
        title, *others = likely_titles(source, self.rolled[table].sheet)
        if others:
            message = f"{source.name} has several sheets that fit: {some_of([title, *others])}."
            raise unusable_file(message, f"Name the right one {table}, or save it as a file of its own.")
        return preview_import(self.rolled, source, Choices(table, title))

    def take(self, preview: Preview, path: Path, counted_on: date | None = None) -> None:
        """A preview of `rolled`, in place of any earlier one for its table."""
        when = min(counted_on or files.counted_on(path, self.today), self.today)
        self._taken[preview.sheet.name] = _Taken(preview, path, when)

    def reconcile(self) -> Reconciliation:
        imported, count, has_listing = _imported(self.rolled, self._taken)
        return reconcile(self._before, self.rolled, imported, count, has_listing, lambda: self._problem)

    def remember(self, workbook: Path) -> list[str]:
        """For tomorrow, once the workbook is saved. Returns warnings."""
        taken = self._taken.values()
        return [line for preview, path, _ in taken for line in remember_import(workbook, preview, path)]


def reconcile_import(tables: Tables, preview: Preview, path: Path) -> Reconciliation:
    """For an import into any table. Only one that replaces Stock or Pipeline can raise questions."""
    when = files.counted_on(path, tables.setting("Plan start") or date.today())
    imported, count, has_listing = _imported(tables, {preview.sheet.name: _Taken(preview, path, when)})
    return reconcile(tables, tables, imported, count, has_listing, lambda: _problem_if_any(tables))


def remember_import(workbook: Path | None, preview: Preview, path: Path) -> list[str]:
    """The matching, and the file as this workbook's latest. Returns warnings."""
    try:
        remember(preview.to_remember)
        remember_as_latest(workbook, preview, path)
    except SaveError as error:
        return [f"The matching is not remembered. {error}"]
    return []


def remember_as_latest(workbook: Path | None, preview: Preview, path: Path) -> None:
    """Only a file that a morning could read. Raises SaveError."""
    if workbook and preview.sheet in (STOCK, PIPELINE) and not preview.at:
        files.remember_file(workbook, preview.sheet.name, path, preview.to_remember.headers)


def _imported(tables: Tables, taken: dict[str, _Taken]) -> tuple[Tables, Count | None, bool]:
    """The tables with the files' rows, the count if there is one, and whether Pipeline is replaced."""
    imported = tables.copy()
    for each in taken.values():
        each.preview.apply(imported)
    whole = {name: each for name, each in taken.items() if not each.preview.at}
    count = None
    if stock := whole.get(STOCK.name):
        matching = stock.preview.matching
        count = Count(
            stock.counted_on, "Backorders" in matching.matched or bool(matching.origin("Backorders"))
        )
    return imported, count, PIPELINE.name in whole


def _problem_if_any(tables: Tables) -> Problem | None:
    try:
        return build_problem(tables)
    except WorkbookError:
        return None

"""From tables to a Problem, checking everything on the way."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from planner_gui.model.problem import Problem
from planner_gui.scenario.checks import limits
from planner_gui.scenario.checks.cells import newer_format, read_records
from planner_gui.scenario.checks.horizon import warn_of_short_horizon
from planner_gui.scenario.checks.names import resolve_names
from planner_gui.scenario.checks.purchasing import warn_of_no_purchases
from planner_gui.scenario.checks.rules import check_rules, warn_of_target_days
from planner_gui.scenario.checks.shops import check_shops
from planner_gui.scenario.findings import Finding, Severity, WorkbookError
from planner_gui.scenario.morning.last_plan import with_last_plan
from planner_gui.scenario.order_book.checks import check_book, warn_of_lacking_units
from planner_gui.scenario.overrides.rows import override_rows
from planner_gui.scenario.overrides.to_problem import warn_of_idle_overrides, with_overrides
from planner_gui.scenario.parsing.file_warnings import standing_notes
from planner_gui.scenario.schema import MUST, OVERRIDES, RELEASED_ORDERS, SETTINGS
from planner_gui.scenario.tables import Tables
from planner_gui.scenario.to_problem.arrays import Arrays
from planner_gui.scenario.to_problem.daily_style import in_chosen_style
from planner_gui.scenario.to_problem.outlook import outlook_problem


class Built(NamedTuple):
    problem: Problem
    warnings: list[Finding]


def build_problem(
    tables: Tables, *, outlook: bool = False, stop: Callable[[], bool] | None = None
) -> Problem:
    """The problem that the tables describe, or WorkbookError with every error in them."""
    return build(tables, outlook=outlook, stop=stop).problem


def build(
    tables: Tables,
    *,
    outlook: bool = False,
    warn_of_both: bool = False,
    time_limit: float | None = None,
    stop: Callable[[], bool] | None = None,
) -> Built:
    """The problem and the warnings from one pass, or WorkbookError with every error and warning.

    Warnings, and Musts that cannot be honoured, are those of the one that is built; `warn_of_both` adds the
    outlook's to the daily plan's, as warnings. `time_limit` and `stop` end the search for a plan that honours
    the Musts. Left unsettled, that raises MustsUnsettledError, or with `warn_of_both` is a warning.
    """
    if refusal := newer_format(tables[SETTINGS.name]):
        raise WorkbookError([refusal])
    findings = list(standing_notes(tables))
    settings, sheets = read_records(tables, findings)
    before = len(findings)
    limits.check_counts(sheets)
    if len(findings) > before:
        _refuse_errors(findings, tables)
    resolve_names(settings, sheets)
    limits.check_size(settings, sheets, outlook=outlook)
    limits.check_variance(sheets["Parts"])
    check_rules(settings, sheets)
    check_shops(sheets)
    check_book(settings, sheets)
    overrides = override_rows(sheets["Overrides"], depot=len(sheets["Bases"]))
    if not outlook:
        warn_of_target_days(settings, sheets)
    _refuse_errors(findings, tables)
    with np.errstate(over="ignore", invalid="ignore"):  # absurd removals are reported just below
        arrays = Arrays(settings, sheets, settings["Outlook days" if outlook else "Horizon days"])
        limits.check_removals(sheets, arrays.removals)
    limits.check_units(sheets)
    _refuse_errors(findings, tables)
    if outlook:
        problem = outlook_problem(arrays)
    else:
        problem = in_chosen_style(with_last_plan(arrays.problem(), tables), settings, sheets["Bases"])
    limits.check_stock_levels(problem, sheets["Parts"])
    _refuse_errors(findings, tables)
    warn_of_lacking_units(problem, tables, sheets[RELEASED_ORDERS.name])
    if not outlook:
        warn_of_short_horizon(settings, problem)
        warn_of_idle_overrides(problem, sheets["Overrides"], overrides)
    if outlook or warn_of_both:
        warn_of_no_purchases(settings, sheets["Parts"], outlook_asked=outlook)
    with _unsettled_musts_as_warning(findings) if warn_of_both and overrides else nullcontext():
        problem = with_overrides(problem, sheets["Overrides"], overrides, time_limit, stop)
    _refuse_errors(findings, tables)
    if warn_of_both and not outlook and any(row.rule == MUST for row in overrides):
        findings += _outlook_refusals(tables, time_limit, stop)
    return Built(problem, _in_reading_order(findings, tables))


def _refuse_errors(findings: list[Finding], tables: Tables) -> None:
    if any(finding.is_error for finding in findings):
        raise WorkbookError(_in_reading_order(findings, tables))


@contextmanager
def _unsettled_musts_as_warning(findings: list[Finding]) -> Iterator[None]:
    from planner_gui.solve.overrides.must_plan import MustsUnsettledError  # few workbooks need it

    try:
        yield
    except MustsUnsettledError as error:
        findings.append(Finding(Severity.WARNING, error.message, error.remedy, sheet=OVERRIDES.name))


def _outlook_refusals(
    tables: Tables, time_limit: float | None, stop: Callable[[], bool] | None
) -> list[Finding]:
    """As warnings, since the daily plan can still be made."""
    unsettled: list[Finding] = []
    try:
        with _unsettled_musts_as_warning(unsettled):
            build(tables, outlook=True, time_limit=time_limit, stop=stop)
    except WorkbookError as refusal:
        return [replace(found, severity=Severity.WARNING) for found in refusal.findings if found.is_error]
    return [replace(found, message=f"In the outlook: {found.message}") for found in unsettled]


def _in_reading_order(findings: list[Finding], tables: Tables) -> list[Finding]:
    """Errors before warnings, each by sheet and row."""
    rank = {name: number for number, name in enumerate(tables)}
    return sorted(
        findings,
        key=lambda found: (
            not found.is_error,
            rank.get(found.sheet, -1),
            -1 if found.row is None else found.row,
        ),
    )

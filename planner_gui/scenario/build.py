"""From tables to a Problem, checking everything on the way."""

from typing import NamedTuple

from planner_gui.model.problem import Problem
from planner_gui.scenario.arrays import Arrays
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.scenario.horizon import warn_of_short_horizon
from planner_gui.scenario.names import resolve_names
from planner_gui.scenario.outlook import outlook_problem
from planner_gui.scenario.purchasing import warn_of_no_purchases
from planner_gui.scenario.records import Records, Settings, newer_format
from planner_gui.scenario.rules import check_rules, warn_of_target_days
from planner_gui.scenario.schema import SETTINGS
from planner_gui.scenario.tables import Tables


class Built(NamedTuple):
    problem: Problem
    warnings: list[Finding]


def build_problem(tables: Tables, *, outlook: bool = False) -> Problem:
    """The problem that the tables describe, or WorkbookError with every error in them."""
    return build(tables, outlook=outlook).problem


def build(tables: Tables, *, outlook: bool = False, warn_of_both: bool = False) -> Built:
    """The problem and the warnings from one pass, or WorkbookError with every error and warning.

    Errors are the same for the daily plan and the outlook. Warnings are those of the one that is built;
    `warn_of_both` adds the outlook's to the daily plan's.
    """
    if refusal := newer_format(tables[SETTINGS.name]):
        raise WorkbookError([refusal])
    findings = list(tables.notes)
    settings = Settings(tables[SETTINGS.name], findings)
    sheets = {name: Records(table, findings) for name, table in tables.items() if name != SETTINGS.name}
    resolve_names(settings, sheets)
    check_rules(settings, sheets)
    if not outlook:
        warn_of_target_days(settings, sheets)
    if any(finding.is_error for finding in findings):
        raise WorkbookError(_in_reading_order(findings, tables))
    if outlook:
        problem = outlook_problem(Arrays(settings, sheets, settings["Outlook days"]))
    else:
        problem = Arrays(settings, sheets, settings["Horizon days"]).problem()
        warn_of_short_horizon(settings, problem)
    if outlook or warn_of_both:
        warn_of_no_purchases(settings, sheets["Parts"], outlook_asked=outlook)
    return Built(problem, _in_reading_order(findings, tables))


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

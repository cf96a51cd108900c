"""`depot-planner check`."""

from collections.abc import Sequence
from pathlib import Path

from planner_gui.commands import console
from planner_gui.commands.console import DONE, WRONG_INPUT
from planner_gui.excel.reading.reader import read_tables
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.wording import count_words


def run_check(workbook: Path) -> int:
    findings = check_file(workbook)
    console.show(report(workbook, findings))
    return WRONG_INPUT if any(finding.is_error for finding in findings) else DONE


def check_file(workbook: Path) -> list[Finding]:
    try:
        return check(read_tables(workbook))
    except WorkbookError as refusal:
        return refusal.findings


def report(workbook: Path, findings: Sequence[Finding]) -> str:
    """A line for each finding, then whether the workbook can be planned."""
    errors = sum(finding.is_error for finding in findings)
    counts = f"{count_words(errors, 'error')}, {count_words(len(findings) - errors, 'warning')}"
    ending = f"{workbook.name} {'cannot' if errors else 'can'} be planned: {counts}."
    return "\n".join([*map(str, findings), ending])

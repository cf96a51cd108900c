"""Every error and warning in a workbook's tables, without solving."""

from planner_gui.scenario.build import build
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.scenario.tables import Tables


def check(tables: Tables) -> list[Finding]:
    """Errors, then warnings, of the daily plan and the outlook. With no error, both can be planned."""
    try:
        return build(tables, warn_of_both=True).warnings
    except WorkbookError as refusal:
        return refusal.findings

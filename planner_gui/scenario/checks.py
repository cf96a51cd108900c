"""Every error and warning in a workbook's tables, without solving."""

from planner_gui.scenario.build import build
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.scenario.tables import Tables


def check(tables: Tables) -> list[Finding]:
    """Errors first, then warnings. No error means that the tables can be planned."""
    try:
        return build(tables).warnings
    except WorkbookError as refusal:
        return refusal.findings

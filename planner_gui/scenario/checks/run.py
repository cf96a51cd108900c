"""Every error and warning in a workbook's tables, without solving."""

from collections.abc import Callable

from planner_gui.scenario.build import build
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.scenario.tables import Tables

_MUST_SECONDS = 3.0  # someone is waiting, and planning will search for longer


def check(tables: Tables, stop: Callable[[], bool] | None = None) -> list[Finding]:
    """Errors, then warnings, of the daily plan and the outlook. With no error, both can be planned."""
    try:
        return build(tables, warn_of_both=True, time_limit=_MUST_SECONDS, stop=stop).warnings
    except WorkbookError as refusal:
        return refusal.findings

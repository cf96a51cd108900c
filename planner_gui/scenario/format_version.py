"""The format version that a saved workbook states, so that an older program never misreads it."""

from planner_gui.scenario.schema import SETTING_COLUMNS
from planner_gui.scenario.tables import Table, Tables

_VERSION = "Format version"
_BY_CONDITION_SINCE = 2  # the first release would count Stock's unserviceable rows as serviceable


def with_format_version(tables: Tables) -> Tables:
    """The same tables, or a copy whose version is raised to what they hold. It is never lowered."""
    settings = (setting.since for setting in SETTING_COLUMNS if tables.setting(setting.name) is not None)
    needed = max(*map(_version_needed, tables.values()), *settings)
    if needed <= (tables.setting(_VERSION) or 1):
        return tables
    tables = tables.copy()
    tables.set_setting(_VERSION, needed)
    return tables


def _version_needed(table: Table) -> int:
    filled = [
        max(table.sheet.since, column.since)
        for at, column in enumerate(table.sheet.columns)
        if any(row[at] is not None for row in table.rows)
    ]
    return max([_BY_CONDITION_SINCE if table.layout and table.layout.by_condition else 1, *filled])

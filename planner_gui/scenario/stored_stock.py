"""Stock as a sheet with one row a condition, or one row a serial number, holds it.

Such a sheet has Quantity and Condition where the table has Serviceable and Carcasses. Each of its rows is one
row of the table, so a save can edit it like any other sheet once the table is put back into this form.
"""

from dataclasses import replace

from planner_gui.scenario.parsing.conditions import CARCASS, SERVICEABLE, unsettled_meaning
from planner_gui.scenario.parsing.values import Cell, Invalid, cell_text
from planner_gui.scenario.schema import PIPELINE, STOCK
from planner_gui.scenario.tables import Row, Table, Tables

# Quantity stands in the place of Serviceable, and Condition comes last.
_UNITS, _CARCASSES = STOCK.index("Serviceable"), STOCK.index("Carcasses")
QUANTITY = replace(STOCK.columns[_UNITS], name="Quantity", spellings=())
CONDITION = PIPELINE.column("Condition")
STOCK_BY_CONDITION = replace(
    STOCK, columns=(*STOCK.columns[:_UNITS], QUANTITY, *STOCK.columns[_UNITS + 1 :], CONDITION)
)


def stock_row(stored: list[Cell], per_serial: bool) -> list[Cell]:
    """The table's row for one of the sheet's. With one row a serial number, an empty Quantity is 1."""
    *cells, condition = stored
    if cells[_UNITS] is None and per_serial:
        cells[_UNITS] = 1
    units, carcasses = cells[_UNITS], cells[_CARCASSES]
    if not isinstance(units, int):
        return cells
    if isinstance(condition, Invalid) and units:
        cells[_UNITS] = _unsettled(units, cell_text(condition))
    elif condition == CARCASS and isinstance(carcasses, int | None):
        cells[_UNITS], cells[_CARCASSES] = None, units + (carcasses or 0)
    return cells


def _unsettled(units: int, code: str) -> Invalid:
    meaning = unsettled_meaning(code)
    message = f'The condition "{code}" ' + (f"means {meaning}" if meaning else "is not known")
    remedy = (
        "Change it to Serviceable or Carcass, or remove the row if its units are of no use. "
        "Units in repair belong in Pipeline."
    )
    return Invalid(f"{units} in condition {code}", f"{message}, so its units cannot be counted.", remedy)


def _stored_row(cells: list[Cell], per_serial: bool) -> list[Cell]:
    """Only a row with units in both conditions needs a column of Carcasses."""
    stored, units, carcasses = list(cells), cells[_UNITS], cells[_CARCASSES]
    condition = SERVICEABLE if units and not isinstance(units, Invalid) else None
    if carcasses and not units:
        units, carcasses, condition = carcasses, None, CARCASS
    if per_serial and any(cell is not None for cell in cells):
        units = None if units == 1 else units or 0
    elif not units:
        units = None
    stored[_UNITS], stored[_CARCASSES] = units, carcasses or None
    stored.append(condition)
    if not isinstance(cells, Row):
        return stored
    row = Row(stored, cells.origin)
    row.line = cells.line
    return row


def as_stored(tables: Tables, opened: Tables) -> Tables:
    """The tables with Stock in the form of the file as `opened`, row for row. Mostly, that is no change."""
    stock, layout = tables[STOCK.name], opened[STOCK.name].layout
    if layout is None or not layout.by_condition:
        return tables
    rows = [_stored_row(cells, layout.per_serial) for cells in stock.rows]
    return replace(tables, by_name={**tables, STOCK.name: Table(STOCK_BY_CONDITION, rows, stock.layout)})

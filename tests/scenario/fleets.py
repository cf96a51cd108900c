"""A tiny valid fleet, and short ways to change it."""

from datetime import date, timedelta

from planner_gui.scenario.tables import Tables

START = date(2027, 3, 1)


def day(number):
    return START + timedelta(days=number)


def add(tables, sheet, *first, **named):
    """Add a row: its first columns in order, then others by name, with underscores for spaces."""
    table = tables[sheet]
    row = table.blank_row()
    row[: len(first)] = first
    table.rows.append(row)
    put(tables, sheet, -1, **named)


def put(tables, sheet, row, **named):
    table = tables[sheet]
    for name, value in named.items():
        table.rows[row][table.sheet.index(name.replace("_", " "))] = value


def configure(tables, **named):
    for name, value in named.items():
        next(row for row in tables["Settings"].rows if row[0] == name.replace("_", " "))[1] = value


def tiny_fleet():
    tables = Tables.blank()
    configure(tables, Plan_start=START, Horizon_days=6)
    add(tables, "Bases", "Alder", 4, 0.9, 10, 2)
    add(tables, "Bases", "Birch", 2, 0.8, 20, 3)
    add(tables, "Parts", "Radar", MTBR_hours=100)
    add(tables, "Parts", "Pump", MTBR_hours=50)
    return tables

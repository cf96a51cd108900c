"""A made-up base that is short of radars, whose carcasses wait at the depot."""

from datetime import timedelta

from benchmarks.fleets import START, add_row, set_setting
from planner_gui.scenario.tables import Tables


def one_shop(hours=40, seals=40, each=2):
    tables = Tables.blank()
    set_setting(tables, "Plan start", START)
    set_setting(tables, "Horizon days", 8)
    flying = {"Flying hours per day": 20, "Regular days": 1, "First target day": 3}
    add_row(tables, "Bases", {"Base": "Alder", "Aircraft": 12, "Target availability": 0.9, **flying})
    repair = {"Depot repair days": 2, "Depot repair cost": 500, "Shop": "Avionics", "Repair hours": 4}
    add_row(tables, "Parts", {"Part": "Radar", "MTBR hours": 200, **repair})
    add_row(tables, "Stock", {"Part": "Radar", "Location": "Alder", "Backorders": 5})
    add_row(tables, "Stock", {"Part": "Radar", "Location": "Depot", "Carcasses": 6})
    add_row(tables, "Stock", {"Part": "Seal", "Location": "Depot", "Serviceable": seals})
    add_row(tables, "Shops", {"Shop": "Avionics", "Hours per day": hours})
    add_row(tables, "Repair parts", {"Part": "Radar", "Needs": "Seal", "Quantity": each})
    return tables


def on_day(day):
    return START + timedelta(day)

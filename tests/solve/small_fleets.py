"""Seeded, made-up fleets that use every sheet and column, small enough for the full MIP."""

from datetime import timedelta

import numpy as np

from benchmarks.fleets import START, add_row, set_setting
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.tables import Tables


class Dice:
    def __init__(self, seed):
        self.random = np.random.default_rng(seed)

    def pick(self, *choices):
        return choices[self.random.integers(len(choices))]

    def whole(self, low, high):
        return int(self.random.integers(low, high + 1))


def small_tables(seed, *, parts=3, bases=3, days=8):
    dice, tables = Dice(seed), Tables.blank()
    days = dice.whole(days // 2, days)
    base_names = [f"B{number}" for number in range(dice.whole(1, bases))]
    part_names = [f"P{number}" for number in range(dice.whole(2, parts))]
    for name, value in {
        "Plan start": START,
        "Horizon days": days,
        "Depot repair capacity": dice.pick(None, 1, 2),
        "Depot repair horizon days": dice.pick(None, None, 3),
        "Shortfall penalty": dice.pick(None, 500, 20_000),
    }.items():
        set_setting(tables, name, value)
    for name in base_names:
        add_row(tables, "Bases", _base(dice, name, days))
    for name in part_names:
        add_row(tables, "Parts", _part(dice, name))
        _add_stock(dice, tables, name, base_names, days)
    _add_lanes(dice, tables, base_names)
    _add_calendar(dice, tables, base_names, days)
    add_row(tables, "Part at base", _part_at_base(dice, dice.pick(*part_names[1:]), dice.pick(*base_names)))
    return tables


def small_fleet(seed, **sizes):
    return build_problem(small_tables(seed, **sizes))


def _base(dice, name, days):
    return {
        "Base": name,
        "Aircraft": dice.pick(2, 6, 12, 24),
        "Target availability": dice.pick(0, 0.6, 0.8, 0.85, 0.9, 0.95),
        "Flying hours per day": dice.whole(5, 30),
        "Regular days": dice.whole(0, 3),
        "Regular cost": dice.pick(None, 50, 80),
        "Emergency days": dice.pick(None, 0, 1, 1),
        "Emergency cost": dice.whole(200, 600),
        "Regular capacity": dice.pick(None, 1, 2.5, 4),
        "Repair capacity": dice.pick(None, 0, 1),
        "Repair horizon days": dice.pick(None, None, 2),
        "First target day": dice.pick(None, 1, 2),
        "Last target day": dice.pick(None, None, days - 2),
        "Shortfall penalty": dice.pick(None, None, 3000),
    }


def _part(dice, name):
    share = dice.pick(0, 0, 0.3, 0.6)
    return {
        "Part": name,
        "Quantity per aircraft": dice.pick(1, 1, 2),
        "MTBR hours": dice.pick(15, 60, 100, 150, 300),
        "Variance to mean": dice.pick(None, 1.5, 3),
        "Base repair share": share,
        "Base repair days": dice.whole(0, 3) if share else dice.pick(None, 2),
        "Base repair cost": dice.whole(0, 500),
        "Depot repair days": dice.pick(None, 0, 1, 2, 3),
        "Depot repair cost": dice.pick(None, 400, 1500),
        "Size": dice.pick(None, 0.5, 2),
        "Price": dice.pick(None, 2000, 3500, 9000),
        "Purchase days": dice.pick(None, 5, 60),
        "Condemnation share": dice.pick(None, 0.2),
    }


def _add_stock(dice, tables, part, bases, days):
    depot = {
        "Part": part,
        "Location": "Depot",
        "Serviceable": dice.whole(0, 4),
        "Carcasses": dice.whole(0, 4),
    }
    add_row(tables, "Stock", depot)
    for base in bases:
        holes = dice.pick(0, 0, 1, 2) if part == "P0" else 0
        units = {"Serviceable": dice.whole(0, 3), "Carcasses": dice.whole(0, 2), "Backorders": holes}
        add_row(tables, "Stock", {"Part": part, "Location": base, **units})
    arrival = {"Date": START + timedelta(dice.whole(0, days)), "Quantity": dice.whole(1, 2)}
    where = {"Location": dice.pick("Depot", *bases), "Condition": dice.pick(None, "Carcass")}
    add_row(tables, "Pipeline", {"Part": part, **arrival, **where})


def _add_lanes(dice, tables, bases):
    for origin in bases:
        for destination in bases:
            if origin != destination and dice.pick(True, True, False):
                terms = {
                    "Days": dice.whole(0, 2),
                    "Cost": dice.pick(None, 120),
                    "Max units": dice.pick(None, 1),
                }
                add_row(tables, "Lanes", {"From": origin, "To": destination, **terms})


def _add_calendar(dice, tables, bases, days):
    changes = [
        ("Depot", {"Repair capacity": dice.pick(0, 3), "Extra repair days": dice.pick(None, 2)}),
        ("Depot", {"Repair cost factor": dice.pick(0.5, 2)}),
        ("All bases", {"Transport cost factor": dice.pick(0.5, 3), "Extra repair days": dice.pick(None, 1)}),
        (dice.pick(*bases), {"Flying hours per day": 45, "Target availability": dice.pick(None, 0.9)}),
        (dice.pick(*bases), {"Regular capacity": dice.pick(0, 2), "Repair cost factor": 1.5}),
    ]
    for place, change in changes:
        first = START + timedelta(dice.whole(0, days - 1))
        dates = {"From date": first, "To date": dice.pick(None, first + timedelta(2))}
        add_row(tables, "Calendar", {"Location": place, **dates, **change})


def _part_at_base(dice, part, base):
    return {
        "Part": part,
        "Base": base,
        "Quantity per aircraft": dice.pick(None, 0, 3),
        "MTBR hours": dice.pick(None, 80),
        "Base repair share": dice.pick(None, 0.5),
        "Base repair days": dice.whole(1, 3),
        "Base repair cost": dice.pick(None, 90),
        "Regular days": dice.pick(None, 1),
        "Regular cost": dice.pick(None, 20),
        "Emergency days": dice.pick(None, 0),
        "Emergency cost": dice.pick(None, 150),
    }


def add_shops(tables, seed):
    """Two shops, and piece parts that several parts share, some of them in fractions."""
    dice = Dice(seed + 1000)
    parts, base = tables["Parts"], tables["Bases"].rows[0][0]
    for shop, place in ("Radar", None), ("Engines", "Depot"), ("radar", base):
        add_row(tables, "Shops", {"Shop": shop, "Location": place, "Hours per day": dice.pick(4, 7.5, 12)})
    change = {"Shop": dice.pick(None, "Radar"), "Shop hours": dice.pick(0, 16)}
    add_row(tables, "Calendar", {"Location": "Depot", "From date": START + timedelta(1), **change})
    for row in parts.rows:
        row[parts.sheet.index("Shop")] = dice.pick("Radar", "Radar", "Engines")
        row[parts.sheet.index("Repair hours")] = dice.pick(2, 3.5, 5)
        row[parts.sheet.index("Depot repair days")] = dice.whole(0, 2)
        add_row(tables, "Stock", {"Part": row[0], "Location": "Depot", "Carcasses": 3})
        for piece in (
            dice.pick(["Seal"], ["Seal", "Bolt"], ["Bolt"]) if row is not parts.rows[0] else ["Seal", "Bolt"]
        ):
            add_row(
                tables,
                "Repair parts",
                {"Part": row[0], "Needs": piece, "Quantity": dice.pick(None, 0.5, 2, 2)},
            )
    for piece in "Seal", "Bolt":
        add_row(tables, "Stock", {"Part": piece, "Location": "Depot", "Serviceable": dice.whole(0, 5)})
        due = {"Date": START + timedelta(dice.whole(1, 4)), "Quantity": dice.whole(1, 3)}
        add_row(tables, "Pipeline", {"Part": piece, "Location": "Depot", **due})
    return tables

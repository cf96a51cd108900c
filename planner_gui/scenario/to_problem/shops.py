"""From checked records to a Problem's shops and piece parts."""

import numpy as np

from planner_gui.model.shops import NO_SHOP, PieceParts, Shops
from planner_gui.scenario.checks.cells import Records
from planner_gui.scenario.checks.names import piece_part_names
from planner_gui.scenario.checks.shops import shop_numbers, shops_meant
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.schema import CARCASS, REPAIR_PARTS, SHOPS
from planner_gui.scenario.to_problem.dates import Dates


def shops_of(sheets: dict[str, Records], dates: Dates) -> Shops | None:
    listed, parts, calendar, depot = (
        sheets[SHOPS.name],
        sheets["Parts"],
        sheets["Calendar"],
        len(sheets["Bases"]),
    )
    if not len(listed):
        return None
    numbers = shop_numbers(listed, depot)
    hours = np.repeat(np.array(listed["Hours per day"], dtype=float)[:, None], dates.days, axis=1)
    for record, place, days, value in dates.changes(calendar, "Shop hours"):
        for shop in shops_meant(numbers, calendar["Shop"][record], place, depot):
            hours[shop, days] = value
    shop_of = np.full((len(parts), depot + 1), NO_SHOP)
    keys = np.array([name_key(name or "") for name in parts["Shop"]])
    for (key, place), shop in numbers.items():
        shop_of[keys == key, place] = shop
    repair_hours = np.array([each or 0 for each in parts["Repair hours"]], dtype=float)
    return Shops(
        tuple(listed["Shop"]), np.array([place for _, place in numbers]), hours, shop_of, repair_hours
    )


def piece_parts_of(sheets: dict[str, Records], dates: Dates) -> PieceParts | None:
    needs, names = sheets[REPAIR_PARTS.name], piece_part_names(sheets)
    if not names:
        return None
    parts, depot = len(sheets["Parts"]), len(sheets["Bases"])
    supply = np.zeros((len(names), dates.days))
    for _, part, place, units in sheets["Stock"].each("Part", "Location", "Serviceable"):
        if part >= parts and place == depot:
            supply[part - parts, 0] += units
    for _, part, place, due, units, condition in sheets["Pipeline"].each(
        "Part", "Location", "Date", "Quantity", "Condition"
    ):
        if part >= parts and place == depot and condition != CARCASS and dates.day(due) < dates.days:
            supply[part - parts, max(dates.day(due), 0)] += units
    number = {name: at for at, name in enumerate(names)}
    piece = np.array([number[name] for name in needs["Needs"]])
    return PieceParts(
        tuple(names), supply, np.array(needs["Part"]), piece, np.array(needs["Quantity"], dtype=float)
    )

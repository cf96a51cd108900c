"""The rules that tie Shops and Repair parts to the other sheets. Each skips cells already in error."""

from planner_gui.scenario.checks.cells import FAULTY, Records, usable
from planner_gui.scenario.checks.names import EVERY_BASE, piece_part_names, report_repeats
from planner_gui.scenario.checks.rules import repeated_pairs
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.findings import nearest, some_of
from planner_gui.scenario.schema import CARCASS, REPAIR_PARTS, SHOPS
from planner_gui.wording import trimmed

ShopNumbers = dict[tuple[str, int], int]
"""By the name's `name_key` and the place."""


def check_shops(sheets: dict[str, Records]) -> None:
    shops, depot = sheets[SHOPS.name], len(sheets["Bases"])
    keys = _shop_keys(shops, depot)
    report_repeats(shops, "Shop", keys, "This shop at this place")
    if FAULTY not in keys and len(set(keys)) == len(keys):
        numbers = shop_numbers(shops, depot)
        _parts_in_shops(sheets["Parts"], shops)
        _hours_that_never_fit(sheets, numbers, _longest_days(sheets, numbers))
    if len(sheets[REPAIR_PARTS.name]):
        _needs(sheets)
        _piece_parts_that_do_not_count(sheets)


def shop_numbers(shops: Records, depot: int) -> ShopNumbers:
    return {key: shop for shop, key in enumerate(_shop_keys(shops, depot))}


def shops_meant(numbers: ShopNumbers, name: str | None, where: int, depot: int) -> list[int]:
    """By a Calendar row. With no name it means every shop at its place."""
    return [
        shop
        for (key, place), shop in numbers.items()
        if (place == where or (where == EVERY_BASE and place != depot))
        and (not name or name_key(name) == key)
    ]


def _shop_keys(shops: Records, depot: int) -> list[tuple[str, int]]:
    return [
        FAULTY if FAULTY in (name, place) else (name_key(name), depot if place is None else place)
        for _, name, place in shops.each("Shop", "Location")
    ]


def _parts_in_shops(parts: Records, shops: Records) -> None:
    """With no Shops and no hours, a column headed Shop is the planner's own note."""
    known, reported = set(map(name_key, shops["Shop"])), set[str]()
    for part, name, hours in parts.each("Shop", "Repair hours"):
        if name is None and hours and usable(hours) and known:
            message = "The part has Repair hours but no Shop, so its hours set no limit."
            parts.warn(part, "Shop", message, "Enter its shop, or empty the hours.")
        elif not usable(name) or (hours is None and not known):
            continue
        elif hours is None and name_key(name) in known:
            message = f"The part is repaired in {name}, but has no Repair hours."
            parts.error(part, "Repair hours", message, "Enter the hours of one repair, or empty its Shop.")
        elif name_key(name) not in known | reported:
            reported.add(name_key(name))
            meant = nearest(name, shops["Shop"])
            remedy = f'Did you mean "{meant}"? If not, add it to Shops.' if meant else "Add it to Shops."
            parts.warn(part, "Shop", f'"{name}" is not in Shops, so its hours set no limit.', remedy)


def _longest_days(sheets: dict[str, Records], numbers: ShopNumbers) -> list[float]:
    """[shop]: its most hours on any date. Warns of a Calendar row that changes none."""
    calendar, depot = sheets["Calendar"], len(sheets["Bases"])
    longest = [hours if usable(hours) else float("inf") for hours in sheets[SHOPS.name]["Hours per day"]]
    for record, place, name, hours in calendar.each("Location", "Shop", "Shop hours"):
        if usable(name) and hours is None and numbers:
            message = "Only Shop hours go by shop, so this row's values hold for the whole place."
            calendar.warn(record, "Shop", message, "Enter the Shop hours, or empty the Shop.")
        if not usable(place, hours) or name is FAULTY:
            continue
        meant = shops_meant(numbers, name, place, depot)
        for shop in meant:
            longest[shop] = max(longest[shop], hours)
        if not meant:
            message = (
                f"Shops has no {f'shop {name}' if name else 'shop'} at this place, "
                "so these hours have no effect."
            )
            calendar.warn(record, "Shop hours", message, "Correct the Shop or Location, or add it to Shops.")
    return longest


def _hours_that_never_fit(sheets: dict[str, Records], numbers: ShopNumbers, longest: list[float]) -> None:
    parts, places = sheets["Parts"], [*sheets["Bases"]["Base"], "the depot"]
    columns = "Shop", "Repair hours", "Base repair days", "Depot repair days"
    for part, name, hours, *repair_days in parts.each(*columns) if numbers else ():
        if not usable(name, hours):
            continue
        key = name_key(name)
        too_short = {
            str(where): longest[numbers[key, place]]
            for place, where in enumerate(places)
            if (key, place) in numbers and repair_days[place == len(places) - 1] is not None
            if 0 < longest[numbers[key, place]] < hours
        }
        if too_short:
            message = (
                f"{trimmed(hours, 2)} hours never fit in a day of {name} at {some_of(too_short)}, "
                "which has at most "
                f"{trimmed(max(too_short.values()), 2)}. So the daily plan never repairs the part there."
            )
            remedy = "Raise the shop's hours, or enter only the hours that its first day takes."
            parts.warn(part, "Repair hours", message, remedy)


def _needs(sheets: dict[str, Records]) -> None:
    needs, parts = sheets[REPAIR_PARTS.name], sheets["Parts"]
    repeated_pairs(needs, "Part", "Needs", "This piece part of this part")
    own, stocked = set(parts["Part"]), {*sheets["Stock"]["Part"], *sheets["Pipeline"]["Part"]}
    lacking = {name for at, name in enumerate(piece_part_names(sheets), len(parts)) if at not in stocked}
    for record, name in needs.each("Needs"):
        if usable(name) and name in own:
            remedy = "Enter a piece part that is not in Parts, or remove the row."
            needs.error(record, "Needs", f'"{name}" is in Parts, so it cannot be a piece part.', remedy)
        elif name in lacking and FAULTY not in stocked:
            lacking.remove(name)
            message = f'"{name}" is in neither Stock nor Pipeline, so no repair that needs it can start.'
            needs.warn(
                record, "Needs", message, "Correct the name, or give it a row in Stock, with 0 if none."
            )


def _piece_parts_that_do_not_count(sheets: dict[str, Records]) -> None:
    """One warning for each sheet, as a supply file may hold hundreds of such rows."""
    parts, depot, stock, pipeline = (
        len(sheets["Parts"]),
        len(sheets["Bases"]),
        sheets["Stock"],
        sheets["Pipeline"],
    )
    idle = {
        stock: [
            (record, part)
            for record, part, place, units, *others in stock.each(
                "Part", "Location", "Serviceable", "Carcasses", "Backorders"
            )
            if any(others) or (units and place != depot)
        ],
        pipeline: [
            (record, part)
            for record, part, place, condition in pipeline.each("Part", "Location", "Condition")
            if place != depot or condition == CARCASS
        ],
    }
    names = piece_part_names(sheets)
    for records, rows in idle.items():
        if pieces := [
            (record, names[part - parts]) for record, part in rows if usable(part) and part >= parts
        ]:
            which = some_of(dict.fromkeys(name for _, name in pieces))
            message = (
                f"A piece part counts only if it is serviceable and at the depot. Some of {which} are not."
            )
            records.warn(pieces[0][0], "Part", message, "If repairs can use them, enter them at the depot.")

"""The second stage of checking: the names of parts and places, which become their numbers."""

import re
from collections.abc import Callable, Hashable, Iterable

from planner_gui.scenario.checks.cells import FAULTY, Records, Settings, read_records, usable
from planner_gui.scenario.columns import Column, Names, name_key
from planner_gui.scenario.findings import Severity, nearest
from planner_gui.scenario.parsing.numerals import numeral
from planner_gui.scenario.schema import ALL_BASES, RECORD_SHEETS, REPAIR_PARTS
from planner_gui.scenario.tables import Tables

EVERY_BASE = -1
"""The place number of `All bases`."""

_MOST_SUGGESTIONS = 20  # each one compares a name with every known name
_LIKE_A_TOTAL = re.compile(r"\b(?:(?:sub)?totals?|sum|average)\W*$|^(?:sub)?total for ", re.IGNORECASE)


def resolved(tables: Tables) -> tuple[Settings, dict[str, Records]]:
    """The settings, and the other sheets with numbers for names, of tables known to have no errors."""
    settings, sheets = read_records(tables, [])
    resolve_names(settings, sheets)
    return settings, sheets


def resolve_names(settings: Settings, sheets: dict[str, Records]) -> None:
    """Replace each reference to a part or place by its number. Places match whatever their case.

    Piece parts are numbered after the parts.
    """
    parts, bases = sheets["Parts"], sheets["Bases"]
    report_repeats(parts, "Part", parts["Part"], "This part")
    _check_place_names(settings, bases)
    known = {
        Names.PART: parts["Part"],
        Names.BASE: bases["Base"],
        Names.PLACE: [*bases["Base"], settings["Depot name"]],
        Names.PLACES: [*bases["Base"], settings["Depot name"], ALL_BASES],
    }
    for records in sheets.values():
        for column in records.table.sheet.columns:
            if column.refers_to and records.table.sheet not in RECORD_SHEETS:
                listed = parts if column.refers_to == Names.PART else bases
                names = known[column.refers_to] + (piece_part_names(sheets) if column.or_piece_part else [])
                _resolve(records, column, names, listed)
    _warn_of_totals(parts, "Part", sheets["Stock"]["Part"])
    _warn_of_totals(bases, "Base", sheets["Stock"]["Location"])


def piece_part_names(sheets: dict[str, Records]) -> list[str]:
    """In the order in which Repair parts first names them."""
    return [name for name in dict.fromkeys(sheets[REPAIR_PARTS.name]["Needs"]) if usable(name)]


def _warn_of_totals(listed: Records, column: str, stocked: list[int]) -> None:
    """A row that the reader could not prove to be a total, and that no stock shows to be real."""
    for record, name in listed.each(column):
        if usable(name) and _LIKE_A_TOTAL.search(name) and record not in stocked:
            message = f'"{name}" is planned as a {column.lower()}, as its figures are not the sums above it.'
            listed.warn(record, column, message, "If the row only sums up others, remove it.")


def report_repeats(records: Records, column: str, keys: Iterable[Hashable], subject: str) -> None:
    first: dict[Hashable, int] = {}
    for record, key in enumerate(keys):
        if key is not FAULTY and first.setdefault(key, record) != record:
            message = f"{subject} is already listed in {records.address(first[key], column)}."
            records.error(record, column, message, "Keep one of the two rows, or correct the name.")


def _check_place_names(settings: Settings, bases: Records) -> None:
    keys = [name if name is FAULTY else name_key(name) for name in bases["Base"]]
    report_repeats(bases, "Base", keys, "This base")
    taken = {name_key(ALL_BASES): "stands for every base in the Calendar"}
    depot = settings["Depot name"]
    if depot is not FAULTY:
        if name_key(depot) in taken:
            message = f'"{depot}" {taken[name_key(depot)]}.'
            settings.report(Severity.ERROR, "Depot name", message, "Give the depot another name.")
        taken[name_key(depot)] = "is the depot's name"
    for record, key in enumerate(keys):
        if key in taken:
            message = f'"{bases["Base"][record]}" {taken[key]}.'
            bases.error(record, "Base", message, "Give the base another name.")


def _resolve(records: Records, column: Column, known: list[str], listed: Records) -> None:
    key: Callable[[str], str] = str if column.refers_to == Names.PART else name_key
    numbers = {key(name): number for number, name in reversed(list(enumerate(known))) if name is not FAULTY}
    if column.refers_to == Names.PLACES:
        numbers[key(ALL_BASES)] = EVERY_BASE
    cells = records[column.name]
    names = [name for name in dict.fromkeys(cells) if usable(name)]
    found = {name: numbers.get(key(name), FAULTY) for name in names}
    # While the list itself lacks names, an unknown one is most likely among those.
    if len(listed) and FAULTY not in known:
        unknown = [name for name in names if found[name] is FAULTY]
        _report_unknown(records, column, unknown, known, listed.table.sheet.name)
    cells[:] = [found.get(name, name) for name in cells]


def _report_unknown(
    records: Records, column: Column, unknown: list[str], known: list[str], sheet: str
) -> None:
    remedies = dict.fromkeys(unknown, f"Correct the name, or add it to {sheet}.")
    if column.refers_to == Names.BASE:
        remedies = dict.fromkeys(unknown, "Enter a name from Bases; the depot cannot stand here.")
    for name in unknown[:_MOST_SUGGESTIONS]:
        if meant := _as_excel_saw_it(name, known):
            remedies[name] = f'Did you mean "{meant}"? Format the column as Text, so that Excel keeps it so.'
        elif meant := nearest(name, known):
            remedies[name] = f'Did you mean "{meant}"? If not, add it to {sheet}.'
    for record, name in records.each(column.name) if unknown else ():
        if name in remedies:
            records.error(record, column.name, f'"{name}" is not {column.refers_to}.', remedies[name])


def _as_excel_saw_it(name: str, known: list[str]) -> str | None:
    """The listed name that is the same number, as 00123 is 123 and 1E5 is 100000."""
    number = numeral(name)
    return next((other for other in known if numeral(other) == number), None) if number else None

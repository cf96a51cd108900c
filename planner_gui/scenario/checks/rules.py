"""The third stage of checking: rules that tie cells together. Each skips cells already in error."""

from collections import Counter
from typing import Any

from planner_gui.scenario.checks.cells import FAULTY, Records, Settings, usable
from planner_gui.scenario.checks.names import EVERY_BASE, report_repeats
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.parsing.weekdays import weekdays

_BASES_ONLY = ("Flying hours per day", "Target availability", "Regular capacity", "Transport cost factor")


def check_rules(settings: Settings, sheets: dict[str, Records]) -> None:
    bases, calendar = sheets["Bases"], sheets["Calendar"]
    _target_day_order(bases)
    _base_repair(sheets["Parts"], sheets["Part at base"])
    _backorders(sheets["Stock"], bases, sheets["Parts"], sheets["Part at base"])
    _no_units(sheets["Stock"])
    _overdue(settings, sheets["Pipeline"])
    _lanes(sheets["Lanes"])
    _calendar_dates(calendar)
    _weekdays(calendar)
    _calendar_at_depot(calendar, depot=len(bases))
    repeated_pairs(sheets["Part at base"], "Part", "Base", "This part at this base")


def warn_of_target_days(settings: Settings, sheets: dict[str, Records]) -> None:
    """For the daily plan only: an outlook has no first and last target days."""
    _late_targets(settings, sheets["Bases"])
    _calendar_targets(settings, sheets["Calendar"], sheets["Bases"])


def repeated_pairs(records: Records, first: str, second: str, subject: str) -> None:
    pairs = [(one, other) if usable(one, other) else FAULTY for _, one, other in records.each(first, second)]
    report_repeats(records, first, pairs, subject)


def _target_day_order(bases: Records) -> None:
    for base, first, last in bases.each("First target day", "Last target day"):
        if usable(first, last) and last < first:
            message = f"Day {last} is before the First target day, {first}."
            bases.error(base, "Last target day", message, f"Enter {first} or more, or leave it empty.")


def _late_targets(settings: Settings, bases: Records) -> None:
    horizon = settings["Horizon days"]
    for base, first, last in bases.each("First target day", "Last target day"):
        if usable(first, horizon) and first >= horizon and not (usable(last) and last < first):
            message = f"Day {first} is past the daily plan's last, {horizon - 1}, so it has no target here."
            bases.warn(base, "First target day", message, "Enter an earlier day, or raise Horizon days.")


def _base_repair(parts: Records, exceptions: Records) -> None:
    message = "Base repair share is above 0, but no Base repair days are given."
    remedy = "Enter the days, or set the share to 0."
    lacking = set()
    for part, share, days in parts.each("Base repair share", "Base repair days"):
        if days is None and usable(share):
            if share > 0:
                parts.error(part, "Base repair days", message, remedy)
            else:
                lacking.add(part)
    for record, part, share, days in exceptions.each("Part", "Base repair share", "Base repair days"):
        if days is None and usable(share) and share > 0 and part in lacking:
            exceptions.error(record, "Base repair days", message, remedy)


def _backorders(stock: Records, bases: Records, parts: Records, exceptions: Records) -> None:
    fitted_there = {
        (part, base): fitted
        for _, part, base, fitted in exceptions.each("Part", "Base", "Quantity per aircraft")
        if fitted is not None
    }
    total: Counter[tuple[int, int]] = Counter()
    for record, part, place, holes in stock.each("Part", "Location", "Backorders"):
        if not holes or not usable(part, place, holes) or part >= len(parts):
            continue
        if place == len(bases):
            remedy = "Enter them at the base whose aircraft lack the part."
            stock.error(record, "Backorders", "The depot cannot have backorders.", remedy)
            continue
        total[part, place] += holes
        aircraft = bases["Aircraft"][place]
        fitted = fitted_there.get((part, place), parts["Quantity per aircraft"][part])
        in_doubt = (FAULTY, place) in fitted_there or (part, FAULTY) in fitted_there
        if usable(aircraft, fitted) and not in_doubt and 0 < total[part, place] - aircraft * fitted <= holes:
            message = (
                f"Backorders of {parts['Part'][part]} at {bases['Base'][place]} come to "
                f"{total[part, place]}, but {aircraft} aircraft with {fitted} each hold {aircraft * fitted}."
            )
            stock.error(record, "Backorders", message, "Lower them, or correct Quantity per aircraft.")


def _no_units(stock: Records) -> None:
    named = len(stock) and usable(*stock["Part"], *stock["Location"])
    if named and not any(any(stock[column]) for column in ("Serviceable", "Carcasses", "Backorders")):
        message = "Stock has rows but no units, so the plan starts with empty shelves."
        remedy = "Put the units under Serviceable and Carcasses, or under Quantity beside a Condition."
        stock.warn(0, "Serviceable", message, remedy)


def _overdue(settings: Settings, pipeline: Records) -> None:
    start = settings["Plan start"]
    for record, due in pipeline.each("Date"):
        if usable(start, due) and due < start:
            message = f"{due} is before the plan start, {start}, so the units count as there on day 0."
            pipeline.warn(
                record, "Date", message, "Enter a new date, or remove the row if they are in Stock."
            )


def _lanes(lanes: Records) -> None:
    repeated_pairs(lanes, "From", "To", "This lane")
    for record, origin, destination in lanes.each("From", "To"):
        if usable(origin) and origin == destination:
            lanes.error(
                record, "To", "The lane ends where it starts.", "Name another base, or remove the row."
            )


def _calendar_dates(calendar: Records) -> None:
    for record, first, last in calendar.each("From date", "To date"):
        if usable(first, last) and last < first:
            message = f"{last} is before the From date, {first}."
            calendar.error(record, "To date", message, "Enter a later date, or leave it empty for one day.")


def _weekdays(calendar: Records) -> None:
    for record, text, last in calendar.each("Weekdays", "To date"):
        if usable(text) and not weekdays(text):
            remedy = "Enter English day names, such as Sat, Sun or Mon-Fri, or leave it empty for every day."
            calendar.error(record, "Weekdays", f'"{text}" is not a list of weekdays.', remedy)
        elif usable(text) and last is None:
            remedy = "Enter the last date of the weekly change. It may be years away."
            calendar.error(record, "To date", "A row with Weekdays needs a To date.", remedy)


def _calendar_at_depot(calendar: Records, depot: int) -> None:
    for column in _BASES_ONLY:
        for record, place, value in calendar.each("Location", column):
            if place == depot and usable(value):
                message = f"{column} holds for bases only, so it has no effect at the depot."
                calendar.warn(record, column, message, "Put it in a row for a base or for All bases.")


def _calendar_targets(settings: Settings, calendar: Records, bases: Records) -> None:
    start, horizon = settings["Plan start"], settings["Horizon days"]
    columns = ("Location", "From date", "To date", "Target availability")
    for record, place, first, last, target in calendar.each(*columns):
        if not usable(start, horizon, place, first, last or first, target) or target == 0:
            continue
        days = range(max((first - start).days, 0), min(((last or first) - start).days + 1, horizon))
        missed = [
            name
            for base, name, *window in bases.each("Base", "First target day", "Last target day")
            if place in (base, EVERY_BASE) and usable(name) and _reaches_outside(days, *window)
        ]
        if missed:
            message = (
                f"On dates outside the target days of {some_of(missed)}, "
                "this target has no effect on the daily plan."
            )
            remedy = "Change the dates, or First target day and Last target day in Bases."
            calendar.warn(record, "Target availability", message, remedy)


def _reaches_outside(days: range, first: Any, last: Any) -> bool:
    return bool(days) and ((usable(first) and days[0] < first) or (usable(last) and days[-1] > last))

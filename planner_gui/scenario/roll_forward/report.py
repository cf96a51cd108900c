"""What a roll forward did, in the same words for the window, the command line and the new workbook."""

from planner_gui.scenario.checks.run import check
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.roll_forward.tables import Rolled
from planner_gui.wording import count_words, date_words, figure

IMPORT_STOCK = (
    "The new Stock does not reflect removals since the old plan start, so import the actual stock first: "
    "File > Import, table Stock, Replace its rows."
)


def changes(rolled: Rolled) -> list[str]:
    on_the_way = sum(order.quantity for order, due in rolled.released if due >= rolled.start)
    lines = [
        f"The plan start moved from {date_words(rolled.old_start)} to {date_words(rolled.start)}.",
        f"Orders released: {figure(len(rolled.released))}. Units added to Pipeline: {figure(on_the_way)}.",
        f"Units that arrived and became stock: {figure(rolled.arrived)}.",
    ]
    if rolled.spent_overrides:
        lines.append(f"{count_words(rolled.spent_overrides, 'spent override')} dropped out.")
    if rolled.kept_dates is not None:
        fate = "stay on their dates" if rolled.kept_dates else "moved with it"
        lines.append(f"Target days and repair horizons {fate}.")
    return lines


def cautions(rolled: Rolled) -> list[str]:
    """What the planner may have to act on."""
    lines = []
    if rolled.unreleased_musts:
        lines.append(
            f"A Must dropped out although its order was not released: Overrides "
            f"{some_of(rolled.unreleased_musts)} of the old workbook. If it still holds, give it a new date."
        )
    if rolled.overdue:
        lines.append(
            f"{count_words(rolled.overdue, 'overdue unit')} in Pipeline became stock. "
            "Enter any that are still on their way again, with a new date."
        )
    if errors := [finding for finding in check(rolled.tables) if finding.is_error]:
        lines.append(
            f"The new workbook has {count_words(len(errors), 'error')} to mend before it can be planned. "
            f"In {errors[0].sheet}: {errors[0].message}"
        )
    return lines

"""How large a fleet may be. Each bound is checked before the memory that it guards is asked for.

docs/workbook.md lists them. The 366 days are declared in `schema`.
"""

from collections import Counter

import numpy as np

from planner_gui.model.availability import most_missing
from planner_gui.model.problem import NEVER, Floats, Problem
from planner_gui.scenario.checks.cells import Records, Settings, usable
from planner_gui.scenario.findings import Severity
from planner_gui.wording import figure

MOST_ROWS = {"Parts": 20_000, "Bases": 100}
MOST_PART_PLACE_DAYS = 15_000_000
MOST_OUTLOOK_PART_PLACE_DAYS = 60_000_000  # its days are summed before the search starts
MOST_PART_ROUTE_DAYS = 250_000_000
MOST_OUTLOOK_PART_ROUTES = 30_000_000
MOST_REMOVALS = 100_000  # of one part at one base, over all the days
MOST_VARIANCE_TO_MEAN = 1_000
MOST_UNITS = 100_000_000  # of one part; the kernel counts in 32 bits
MOST_STOCK_LEVELS = 200_000_000


def check_counts(sheets: dict[str, Records]) -> None:
    for name, most in MOST_ROWS.items():
        records = sheets[name]
        if len(records) > most:
            message = (
                f"The sheet lists {figure(len(records))} {name.lower()}, and the limit is {figure(most)}."
            )
            remedy = f"Leave out the {name.lower()} that matter least, or split the fleet between workbooks."
            records.error(most, records.table.sheet.columns[0].name, message, remedy)


def check_size(settings: Settings, sheets: dict[str, Records], *, outlook: bool) -> None:
    """Routes are the lanes, two modes of transport to each base, and the repair at each place."""
    setting = "Outlook days" if outlook else "Horizon days"
    days = settings[setting]
    if not usable(days):
        return
    parts, bases, lanes = (len(sheets[name]) for name in ("Parts", "Bases", "Lanes"))
    most = MOST_OUTLOOK_PART_PLACE_DAYS if outlook else MOST_PART_PLACE_DAYS
    if parts * (bases + 1) * days > most:
        message = (
            f"{figure(parts)} parts × {bases + 1} places × {days} days "
            f"make {figure(parts * (bases + 1) * days)}, and the limit is {figure(most)}."
        )
        remedy = f"Enter at most {most // (parts * (bases + 1))} days, or plan fewer parts or bases."
        settings.report(Severity.ERROR, setting, message, remedy)
        return
    most, periods = (MOST_OUTLOOK_PART_ROUTES, 1) if outlook else (MOST_PART_ROUTE_DAYS, max(days, 8))
    room = most // max(parts * periods, 1) - (3 * bases + 1)
    if lanes > room:
        message = (
            f"{figure(lanes)} lanes are too many for {figure(parts)} parts and {days} days: "
            f"{figure(room)} would fit."
        )
        fewer = "parts" if outlook else "parts or days"
        sheets["Lanes"].error(
            room, "From", message, f"Keep the lanes that are used most, or plan fewer {fewer}."
        )


def check_variance(parts: Records) -> None:
    for part, ratio in parts.each("Variance to mean"):
        if usable(ratio) and ratio > MOST_VARIANCE_TO_MEAN:
            message = f"{ratio:,.10g} is above the limit of {figure(MOST_VARIANCE_TO_MEAN)}."
            remedy = "Enter the variance divided by the mean, which is usually from 1 to 10."
            parts.error(part, "Variance to mean", message, remedy)


def check_units(sheets: dict[str, Records]) -> None:
    """Reports the cell that takes a part's sum past the limit."""
    units = Counter[int]()
    counted = {"Stock": ("Serviceable", "Carcasses", "Backorders"), "Pipeline": ("Quantity",)}
    for name, columns in counted.items():
        for column in columns:
            for record, part, quantity in sheets[name].each("Part", column):
                units[part] += quantity
                if units[part] - quantity <= MOST_UNITS < units[part]:
                    message = (
                        f"With this cell the part has more than the limit of {figure(MOST_UNITS)} units."
                    )
                    remedy = "Correct its quantities in Stock and Pipeline, or count it in packs."
                    sheets[name].error(record, column, message, remedy)


def check_removals(sheets: dict[str, Records], removals: Floats) -> None:
    """Of `removals[part, base, day]`. Where most of a base's parts are over, its flying is to blame."""
    parts, bases, own = sheets["Parts"], sheets["Bases"], sheets["Part at base"]
    over = ~(removals.sum(axis=2) <= MOST_REMOVALS)  # true of what is no number, too
    if not over.any():
        return
    too_often = f"more than {figure(MOST_REMOVALS)} times in {removals.shape[2]} days, which is the limit."
    remedy = (
        "Check that the MTBR is in hours between removals, and the quantity per aircraft and flying hours."
    )
    for record, part, base, mtbr in own.each("Part", "Base", "MTBR hours"):
        if mtbr is not None and over[part, base]:
            own.error(record, "MTBR hours", f"The part would be removed there {too_often}", remedy)
            over[part, base] = False
    for base in np.flatnonzero(over.sum(axis=0) > max(len(parts) / 2, 1)).tolist():
        message = f"With this base's flying, most parts would be removed {too_often}"
        check = "Check its flying hours, here and in Calendar, and that each MTBR is in hours."
        bases.error(base, "Flying hours per day", message, check)
        over[:, base] = False
    for part in np.flatnonzero(over.any(axis=1)).tolist():
        message = f"At {bases['Base'][over[part].argmax()]} the part would be removed {too_often}"
        parts.error(part, "MTBR hours", message, remedy)


def check_stock_levels(problem: Problem, parts: Records) -> None:
    """The solver tabulates, for each part, base and day, every stock that can be had and could be of use.

    That is min(the part's units, the most that can go missing + backorders) levels.
    """
    units = (problem.serviceable.sum(axis=(1, 2)) + problem.carcasses.sum(axis=(1, 2))).astype(float)
    if problem.can_buy:
        units[problem.days_taken(problem.purchase_days) != NEVER] = np.inf
    if units.sum() * problem.target.size <= MOST_STOCK_LEVELS:
        return
    levels = np.zeros(len(units))
    for base in range(problem.depot):  # one at a time, to spare memory
        holes = most_missing(problem.missing[:, base], problem.variance_ratio[:, None])
        levels += np.minimum(holes + problem.backorders[:, base, None], units[:, None]).sum(axis=1)
    if levels.sum() > MOST_STOCK_LEVELS:
        message = (
            f"Demand and stock are so large that {figure(levels.sum())} stock levels "
            "would have to be weighed, "
            f"and the limit is {figure(MOST_STOCK_LEVELS)}. This part has the most, {figure(levels.max())}."
        )
        remedy = "Check its MTBR and variance to mean, leave out bulk consumables, or plan fewer days."
        parts.error(int(levels.argmax()), "MTBR hours", message, remedy)

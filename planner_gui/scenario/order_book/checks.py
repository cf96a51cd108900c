"""What can be wrong in the order book. Only orders that the book alone holds must name what still exists."""

from collections.abc import Iterator

from planner_gui.model.orders import OrderKind
from planner_gui.model.problem import Problem
from planner_gui.scenario.checks.cells import FAULTY, Records, Settings, usable
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.findings import Severity, some_of
from planner_gui.scenario.order_book.orders import BookedOrder, each_order
from planner_gui.scenario.order_book.to_problem import uncarried
from planner_gui.scenario.order_book.units import lacking_in_pipeline
from planner_gui.scenario.schema import CARRIED_TO, RELEASED_ORDERS
from planner_gui.scenario.tables import Tables
from planner_gui.wording import count_words

_OR_CANCEL = "or cancel the order."


def check_book(settings: Settings, sheets: dict[str, Records]) -> None:
    book = sheets[RELEASED_ORDERS.name]
    _check_rows(book)
    places = [*sheets["Bases"]["Base"], settings["Depot name"]]
    if FAULTY in (settings["Plan start"], settings[CARRIED_TO], *places, *sheets["Parts"]["Part"]):
        return
    held = list(uncarried(settings, book))
    _check_plan_start(settings, [order for _, order in held])
    _warn_of_earlier_start(settings, book)
    parts, keys = set(sheets["Parts"]["Part"]), [name_key(place) for place in places]
    for record, order in held:
        for fault in _faults(order, parts, keys):
            book.error(record, *fault)


def _check_rows(book: Records) -> None:
    first: dict[int, int] = {}
    for record, number, leaves, due in book.each("Order", "Date", "Due"):
        if usable(number) and first.setdefault(number, record) != record:
            message = f"Order {number} is already listed in {book.address(first[number], 'Order')}."
            book.error(record, "Order", message, "Remove one of the two rows, or give it an unused number.")
        if usable(leaves, due) and due < leaves:
            message = f"{due} is before the order's Date, {leaves}."
            book.error(record, "Due", message, "Enter the date on which its units arrive.")


def _check_plan_start(settings: Settings, held: list[BookedOrder]) -> None:
    start = settings["Plan start"]
    if passed := [order for order in held if order.date < start]:
        message = (
            f"Plan start was moved past {count_words(len(passed), 'released order')} "
            "whose units were never carried into Stock and Pipeline."
        )
        remedy = (
            f"Set it back to {min(order.date for order in passed)}, and use Start the day. "
            f"If Stock and Pipeline already allow for those orders, set {CARRIED_TO} to {start}."
        )
        settings.report(Severity.ERROR, "Plan start", message, remedy)


def _warn_of_earlier_start(settings: Settings, book: Records) -> None:
    start = settings["Plan start"]
    if any(start <= order.date < (settings[CARRIED_TO] or start) for _, order in each_order(book)):
        message = f"Stock and Pipeline were rolled forward to {settings[CARRIED_TO]}, which is after {start}."
        remedy = "Enter that date, or open the copy of the earlier day."
        settings.report(Severity.WARNING, "Plan start", message, remedy)


def _faults(order: BookedOrder, parts: set[str], places: list[str]) -> Iterator[tuple[str, str, str]]:
    """Each with its column and remedy. The last of `places` is the depot."""
    if order.part not in parts:
        yield "Part", f'"{order.part}" is not a part.', f"Correct the name, add it to Parts, {_OR_CANCEL}"
    origin, destination = name_key(order.origin), name_key(order.destination)
    from_depot = order.kind != OrderKind.LATERAL
    for column, name, at_depot in (("From", order.origin, from_depot), ("To", order.destination, False)):
        if name_key(name) not in places:
            yield column, f'"{name}" is not a base or the depot.', f"Correct the name, {_OR_CANCEL}"
        elif order.kind != OrderKind.REPAIR and (name_key(name) == places[-1]) != at_depot:
            message = (
                f"In an order of kind {order.kind}, {column} is {'the depot' if at_depot else 'a base'}."
            )
            yield column, message, f"Correct the place or the Kind, {_OR_CANCEL}"
    if order.kind == OrderKind.REPAIR and origin != destination:
        yield "To", "A repair ends where it starts.", f"Enter the same place as in From, {_OR_CANCEL}"


def warn_of_lacking_units(problem: Problem, tables: Tables, book: Records) -> None:
    """Of a book that has no errors."""
    records = {order.number: (record, order) for record, order in each_order(book)}
    for released in (each for each in problem.released if each.lacking):
        record, order = records[released.number]
        words = ("carcass", "carcasses") if order.kind == OrderKind.REPAIR else ("unit", "units")
        message = (
            f"Stock at {order.origin} lacks {count_words(released.lacking, *words)} of {order.part} that "
            f"order {order.number} takes. The plan still counts on the whole order arriving."
        )
        remedy = "Enter Stock as it was before the day's orders left. If the order cannot go, cancel it."
        book.warn(record, "Quantity", message, remedy)
    if lacking := lacking_in_pipeline(tables):
        message = (
            f"Pipeline lacks units of {count_words(len(lacking), 'open order')}, "
            f"so the plan does not count on them: {some_of(map(str, lacking))}."
        )
        remedy = "Mark each order arrived, give it a new due date, or cancel it."
        book.warn(records[next(iter(lacking))][0], "Due", message, remedy)

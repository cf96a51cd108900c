"""What a roll forward does to the order book itself."""

from datetime import date, timedelta

from planner_gui.scenario.order_book.orders import book_records, each_order, last_number
from planner_gui.scenario.order_book.units import held_in_pipeline
from planner_gui.scenario.schema import ARRIVED, CARRIED_TO, LAST_NUMBER, OPEN, RELEASED_ORDERS
from planner_gui.scenario.tables import Tables

KEPT_DAYS = 30
"""How long a closed order stays in the book after it was due."""


def carry_book(rolled: Tables, before: Tables, start: date) -> None:
    """Closes the orders whose units the roll made stock.

    Pipeline's date decides, where it differs from the book's. An order that came in part is closed too, and
    one that Pipeline lacked stays open, and so shows as late.
    """
    if not (last := last_number(before)):
        return
    book, held = book_records(rolled), held_in_pipeline(before)
    old = []
    for record, order in each_order(book):
        if order.state != OPEN and start - order.due > timedelta(days=KEPT_DAYS):
            old.append(book.row(record))
        elif order.state == OPEN and (came := [due for due in held.get(order, [order.due]) if due < start]):
            book.row(record)[RELEASED_ORDERS.index("State")] = ARRIVED
            if order.due not in came:
                book.row(record)[RELEASED_ORDERS.index("Due")] = max(came)
    book.table.remove(old)
    rolled.set_setting(LAST_NUMBER, last)
    rolled.set_setting(CARRIED_TO, max(start, before.setting(CARRIED_TO) or start))

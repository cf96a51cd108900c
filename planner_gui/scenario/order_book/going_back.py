"""Bringing back earlier inputs without forgetting an order or using its number again."""

from planner_gui.scenario.order_book.orders import booked_orders, last_number
from planner_gui.scenario.schema import LAST_NUMBER
from planner_gui.scenario.tables import Tables


def with_records_of(earlier: Tables, now: Tables) -> Tables | None:
    """A copy of the earlier tables, or None if more than names has changed in the order book since."""
    before, after = ([(o.number, o.due, o.state) for o in booked_orders(each)] for each in (earlier, now))
    if before != after:
        return None
    tables = earlier.copy()
    if last_number(now) > last_number(earlier):
        tables.set_setting(LAST_NUMBER, last_number(now))
    return tables

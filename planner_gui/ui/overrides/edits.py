"""The rows of Overrides that pin, forbid or resize an order, each replacing earlier rows for that order."""

from collections.abc import Sequence
from datetime import date

from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.problem import Problem
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.schema import AT_MOST, MUST, NEVER_RULE, OVERRIDES
from planner_gui.scenario.tables import Table
from planner_gui.ui.editing.edits import Edit, SpliceRows, removing

_RULE, _KIND, _PART, _FROM, _TO, _DATE, _QUANTITY = (
    OVERRIDES.index(name) for name in ("Rule", "Kind", "Part", "From", "To", "Date", "Quantity")
)
Row = list[Cell]


class OverrideEdits:
    """Collects changes for orders of one plan. The table itself is left alone.

    An outlook's orders have no dates. Its Must rows carry the outlook date, which keeps them out of a shorter
    daily plan, and its other rows carry none, since only such rows act in an outlook.
    """

    def __init__(self, table: Table, problem: Problem) -> None:
        self._table, self._problem = table, problem
        self._removed: set[int] = set()
        self._added: list[Row] = []

    def edits(self) -> list[Edit]:
        if [self._table.rows[at] for at in sorted(self._removed)] == self._added:
            return []
        end = len(self._table.rows) - len(self._removed)
        adding = [SpliceRows(OVERRIDES.name, end, 0, self._added)] if self._added else []
        return [*removing(self._table, self._removed), *adding]

    def pin(self, order: Order) -> None:
        self._removed.update(self._own_rows(order))
        self._add_must(order)

    def set_quantity(self, order: Order, quantity: int) -> None:
        if not quantity:
            self.forbid(order)
            return
        self.pin(order._replace(quantity=quantity))
        self._add(AT_MOST, order, self._cap_date(order), quantity)

    def forbid(self, order: Order) -> None:
        if not self._problem.has_order_dates:
            self.forbid_on_any_date(order)
        else:
            self._removed.update(self._own_rows(order))
            self._add(NEVER_RULE, order, self._cap_date(order), None)

    def forbid_on_any_date(self, order: Order) -> None:
        self._removed.update(self._route_rows(order))
        if self._row(NEVER_RULE, order, None, None) not in self._added:
            self._add(NEVER_RULE, order, None, None)

    def release(self, order: Order) -> None:
        """Remove the rows that name this very order."""
        self._removed.update(self._own_rows(order))

    def _add_must(self, order: Order) -> None:
        """An outlook adds up the Must rows of all dates, so only the remainder is asked for."""
        problem, quantity = self._problem, int(order.quantity)
        if not problem.has_order_dates:
            others = (self._table.rows[at] for at in self._route_rows(order) if at not in self._removed)
            quantity -= sum(map(self._pinned_in_outlook, others))
        if quantity > 0:
            self._add(MUST, order, self._must_date(order), quantity)

    def _pinned_in_outlook(self, row: Row) -> int:
        when, units = row[_DATE], row[_QUANTITY]
        within = isinstance(when, date) and self._problem.start <= when <= self._problem.availability_date(0)
        return int(units) if row[_RULE] == MUST and within and isinstance(units, int | float) else 0

    def _must_date(self, order: Order) -> date | None:
        return None if order.kind == OrderKind.BUY else self._problem.availability_date(order.day)

    def _cap_date(self, order: Order) -> date | None:
        return self._problem.order_date(order.day)

    def _add(self, rule: str, order: Order, when: date | None, quantity: int | None) -> None:
        """A rule counts released units too, while the plan shows only the new ones."""
        released = sum(
            sent.quantity
            for _, sent, *_ in self._problem.released
            if sent[:4] == order[:4] and when in (None, self._problem.date_of(sent.day))
        )
        self._added.append(self._row(rule, order, when, quantity and quantity + released))

    def _row(self, rule: str, order: Order, when: date | None, quantity: int | None) -> Row:
        places = self._problem.places
        route = order.kind.value, self._problem.parts[order.part], places[order.origin]
        return [rule, *route, places[order.destination], when, quantity]

    def _own_rows(self, order: Order) -> list[int]:
        dates = self._must_date(order), self._cap_date(order)
        rows = self._route_rows(order)
        return [at for at in rows if order.kind == OrderKind.BUY or self._table.rows[at][_DATE] in dates]

    def _route_rows(self, order: Order) -> list[int]:
        """The rows that name the order's kind, part and ends, on whatever date."""
        wanted = self._route(self._row(MUST, order, None, None))
        return [at for at, row in enumerate(self._table.rows) if self._route(row) == wanted]

    def _route(self, row: Sequence[Cell]) -> tuple[Cell, ...]:
        """With the ends that the kind implies filled in."""
        kind, depot = row[_KIND], self._problem.places[-1]
        origin, destination = row[_FROM], row[_TO]
        if kind == OrderKind.REPAIR:
            origin, destination = origin or destination, destination or origin
        elif kind != OrderKind.LATERAL:
            origin, destination = origin or depot, destination or (depot if kind == OrderKind.BUY else None)
        return kind, row[_PART], *(end and name_key(str(end)) for end in (origin, destination))

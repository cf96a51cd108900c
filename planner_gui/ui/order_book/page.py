"""Every released order and how it stands, whether or not there is a plan."""

from collections import Counter
from collections.abc import Callable
from datetime import date
from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from planner_gui.insight.order_book.tables import NUMBER, book_table
from planner_gui.insight.order_book.words import number_words
from planner_gui.scenario.order_book.carrying import KEPT_DAYS
from planner_gui.scenario.order_book.changes import cancel, mark_arrived, postpone
from planner_gui.scenario.order_book.orders import BookedOrder, Standing, booked_orders, carried_to
from planner_gui.scenario.parsing.values import cell_text
from planner_gui.scenario.schema import ARRIVED, OPEN, PARTS
from planner_gui.scenario.tables import Tables
from planner_gui.ui import dialogs
from planner_gui.ui.editing.edits import ANY_COLUMN, Position
from planner_gui.ui.editing.page import TablePage
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.order_book.due_dialog import ask_due_date
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.page import Page
from planner_gui.ui.widgets.result_view import ResultView
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words, figure

_ADD, _COUNTED = "&Add them to Stock", "Stock already &counts them"


@called_by_qt
class ReleasedOrdersPage(Page):
    """The sheet's own cells show in place of the list only while a problem in them is being mended."""

    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self._document = workspace.document
        self._book: dict[int, BookedOrder] = {}
        self.view, self.content = ResultView(), QWidget()
        self.editor: TablePage | None = None
        self.arrived_button = _button("Mark as arrived", self._mark_arrived)
        self.due_button = _button("New due date…", self._postpone)
        self.cancel_button = _button("Cancel order", self._cancel)
        self.list_button = _button("Back to the list", partial(self._show_editor, False))
        self._arrange()
        self.setFocusProxy(self.view)
        self.view.table.selectionModel().selectionChanged.connect(self._enable)
        self.view.table.rows.modelReset.connect(self._enable)
        self._document.edited.connect(self._refresh)
        self._document.replaced.connect(self._start_over)

    def _arrange(self) -> None:
        buttons = QHBoxLayout()
        for button in (self.arrived_button, self.due_button, self.cancel_button):
            buttons.addWidget(button)
        hint = f"Each change is saved at once. A closed order leaves {KEPT_DAYS} days after it was due."
        buttons.addSpacing(10)
        buttons.addWidget(text.note(hint), 1)
        layout = QVBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.view, 1)
        layout.addLayout(buttons)
        self.body.addWidget(self.content, 1)
        self.header.addWidget(self.list_button)
        self.list_button.hide()

    def reveal(self, target: Position) -> None:
        """An error's cell is mended in the sheet. Of any other row, the order is selected."""
        row, column = target
        table = self._document.tables[self.title.text()]
        if any(error.sheet == table.sheet.name for error in self._document.errors):
            self._show_editor(True)
        if self.editor and not self.editor.isHidden():
            self.editor.reveal(target)
        elif column != ANY_COLUMN and row < len(table.rows):
            self.view.clear_filters()
            if table.rows[row][0] in (numbers := self._numbers_shown()):
                self.view.table.selectRow(numbers.index(table.rows[row][0]))

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _show_editor(self, editing: bool) -> None:
        self._document.finish_typing()
        if editing and self.editor is None:
            self.editor = TablePage(self.workspace, self.title.text())
            self.editor.title.hide()
            self.editor.body.setContentsMargins(0, 0, 0, 0)
            self.body.addWidget(self.editor, 1)
        if self.editor:
            self.editor.setVisible(editing)
        self.content.setVisible(not editing)
        self.list_button.setVisible(editing)

    def _start_over(self) -> None:
        self._show_editor(False)
        self.view.clear_filters()
        self._refresh()

    @property
    def _today(self) -> date:
        return self._document.tables.setting("Plan start") or date.today()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        tables, today = self._document.tables, self._today
        book = booked_orders(tables)
        self._book = {order.number: order for order in book}
        table = book_table(book, today, _descriptions(tables))
        self.view.show_table(table)
        self.view.table.stretch_column("Description")  # so that Due stays in sight
        counts = Counter(order.standing(today) for order in book)
        totals = ", ".join(f"{figure(counts[each])} {each}" for each in Standing if counts[each])
        self.note.setText(f"{table.note[:-1]}: {totals}." if book else "")

    def _numbers_shown(self) -> list:
        rows = self.view.table.rows
        numbers = rows.result_table.values(NUMBER.name) if rows.shown else []
        return [numbers[at] for at in rows.shown]

    def _selected(self, *states: str) -> list[BookedOrder]:
        numbers = self._numbers_shown()
        orders = (self._book[numbers[row]] for row in self.view.table.selected_rows())
        return [order for order in orders if order.state in states]

    def _enable(self) -> None:
        for button in (self.arrived_button, self.cancel_button):
            button.setEnabled(bool(self._selected(OPEN)))
        self.due_button.setEnabled(bool(self._selected(OPEN, ARRIVED)))

    def _mark_arrived(self) -> None:
        orders = self._selected(OPEN)
        if (into_stock := self._ask_stock(orders, "Mark {} as arrived?", "where they arrived")) is not None:
            change = partial(mark_arrived, numbers=[order.number for order in orders], into_stock=into_stock)
            self.workspace.book_change_requested.emit("marking orders as arrived", change)

    def _cancel(self) -> None:
        orders = self._selected(OPEN)
        if (into_stock := self._ask_stock(orders, "Cancel {}?", "where they came from")) is not None:
            change = partial(cancel, numbers=[order.number for order in orders], into_stock=into_stock)
            self.workspace.book_change_requested.emit("cancelling orders", change)

    def _ask_stock(self, orders: list[BookedOrder], question: str, place: str) -> bool | None:
        """Whether the units go into Stock, or None to stop. Only a count since they left can hold them."""
        tables = self._document.tables
        counted, first = tables.setting("Stock counted on") or date.max, carried_to(tables)
        if not any(order.date < min(first, counted) for order in orders):
            return True
        named = f"{count_words(len(orders), 'order')} ({number_words(order.number for order in orders)})"
        detail = (
            f"If the figures in Stock already have the units {place}, adding them would count them twice."
        )
        answer = dialogs.ask(self, question.format(named), detail, _ADD, _COUNTED, cancel="Go back")
        return None if answer is None else answer == _ADD

    def _postpone(self) -> None:
        orders = self._selected(OPEN, ARRIVED)
        earliest = max(self._today, *(order.date for order in orders))
        reopened = any(
            order.state == ARRIVED and order.date < carried_to(self._document.tables) for order in orders
        )
        suggested = max(earliest, *(order.due for order in orders))
        named = number_words(order.number for order in orders)
        if answer := ask_due_date(self, named, earliest, suggested, reopened):
            self.workspace.book_change_requested.emit(
                "the new due date", partial(_postponed, orders, *answer)
            )


def _postponed(orders: list[BookedOrder], due: date, from_stock: bool, tables: Tables) -> Tables:
    for order in orders:
        tables = postpone(tables, order.number, due, from_stock=from_stock)
    return tables


def _descriptions(tables: Tables) -> dict[str, str]:
    part, description = PARTS.index("Part"), PARTS.index("Description")
    return {cell_text(row[part]): cell_text(row[description]) for row in tables[PARTS.name].rows}


def _button(words: str, run: Callable[[], None]) -> QPushButton:
    button = QPushButton(words, autoDefault=True)
    button.clicked.connect(lambda: run())
    return button

"""Asks for the new date, and which orders were released."""

from collections.abc import Callable

from PySide6.QtCore import QDate, QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QCheckBox,
    QDateEdit,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from planner_gui.scenario.roll_forward.releasing import Releasing
from planner_gui.scenario.roll_forward.tables import MOST_DAYS
from planner_gui.ui.editing.local_notation import date_field_format
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.roll_forward.release_list import ReleaseList
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.widgets.result_view import ResultGrid
from planner_gui.ui.widgets.text import label, note
from planner_gui.wording import count_words, date_words, figure

_SIZE = QSize(1300, 640)
_PURPOSE = (
    "This writes a new workbook, and leaves the open one as it is. Ticked orders leave Stock and enter "
    "Pipeline, what is due before the new date becomes stock, and spent overrides drop out."
)
_NO_REMOVALS = (
    "Rolling forward invents no removals. Import the actual stock before you plan the new workbook."
)
_NO_ORDERS = "No order starts before the new date. Arrivals still become stock."


@called_by_qt
class RollForwardDialog(QDialog):
    """`write(dialog)` says whether the workbook was written. Until it is, the dialog and its ticks stay."""

    def __init__(
        self,
        parent: QWidget,
        releasing: Releasing,
        caution: str,
        has_day_numbers: bool,
        write: Callable[["RollForwardDialog"], bool],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Roll forward")
        self._start, self._write = releasing.problem.start, write
        self._first = QDate(self._start.year, self._start.month, self._start.day)
        self.date = _date_field(self._first)
        self.keep_dates = QCheckBox("&Keep target days and repair horizons on their dates")
        self.keep_dates.setToolTip("Otherwise they keep their day numbers, and move with the plan start.")
        self.search = QLineEdit(placeholderText="Filter by any words", clearButtonEnabled=True)
        self.search.setAccessibleName("Filter")
        self.all_button = QPushButton("Tick &all shown", autoDefault=False)
        self.none_button = QPushButton("&Untick all shown", autoDefault=False)
        self.held_button = QPushButton("Next &held back", autoDefault=False)
        self.orders = ReleaseList(
            releasing, _NO_ORDERS if releasing.orders else "There are no orders to release."
        )
        self.table = _table_of(self.orders)
        self.span, self.count = note(wrap=False), label(wrap=True)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.write_button = self.buttons.addButton(
            "&Write the new workbook…", QDialogButtonBox.ButtonRole.AcceptRole
        )
        self._lay_out(caution)
        self.keep_dates.setVisible(has_day_numbers)
        self._connect()
        self._follow_date()
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(40, 80)))

    @property
    def days(self) -> int:
        return self._first.daysTo(self.date.date())

    def accept(self) -> None:
        self.date.interpretText()
        if self._write(self):
            super().accept()

    def _lay_out(self, caution: str) -> None:
        caption = label("&New plan start", bold=True)
        caption.setBuddy(self.date)
        self.search.setFixedWidth(280)
        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        layout.addWidget(label(_PURPOSE, wrap=True))
        layout.addLayout(_line([caption, self.date, self.span], [self.keep_dates]))
        _add_banner(layout, Tone.WARNING, caution)
        layout.addLayout(_line([self.search, self.all_button, self.none_button], [self.held_button]))
        layout.addWidget(self.table, 1)
        layout.addWidget(self.count)
        _add_banner(layout, Tone.NOTE, _NO_REMOVALS)
        layout.addWidget(self.buttons)

    def _connect(self) -> None:
        orders = self.orders
        self.date.dateChanged.connect(self._follow_date)
        self.search.textChanged.connect(lambda text: orders.filter(text, {}))
        self.all_button.clicked.connect(lambda: orders.tick(range(orders.rowCount()), True))
        self.none_button.clicked.connect(lambda: orders.tick(range(orders.rowCount()), False))
        self.held_button.clicked.connect(self._show_next_held_back)
        space = QShortcut(QKeySequence("Space"), self.table)
        space.setContext(Qt.ShortcutContext.WidgetShortcut)
        space.activated.connect(self._toggle_selected)
        orders.ticks_changed.connect(self._count)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def _toggle_selected(self) -> None:
        rows = self.table.selected_rows()
        self.orders.tick(rows, not any(map(self.orders.is_ticked, rows)))

    def _show_next_held_back(self) -> None:
        self.search.clear()
        self.table.doItemsLayout()  # or it scrolls no further than the filtered rows reached
        if (row := self.orders.next_held_back(self.table.currentIndex().row())) is not None:
            self.table.setCurrentIndex(self.orders.index(row, 0))
            self.table.scrollTo(self.table.currentIndex(), self.table.ScrollHint.PositionAtCenter)

    def _follow_date(self) -> None:
        self.span.setText(f"{count_words(self.days, 'day')} after {date_words(self._start)}")
        self.orders.list_within(self.days)
        self.table.fit_columns()
        self.table.setColumnWidth(0, self.table.columnWidth(0) + 24)  # room for the tick

    def _count(self) -> None:
        listed, held = len(self.orders.result_table.rows), len(self.orders.held_back)
        words = f"Released: {figure(len(self.orders.released))} of {count_words(listed, 'order')}."
        if held:
            words += f" Held back: {figure(held)}, marked red."
            words += " Tick the orders that bring their units to release them."
        self.count.setText(words)
        self.held_button.setEnabled(held > 0)
        for control in (self.search, self.all_button, self.none_button):
            control.setEnabled(listed > 0)


@called_by_qt
class _DayField(QDateEdit):
    def stepBy(self, steps: int) -> None:
        """By days, whatever the locale writes first."""
        self.setDate(self.date().addDays(steps))

    def stepEnabled(self) -> QDateEdit.StepEnabledFlag:
        return self.StepEnabledFlag.StepUpEnabled | self.StepEnabledFlag.StepDownEnabled


def _date_field(start: QDate) -> QDateEdit:
    field = _DayField(start.addDays(1))
    field.setDateRange(start.addDays(1), start.addDays(MOST_DAYS))
    field.setDisplayFormat(date_field_format())
    field.setCalendarPopup(True)
    field.setKeyboardTracking(False)
    return field


def _table_of(orders: ReleaseList) -> ResultGrid:
    table = ResultGrid()
    table.rows = orders
    table.setModel(orders)
    table.setAccessibleName("Orders to release")
    table.setSelectionBehavior(table.SelectionBehavior.SelectRows)
    table.horizontalHeader().setStretchLastSection(True)
    return table


def _line(left: list[QWidget], right: list[QWidget]) -> QHBoxLayout:
    line = QHBoxLayout()
    for widget in (*left, *right):
        line.addWidget(widget)
    line.insertStretch(len(left), 1)
    return line


def _add_banner(layout: QVBoxLayout, tone: Tone, message: str) -> None:
    if message:
        layout.addWidget(banner := Banner())
        banner.say(tone, message)

"""The review: each part's old and new figures with a tick, the test of the forecast, and what was done."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QPushButton, QTabWidget, QVBoxLayout, QWidget

from planner_gui.insight.history.estimates import PartEstimates, Review
from planner_gui.insight.history.report import back_test_words, figures_table, parts_table
from planner_gui.ui.actions import action
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.history.chart import HistoryChart
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.result_model import ResultModel, Role
from planner_gui.ui.widgets.result_view import ResultGrid, ResultView
from planner_gui.ui.widgets.table_view import Index
from planner_gui.wording import figure


@called_by_qt
class _TickedParts(ResultModel):
    ticked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.refused: set[object] = set()  # by name, so that they outlast a new estimate

    def name(self, row: int) -> object:
        return self.result_table.rows[self.shown[row]][0]

    def toggle(self, rows: list[int]) -> None:
        names = set(map(self.name, rows))
        self.refused = self.refused - names if names <= self.refused else self.refused | names
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, 0))
        self.ticked.emit()

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | (
            Qt.ItemFlag.NoItemFlags if index.column() else Qt.ItemFlag.ItemIsUserCheckable
        )

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.CheckStateRole and index.column() == 0:
            return (
                Qt.CheckState.Unchecked if self.name(index.row()) in self.refused else Qt.CheckState.Checked
            )
        return super().data(index, role)

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            self.toggle([index.row()])
        return role == Role.CheckStateRole


class ReviewTabs(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self._review: Review | None = None
        self.rows = _TickedParts()
        self.parts, self.figures, self.part_chart = ResultView(self.rows), ResultGrid(), HistoryChart()
        self.all_button, self._name = QPushButton("Tick or untick all", autoDefault=False), text.heading()
        self.verdict, self.fleet_chart, self.notes = text.label(wrap=True), HistoryChart(), QListWidget()
        self.notes.setWordWrap(True)
        self.notes.setSpacing(4)
        self.addTab(self._parts_tab(), "&Parts")
        tested = QWidget()
        column = QVBoxLayout(tested)
        column.addWidget(self.verdict)
        column.addWidget(self.fleet_chart, 1)
        self.addTab(tested, "Is the forecast any &good?")
        self.addTab(self.notes, "")
        self._connect()

    def _parts_tab(self) -> QWidget:
        self.parts.footer.addWidget(self.all_button)
        below, left, tab = QHBoxLayout(), QVBoxLayout(), QWidget()
        left.addWidget(self._name)
        left.addWidget(self.figures)
        below.addLayout(left, 1)
        below.addWidget(self.part_chart, 1)
        self.part_chart.setFixedHeight(13 * self.fontMetrics().height())
        self.figures.setMaximumHeight(12 * self.fontMetrics().height())
        column = QVBoxLayout(tab)
        column.addWidget(self.parts, 1)
        column.addLayout(below)
        return tab

    def _connect(self) -> None:
        table = self.parts.table
        table.setSelectionBehavior(table.SelectionBehavior.SelectRows)
        table.selectionModel().selectionChanged.connect(self._show_part)
        toggle = action(self, "Tick or untick", lambda: self.rows.toggle(table.selected_rows()), "Space")
        toggle.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        table.addAction(toggle)
        self.all_button.setToolTip("All that the filters show. The space bar ticks the selected parts.")
        self.all_button.clicked.connect(lambda: self.rows.toggle(list(range(self.rows.rowCount()))))

    @property
    def accepted(self) -> list[PartEstimates]:
        review = self._review
        return (
            [each for each in review.parts if review.fleet.parts[each.part] not in self.rows.refused]
            if review
            else []
        )

    def show_review(self, review: Review, warnings: list[str]) -> None:
        self._review, self._actual = review, review.history.counts.by_month()
        self.parts.show_table(parts_table(review))
        self.parts.table.stretch_column("Description")
        self.parts.table.selectRow(0)
        self.verdict.setText("\n".join(back_test_words(review)))
        test, totals = review.back_test, (self._actual.sum(axis=0), review.workbook.expected.sum(axis=0))
        estimated = (test.estimates if test else review.estimated).expected.sum(axis=0)
        self.fleet_chart.show_months(
            review.history.months, totals[0], estimated, totals[1], test.first if test else None
        )
        self.notes.clear()
        self.notes.addItems([*review.notes, *warnings] or ["Every row was used as it stands."])
        self.setTabText(2, f"What was &done ({figure(len(review.notes) + len(warnings))})")

    def _show_part(self) -> None:
        if (review := self._review) and (rows := self.parts.table.selected_rows()):
            each = review.parts[self.rows.shown[rows[0]]]
            self._name.setText(review.fleet.parts[each.part])
            self.figures.show_table(figures_table(each))
            self.figures.stretch_column("Figure")
            curves = self._actual, review.estimated.expected, review.workbook.expected
            actual, estimated, workbook = (curve[each.part] for curve in curves)
            self.part_chart.show_months(review.history.months, actual, estimated, workbook)

"""The cost curve as a chart beside a table, which choose a point together. Loads pyqtgraph."""

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QHBoxLayout, QWidget

from planner_gui.insight.cost_curve.points import CostCurve, Point
from planner_gui.insight.cost_curve.table import curve_table
from planner_gui.ui.cost_curve.chart import FLEET, CurveChart
from planner_gui.ui.widgets.result_view import ResultGrid

_FLEET_COLUMN = "Fleet availability"  # moved up beside the cost, so that both show without scrolling


class CurveView(QWidget):
    chosen = Signal(object)  # a Point

    def __init__(self) -> None:
        super().__init__()
        self._curve: CostCurve | None = None
        self._point: Point | None = None
        self._subject = FLEET
        self.chart, self.table = CurveChart(), ResultGrid()
        self.table.setSortingEnabled(False)  # the rows stay in the chart's order
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.table.setSelectionBehavior(self.table.SelectionBehavior.SelectRows)
        self.table.selectionModel().currentRowChanged.connect(self._choose)
        self.chart.clicked.connect(self.table.selectRow)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.chart, 3)
        layout.addWidget(self.table, 2)

    def show_curve(self, curve: CostCurve) -> None:
        """The chosen point stays chosen while others are found."""
        if curve is not self._curve:
            self._curve = curve
            result_table = curve_table(curve)
            rest = (column.name for column in result_table.columns[2:] if column.name != _FLEET_COLUMN)
            charted = result_table.columns[0].name, result_table.columns[1].name, _FLEET_COLUMN
            self.table.show_columns(result_table, (*charted, *rest))
            needed = sum(map(self.table.columnWidth, range(len(charted)))) + 2 * self.fontMetrics().height()
            self.table.setMinimumWidth(min(needed, self.window().width() * 2 // 5))
            point = self._point if self._point in curve.points else curve.current
            self.table.selectRow(curve.points.index(point))

    def show_subject(self, subject: int) -> None:
        """A base's number, FLEET or ALL."""
        self._subject = subject
        self._draw()

    def forget(self) -> None:
        self._curve = self._point = None

    def _choose(self, index: QModelIndex) -> None:
        if self._curve and index.isValid():
            self._point = self._curve.points[index.row()]
            self._draw()
            self.chosen.emit(self._point)

    def _draw(self) -> None:
        if self._curve and self._point:
            self.chart.show_curve(self._curve, self._subject, self._curve.points.index(self._point))

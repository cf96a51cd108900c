"""Why this order: its worth and its units' journey in words, beside its part's stock at the base."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QComboBox, QGridLayout, QHBoxLayout, QPlainTextEdit, QSizePolicy, QWidget

from planner_gui.insight.orders.journeys import journeys
from planner_gui.insight.orders.story import order_words, stock_and_demand, story
from planner_gui.model.plan import Plan
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.scrolling import is_narrow_screen

if TYPE_CHECKING:
    from planner_gui.ui.orders.stock_chart import StockChart

_MEANING = (
    "Both count from the plan start. Stock supplied is what the base has or receives, and keeps.",
    "Expected demand is its backorders and expected removals, less what its own routine repairs return.",
)


class OrderPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Plan, int] | None = None
        self.name = text.label(bold=True, wrap=True)
        self.story = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.story.setFrameShape(QPlainTextEdit.Shape.NoFrame)
        self.story.document().setDocumentMargin(0)
        self.story.setAccessibleName("Why this order")
        self._chart_name = text.label(bold=True)
        self._chart_name.setToolTip(text.tooltip(*_MEANING))
        self.base = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.base.setMaximumWidth(190)
        self.base.setAccessibleName("Base in the chart")
        self.base.activated.connect(self._draw)
        self.chart: StockChart | None = None
        over_chart = QHBoxLayout()
        over_chart.setSpacing(8)
        over_chart.addWidget(self._chart_name)
        over_chart.addWidget(self.base)
        over_chart.addStretch()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(20)
        self._grid.setVerticalSpacing(2)
        self._grid.addWidget(self.name, 0, 0)
        self._grid.addLayout(over_chart, 0, 1)
        self._add_below(self.story, 0)
        self._grid.setRowStretch(1, 1)
        self.setMinimumHeight((19 if is_narrow_screen(self) else 11) * self.fontMetrics().height())

    def _add_below(self, widget: QWidget, column: int) -> None:
        widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._grid.addWidget(widget, 1, column)
        self._grid.setColumnStretch(column, 1)

    def show_order(self, plan: Plan, order: int) -> None:
        if self._shown == (plan, order):
            return
        self._shown = plan, order
        self.name.setText(order_words(plan.problem, plan.outcome.orders[order]))
        self.story.setPlainText("\n".join(story(plan, order)))
        self.base.clear()
        for base in journeys(plan).bases(order):
            self.base.addItem(plan.problem.bases[base], base)
        self._draw()

    def _draw(self) -> None:
        from planner_gui.ui.orders.stock_chart import StockChart  # slow to import

        assert self._shown
        (plan, order), base = self._shown, self.base.currentData()
        if self.chart is None:
            self.chart = StockChart()
            self._add_below(self.chart, 1)
        self.chart.setVisible(base is not None)
        self.base.setVisible(base is not None)
        if base is None:
            self._chart_name.setText("These units reach no base in this plan.")
        else:
            self._chart_name.setText("This part's stock against demand at")
            self.chart.show_figures(plan.problem, stock_and_demand(plan, order, base))

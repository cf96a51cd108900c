"""What money buys: the cost curve, the orders of each of its points, and the spending limit."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QSplitter, QStackedWidget, QVBoxLayout

from planner_gui.model.plan import Plan, Status
from planner_gui.ui.cost_curve.limit_field import LimitField
from planner_gui.ui.cost_curve.point_orders import PointOrders
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words

if TYPE_CHECKING:
    from planner_gui.insight.cost_curve.points import CostCurve, Point

_NO_CURVE = (
    "Draw the curve to see what availability money buys, from ordering nothing to past the targets.\n"
    "Or type a spending limit, for the best plan within it."
)


class CostCurvePage(ResultPage):
    out_of_date_words = "Out of date: the inputs have changed since this plan and its curve."

    def __init__(self, workspace: Workspace, title: str) -> None:
        from planner_gui.ui.cost_curve.view import CurveView  # slow to import

        super().__init__(workspace, title)
        self.draw_button = QPushButton(autoDefault=True)
        self.draw_button.setMinimumWidth(9 * self.fontMetrics().height())
        self.subject = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.subject.setAccessibleName("Draw the curve of")
        self.subject.setMaximumWidth(240)
        self.standing = text.note()
        self.limit, self.refusal = LimitField(), Banner()
        self.view, self.orders = CurveView(), PointOrders()
        self._waiting = text.note()
        self._waiting.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._curve_or_none = QStackedWidget()
        self._arrange()
        self.draw_button.clicked.connect(self._draw_or_stop)
        self.subject.activated.connect(lambda: self.view.show_subject(self.subject.currentData()))
        self.view.chosen.connect(self._show_point)
        self.orders.export_button.clicked.connect(lambda: workspace.export_requested.emit(self.orders.plan))
        self.limit.entered.connect(workspace.limit_requested)
        self.limit.refused.connect(lambda why: self.refusal.say(Tone.BAD, why))
        self.limit.entry.textChanged.connect(self.refusal.hide)

    def _arrange(self) -> None:
        top = QHBoxLayout()
        top.addWidget(self.draw_button)
        top.addWidget(self.subject)
        top.addWidget(self.standing, 1)
        top.addWidget(self.limit)
        self._curve_or_none.addWidget(self._waiting)
        self._curve_or_none.addWidget(self.view)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self._curve_or_none)
        splitter.addWidget(self.orders)
        splitter.setSizes([5800, 4200])
        layout = QVBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        layout.addWidget(self.refusal)
        layout.addWidget(splitter, 1)

    def show_plan(self, plan: Plan) -> None:
        from planner_gui.ui.cost_curve.chart import ALL, FLEET  # slow to import

        self.note.setText("Every point is a real plan. Click one, in the chart or the table, for its orders.")
        self.limit.show_limit(plan.problem.spending_limit, plan.problem.currency)
        self.view.forget()
        before = self.subject.currentText()
        self.subject.clear()
        for subject, name in (
            (FLEET, "The fleet"),
            (ALL, "Fleet and all bases"),
            *enumerate(plan.problem.bases),
        ):
            self.subject.addItem(name, subject)
        self.subject.setCurrentIndex(max(self.subject.findText(before), 0))
        self.view.show_subject(self.subject.currentData())

    def follow_plan(self, plan: Plan) -> None:
        planning = self.workspace.planning
        job, curve = planning.drawing.job, planning.drawing.curve
        self.draw_button.setText("&Stop" if job.running else "&Draw it again" if curve else "&Draw the curve")
        self.draw_button.setEnabled(not planning.job.running and not job.stopping)
        self.limit.button.setEnabled(not planning.job.running)
        self.orders.export_button.setEnabled(not planning.job.running)
        self.subject.setVisible(curve is not None)
        self.standing.setText(_standing(curve, job.running))
        self._waiting.setText("Looking for the first points…" if job.running else _NO_CURVE)
        self._curve_or_none.setCurrentWidget(self.view if curve else self._waiting)
        if curve:
            self.view.show_curve(curve)
        else:
            self.orders.show_plan("Current plan", plan)

    def _draw_or_stop(self) -> None:
        planning = self.workspace.planning
        if planning.drawing.job.running:
            planning.stop()
        else:
            planning.draw_curve()

    def _show_point(self, point: "Point") -> None:
        from planner_gui.insight.cost_curve.table import point_words  # slow to import

        self.orders.show_plan(point_words(point), point.plan)


def _standing(curve: "CostCurve | None", running: bool) -> str:
    if curve is None:
        return ""
    points = count_words(len(curve.points), "point")
    if running:
        return f"Drawing: {points} so far…"
    return f"{points}." if curve.status is Status.SOLVED else f"Stopped early, with {points}."

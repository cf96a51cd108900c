"""Availability against cost. Importing this file loads pyqtgraph, so do it late."""

from typing import Any

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QCursor
from PySide6.QtWidgets import QToolTip, QVBoxLayout, QWidget

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.insight.cost_curve.points import CostCurve
from planner_gui.insight.cost_curve.table import point_words
from planner_gui.insight.cost_curve.targets import base_targets, fleet_target
from planner_gui.insight.plan_words import plan_words
from planner_gui.model.problem import Floats
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone, grey, ink, series_ink
from planner_gui.ui.widgets.plot_canvas import PlotCanvas, line
from planner_gui.ui.widgets.text import tooltip
from planner_gui.wording import figure, money_words

FLEET, ALL = -2, -1  # what to draw, where it is not the number of a base
_REACH = 30  # pixels from a point within which the mouse means it
_MOST_BASES_IN_LEGEND = 9


@called_by_qt
class CurveChart(QWidget):
    clicked = Signal(int)  # a point's position on the curve

    def __init__(self) -> None:
        super().__init__()
        self._curve: CostCurve | None = None
        self._subject, self._chosen = FLEET, 0
        self._series: list[tuple[str, Floats]] = []  # in percent
        self.lines: dict[str, pg.PlotDataItem] = {}
        self.canvas = PlotCanvas(legend_columns=4)
        money = self.canvas.plot.getAxis("bottom")
        money.enableAutoSIPrefix(False)
        money.setStyle(maxTickLevel=0)
        money.tickStrings = lambda values, scale, spacing: [money_words(value) for value in values]
        self._ring = pg.ScatterPlotItem(size=22, brush=None, antialias=True)
        self.canvas.scene().sigMouseMoved.connect(self._hover)
        self.canvas.scene().sigMouseClicked.connect(self._click)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.canvas)
        self.setAccessibleName("Chart of availability against cost")

    def show_curve(self, curve: CostCurve, subject: int, chosen: int) -> None:
        self._curve, self._subject, self._chosen = curve, subject, chosen
        self._draw(curve)

    def place_of(self, point: int, series: int = 0) -> QPointF:
        """In the canvas's scene."""
        cost = self._curve.points[point].cost if self._curve else 0
        return self.canvas.plot.vb.mapViewToScene(QPointF(cost, self._series[series][1][point]))

    def _draw(self, curve: CostCurve) -> None:
        problem, palette, plot = curve.current.plan.problem, self.palette(), self.canvas.plot
        costs = np.array([point.cost for point in curve.points])
        self._series = _series(curve, self._subject)
        (name, values), others = self._series[0], self._series[1:]
        self.lines = {name: _dotted(costs, values, ink(palette, Tone.NOTE), 2.5)}
        self._add_marks(curve, costs, values)
        legend = dict(self.lines) if len(others) > _MOST_BASES_IN_LEGEND else self.lines
        for base, (name, shares) in enumerate(others):
            self.lines[f"{name} "] = _dotted(costs, shares, series_ink(palette, base), 1.2)
            self.lines[f"{name} "].setZValue(-1)
        self._ring.setData([costs[self._chosen]], [values[self._chosen]])
        self._ring.setPen(pg.mkPen(grey(palette, 0.9), width=2))
        plot.clear()
        for item in (*self.lines.values(), self._ring):
            plot.addItem(item)
        heights = np.concatenate([item.getData()[1] for item in self.lines.values()])
        plot.setXRange(0, max(costs[-1], 1), padding=0.04)
        plot.setYRange(min(heights.min(), heights.max() - 1), heights.max(), padding=0.09)
        when = plan_words(problem).curve_axis
        cost = f"Cost of all orders ({problem.currency})" if problem.currency else "Cost of all orders"
        self.canvas.dress(palette, legend, left=f"% available, {when}", bottom=cost)

    def _add_marks(self, curve: CostCurve, costs: Floats, values: Floats) -> None:
        """Their names end in two spaces, and the bases' in one, because a base may be called anything."""
        problem, palette, at = curve.current.plan.problem, self.palette(), curve.points.index(curve.current)
        if target := fleet_target(problem) if self._subject < 0 else base_targets(problem)[self._subject]:
            pen = pg.mkPen(ink(palette, Tone.GOOD), width=2, dash=[4, 3])
            name = "Fleet target  " if self._subject < 0 else "Target  "
            self.lines[name] = line([0, max(costs[-1], 1)], [100 * target] * 2, pen=pen)
        amber = ink(palette, Tone.WARNING)
        self.lines["Current plan  "] = line(
            [costs[at]], [values[at]], pen=None, symbol="d", symbolSize=18, symbolBrush=amber, symbolPen=None
        )

    def _near(self, position: QPointF) -> tuple[int, int] | None:
        """A point and a series."""
        distances = {
            (point, series): (self.place_of(point, series) - position).manhattanLength()
            for series, (_, values) in enumerate(self._series)
            for point in range(len(values))
        }
        nearest = min(distances, key=distances.__getitem__, default=None)
        return nearest if nearest and distances[nearest] <= _REACH else None

    def _hover(self, position: QPointF) -> None:
        near, words = self._near(position), ""
        if near and self._curve:
            point, (name, values) = self._curve.points[near[0]], self._series[near[1]]
            cost = money_words(point.cost, point.plan.problem.currency)
            words = tooltip(
                point_words(point), f"Costs {cost}", f"{name}: {figure(values[near[0]], 2)}% available"
            )
        self.canvas.viewport().setCursor(
            Qt.CursorShape.PointingHandCursor if near else Qt.CursorShape.ArrowCursor
        )
        QToolTip.showText(QCursor.pos(), words, self)

    def _click(self, event: Any) -> None:
        if near := self._near(event.scenePos()):
            self.clicked.emit(near[0])

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._curve:
            self._draw(self._curve)


def _series(curve: CostCurve, subject: int) -> list[tuple[str, Floats]]:
    """The main one first."""
    fleet = "Fleet", 100 * np.array([point.fleet for point in curve.points])
    shares = 100 * np.array([point.bases for point in curve.points]).T
    bases = list(zip(curve.current.plan.problem.bases, shares, strict=True))
    return [fleet] if subject == FLEET else [fleet, *bases] if subject == ALL else [bases[subject]]


def _dotted(costs: Floats, values: Floats, colour: QColor, width: float) -> pg.PlotDataItem:
    pen = pg.mkPen(colour, width=width)
    return line(costs, values, pen=pen, symbol="o", symbolSize=4 * width, symbolBrush=colour, symbolPen=None)

"""A part's stock against expected demand at a base. Importing this file loads pyqtgraph, so do it late."""

import numpy as np
from PySide6.QtCore import QEvent
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.insight.orders.story import StockAndDemand
from planner_gui.model.problem import Problem
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone, grey, ink
from planner_gui.ui.widgets.plot_canvas import PlotCanvas, line, steps
from planner_gui.wording import trimmed

_ORDER_NAMES = "Stock supplied", "Without this order", "Expected demand"


@called_by_qt
class StockChart(QWidget):
    """Lines over the days; bars where there is one date only."""

    def __init__(self, names: tuple[str, str, str] = _ORDER_NAMES) -> None:
        super().__init__()
        self._names = names
        self._problem: Problem | None = None
        self.figures: StockAndDemand | None = None
        self._view = PlotCanvas(legend_columns=3)
        self._plot = self._view.plot
        self._plot.getAxis("bottom").setStyle(hideOverlappingLabels=False)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._view)
        self.setAccessibleName("Stock against expected demand")

    def show_figures(self, problem: Problem, figures: StockAndDemand) -> None:
        self._problem, self.figures, palette = problem, figures, self.palette()
        colours = ink(palette, Tone.NOTE), grey(palette, 0.55), ink(palette, Tone.WARNING)
        self._plot.clear()
        legend = {}
        if problem.days == 1:
            self._draw_bars(figures, colours)
        else:
            legend = self._draw_lines(figures, colours)
        self._plot.setYRange(0, max(float(np.max(figures)), 1), padding=0.06)
        self._view.dress(palette, legend, left="Units")
        self._name_dates()

    def _draw_bars(self, figures: StockAndDemand, colours: tuple[QColor, ...]) -> None:
        units = [float(values[0]) for values in figures]
        self._plot.addItem(pg.BarGraphItem(x=range(3), height=units, width=0.5, brushes=colours, pen=None))
        names = [f"{name}: {trimmed(value, 1)}" for name, value in zip(self._names, units, strict=True)]
        self._plot.getAxis("bottom").setTicks([list(enumerate(names))])
        self._plot.setXRange(-0.5, 2.5, padding=0)

    def _draw_lines(self, figures: StockAndDemand, colours: tuple[QColor, ...]) -> dict[str, pg.PlotDataItem]:
        days = np.arange(len(figures.demand))
        lines = (
            line(*steps(figures.supplied), pen=pg.mkPen(colours[0], width=2.5)),
            line(*steps(figures.supplied_without), pen=pg.mkPen(colours[1], width=2, dash=[3, 3])),
            line(days, figures.demand, pen=pg.mkPen(colours[2], width=2)),
        )
        for each in reversed(lines):
            self._plot.addItem(each)
        self._plot.setXRange(-0.5, len(days) - 0.5, padding=0)
        return dict(zip(self._names, lines, strict=True))

    def _name_dates(self) -> None:
        if (problem := self._problem) and problem.days > 1:
            self._view.name_dates(problem, self.width())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._name_dates()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._problem and self.figures:
            self.show_figures(self._problem, self.figures)

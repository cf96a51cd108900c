"""The look that the line charts share. Importing this file loads pyqtgraph, so do it late."""

from collections.abc import Mapping
from html import escape

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.model.problem import Problem
from planner_gui.ui.theme import grey
from planner_gui.ui.widgets.date_ticks import named_days
from planner_gui.ui.widgets.scrolling import is_narrow_screen
from planner_gui.wording import day_words, trimmed


class PlotCanvas(pg.GraphicsLayoutWidget):
    """A plot under its legend, which the mouse can neither drag nor zoom."""

    def __init__(self, legend_columns: int) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.ci.setContentsMargins(0, 0, 32, 0)
        is_narrow = is_narrow_screen(self)
        if is_narrow:  # the legend takes two rows
            legend_columns = (legend_columns + 1) // 2
        self.setMinimumHeight((17 if is_narrow else 9) * self.fontMetrics().height())
        self._legend = pg.LegendItem(colCount=legend_columns, horSpacing=8, sampleType=_Sample)
        self._legend.mouseDragEvent = lambda event: None
        self.addItem(self._legend, 0, 0)
        self.ci.layout.setAlignment(self._legend, Qt.AlignmentFlag.AlignHCenter)
        self.plot = self.addPlot(1, 0, enableMenu=False)
        self.plot.setMouseEnabled(x=False, y=False)
        self.plot.hideButtons()
        self.plot.showGrid(x=False, y=True, alpha=0.3)
        self.plot.getAxis("left").setStyle(maxTickLevel=0)
        self.plot.getAxis("left").setTickDensity(1.6)
        self.plot.getAxis("left").enableAutoSIPrefix(False)
        self.plot.getAxis("left").tickStrings = lambda values, scale, spacing: [
            trimmed(value, 6) for value in values
        ]
        self.plot.getAxis("bottom").setStyle(tickTextOffset=6)

    def dress(self, palette: QPalette, legend: Mapping[str, pg.PlotDataItem], **axis_titles: str) -> None:
        """Titles are given by side, such as `left`. All the text is plain."""
        self.setBackground(palette.base())
        for side in ("left", "bottom"):
            self.plot.getAxis(side).setPen(grey(palette, 0.4))
            self.plot.getAxis(side).setTextPen(grey(palette, 0.75))
        for side, title in axis_titles.items():
            self.plot.setLabel(side, escape(title), color=grey(palette, 0.75).name())
        self._legend.clear()
        self._legend.setLabelTextColor(grey(palette, 0.9))
        for name, line in legend.items():
            self._legend.addItem(line, escape(name) + "&nbsp;" * 6)

    def name_dates(self, problem: Problem, width: int) -> None:
        """As many as fit along a chart of this width."""
        room = self.fontMetrics().horizontalAdvance("Wed 28 May") + 14
        days = named_days(problem.start, problem.days, room * problem.days / max(width - 90, room))
        self.plot.getAxis("bottom").setTicks([[(day, day_words(problem.date_of(day))) for day in days]])


class _Sample(pg.ItemSample):
    """A legend's sample that does not hide its curve when clicked."""

    def mouseClickEvent(self, event: object) -> None:
        pass


def line(x: object, y: object, **style: object) -> pg.PlotDataItem:
    return pg.PlotDataItem(x, y, antialias=True, connect="finite", **style)


def steps(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The x and y of a line on which each value holds for the whole of its day."""
    days = np.arange(len(values))
    return np.repeat(days, 2) + np.tile([-0.5, 0.5], len(days)), np.repeat(values, 2)

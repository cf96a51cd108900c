"""Removals by month against their forecasts. Importing this file loads pyqtgraph, so do it late."""

from datetime import date
from math import ceil

import numpy as np
from PySide6.QtCore import Qt

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.model.problem import Floats
from planner_gui.ui.theme import Tone, grey, ink
from planner_gui.ui.widgets.plot_canvas import PlotCanvas, line
from planner_gui.wording import month_words

_MOST_LABELS = 5


class HistoryChart(PlotCanvas):
    def __init__(self) -> None:
        super().__init__(legend_columns=3)
        self.setAccessibleName("Removals by month against the forecasts")

    def show_months(
        self,
        months: list[date],
        actual: Floats,
        estimated: Floats,
        workbook: Floats,
        held_back_from: int | None = None,
    ) -> None:
        """`workbook` is NaN where it has no figure."""
        palette, x = self.palette(), np.arange(len(months))
        legend = {
            "Removals": line([], [], pen=pg.mkPen(grey(palette, 0.3), width=10)),
            "Estimate": line(x, estimated, pen=pg.mkPen(ink(palette, Tone.NOTE), width=2.5)),
        }
        if np.isfinite(workbook).all():
            legend["Workbook"] = line(
                x, workbook, pen=pg.mkPen(ink(palette, Tone.WARNING), width=2, dash=[3, 2])
            )
        self.plot.clear()
        self.plot.addItem(pg.BarGraphItem(x=x, height=actual, width=0.7, brush=grey(palette, 0.3), pen=None))
        for curve in legend.values():
            self.plot.addItem(curve)
        if held_back_from is not None:
            pen, words = (
                pg.mkPen(grey(palette, 0.7), style=Qt.PenStyle.DashLine),
                {"position": 0.96, "color": grey(palette, 0.9), "anchors": [(0, 0.5)] * 2},
            )
            self.plot.addItem(
                pg.InfiniteLine(held_back_from - 0.5, pen=pen, label="Held back", labelOpts=words)
            )
        self.plot.setYRange(0, 1.08 * max(np.nanmax([actual, estimated, workbook]), 1), padding=0.02)
        self.plot.setXRange(-0.6, len(months) - 0.4, padding=0)
        step = ceil(len(months) / _MOST_LABELS)
        self.plot.getAxis("bottom").setTicks([[(at, month_words(months[at])) for at in x[step // 2 :: step]]])
        self.dress(palette, legend, left="Removals a month")

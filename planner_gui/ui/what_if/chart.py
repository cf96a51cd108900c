"""A plan's availability over its baseline's. Importing this file loads pyqtgraph, so do it late."""

from math import ceil

import numpy as np
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QResizeEvent

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.insight.plan_words import FROZEN
from planner_gui.model.problem import Floats
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone, grey, ink
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.decided_line import decided_line
from planner_gui.ui.widgets.plot_canvas import line
from planner_gui.ui.widgets.pointed_chart import PointedChart
from planner_gui.wording import percent


@called_by_qt
class OverlayChart(PointedChart):
    """Over dates or over bases. The mouse or the arrow keys point at one, to read its values."""

    def __init__(self) -> None:
        super().__init__("Availability in this plan and in the baseline", legend_columns=4)
        self._labels: list[str] = []
        self._joined = True
        self._last_judged: int | None = None
        self.curves: dict[str, Floats] = {}
        self.readout = text.label(wrap=True)
        self._column.addWidget(self.readout)

    def show_curves(
        self, labels: list[str], curves: dict[str, Floats], joined: bool, last_judged: int | None = None
    ) -> None:
        """The curves are those of `Track.curves`, with one value for each label."""
        self._labels, self._joined, self._last_judged = labels, joined, last_judged
        self.curves = {name: curve for name, curve in curves.items() if not np.isnan(curve).all()}
        self._draw()
        self.point_at(self.pointed)

    def point_at(self, position: int) -> None:
        if self._labels:
            at = min(max(position, 0), len(self._labels) - 1)
            self._cursor.setPos(at)
            values = [
                f"{name}: {percent(curve[at])}" for name, curve in self.curves.items() if curve[at] >= 0
            ]
            self.readout.setText("   ·   ".join([self._labels[at], *values]))

    def _draw(self) -> None:
        self._plot.clear()
        lines = {name: self._line(name, 100 * curve) for name, curve in self.curves.items()}
        for name in sorted(lines, key=lambda name: "target" not in name.lower()):  # targets lie underneath
            self._plot.addItem(lines[name])
        if self._last_judged is not None:
            self._plot.addItem(decided_line(self.palette(), self._last_judged), ignoreBounds=True)
        self._cursor.setPen(pg.mkPen(grey(self.palette(), 0.35)))
        self._plot.addItem(self._cursor, ignoreBounds=True)
        shares = 100 * np.array(list(self.curves.values()))
        self._plot.setYRange(max(np.nanmin(shares) - 1, 0), min(np.nanmax(shares) + 1, 100), padding=0.04)
        self._plot.setXRange(-0.5, len(self._labels) - 0.5, padding=0)
        self._view.dress(self.palette(), lines, left=f"% {FROZEN}" if self._joined else "Availability (%)")
        self._name_positions()

    def _line(self, name: str, percents: Floats) -> pg.PlotDataItem:
        palette, positions = self.palette(), np.arange(len(percents))
        if name in ("Baseline", "This plan"):
            old = name == "Baseline"
            colour = ink(palette, Tone.WARNING if old else Tone.NOTE)
            if self._joined and np.isfinite(percents).sum() > 1:
                return line(
                    positions, percents, pen=pg.mkPen(colour, width=2.5, dash=[3, 2] if old else None)
                )
            mark = {"symbol": "d" if old else "o", "symbolSize": 20 if old else 11, "symbolPen": None}
            return line(positions, percents, pen=None, symbolBrush=colour, **mark)
        # A target holds for the whole of its day. Those of bases stand apart.
        reach = [-0.5, 0.5, 0.5] if self._joined else [-0.3, 0.3, np.nan]
        pen = pg.mkPen(ink(palette, Tone.GOOD) if name == "Target" else grey(palette, 0.5), width=1.5)
        return line(np.add.outer(positions, reach).ravel(), np.repeat(percents, 3), pen=pen)

    def _name_positions(self) -> None:
        """Dates are thinned to fit, and the names of bases shortened."""
        if not self._labels:
            return
        metrics, room = self.fontMetrics(), max(self.width() - 90, 1) / len(self._labels)
        step = ceil((metrics.horizontalAdvance("Wed 28 May") + 14) / room) if self._joined else 1
        names = [
            metrics.elidedText(label, Qt.TextElideMode.ElideMiddle, int(room * step))
            for label in self._labels
        ]
        self._plot.getAxis("bottom").setTicks([list(enumerate(names))[::step]])

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._name_positions()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._labels:
            self._draw()

"""One base's availability over the horizon. Importing this file loads pyqtgraph, so do it late."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.insight.standing import is_short
from planner_gui.insight.wording import day_words
from planner_gui.model.plan import Plan
from planner_gui.model.replay import no_orders
from planner_gui.ui.theme import Tone, grey, ink
from planner_gui.ui.widgets.date_ticks import named_days
from planner_gui.ui.widgets.plot_canvas import PlotCanvas, line

_DAY_KEYS: dict[int, int] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class AvailabilityChart(QWidget):
    """The mouse or the arrow keys point at a day."""

    day_changed = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._plan: Plan | None = None
        self._base, self._in_aircraft = 0, False
        self.day = 0
        self.curves: dict[str, pg.PlotDataItem] = {}
        self._view = PlotCanvas(legend_columns=5)
        self._plot = self._view.plot
        self._plot.getAxis("bottom").setStyle(hideOverlappingLabels=False)
        self._cursor = pg.InfiniteLine()
        self._view.scene().sigMouseMoved.connect(self._hover)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._view)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Availability chart")

    def show_base(self, plan: Plan, base: int, in_aircraft: bool) -> None:
        self._plan, self._base, self._in_aircraft = plan, base, in_aircraft
        self._draw(plan)
        self.point_at(self.day)

    def point_at(self, day: int) -> None:
        if self._plan:
            self.day = min(max(day, 0), self._plan.problem.days - 1)
            self._cursor.setPos(self.day)
            self.day_changed.emit(self.day)

    def _draw(self, plan: Plan) -> None:
        problem, outcome, base, palette = plan.problem, plan.outcome, self._base, self.palette()
        fleet = max(int(problem.aircraft[base]), 1)
        whole = fleet if self._in_aircraft else 100
        days, short = np.arange(problem.days), is_short(outcome)[base]
        planned = outcome.availability[base] * whole
        idle = no_orders(problem).availability[base] * whole
        deviation = np.sqrt(outcome.aircraft_variance[base]) * whole / fleet
        low, high = np.maximum(planned - deviation, 0), np.minimum(planned + deviation, whole)
        target = np.where(problem.target[base] > 0, problem.target[base] * whole, np.nan)
        blue, red = ink(palette, Tone.NOTE), ink(palette, Tone.BAD)
        band = QColor(blue)
        band.setAlphaF(0.14)

        self._plot.clear()
        self._plot.addItem(
            pg.FillBetweenItem(pg.PlotCurveItem(days, low), pg.PlotCurveItem(days, high), band)
        )
        self.curves = {
            "With the plan": line(days, planned, pen=pg.mkPen(blue, width=2.5)),
            "± 1 standard deviation": line([], [], pen=pg.mkPen(band, width=10)),
            "With no orders": line(days, idle, pen=pg.mkPen(grey(palette, 0.55), width=2, dash=[3, 3])),
            # A target holds for the whole of its day, so each step reaches half a day to either side.
            "Target": line(
                np.repeat(days, 2) + np.tile([-0.5, 0.5], len(days)),
                np.repeat(target, 2),
                pen=pg.mkPen(ink(palette, Tone.GOOD), width=2),
            ),
            "Short of target": line(
                days[short], planned[short], pen=None, symbol="t", symbolBrush=red, symbolPen=None
            ),
        }
        self.curves["Short of target"].setSymbolSize(12 if problem.days <= 60 else 8)
        if problem.days == 1:  # a line of one point is invisible
            self.curves["With the plan"].setSymbol("o")
        for name in ("With no orders", "Target", "With the plan", "Short of target"):
            self._plot.addItem(self.curves[name])
        self._plot.addItem(self._cursor, ignoreBounds=True)
        lowest = np.nanmin([low, idle, target])
        self._plot.setYRange(min(lowest, 0.95 * whole), whole, padding=0.04)
        self._plot.setXRange(-0.5, problem.days - 0.5, padding=0)
        self._dress(f"Aircraft available, of {fleet}" if self._in_aircraft else "Availability (%)")
        self._name_dates()

    def _dress(self, quantity: str) -> None:
        self._cursor.setPen(pg.mkPen(grey(self.palette(), 0.35)))
        legend = {
            name: curve
            for name, curve in self.curves.items()
            if name != "Short of target" or curve.getData()[0] is not None
        }
        self._view.dress(self.palette(), legend, left=quantity)

    def _name_dates(self) -> None:
        if self._plan is None:
            return
        problem = self._plan.problem
        room = self.fontMetrics().horizontalAdvance("Wed 28 May") + 14
        days = named_days(problem.start, problem.days, room * problem.days / max(self.width() - 90, room))
        self._plot.getAxis("bottom").setTicks([[(day, day_words(problem.date_of(day))) for day in days]])

    def _hover(self, position: QPointF) -> None:
        if self._plot.vb.sceneBoundingRect().contains(position):
            self.point_at(round(self._plot.vb.mapSceneToView(position).x()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _DAY_KEYS:
            self.point_at(self.day + _DAY_KEYS[event.key()])
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._name_dates()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._plan:
            self._draw(self._plan)

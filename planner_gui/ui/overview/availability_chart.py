"""One base's availability over the horizon. Importing this file loads pyqtgraph, so do it late."""

import numpy as np
from PySide6.QtCore import QEvent, Signal
from PySide6.QtGui import QColor, QResizeEvent

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.insight.plan_words import FROZEN
from planner_gui.insight.target_gap import is_clearly_short, is_short_later
from planner_gui.model.plan import Plan
from planner_gui.model.replay import no_orders
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone, grey, ink
from planner_gui.ui.widgets.decided_line import decided_line
from planner_gui.ui.widgets.plot_canvas import line, steps
from planner_gui.ui.widgets.pointed_chart import PointedChart


@called_by_qt
class AvailabilityChart(PointedChart):
    """The mouse or the arrow keys point at a day."""

    day_changed = Signal(int)

    def __init__(self) -> None:
        super().__init__("Availability chart", legend_columns=6)
        self._plan: Plan | None = None
        self._base, self._in_aircraft = 0, False
        self.day = 0
        self.curves: dict[str, pg.PlotDataItem] = {}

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
        days, short = np.arange(problem.days), is_clearly_short(plan)[base]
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
            "Target": line(*steps(target), pen=pg.mkPen(ink(palette, Tone.GOOD), width=2)),
            "Short of target": line(
                days[short], planned[short], pen=None, symbol="t", symbolBrush=red, symbolPen=None
            ),
        }
        self.curves["Short of target"].setSymbolSize(12 if problem.days <= 60 else 8)
        if problem.days == 1:  # a line of one point is invisible
            self.curves["With the plan"].setSymbol("o")
        for name in ("With no orders", "Target", "With the plan", "Short of target"):
            self._plot.addItem(self.curves[name])
        self._mark_later_days(plan, planned)
        self._plot.addItem(self._cursor, ignoreBounds=True)
        lowest = np.nanmin([low, idle, target])
        self._plot.setYRange(min(lowest, 0.95 * whole), whole, padding=0.04)
        self._plot.setXRange(-0.5, problem.days - 0.5, padding=0)
        self._dress(f"Aircraft available, of {fleet}" if self._in_aircraft else "Availability (%)")
        self._name_dates()

    def _mark_later_days(self, plan: Plan, planned: np.ndarray) -> None:
        last, quiet = plan.problem.last_charged_days[self._base], grey(self.palette(), 0.6)
        if last == plan.problem.days - 1:
            return
        later = np.flatnonzero(is_short_later(plan)[self._base])
        if later.size:
            marks = line(later, planned[later], pen=None, symbol="t", symbolBrush=None, symbolPen=quiet)
            self.curves["Left to later plans"] = marks
            self._plot.addItem(marks)
        self._plot.addItem(decided_line(self.palette(), last), ignoreBounds=True)

    def _dress(self, quantity: str) -> None:
        self._cursor.setPen(pg.mkPen(grey(self.palette(), 0.35)))
        legend = {
            name: curve
            for name, curve in self.curves.items()
            if name != "Short of target" or curve.getData()[0] is not None
        }
        self._view.dress(self.palette(), legend, left=f"{quantity}, {FROZEN}")

    def _name_dates(self) -> None:
        if self._plan:
            self._view.name_dates(self._plan.problem, self.width())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._name_dates()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._plan:
            self._draw(self._plan)

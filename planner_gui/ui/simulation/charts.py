"""One policy at one base or in the fleet, day by day. Importing this file loads pyqtgraph, so do it late."""

import numpy as np
from PySide6.QtGui import QColor, QPalette

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.insight.simulation.runs import Simulation
from planner_gui.insight.simulation.statistics import PolicyFigures, figures, targets, with_fleet
from planner_gui.insight.simulation.words import question_words
from planner_gui.model.plan import Plan
from planner_gui.ui.overview.availability_chart import AvailabilityChart
from planner_gui.ui.theme import Tone, grey, ink
from planner_gui.ui.widgets.plot_canvas import line, steps


def say_question(plot: pg.PlotItem, question: str, palette: QPalette) -> None:
    """As a low title, to leave the room to the curves."""
    plot.setTitle(question, color=grey(palette, 0.9).name(), bold=True, size="9pt")
    plot.titleLabel.setMaximumHeight(20)
    plot.layout.setRowFixedHeight(0, 20)


class _SimulationChart(AvailabilityChart):
    """The dates and the pointer of the availability chart, under other curves."""

    _figures: PolicyFigures
    _question: str

    def show_policy(self, simulation: Simulation, policy: str, subject: int) -> None:
        self._figures, self._question = figures(simulation)[policy], question_words(policy)
        self.show_base(simulation.plan, subject, in_aircraft=False)

    def _frame(self, plan: Plan, lowest: float, quantity: str, padding: float = 0.06) -> None:
        self._plot.addItem(self._cursor, ignoreBounds=True)
        self._plot.setYRange(lowest, 100, padding=padding)
        self._plot.setXRange(-0.5, plan.problem.days - 0.5, padding=0)
        self._plot.getAxis("left").setWidth(3.5 * self.fontMetrics().height())  # so that the days line up
        self._cursor.setPen(pg.mkPen(grey(self.palette(), 0.35)))
        self._view.dress(self.palette(), self.curves, left=quantity)
        say_question(self._plot, self._question, self.palette())
        self._name_dates()


class BandChart(_SimulationChart):
    def _draw(self, plan: Plan) -> None:
        found, subject, palette = self._figures, self._base, self.palette()
        days, target = np.arange(plan.problem.days), 100 * targets(plan.problem)[subject]
        mean, low, high = (100 * shares[subject] for shares in (found.mean, found.low, found.high))
        blue = ink(palette, Tone.NOTE)
        band = QColor(blue)
        band.setAlphaF(0.16)
        symbol = "o" if len(days) == 1 else None  # a line of one point is invisible
        self.curves = {
            "Mean": line(days, mean, pen=pg.mkPen(blue, width=2.5), symbol=symbol),
            "10 to 90% of runs": line([], [], pen=pg.mkPen(band, width=10)),
            "Target": line(*steps(target), pen=pg.mkPen(ink(palette, Tone.GOOD), width=2)),
        }
        # A rule has no prediction of its own, so it is seen against the plan's.
        name = "Predicted" if found.predicted is not None else "Predicted for the plan"
        shares = (
            with_fleet(plan.problem, plan.outcome.availability)
            if found.predicted is None
            else found.predicted
        )
        predicted = 100 * shares[subject]
        dashed = pg.mkPen(ink(palette, Tone.WARNING), width=2, dash=[3, 3])
        self.curves[name] = line(days, predicted, pen=dashed, symbol=symbol and "x")
        self._plot.clear()
        edges = pg.PlotCurveItem(*steps(low)), pg.PlotCurveItem(*steps(high))
        for item in (pg.FillBetweenItem(*edges, band), *self.curves.values()):
            self._plot.addItem(item)
        self._frame(plan, min(np.nanmin([low, mean, predicted, target]), 95), "Availability (%)")


class ChanceChart(_SimulationChart):
    def _draw(self, plan: Plan) -> None:
        chance, green = 100 * self._figures.chance[self._base], ink(self.palette(), Tone.GOOD)
        name = "No target on any day" if np.isnan(chance).all() else "Chance of meeting the target"
        self.curves = {name: line(*steps(chance), pen=pg.mkPen(green, width=2.5))}
        self._plot.clear()
        self._plot.addItem(self.curves[name])
        self._plot.getAxis("left").setTicks([[(tick, str(tick)) for tick in (0, 50, 100)]])
        self._frame(plan, 0, "Runs (%)", padding=0.15)  # room for the labels at both ends

"""A season's policies, day by day and by their whole cost. Importing this file loads pyqtgraph."""

import numpy as np
from PySide6.QtCore import QEvent, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.insight.simulation.season.figures import season_figures
from planner_gui.insight.simulation.season.record import DAILY_STYLE, MAIN_POLICIES, SeasonRuns
from planner_gui.insight.simulation.season.words import QUESTION
from planner_gui.insight.simulation.statistics import FLEET, targets
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.simulation.charts import say_question
from planner_gui.ui.theme import Tone, grey, ink, series_ink
from planner_gui.ui.widgets.plot_canvas import PlotCanvas, line, steps
from planner_gui.ui.widgets.pointed_chart import PointedChart
from planner_gui.wording import trimmed

# By MAIN_POLICIES, so that colour is not all that tells them apart.
_DASHES = (None, None, [1, 2], [4, 2])
_SYMBOLS = ("o", "s", "t", "d")


@called_by_qt
class SeasonChart(PointedChart):
    """The mean availability of a base or the fleet under each policy."""

    day_changed = Signal(int)

    def __init__(self) -> None:
        super().__init__("Chart of availability when planning every morning", legend_columns=5)
        self._played: SeasonRuns | None = None
        self._subject = FLEET
        self.curves: dict[str, pg.PlotDataItem] = {}

    def show_season(self, played: SeasonRuns, subject: int) -> None:
        self._played, self._subject, palette = played, subject, self.palette()
        days, target = np.arange(played.problem.days), 100 * targets(played.problem)[subject]
        means = [100 * season_figures(played)[policy].days.mean[subject] for policy in MAIN_POLICIES]
        self.curves = {}
        for number, policy in enumerate(MAIN_POLICIES):
            width = 3 if policy == played.own_policy else 1.6
            pen = pg.mkPen(series_ink(palette, number), width=width, dash=_DASHES[number])
            symbol = _SYMBOLS[number] if days.size == 1 else None  # a line of one point is invisible
            self.curves[policy.capitalize()] = line(days, means[number], pen=pen, symbol=symbol)
        self.curves["Target"] = line(*steps(target), pen=pg.mkPen(grey(palette, 0.8), width=1.2))
        self._plot.clear()
        for curve in reversed(self.curves.values()):
            self._plot.addItem(curve)
        self._plot.addItem(self._cursor, ignoreBounds=True)
        self._cursor.setPen(pg.mkPen(grey(palette, 0.35)))
        self._plot.setYRange(min(np.nanmin([*means, target]), 95), 100, padding=0.04)
        self._plot.setXRange(-0.5, days.size - 0.5, padding=0)
        self._view.dress(palette, self.curves, left="Availability (%)")
        self._view.name_dates(played.problem, self.width())
        say_question(self._plot, QUESTION, palette)
        self.point_at(self.pointed)

    def point_at(self, position: int) -> None:
        if self._played:
            self._cursor.setPos(min(max(position, 0), self._played.problem.days - 1))
            self.day_changed.emit(self.pointed)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._played:
            self._view.name_dates(self._played.problem, self.width())

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._played:
            self.show_season(self._played, self._subject)


@called_by_qt
class WorthChart(QWidget):
    """Aircraft grounded against whole cost: a point for each policy, and a line through the worths."""

    def __init__(self) -> None:
        super().__init__()
        self._played: SeasonRuns | None = None
        self._view = PlotCanvas(legend_columns=4)
        self._view.plot.getAxis("left").setWidth(3.5 * self.fontMetrics().height())
        bottom = self._view.plot.getAxis("bottom")
        bottom.enableAutoSIPrefix(False)
        bottom.setStyle(maxTickLevel=0)
        bottom.tickStrings = lambda values, scale, spacing: [trimmed(value, 2) for value in values]
        self.curves: dict[str, pg.PlotDataItem] = {}
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._view)
        self.setAccessibleName("Chart of aircraft grounded against whole cost")

    def show_season(self, played: SeasonRuns) -> None:
        self._played, plot, palette = played, self._view.plot, self.palette()
        points = {name: (of.whole_cost.mean, of.grounded.mean) for name, of in season_figures(played).items()}
        plot.clear()
        for number, policy in enumerate(MAIN_POLICIES):
            cost, grounded = zip(
                *map(points.__getitem__, played.worths if policy == DAILY_STYLE else [policy]), strict=True
            )
            colour = series_ink(palette, number)
            look = {"symbol": _SYMBOLS[number], "symbolBrush": colour, "symbolPen": None, "symbolSize": 12}
            pen = pg.mkPen(colour, width=1.5) if len(cost) > 1 else None
            self.curves[policy.capitalize()] = curve = line(cost, grounded, pen=pen, **look)
            plot.addItem(curve)
        for number, (policy, worth) in enumerate(played.worths.items()):  # above and below in turn
            label = pg.TextItem(
                trimmed(worth, 9), ink(palette, Tone.NOTE), anchor=(0.5, 1.2 - number % 2 * 1.4)
            )
            label.setPos(*points[policy])
            plot.addItem(label, ignoreBounds=True)
        costs, aircraft = np.array(list(points.values())).T
        plot.setXRange(costs.min(), max(costs.max(), costs.min() + 1), padding=0.1)
        plot.setYRange(0, max(1.15 * aircraft.max(), 0.1), padding=0.02)
        currency = played.problem.currency
        whole_cost = f"Whole cost ({currency})" if currency else "Whole cost"
        self._view.dress(palette, self.curves, left="Aircraft grounded", bottom=whole_cost)
        say_question(plot, QUESTION, palette)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._played:
            self.show_season(self._played)

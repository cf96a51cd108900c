"""A comparison: what has changed in words, over tabs for its chart and its tables."""

from PySide6.QtWidgets import QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from planner_gui.insight.plan_words import plan_words
from planner_gui.insight.what_if.pair import Comparison
from planner_gui.insight.what_if.tables import base_table, input_table, order_table
from planner_gui.insight.what_if.tracks import Track, dates, side_by_side, total, tracks
from planner_gui.insight.what_if.words import comparison_words
from planner_gui.ui.what_if.chart import OverlayChart
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import WordsCard, base_list
from planner_gui.ui.widgets.result_view import ResultView
from planner_gui.wording import day_words, figure


class ComparisonView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._tracks: list[Track] = []
        self._days: list[str] = []
        self.headline = text.label(scale=1.25, bold=True, wrap=True)
        self.details, self.proof = text.label(wrap=True), text.label(wrap=True)
        self.subjects, self.chart = base_list("Draw the availability of"), OverlayChart()
        self.subjects.setFixedWidth(10 * self.fontMetrics().height())
        self.subjects.currentRowChanged.connect(self._draw)
        self.bases, self.inputs, self.orders = ResultView(), ResultView(), ResultView()
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(_holder(self.subjects, self.chart), "Availability")
        for view in (self.bases, self.inputs, self.orders):
            self.tabs.addTab(_holder(view), "")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(WordsCard(self.headline, self.details, self.proof))
        layout.addWidget(self.tabs, 1)

    def show_comparison(self, comparison: Comparison) -> None:
        words = comparison_words(comparison)
        self.headline.setText(words.headline)
        self.details.setText("\n".join(words.details))
        self.proof.setText(words.proof)
        inputs, orders = input_table(comparison), order_table(comparison)
        self.bases.show_table(base_table(comparison))
        self.inputs.show_table(inputs)
        self.orders.show_table(orders)
        unit = plan_words(comparison.plan.problem).short_unit.capitalize()
        self.tabs.setTabText(1, f"{unit} by base")
        self.tabs.setTabText(2, f"Inputs that differ ({figure(len(inputs.rows))})")
        self.tabs.setTabText(3, f"Orders that differ ({figure(len(orders.rows))})")
        self._show_tracks(comparison)

    def _show_tracks(self, comparison: Comparison) -> None:
        """An outlook has one date, so its bases stand side by side."""
        row = self.subjects.currentRow()
        chosen = self._tracks[row].name if row >= 0 else ""
        self._tracks, self._days = tracks(comparison), [day_words(day) for day in dates(comparison)]
        names = [track.name for track in self._tracks]
        over_dates = comparison.plan.problem.has_daily_availability
        self.subjects.clear()
        self.subjects.setVisible(over_dates)
        if not over_dates:
            self.chart.show_curves(names, side_by_side(self._tracks), joined=False)
        else:
            self.subjects.addItems([names[0], *map(_signed, self._tracks[1:])])
            self.subjects.setCurrentRow(names.index(chosen) if chosen in names else 0)

    def _draw(self, row: int) -> None:
        if 0 <= row < len(self._tracks):
            track = self._tracks[row]
            self.chart.show_curves(self._days, track.curves(), joined=True, last_judged=track.last_judged)


def _signed(base: Track) -> str:
    """As on the Charts page: whether the base meets its target in this plan."""
    short = total(base.after.short)
    return f"{base.name} (removed)" if short is None else f"{'▼' if short else '✓'} {base.name}"


def _holder(*widgets: QWidget) -> QWidget:
    holder = QWidget()
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 8, 0, 0)
    layout.setSpacing(14)
    for widget in widgets:
        layout.addWidget(widget)
    return holder

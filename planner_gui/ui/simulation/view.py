"""A plan followed to the letter: charts by base, and the tables. Loads pyqtgraph."""

from PySide6.QtWidgets import QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from planner_gui.insight.simulation import words
from planner_gui.insight.simulation.runs import Simulation
from planner_gui.insight.simulation.statistics import fleet_first, subject_names
from planner_gui.insight.simulation.tables import agreement_table, daily_table, policy_table
from planner_gui.ui.simulation.charts import BandChart, ChanceChart
from planner_gui.ui.simulation.view_parts import add_tab, fit_height, new_pick_list, refill
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.result_view import ResultGrid, ResultView
from planner_gui.ui.widgets.scrolling import is_narrow_screen

_NARROW_LINES = 50


class SimulationView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._simulation: Simulation | None = None
        self.summary, self.readout = text.label(wrap=True), text.label(wrap=True)
        self.policy, self.subject = new_pick_list("Policy"), new_pick_list("Base")
        self.band, self.chance = BandChart(), ChanceChart()
        self.chance.setAccessibleName("Chart of the chance of meeting the target")
        self.policies, self.agreement, self.days = ResultGrid(), ResultGrid(), ResultView()
        self.chart_note, self.policies_note, self._agreement_note = text.note(), text.note(), text.note()
        self.tabs = QTabWidget(documentMode=True)
        self._arrange()
        for pick_list in (self.policy, self.subject):
            pick_list.activated.connect(self._draw)
        for chart in (self.band, self.chance):
            chart.day_changed.connect(self._point_at)

    def _arrange(self) -> None:
        top, is_narrow = QWidget(), is_narrow_screen(self)
        row = QHBoxLayout(top)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.subject)
        row.addWidget(self.policy)
        charts = [(top, 0), (self.band, 5), (self.chance, 3), (self.readout, 0)]
        if is_narrow:  # the page scrolls, rather than crush the charts and the wrapped notes
            self.setMinimumHeight(_NARROW_LINES * self.fontMetrics().height())
            self.days.search.setMinimumWidth(130)
            row.addStretch()
            charts.append((self.chart_note, 0))
        else:
            row.addWidget(self.chart_note, 1)
        add_tab(self.tabs, "Charts", *charts)
        against = (text.heading("Against the prediction"), 0), (self._agreement_note, 0), (self.agreement, 1)
        add_tab(self.tabs, "Policies compared", (self.policies, 0), (self.policies_note, 0), *against)
        add_tab(self.tabs, "Day by day", (self.days, 1))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.summary)
        layout.addWidget(self.tabs, 1)

    def show_simulation(self, simulation: Simulation) -> None:
        """The chosen base and policy stay chosen."""
        if simulation is self._simulation:
            return
        self._simulation, problem = simulation, simulation.plan.problem
        self.summary.setText(f"{words.setup_words(simulation)} {words.agreement_words(simulation)}")
        refill(self.policy, [(policy.capitalize(), policy) for policy in simulation.records])
        refill(self.subject, [(subject_names(problem)[subject], subject) for subject in fleet_first(problem)])
        for table, note, result_table in (
            (self.policies, self.policies_note, policy_table(simulation)),
            (self.agreement, self._agreement_note, agreement_table(simulation)),
        ):
            table.show_table(result_table)
            note.setText(result_table.note)
        fit_height(self.policies)
        self.days.show_table(daily_table(simulation))
        for wide in (self.policies, self.days.table):
            wide.fit_columns(padding=14)  # so that all columns fit a small screen
        self._draw()

    def _draw(self) -> None:
        if self._simulation:
            policy = self.policy.currentData()
            self.chart_note.setText(words.RULES_REACT if policy in words.RULES else words.HALF_THE_RUNS)
            for chart in (self.band, self.chance):
                chart.blockSignals(True)  # the other one still holds the last simulation's days
                chart.show_policy(self._simulation, policy, self.subject.currentData())
                chart.blockSignals(False)
            self._point_at(self.band.day)

    def _point_at(self, day: int) -> None:
        for chart in (self.band, self.chance):
            if chart.day != day:
                chart.point_at(day)
        if self._simulation:
            chosen = self.policy.currentData(), self.subject.currentData()
            self.readout.setText("   ·   ".join(words.day_readout(self._simulation, *chosen, day)))

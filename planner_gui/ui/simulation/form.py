"""What to simulate: runs, seed, policies and options. It loads the simulator, so import it late."""

from PySide6.QtWidgets import QCheckBox, QFormLayout, QLabel, QSpinBox, QWidget

from planner_gui.insight.simulation import setup
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.words import MEANINGS
from planner_gui.ui.widgets import text


class SimulationForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        usual = setup.Setup()
        self.runs = _number(1, setup.MOST_RUNS, usual.runs, 500, "Four times the runs halve the error.")
        tip = "Every morning of every run is a search in each style, so start with a few."
        self.season_runs = _number(1, setup.MOST_RUNS, usual.season_runs, 1, tip)
        tip = "The days of the season, from the plan start. The Calendar should reach as far."
        self.mornings = _number(1, setup.MOST_MORNINGS, setup.USUAL_MORNINGS, 10, tip)
        tip = "Also plan at a third of the aircraft-day worth and at three times it. That takes longer."
        self.try_worths = _tick("Try other worths", tip)
        self.seed = _number(0, setup.MOST_SEED, usual.seed, 1, "The same seed gives the same removals.")
        self.seed.setGroupSeparatorShown(False)
        self.policies = {name: _tick(name.capitalize(), MEANINGS[name], True) for name in usual.policies}
        tip = "A grounded aircraft's share of the flying is not flown."
        self.only_serviceable = _tick("Only serviceable aircraft fly", tip)
        self.cannibalise = _tick("Cannibalisation", "Holes are gathered on as few aircraft as possible.")
        tip = "The standard deviation of a repair's days, as a share of them."
        self.spread = _number(0, 100 * setup.MOST_SPREAD, 0, 10, tip, "%")
        tip = "Removals against those planned for. No policy is told."
        self.demand = _number(0, 100 * setup.MOST_DEMAND, 100, 10, tip, "%")
        self._arrange()
        self.ask(every_morning=False)

    def _arrange(self) -> None:
        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Mornings", self.mornings)
        form.addRow("Runs", self.season_runs)
        form.addRow("Runs", self.runs)
        form.addRow("Seed", self.seed)
        self._policy_rows = _heading("Policies"), *self.policies.values()
        options = _heading("Options"), self.only_serviceable, self.cannibalise
        for row in (self.try_worths, *self._policy_rows, *options):
            form.addRow(row)
        form.addRow("Repair times vary", self.spread)
        form.addRow("Demand", self.demand)

    def ask(self, every_morning: bool) -> None:
        """Show the fields of that question."""
        self._every_morning = every_morning
        for field in (self.mornings, self.season_runs, self.try_worths):
            self._form.setRowVisible(field, every_morning)
        for other in (self.runs, *self._policy_rows):
            self._form.setRowVisible(other, not every_morning)

    def setup(self) -> setup.Setup:
        """Raises SetupError."""
        assumptions = Assumptions(
            only_serviceable_fly=self.only_serviceable.isChecked(),
            cannibalise=self.cannibalise.isChecked(),
            repair_spread=self.spread.value() / 100,
            demand_factor=self.demand.value() / 100,
        )
        if self._every_morning:
            season = self.mornings.value(), self.season_runs.value(), self.try_worths.isChecked()
            return setup.Setup(1, self.seed.value(), assumptions, (), *season)
        policies = tuple(name for name, tick in self.policies.items() if tick.isChecked())
        return setup.Setup(self.runs.value(), self.seed.value(), assumptions, policies)


def _heading(name: str) -> QLabel:
    label = text.label(name, bold=True)
    label.setContentsMargins(0, 8, 0, 0)
    return label


def _number(least: int, most: int, value: int, step: int, tip: str, suffix: str = "") -> QSpinBox:
    box = QSpinBox(minimum=least, maximum=most, singleStep=step, suffix=suffix)
    box.setValue(value)
    box.setGroupSeparatorShown(True)
    box.setCorrectionMode(QSpinBox.CorrectionMode.CorrectToNearestValue)
    box.setFixedWidth(6 * box.fontMetrics().height())
    box.setToolTip(text.tooltip(tip))
    return box


def _tick(name: str, tip: str, ticked: bool = False) -> QCheckBox:
    box = QCheckBox(name)
    box.setChecked(ticked)
    box.setToolTip(text.tooltip(tip))
    return box

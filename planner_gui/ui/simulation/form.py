"""What to simulate: runs, seed, policies and options. It loads the simulator, so import it late."""

from PySide6.QtWidgets import QCheckBox, QFormLayout, QSpinBox, QWidget

from planner_gui.insight.simulation import setup
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.words import MEANINGS
from planner_gui.ui.widgets import text


class SimulationForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        usual = setup.Setup()
        self.runs = _number(1, setup.MOST_RUNS, usual.runs, 500, "Four times the runs halve the error.")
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
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Runs", self.runs)
        form.addRow("Seed", self.seed)
        for heading, ticks in (
            ("Policies", self.policies.values()),
            ("Options", (self.only_serviceable, self.cannibalise)),
        ):
            label = text.label(heading, bold=True)
            label.setContentsMargins(0, 8, 0, 0)
            for row in (label, *ticks):
                form.addRow(row)
        form.addRow("Repair times vary", self.spread)
        form.addRow("Demand", self.demand)

    def setup(self) -> setup.Setup:
        """Raises SetupError."""
        assumptions = Assumptions(
            only_serviceable_fly=self.only_serviceable.isChecked(),
            cannibalise=self.cannibalise.isChecked(),
            repair_spread=self.spread.value() / 100,
            demand_factor=self.demand.value() / 100,
        )
        policies = tuple(name for name, tick in self.policies.items() if tick.isChecked())
        return setup.Setup(self.runs.value(), self.seed.value(), assumptions, policies)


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

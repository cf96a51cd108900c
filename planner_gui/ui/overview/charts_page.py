"""Each base's availability chart."""

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout

from planner_gui.insight.verdict import BaseVerdict, verdict
from planner_gui.model.plan import Plan
from planner_gui.ui.overview.readout import day_readout
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Card, base_list
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.workspace import Workspace


class ChartsPage(ResultPage):
    def __init__(self, workspace: Workspace, title: str) -> None:
        from planner_gui.ui.overview.availability_chart import AvailabilityChart  # slow to import

        super().__init__(workspace, title)
        self._plan: Plan | None = None
        self._wanted = ""  # a base that was asked for before there was a plan
        self._verdicts: tuple[BaseVerdict, ...] = ()
        self.bases = base_list("Base")
        self.bases.currentRowChanged.connect(self._draw)
        self._name, self._words = text.heading(), text.label(wrap=True)
        self.unit = QComboBox()
        self.unit.setAccessibleName("Unit")
        self.unit.addItems(["In percent", "In aircraft"])
        self.unit.currentIndexChanged.connect(self._draw)
        self.chart = AvailabilityChart()
        self.chart.day_changed.connect(self._read_out)
        self.readout = text.label(wrap=True)
        self._arrange()

    def _arrange(self) -> None:
        top = QHBoxLayout()
        top.addWidget(self._name)
        top.addWidget(self._words, 1)
        top.addWidget(self.unit)
        card = Card()
        QVBoxLayout(card).addWidget(self.readout)
        right = QVBoxLayout()
        right.addLayout(top)
        right.addWidget(self.chart, 1)
        right.addWidget(card)
        layout = QHBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(14)
        layout.addWidget(self.bases)
        layout.addLayout(right, 1)

    def show_plan(self, plan: Plan) -> None:
        chosen, self._wanted = self._wanted or self._name.text(), ""
        self._plan, self._verdicts = plan, verdict(plan).bases
        self.note.setText("Point at a day, or use the arrow keys in the chart, to read its values.")
        self.bases.clear()
        self.bases.addItems([f"{base.standing.sign} {base.name}" for base in self._verdicts])
        line = self.fontMetrics().height()
        self.bases.setFixedWidth(min(self.bases.sizeHintForColumn(0) + 3 * line, 16 * line))
        names = plan.problem.bases
        self.bases.setCurrentRow(names.index(chosen) if chosen in names else 0)

    def reveal(self, target: tuple[int, int] | str) -> None:
        """A base and a day, or a base's name."""
        if isinstance(target, str):
            self._wanted = target
            if plan := self.workspace.planning.plan:
                self.show_plan(plan)
            return
        self.bases.setCurrentRow(target[0])
        self.chart.point_at(target[1])
        self.chart.setFocus()

    def _draw(self) -> None:
        base = self.bases.currentRow()
        if self._plan and 0 <= base < len(self._verdicts):
            self._name.setText(self._verdicts[base].name)
            self._words.setText(self._verdicts[base].words)
            self.chart.show_base(self._plan, base, in_aircraft=self.unit.currentIndex() == 1)

    def _read_out(self, day: int) -> None:
        if self._plan:
            self.readout.setText("   ·   ".join(day_readout(self._plan, self.bases.currentRow(), day)))

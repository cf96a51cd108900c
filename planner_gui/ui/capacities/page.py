"""How full each capacity is, what one more is worth, and a way to try it."""

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout

from planner_gui.insight.capacities.table import capacity_totals, day_readout, estimates_words
from planner_gui.insight.capacities.usage import Capacity, capacities
from planner_gui.model.plan import Plan
from planner_gui.ui.capacities.chart import CapacityChart
from planner_gui.ui.capacities.edits import adding_one
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Card
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.widgets.result_view import ResultGrid
from planner_gui.ui.widgets.scrolling import is_narrow_screen
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words

_NARROW_COLUMNS = 11, 0, 8  # in line heights; the chart shows the full days too


class CapacitiesPage(ResultPage):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self._plan: Plan | None = None
        self._chosen: Capacity | None = None
        self.table = ResultGrid()
        self.table.setSelectionBehavior(self.table.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(self.table.SelectionMode.SingleSelection)
        self.table.selectionModel().selectionChanged.connect(self._choose)
        self.chart = CapacityChart()
        self.chart.day_changed.connect(self._read_out)
        self.readout = text.label(wrap=True)
        self.try_day, self.try_full_days = QPushButton(), QPushButton()
        self.try_day.clicked.connect(lambda: self._try(every_full_day=False))
        self.try_full_days.clicked.connect(lambda: self._try(every_full_day=True))
        self._card = Card()
        self._arrange()

    def _arrange(self) -> None:
        buttons = QHBoxLayout()
        for button in (self.try_day, self.try_full_days):
            button.setToolTip(
                text.tooltip("Adds to the Calendar, plans again and compares. Undo takes it back.")
            )
            buttons.addWidget(button)
        buttons.addStretch()
        said = QVBoxLayout(self._card)
        said.addWidget(self.readout)
        said.addLayout(buttons)
        right = QVBoxLayout()
        right.addWidget(self.chart, 1)
        right.addWidget(self._card)
        layout = QHBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(14)
        layout.addWidget(self.table, 3)
        layout.addLayout(right, 5)

    def show_plan(self, plan: Plan) -> None:
        name = self._chosen and self._chosen.name
        self._plan, self._chosen = plan, None
        result_table = capacity_totals(plan)
        names = result_table.values("Capacity")
        self.note.setText(estimates_words(plan.problem) if names else "")
        header, line = self.table.horizontalHeader(), self.fontMetrics().height()
        header.setStretchLastSection(False)
        self.table.show_table(result_table)
        if is_narrow_screen(self):
            for column, lines in enumerate(_NARROW_COLUMNS):
                self.table.setColumnWidth(column, lines * line)
                self.table.setColumnHidden(column, not lines)
        # Room for the worth, which is the last column.
        edges = self.table.verticalScrollBar().sizeHint().width() + 2 * self.table.frameWidth()
        self.table.setMinimumWidth(min(header.length() + edges, 30 * line))
        header.setStretchLastSection(True)
        self.chart.setVisible(bool(names))
        self._card.setVisible(bool(names))
        if names:
            self.table.selectRow(self.table.rows.shown.index(names.index(name) if name in names else 0))
            self._choose()

    def follow_plan(self, plan: Plan) -> None:
        self._read_out()

    def _choose(self) -> None:
        if self._plan and (rows := self.table.selected_rows()):
            self._chosen = capacities(self._plan)[self.table.rows.shown[rows[0]]]
            self.chart.show_capacity(self._plan.problem, self._chosen)

    def _read_out(self) -> None:
        if not self._plan or not self._chosen:
            return
        problem, capacity, planning = self._plan.problem, self._chosen, self.workspace.planning
        self.readout.setText(day_readout(problem, capacity, self.chart.day))
        full, more = len(capacity.full_days), _more_words(capacity)
        if not problem.has_order_dates:
            self.try_day.setText(f"Try it: {more}")
            self.try_full_days.setText(f"Try {more} each day")
        else:
            self.try_day.setText(f"Try it: {more} on this day")
            self.try_full_days.setText(f"Try {more} on each full day ({full})")
        # The new limits are the plan's plus one, which would undo a later edit.
        current = not planning.out_of_date and not planning.job.running
        self.try_day.setEnabled(current and bool(capacity.limit[self.chart.day] < float("inf")))
        self.try_full_days.setEnabled(current and full > 0)

    def _try(self, every_full_day: bool) -> None:
        if not self._plan or not self._chosen:
            return
        problem, capacity = self._plan.problem, self._chosen
        days = capacity.full_days if every_full_day else [self.chart.day]
        if every_full_day and not problem.has_order_dates:
            days = list(range(problem.calendar_days))
        when = count_words(len(days), "day")
        label = f"One more {capacity.unit} for {problem.places[capacity.place]} on {when}"
        if capacity.shop is not None:
            label = f"{_more_words(capacity)} for {capacity.name} on {when}"
        edits = adding_one(self.workspace.document.tables, problem, capacity, days)
        self.workspace.what_if_requested.emit(label, edits)


def _more_words(capacity: Capacity) -> str:
    return "one more" if capacity.shop is None else count_words(capacity.step, "more hour")

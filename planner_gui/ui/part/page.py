"""Everything about one part: where it is, what is coming, and every way to get one to a base."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from planner_gui.insight.part.tables import movements_table, neediest_base, places_table, stock_against_demand
from planner_gui.insight.part.way_table import way_table, way_words
from planner_gui.insight.part.ways import Way
from planner_gui.insight.table import ResultColumn
from planner_gui.model.plan import Plan
from planner_gui.ui import page_titles
from planner_gui.ui.overrides.commands import OverrideCommands
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.widgets.result_view import ResultGrid
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import day_words

_HOW = "Press Ctrl+K and type a part's number or description, or click a part's name in any table."
_PLACES_IN_VIEW, _WAYS_IN_VIEW, _MOVEMENTS_IN_VIEW = 7, 8, 12


class PartPage(ResultPage):
    shows_releases = True

    def __init__(self, workspace: Workspace, title: str) -> None:
        from planner_gui.ui.orders.stock_chart import StockChart  # slow to import

        super().__init__(workspace, title)
        self._plan: Plan | None = None
        self._part = self._base = ""  # by name, as a new plan may number them anew
        self.order_buttons: list[QPushButton] = []
        self.overruling = OverrideCommands(self, workspace)
        self.places, self.ways, self.movements = ResultGrid(), ResultGrid(), ResultGrid()
        self.chart, self.ordered = StockChart(("Supply", "With no orders", "Demand")), Banner()
        self._chart_heading, self.ways_heading = text.heading(), text.heading()
        self.nothing, self._details = text.label(scale=1.1, wrap=True), QWidget()
        self._arrange()
        self.setFocusProxy(self.places)
        self.places.selectionModel().selectionChanged.connect(self._choose_base)
        self.ways.activated.connect(lambda index: self._press(index.row()))
        self.ordered.button.clicked.connect(lambda: workspace.page_requested.emit(page_titles.TODAY, None))
        workspace.document.edited.connect(self.ordered.hide)
        workspace.document.replaced.connect(partial(self.reveal, ("", "")))

    def _arrange(self) -> None:
        for table in (self.places, self.ways):
            table.setSortingEnabled(False)
            table.setSelectionBehavior(table.SelectionBehavior.SelectRows)
            table.setSelectionMode(table.SelectionMode.SingleSelection)
        self.chart.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.chart.setMinimumHeight(9 * self.fontMetrics().height())
        self.nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        grid, sheet = QGridLayout(self._details), QWidget()
        grid.addWidget(text.heading("Where it is"), 0, 0)
        grid.addWidget(self._chart_heading, 0, 1)
        grid.addWidget(self.places, 1, 0)
        grid.addWidget(self.chart, 1, 1)
        below = self.ways_heading, self.ordered, self.ways, text.heading("Due and ordered"), self.movements
        for row, widget in enumerate(below, 2):
            grid.addWidget(widget, row, 0, 1, 2)
        grid.setRowStretch(grid.rowCount(), 1)
        grid.setHorizontalSpacing(16)
        for column, stretch in enumerate((6, 5)):
            grid.setColumnStretch(column, stretch)
        layout = QVBoxLayout(sheet)
        for widget in (self.nothing, self._details):
            layout.addWidget(widget)
        for each in (grid, layout):
            each.setContentsMargins(0, 0, 0, 0)
        self.fill_with_scrolling(sheet)

    def reveal(self, target: tuple[str, str]) -> None:
        """The names of a part and of the base that wants it. With no base, the neediest is chosen."""
        self._part, self._base = target
        self.title.setText(self._part or page_titles.PART)
        self.ordered.hide()
        if self._part and (plan := self.workspace.planning.plan):
            self.show_plan(plan)
            self.places.setFocus()

    def show_plan(self, plan: Plan) -> None:
        self._plan, problem = plan, plan.problem
        is_known = self._part in problem.parts
        self._details.setVisible(is_known)
        self.nothing.setVisible(not is_known)
        if not is_known:
            self.note.clear()
            self.nothing.setText(
                f"{self._part} is not among this plan's parts. {_HOW}" if self._part else _HOW
            )
            return
        part, planning = problem.parts.index(self._part), self.workspace.planning
        base = problem.bases.index(self._base) if self._base in problem.bases else neediest_base(plan, part)
        self.note.setText(problem.descriptions[part])
        self.movements.show_table(movements_table(plan, part, planning.book, set(planning.released.own)))
        self.movements.fit_rows(_MOVEMENTS_IN_VIEW)
        self.places.show_table(places_table(plan, part))
        self.places.stretch_column("Place")
        self.places.fit_rows(_PLACES_IN_VIEW + 2, least=5)
        self.places.selectRow(base)

    def follow_plan(self, plan: Plan) -> None:
        planning = self.workspace.planning
        for button in self.order_buttons:
            button.setEnabled(not planning.job.running and not planning.out_of_date)

    def _choose_base(self) -> None:
        plan, rows = self._plan, self.places.selected_rows()
        if not plan or not rows or rows[0] == plan.problem.depot:
            return
        part, base, self._base = plan.problem.parts.index(self._part), rows[0], plan.problem.bases[rows[0]]
        self._chart_heading.setText(f"Stock against expected demand at {self._base}")
        self.chart.show_figures(plan.problem, stock_against_demand(plan, part, base))
        self.ways_heading.setText(f"Ways to get one to {self._base}, fastest first")
        table, ways = way_table(plan, part, base)
        rows_with_room = [(*row, None) for row in table.rows]
        self.ways.show_table(replace(table, columns=(*table.columns, ResultColumn("")), rows=rows_with_room))
        self.ways.stretch_column("Way")
        self.ways.fit_rows(_WAYS_IN_VIEW)
        self.order_buttons = [self._add_button(plan, row, way) for row, way in enumerate(ways) if way]
        self.follow_plan(plan)

    def _add_button(self, plan: Plan, row: int, way: Way) -> QPushButton:
        button, column = QPushButton("Order"), self.ways.rows.columnCount() - 1
        button.setToolTip(text.tooltip("Pin these orders for one unit, and plan again around them."))
        button.clicked.connect(partial(self._order, plan, way))
        self.ways.setColumnWidth(column, button.sizeHint().width())
        self.ways.setIndexWidget(self.ways.rows.index(row, column), button)
        return button

    def _press(self, row: int) -> None:
        button = self.ways.indexWidget(self.ways.rows.index(row, self.ways.rows.columnCount() - 1))
        if isinstance(button, QPushButton):
            button.click()

    def _order(self, plan: Plan, way: Way) -> None:
        if self.overruling.pin_one_more(plan, way.orders):
            due = day_words(plan.problem.date_of(way.arrival))
            words = (
                f"Ordered, to arrive on {due}: {way_words(plan.problem, way)}. "
                "Release it with the day's orders."
            )
            self.ordered.say(Tone.GOOD, words, page_titles.TODAY)

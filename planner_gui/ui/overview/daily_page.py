"""The morning's three questions: will each base make its target, what goes out today, which aircraft wait."""

from functools import partial

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QHeaderView,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from planner_gui.insight.order_book.tables import NOT_IN_PLAN, NUMBER, numbered
from planner_gui.insight.part.holes import holes_table
from planner_gui.insight.plan_tables import todays_orders
from planner_gui.insight.verdict import verdict
from planner_gui.model.plan import Plan
from planner_gui.ui import page_titles
from planner_gui.ui.morning.since_yesterday import SinceYesterdayCard
from planner_gui.ui.overrides.cost_notice import OverridesNotice
from planner_gui.ui.overview.availability_grid import AvailabilityGrid, key_words
from planner_gui.ui.overview.verdict_card import VerdictCard
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.part_links import open_part
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.widgets.result_view import ResultGrid
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import figure

_ORDER_COLUMNS = (NUMBER.name, "Order", "From", "To", "Part", "Quantity", "Override")
_HOLE_COLUMNS = ("Base", "Part", "Holes", "Filled")


class OverviewPage(ResultPage):
    shows_releases = True

    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self.card = VerdictCard()
        self.since_yesterday = SinceYesterdayCard()
        self.grid, self._key = AvailabilityGrid(), text.note()
        self.grid.chosen.connect(self._open_chart)
        self._orders_heading, self._holes_heading = text.heading(), text.heading()
        self.notice = OverridesNotice(workspace)
        self.orders = ResultGrid()
        self.orders.clicked.connect(self._open_order)
        self.orders.activated.connect(self._open_order)
        self.holes = ResultGrid()
        self.holes.setWordWrap(True)
        self.holes.verticalHeader().setMinimumSectionSize(self.holes.verticalHeader().defaultSectionSize())
        self.holes.clicked.connect(partial(open_part, self.holes))
        self.holes.activated.connect(partial(open_part, self.holes))
        self.card.why_asked.connect(lambda: workspace.page_requested.emit(page_titles.WHY_SHORT, None))
        self.fill_with_scrolling(self._arrange())

    def _arrange(self) -> QWidget:
        over_grid = QHBoxLayout()
        over_grid.addWidget(text.heading("Availability against target"))
        over_grid.addSpacing(10)
        over_grid.addWidget(self._key, 1)
        below = QGridLayout()
        below.setHorizontalSpacing(16)
        over_orders = QHBoxLayout()
        over_orders.addWidget(self._orders_heading)
        over_orders.addSpacing(10)
        over_orders.addWidget(text.note("Click one to see why, or to overrule it."), 1)
        below.addLayout(over_orders, 0, 0)
        below.addWidget(self._holes_heading, 0, 1)
        for column, (view, stretch) in enumerate(((self.orders, 1), (self.holes, 1))):
            view.setMinimumHeight(8 * self.fontMetrics().height())
            view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            below.addWidget(view, 1, column)
            below.setColumnStretch(column, stretch)
        below.setRowStretch(1, 1)
        sheet = QWidget()
        layout = QVBoxLayout(sheet)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.card)
        layout.addWidget(self.since_yesterday)
        layout.addWidget(self.notice)
        layout.addSpacing(4)
        layout.addLayout(over_grid)
        layout.addWidget(self.grid, 2)
        layout.addSpacing(6)
        layout.addLayout(below, 1)
        return sheet

    def show_plan(self, plan: Plan) -> None:
        said = verdict(plan, self.workspace.planning.released)
        self.note.setText(said.period)
        self.card.show_verdict(said)
        self.since_yesterday.show_plan(plan)
        self._key.setText(key_words(plan))
        self.grid.show_plan(plan)
        self._show_orders(plan)
        self._show_holes(plan)

    def follow_plan(self, plan: Plan) -> None:
        self.notice.follow(plan)

    def _show_orders(self, plan: Plan) -> None:
        released = self.workspace.planning.released
        result_table = numbered(todays_orders(plan), plan, released, on_screen=True)
        self.orders.show_columns(result_table, _ORDER_COLUMNS)
        left = len(result_table.rows) - len(released.own) - len(released.earlier)
        done = f"Released today ({figure(len(released.today))})"
        self._orders_heading.setText(
            done if released.today and not left else f"Release today ({figure(left)})"
        )

    def _show_holes(self, plan: Plan) -> None:
        self._holes_heading.setText(f"Aircraft waiting for a part ({figure(plan.problem.backorders.sum())})")
        self.holes.show_columns(holes_table(plan), _HOLE_COLUMNS, "Filled")
        self.holes.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)

    def _open_order(self, index: QModelIndex) -> None:
        result_table, plan = self.orders.rows.result_table, self.workspace.planning.plan
        if plan:
            at = result_table.orders[self.orders.rows.shown[index.row()]]
            order = None if at == NOT_IN_PLAN else plan.outcome.orders[at]
            self.workspace.page_requested.emit(result_table.title, order)

    def _open_chart(self, base: int, day: int) -> None:
        self.workspace.page_requested.emit(page_titles.CHARTS, (base, day))

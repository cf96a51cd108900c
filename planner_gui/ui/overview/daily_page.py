"""The morning's three questions: will each base make its target, what goes out today, what is in the way."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from planner_gui.insight.order_book.tables import NOT_IN_PLAN, NUMBER, numbered
from planner_gui.insight.plan_tables import todays_orders
from planner_gui.insight.target_gap import charged_short
from planner_gui.insight.verdict import Verdict, verdict
from planner_gui.model.plan import Plan
from planner_gui.ui import page_titles
from planner_gui.ui.morning.since_yesterday import SinceYesterdayCard
from planner_gui.ui.overrides.cost_notice import OverridesNotice
from planner_gui.ui.overview.availability_grid import AvailabilityGrid
from planner_gui.ui.overview.verdict_card import VerdictCard
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.widgets.result_view import ResultGrid
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import figure

_KEY = "Green: on target.  Red with ▼: short.  Grey: no target.  Click a day for its chart."
_DAILY_KEY = (
    "Green: on target.  ▼: short.  Past the line, ▽: short if nobody plans again.  Click a day for its chart."
)
_ORDER_COLUMNS = (NUMBER.name, "Order", "From", "To", "Part", "Description", "Quantity", "Override")


class OverviewPage(ResultPage):
    shows_releases = True

    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self.card = VerdictCard()
        self.since_yesterday = SinceYesterdayCard()
        self.grid, self._key = AvailabilityGrid(), text.note()
        self.grid.chosen.connect(self._open_chart)
        self._orders_heading, self._bases_heading = text.heading(), text.heading()
        self.notice = OverridesNotice(workspace)
        self.orders = ResultGrid()
        self.orders.clicked.connect(self._open_order)
        self.orders.activated.connect(self._open_order)
        self.bases = QListWidget()
        self.bases.setWordWrap(True)
        self.bases.setSpacing(2)
        self.bases.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.bases.setAccessibleName("Each base against its target")
        self.bases.itemActivated.connect(self._open_base)
        self.why_short = QPushButton("Why short?", autoDefault=True)
        self.why_short.clicked.connect(lambda: workspace.page_requested.emit("Why short", None))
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
        over_orders.addWidget(text.note("Click an order to see why, or to overrule it."), 1)
        below.addLayout(over_orders, 0, 0)
        over_bases = QHBoxLayout()
        over_bases.addWidget(self._bases_heading, 1)
        over_bases.addWidget(self.why_short)
        below.addLayout(over_bases, 0, 1)
        for column, (view, stretch) in enumerate(((self.orders, 2), (self.bases, 1))):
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
        self._key.setText(_DAILY_KEY if plan.problem.is_daily_style else _KEY)
        self.grid.show_plan(plan)
        self._show_orders(plan)
        self._show_bases(plan, said)

    def follow_plan(self, plan: Plan) -> None:
        self.notice.follow(plan)

    def _show_orders(self, plan: Plan) -> None:
        released = self.workspace.planning.released
        result_table = numbered(todays_orders(plan), plan, released, on_screen=True)
        self.orders.show_columns(result_table, _ORDER_COLUMNS, "Description")
        left = len(result_table.rows) - len(released.own) - len(released.earlier)
        done = f"Released today ({figure(len(released.today))})"
        self._orders_heading.setText(
            done if released.today and not left else f"Release today ({figure(left)})"
        )

    def _show_bases(self, plan: Plan, said: Verdict) -> None:
        self._bases_heading.setText("Base by base" if said.all_met else "Where it falls short")
        self.why_short.setVisible(not said.all_met)
        missing = charged_short(plan.problem, plan.outcome)
        self.bases.clear()
        for at, base in sorted(enumerate(said.bases), key=lambda entry: -missing[entry[0]].sum()):
            item = QListWidgetItem(f"{'▼' if base.short else '✓'} {base.name}: {base.words}", self.bases)
            item.setData(Qt.ItemDataRole.UserRole, (at, int(missing[at].argmax())))

    def _open_order(self, index: QModelIndex) -> None:
        result_table, plan = self.orders.rows.result_table, self.workspace.planning.plan
        if plan:
            at = result_table.orders[self.orders.rows.shown[index.row()]]
            order = None if at == NOT_IN_PLAN else plan.outcome.orders[at]
            self.workspace.page_requested.emit(result_table.title, order)

    def _open_base(self, item: QListWidgetItem) -> None:
        self._open_chart(*item.data(Qt.ItemDataRole.UserRole))

    def _open_chart(self, base: int, day: int) -> None:
        self.workspace.page_requested.emit(page_titles.CHARTS, (base, day))

"""The outlook's three questions: will each base make its target, what does it cost, what is in the way."""

from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSizePolicy, QVBoxLayout, QWidget

from planner_gui.insight.outlook.tables import blocked_parts
from planner_gui.insight.plan_tables import order_totals
from planner_gui.insight.verdict import Verdict, verdict
from planner_gui.model.plan import Plan
from planner_gui.ui import page_titles
from planner_gui.ui.overrides.cost_notice import OverridesNotice
from planner_gui.ui.overview.outlook_chart import OutlookChart
from planner_gui.ui.overview.verdict_card import VerdictCard
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.widgets.result_view import ResultGrid
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import date_words, figure

_BAR_STEPS = 1000


class OutlookOverviewPage(ResultPage):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self.card, self.chart = VerdictCard(), OutlookChart()
        self.card.why_asked.connect(lambda: workspace.page_requested.emit(page_titles.WHY_SHORT, None))
        self.notice = OverridesNotice(workspace)
        self._chart_heading, self._blocked_heading = text.heading(), text.heading()
        self.budget = text.label(wrap=True)
        self.budget_bar = QProgressBar(maximum=_BAR_STEPS, format="%p% of the purchase budget")
        self.totals, self.blocked = ResultGrid(), ResultGrid()
        for table in (self.totals, self.blocked):
            table.setMinimumHeight(6 * self.fontMetrics().height())
            table.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.fill_with_scrolling(self._arrange())

    def _arrange(self) -> QWidget:
        money, parts, below = QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        for widget in (text.heading("Spending"), self.budget_bar, self.budget):
            money.addWidget(widget)
        money.addWidget(self.totals, 1)
        parts.addWidget(self._blocked_heading)
        parts.addWidget(self.blocked, 1)
        below.addLayout(money, 1)
        below.addSpacing(10)
        below.addLayout(parts, 1)
        sheet = QWidget()
        layout = QVBoxLayout(sheet)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.card)
        layout.addWidget(self.notice)
        layout.addSpacing(4)
        layout.addWidget(self._chart_heading)
        layout.addWidget(self.chart)
        layout.addSpacing(6)
        layout.addLayout(below, 1)
        return sheet

    def show_plan(self, plan: Plan) -> None:
        said, blocked = verdict(plan), blocked_parts(plan)
        self.note.setText(said.period)
        self.card.show_verdict(said)
        self._chart_heading.setText(f"Availability on {date_words(plan.problem.availability_date(0))}")
        self.chart.show_plan(plan)
        self._show_spending(plan, said)
        self._blocked_heading.setText(f"{blocked.title} ({figure(len(blocked.rows))})")
        self._blocked_heading.setToolTip(text.tooltip(blocked.note))
        self.blocked.show_columns(blocked, ("Base", "Part", "Description", "Aircraft lost"), "Description")

    def follow_plan(self, plan: Plan) -> None:
        self.notice.follow(plan)

    def _show_spending(self, plan: Plan, said: Verdict) -> None:
        budget = plan.problem.purchase_budget
        self.budget_bar.setVisible(0 < budget < float("inf"))
        self.budget_bar.setValue(round(_BAR_STEPS * plan.outcome.purchases / budget) if budget else 0)
        self.budget.setText(f"{said.budget} {said.budget_worth}".strip())
        self.totals.show_table(order_totals(plan))

"""One point of the cost curve: its summary and its orders."""

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QTabWidget, QVBoxLayout, QWidget

from planner_gui.insight.plan_tables import order_tables
from planner_gui.insight.verdict import verdict
from planner_gui.model.plan import Plan
from planner_gui.ui.icons import icon
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.result_view import ResultGrid
from planner_gui.wording import figure


class PointOrders(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.plan: Plan | None = None
        self.name, self.summary = text.heading(), text.label(wrap=True)
        self.export_button = QPushButton(icon("export"), "Export &these orders…", autoDefault=True)
        self.tables = [ResultGrid() for _ in range(3)]
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setDrawBase(False)
        for table in self.tables:
            self.tabs.addTab(table, "")
        top = QHBoxLayout()
        top.setSpacing(12)
        top.addWidget(self.name)
        top.addWidget(self.summary, 1)
        top.addWidget(self.export_button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.addLayout(top)
        layout.addWidget(self.tabs, 1)

    def show_plan(self, name: str, plan: Plan) -> None:
        self.name.setText(name)
        if plan is self.plan:
            return
        self.plan, said = plan, verdict(plan)
        self.summary.setText(" ".join(filter(None, (said.departures, said.headline, said.cost, said.gain))))
        self.summary.setToolTip(text.tooltip(*said.details))
        for at, result_table in enumerate(order_tables(plan)):
            self.tables[at].show_table(result_table)
            self.tabs.setTabText(at, f"{result_table.title} ({figure(len(result_table.rows))})")
        filled = [at for at, table in enumerate(self.tables) if table.rows.shown]
        if filled and self.tabs.currentIndex() not in filled:
            self.tabs.setCurrentIndex(filled[0])

"""Every base on every day, with the whole page for it."""

from PySide6.QtWidgets import QVBoxLayout

from planner_gui.model.plan import Plan
from planner_gui.ui import page_titles
from planner_gui.ui.overview.availability_grid import AvailabilityGrid, key_words
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.workspace import Workspace


class GridPage(ResultPage):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self.grid = AvailabilityGrid()
        self.grid.chosen.connect(lambda *at: workspace.page_requested.emit(page_titles.CHARTS, at))
        layout = QVBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.grid, 100)
        layout.addStretch(1)
        self.setFocusProxy(self.grid)

    def show_plan(self, plan: Plan) -> None:
        self.note.setText(key_words(plan))
        self.grid.show_plan(plan)

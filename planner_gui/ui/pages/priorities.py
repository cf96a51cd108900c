"""Today's work for each shop and dock, best first."""

from planner_gui.insight.orders.priorities import priorities_table
from planner_gui.ui.pages.orders import OrdersPage
from planner_gui.ui.workspace import Workspace


class PrioritiesPage(OrdersPage):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title, priorities_table)

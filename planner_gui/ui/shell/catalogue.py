"""Every page of the side list, in order. A new page is its own file and one line here."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from planner_gui.insight import plan_tables
from planner_gui.insight.outlook import tables
from planner_gui.insight.table import ResultTable
from planner_gui.model.plan import Plan
from planner_gui.scenario.schema import RELEASED_ORDERS, SHEETS
from planner_gui.ui import page_titles
from planner_gui.ui.capacities.page import CapacitiesPage
from planner_gui.ui.cost_curve.page import CostCurvePage
from planner_gui.ui.editing.page import TablePage
from planner_gui.ui.editing.problems_page import ProblemsPage
from planner_gui.ui.mode import Mode
from planner_gui.ui.order_book.page import ReleasedOrdersPage
from planner_gui.ui.order_book.todays_page import TodaysOrdersPage
from planner_gui.ui.orders.page import OrdersPage, PrioritiesPage
from planner_gui.ui.overview.charts_page import ChartsPage
from planner_gui.ui.overview.daily_page import OverviewPage
from planner_gui.ui.overview.outlook_page import OutlookOverviewPage
from planner_gui.ui.page_titles import INPUTS, RESULTS
from planner_gui.ui.shortfall.page import WhyShortPage
from planner_gui.ui.simulation.page import SimulationPage
from planner_gui.ui.what_if.page import WhatIfPage
from planner_gui.ui.widgets.page import Page
from planner_gui.ui.widgets.table_page import ResultTablePage
from planner_gui.ui.workspace import Workspace

AIRCRAFT, EXPLORE = "Aircraft", "Explore"


@dataclass(frozen=True)
class PageEntry:
    heading: str  # in the side list
    title: str
    build: Callable[[Workspace, str], Page]  # called with the title, when the page is first shown
    mode: Mode | None = None  # None for a page of both

    @property
    def group(self) -> str:
        """Whether it shows the plan or the workbook."""
        return INPUTS if self.heading == INPUTS else RESULTS


def _orders(title: str, build_table: Callable[[Plan], ResultTable], mode: Mode | None = None) -> PageEntry:
    return PageEntry(RESULTS, title, partial(OrdersPage, build_table=build_table), mode)


def _table_page(
    title: str, build_table: Callable[[Plan], ResultTable], mode: Mode | None = None
) -> PageEntry:
    return PageEntry(AIRCRAFT, title, partial(ResultTablePage, build_table=build_table), mode)


PAGES = (
    PageEntry(RESULTS, page_titles.OVERVIEW, OverviewPage, Mode.DAILY),
    PageEntry(RESULTS, page_titles.OVERVIEW, OutlookOverviewPage, Mode.OUTLOOK),
    PageEntry(RESULTS, "Today's orders", TodaysOrdersPage, Mode.DAILY),
    PageEntry(RESULTS, "Priority lists", PrioritiesPage, Mode.DAILY),
    _orders("Purchases", tables.purchases, Mode.OUTLOOK),
    _orders("Repair orders", plan_tables.repair_orders),
    _orders("Shipments", plan_tables.shipments),
    PageEntry(RESULTS, RELEASED_ORDERS.name, ReleasedOrdersPage),
    PageEntry(AIRCRAFT, "Why short", WhyShortPage),
    PageEntry(AIRCRAFT, page_titles.CHARTS, ChartsPage, Mode.DAILY),
    _table_page("Availability", plan_tables.availability),
    _table_page("Shortfalls", plan_tables.shortfalls),
    _table_page("Parts to take up", tables.blocked_parts, Mode.OUTLOOK),
    PageEntry(EXPLORE, "Capacities", CapacitiesPage),
    PageEntry(EXPLORE, page_titles.WHAT_IF, WhatIfPage),
    PageEntry(EXPLORE, "What money buys", CostCurvePage),
    PageEntry(EXPLORE, "Simulation", SimulationPage, Mode.DAILY),
    *(PageEntry(INPUTS, sheet.name, TablePage) for sheet in SHEETS),
    PageEntry(INPUTS, page_titles.PROBLEMS, ProblemsPage),
)


def pages_of(mode: Mode) -> dict[str, PageEntry]:
    """By title. A result page of both modes is built for each, so each keeps its own filters and choices."""
    return {
        entry.title: replace(entry, mode=mode) if entry.group == RESULTS else entry
        for entry in PAGES
        if entry.mode in (None, mode)
    }

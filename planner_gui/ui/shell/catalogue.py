"""Every page, in order. Those of one section share a line of the side list, and have tabs.

A new page is its own file and one line here.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from planner_gui.insight import plan_tables
from planner_gui.insight.capacities.chase_table import CHASE, chase_table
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
from planner_gui.ui.overview.grid_page import GridPage
from planner_gui.ui.overview.outlook_page import OutlookOverviewPage
from planner_gui.ui.page_titles import INPUTS, RESULTS, WHY_SHORT
from planner_gui.ui.part.page import PartPage
from planner_gui.ui.shortfall.page import WhyShortPage
from planner_gui.ui.simulation.page import SimulationPage
from planner_gui.ui.what_if.page import WhatIfPage
from planner_gui.ui.widgets.page import Page
from planner_gui.ui.widgets.table_page import ResultTablePage
from planner_gui.ui.workspace import Workspace

EXPLORE = "Explore"
_ORDERS, _AVAILABILITY, _MORE_INPUTS = "Orders", "Availability", "More inputs"
_DAILY_INPUTS = ("Settings", "Bases", "Parts", "Stock", "Pipeline")


@dataclass(frozen=True)
class PageEntry:
    heading: str  # in the side list
    title: str
    build: Callable[[Workspace, str], Page]  # called with the title, when the page is first shown
    mode: Mode | None = None  # None for a page of both
    section: str = ""  # that it shares with others
    tab: str = ""  # its name there, if not its title

    @property
    def line(self) -> str:
        """In the side list."""
        return self.section or self.title

    @property
    def group(self) -> str:
        """Whether it shows the plan or the workbook."""
        return INPUTS if self.heading == INPUTS else RESULTS


def _orders(title: str, build_table: Callable[[Plan], ResultTable], mode: Mode | None = None) -> PageEntry:
    return PageEntry(RESULTS, title, partial(OrdersPage, build_table=build_table), mode, _ORDERS)


def _table(
    section: str,
    title: str,
    build_table: Callable[[Plan], ResultTable],
    mode: Mode | None = None,
    tab: str = "",
) -> PageEntry:
    return PageEntry(RESULTS, title, partial(ResultTablePage, build_table=build_table), mode, section, tab)


PAGES = (
    PageEntry(RESULTS, page_titles.OVERVIEW, OverviewPage, Mode.DAILY),
    PageEntry(RESULTS, page_titles.OVERVIEW, OutlookOverviewPage, Mode.OUTLOOK),
    PageEntry(RESULTS, page_titles.TODAY, TodaysOrdersPage, Mode.DAILY, _ORDERS),
    PageEntry(RESULTS, "Priority lists", PrioritiesPage, Mode.DAILY, _ORDERS),
    _orders("Purchases", tables.purchases, Mode.OUTLOOK),
    _orders("Repair orders", plan_tables.repair_orders),
    _orders("Shipments", plan_tables.shipments),
    PageEntry(RESULTS, RELEASED_ORDERS.name, ReleasedOrdersPage, None, _ORDERS),
    PageEntry(RESULTS, page_titles.PART, PartPage, Mode.DAILY),
    PageEntry(RESULTS, "Grid", GridPage, Mode.DAILY, _AVAILABILITY),
    PageEntry(RESULTS, page_titles.CHARTS, ChartsPage, Mode.DAILY, _AVAILABILITY),
    _table(_AVAILABILITY, "Shortfalls", plan_tables.shortfalls),
    _table(_AVAILABILITY, "Availability", plan_tables.availability, tab="All figures"),
    PageEntry(RESULTS, WHY_SHORT, WhyShortPage, None, WHY_SHORT),
    PageEntry(RESULTS, "Capacities", CapacitiesPage, None, WHY_SHORT),
    _table(WHY_SHORT, CHASE, chase_table),
    _table(WHY_SHORT, "Parts to take up", tables.blocked_parts, Mode.OUTLOOK),
    PageEntry(EXPLORE, page_titles.WHAT_IF, WhatIfPage),
    PageEntry(EXPLORE, "What money buys", CostCurvePage),
    PageEntry(EXPLORE, "Simulation", SimulationPage, Mode.DAILY),
    *(
        PageEntry(INPUTS, sheet.name, TablePage, None, _MORE_INPUTS * (sheet.name not in _DAILY_INPUTS))
        for sheet in SHEETS
    ),
    PageEntry(INPUTS, page_titles.PROBLEMS, ProblemsPage),
)


def pages_of(mode: Mode) -> dict[str, PageEntry]:
    """By title. A result page of both modes is built for each, so each keeps its own filters and choices."""
    return {
        entry.title: replace(entry, mode=mode) if entry.group == RESULTS else entry
        for entry in PAGES
        if entry.mode in (None, mode)
    }

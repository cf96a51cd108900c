"""Every page of the side list, in order. A new page is its own file and one line here."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from planner_gui.insight import listings
from planner_gui.scenario.schema import SHEETS
from planner_gui.ui.pages import titles
from planner_gui.ui.pages.charts import ChartsPage
from planner_gui.ui.pages.input_table import TablePage
from planner_gui.ui.pages.listing_page import ListingPage
from planner_gui.ui.pages.overview import OverviewPage
from planner_gui.ui.pages.page import Page
from planner_gui.ui.pages.problems import ProblemsPage
from planner_gui.ui.workspace import Workspace

RESULTS, INPUTS = "Results", "Inputs"


@dataclass(frozen=True)
class PageEntry:
    group: str
    title: str
    build: Callable[[Workspace, str], Page]  # called with the title, when the page is first shown


PAGES = (
    PageEntry(RESULTS, titles.OVERVIEW, OverviewPage),
    PageEntry(RESULTS, "Today's orders", partial(ListingPage, listing_of=listings.todays_orders)),
    PageEntry(RESULTS, "Repair orders", partial(ListingPage, listing_of=listings.repair_orders)),
    PageEntry(RESULTS, "Shipments", partial(ListingPage, listing_of=listings.shipments)),
    PageEntry(RESULTS, titles.CHARTS, ChartsPage),
    PageEntry(RESULTS, "Availability", partial(ListingPage, listing_of=listings.availability)),
    PageEntry(RESULTS, "Shortfalls", partial(ListingPage, listing_of=listings.shortfalls)),
    *(PageEntry(INPUTS, sheet.name, TablePage) for sheet in SHEETS),
    PageEntry(INPUTS, titles.PROBLEMS, ProblemsPage),
)

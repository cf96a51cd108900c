"""`--pdf`. It is the one output that needs Qt, though no display."""

import sys
from pathlib import Path

from planner_gui.commands import linux_libraries
from planner_gui.commands.console import FAILED, CommandError
from planner_gui.commands.request import Result
from planner_gui.insight.order_book.released import released_with
from planner_gui.scenario.order_book.orders import booked_orders


def check_libraries() -> None:
    """Before the search, since Qt aborts where it cannot load."""
    if missing := linux_libraries.missing_libraries(False):
        raise CommandError(linux_libraries.installation_advice(missing), FAILED)


def save_pdf(result: Result, path: Path) -> None:
    from PySide6.QtWidgets import QApplication

    from planner_gui.ui.paper.printout import write_pdf

    # On Windows only the usual platform finds the fonts, and it needs no display either.
    platform = [] if sys.platform == "win32" else ["-platform", "offscreen"]
    _application = QApplication.instance() or QApplication(["depot-planner", *platform])
    write_pdf(
        result.plan, released_with(result.plan, booked_orders(result.tables) if result.tables else None), path
    )

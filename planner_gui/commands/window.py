"""`depot-planner [WORKBOOK]`. Qt aborts where it cannot draw, so that is ruled out first."""

from pathlib import Path

from planner_gui.commands import linux_libraries
from planner_gui.commands.console import FAILED, WRONG_INPUT, CommandError


def run_window(workbook: Path | None) -> int:
    if workbook is not None and not workbook.is_file():
        raise CommandError(
            f"{workbook} is neither a file nor a command. See: depot-planner --help", WRONG_INPUT
        )
    if not linux_libraries.has_display():
        remedy = "To plan without one: depot-planner plan WORKBOOK --out ORDERS.xlsx"
        raise CommandError(f"There is no display to open the window on. {remedy}", FAILED)
    if missing := linux_libraries.missing_libraries(linux_libraries.uses_x11()):
        raise CommandError(linux_libraries.installation_advice(missing), FAILED)
    from planner_gui.ui.app import run

    return run(workbook)

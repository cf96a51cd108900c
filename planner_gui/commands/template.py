"""`depot-planner template`."""

from pathlib import Path

from planner_gui.commands import console
from planner_gui.commands.console import DONE, FAILED, CommandError
from planner_gui.commands.output.output_paths import check_target, check_unused
from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.template import write_template


def run_template(path: Path) -> int:
    check_target(path)
    check_unused(path)
    try:
        write_template(path)
    except SaveError as error:
        raise CommandError(str(error), FAILED) from error
    console.show(f"Wrote {path}. Fill it in, then check it with: depot-planner check WORKBOOK")
    return DONE

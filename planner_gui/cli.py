"""The `depot-planner` command: its arguments and exit statuses. Each command imports only what it needs."""

import argparse
import math
import os
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from planner_gui.commands import console
from planner_gui.commands.console import FAILED, CommandError

_USAGE = """%(prog)s [WORKBOOK]       open the window
       %(prog)s COMMAND ...      work without it"""
_STATUSES = "Exit status: 0 a result, shortfalls or not; 2 wrong workbook or arguments; 1 anything else."


def main(argv: Sequence[str] | None = None) -> int:
    started = time.monotonic()
    # Read when NumPy loads. The arrays are small, so more threads only cost time to start and spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    console.tolerate_any_text()
    try:
        return _run(_parse(sys.argv[1:] if argv is None else list(argv)), started)
    except SystemExit as end:  # argparse has printed its help or its complaint
        return int(end.code or 0)
    except CommandError as error:
        console.tell(str(error))
        return error.status
    except KeyboardInterrupt:
        console.tell("Interrupted.")
    except MemoryError:
        console.tell("There is not enough memory. Close other programs, or plan fewer parts or days.")
    except Exception as error:
        if os.environ.get("DEPOT_PLANNER_DEBUG"):
            raise
        console.tell(f"Depot Planner failed: {type(error).__name__}: {error}")
        console.tell("To see where, set DEPOT_PLANNER_DEBUG=1 and run it again.")
    return FAILED


def _run(arguments: argparse.Namespace, started: float) -> int:
    if arguments.command == "plan":
        from planner_gui.commands.plan import run_plan

        deadline = None if arguments.time_limit is None else started + arguments.time_limit
        return run_plan(arguments.workbook, arguments.out, arguments.json, arguments.gap, deadline)
    if arguments.command == "check":
        from planner_gui.commands.check import run_check

        return run_check(arguments.workbook)
    if arguments.command == "template":
        from planner_gui.commands.template import run_template

        return run_template(arguments.file)
    from planner_gui.commands.window import run_window

    return run_window(arguments.workbook)


def _parse(words: list[str]) -> argparse.Namespace:
    parser, commands = _parser()
    if not words:
        return argparse.Namespace(command=None, workbook=None)
    if len(words) == 1 and words[0] not in commands and not words[0].startswith("-"):
        return argparse.Namespace(command=None, workbook=Path(words[0]))
    return parser.parse_args(words)


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="depot-planner",
        usage=_USAGE,
        description="Plans what to repair, ship and move so that each base meets its availability target.",
        epilog=_STATUSES,
    )
    commands = parser.add_subparsers(
        title="commands", dest="command", metavar="COMMAND", prog=parser.prog, required=True
    )

    def add_command(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name, help=purpose, description=purpose, epilog=_STATUSES, allow_abbrev=False
        )

    plan = add_command("plan", "Plan day-by-day orders. Ctrl+C stops the search and keeps the best plan.")
    plan.add_argument("workbook", metavar="WORKBOOK", type=Path)
    plan.add_argument("--out", metavar="ORDERS.xlsx", type=_xlsx, help="export the orders to this workbook")
    plan.add_argument("--json", metavar="FILE", help="write the result as JSON; - for standard output")
    plan.add_argument("--gap", metavar="SHARE", type=_share, help="stop within this proven gap; 0.01 is 1%%")
    plan.add_argument("--time-limit", metavar="SECONDS", type=_seconds, help="stop this long after the start")
    check = add_command("check", "List every error and warning in a workbook, without planning.")
    check.add_argument("workbook", metavar="WORKBOOK", type=Path)
    template = add_command("template", "Write an empty workbook to fill in.")
    template.add_argument("file", metavar="FILE.xlsx", type=_xlsx)
    return parser, list(commands.choices)


def _xlsx(text: str) -> Path:
    if Path(text).suffix.lower() != ".xlsx":
        raise argparse.ArgumentTypeError(f"the name must end in .xlsx, and {text} does not")
    return Path(text)


def _share(text: str) -> float:
    return _number(text, 1, "a share from 0 to 1, such as 0.02 for 2%")


def _seconds(text: str) -> float:
    return _number(text, sys.float_info.max, "a number of seconds, such as 60")


def _number(text: str, most: float, expected: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not 0 <= number <= most:
        raise argparse.ArgumentTypeError(f"{text} is not {expected}")
    return number

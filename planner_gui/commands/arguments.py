"""The commands, flags and help of `depot-planner`. Each name is a promise."""

import argparse
import math
import sys
from datetime import date
from pathlib import Path

from planner_gui.version import __version__

USUAL_CURVE_POINTS = 10
ALLOWED_CURVE_POINTS = range(4, 101)  # at least: no orders, the plan, the targets met, and past them

_USAGE = """%(prog)s [WORKBOOK]       open the window
       %(prog)s COMMAND ...      work without it
       %(prog)s --self-test      check that this installation works"""
SELF_TEST = "--self-test"
_STATUSES = "Exit status: 0 a result, shortfalls or not; 2 wrong workbook or arguments; 1 anything else."
_STOPPING = "Ctrl+C stops the search and keeps the best plan."


def parse(words: list[str]) -> argparse.Namespace:
    parser, commands = _parser()
    if not words:
        return argparse.Namespace(command=None, workbook=None)
    if words == [SELF_TEST]:
        return argparse.Namespace(command=SELF_TEST)
    if len(words) == 1 and words[0] not in commands and not words[0].startswith("-"):
        return argparse.Namespace(command=None, workbook=Path(words[0]))
    return parser.parse_args(words)


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="depot-planner",
        usage=_USAGE,
        description="Plans what to repair, ship, move and buy so that each base meets its target.",
        epilog=_STATUSES,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(
        title="commands", dest="command", metavar="COMMAND", prog=parser.prog, required=True
    )

    def add_command(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name, help=purpose, description=purpose, epilog=_STATUSES, allow_abbrev=False
        )

    _add_plan_arguments(add_command("plan", f"Plan day-by-day orders. {_STOPPING}"))
    _add_plan_arguments(
        add_command("outlook", f"Plan what to buy, repair and move by the outlook date. {_STOPPING}")
    )
    purpose = "Plan, then try the plan and other policies on random removals. Ctrl+C keeps the finished runs."
    _add_simulate_arguments(add_command("simulate", purpose))
    check = add_command("check", "List every error and warning in a workbook, without planning.")
    check.add_argument("workbook", metavar="WORKBOOK", type=Path)
    template = add_command("template", "Write an empty workbook to fill in.")
    template.add_argument("file", metavar="FILE.xlsx", type=_xlsx)
    _add_import_arguments(add_command("import", "Fill one table from a CSV file or another workbook."))
    _add_estimate_arguments(add_command("estimate", "Work out each part's rates from a list of removals."))
    _add_release_arguments(add_command("release", "Record a plan's orders for today in the workbook."))
    _add_roll_arguments(add_command("roll", "Write a new workbook for a later date."))
    purpose = "Start the day: move the date, import the day's files, reconcile, plan and save."
    _add_morning_arguments(add_command("morning", purpose))
    return parser, list(commands.choices)


def _add_release_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("workbook", metavar="WORKBOOK", type=Path)
    add("result", metavar="RESULT.json", type=Path, help="what `plan --json` wrote for it")
    add("--accept-losses", action="store_true", help="write even if something in WORKBOOK cannot be kept")


def _add_morning_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("workbook", metavar="WORKBOOK", type=Path)
    add("--to", metavar="DATE", type=_date, required=True, help="the new plan start, such as 2027-03-08")
    add("--stock", metavar="FILE", type=Path, required=True, help="the stock count")
    add("--pipeline", metavar="FILE", type=Path, help="the list of what is on its way and in repair")
    add("--counted-on", metavar="DATE", type=_date, help="the count's date; its file's unless told")
    add("--out", metavar="COPY.xlsx", type=Path, help="write a new workbook, and leave WORKBOOK as it is")
    add("--keep-dates", action="store_true", help="keep target days and repair horizons on their dates")
    add("--accept-losses", action="store_true", help="write even if something in WORKBOOK cannot be kept")
    _add_result_arguments(command)


def _add_roll_arguments(command: argparse.ArgumentParser) -> None:
    add, when = command.add_argument, command.add_mutually_exclusive_group().add_argument
    add("workbook", metavar="WORKBOOK", type=Path)
    add("new", metavar="NEW.xlsx", type=Path)
    when("--days", metavar="N", type=int, help="how much later it starts; 1 unless told")
    when("--to", metavar="DATE", type=_date, help="its plan start, such as 2027-03-08")
    purpose = "besides the released orders, take this plan's that start before the new date"
    add("--release", metavar="RESULT.json", type=Path, help=purpose)
    add("--keep-dates", action="store_true", help="keep target days and repair horizons on their dates")


def _add_import_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("workbook", metavar="WORKBOOK", type=Path)
    add("table", metavar="TABLE", help="such as Stock or Pipeline")
    add("source", metavar="SOURCE", type=Path, help="a CSV file or a workbook")
    _add_reading_arguments(command)
    add("--list-all", action="store_true", help="list every change and everything left out, not the first 20")
    add("--append", action="store_true", help="add to the table's rows, and do not replace them")
    add("--preview", action="store_true", help="show the rows and their problems, and write nothing")
    add("--out", metavar="COPY.xlsx", type=Path, help="write a new workbook, and leave WORKBOOK as it is")


def _add_estimate_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("workbook", metavar="WORKBOOK", type=Path)
    add("removals", metavar="REMOVALS", type=Path, help="a CSV file or a workbook with Part and Date")
    add("--flying", metavar="HOURS", type=Path, help="the hours flown, by base and day or month")
    add(
        "--from",
        dest="first",
        metavar="DATE",
        type=_date,
        help="the first day observed; the files' unless told",
    )
    add("--to", dest="last", metavar="DATE", type=_date, help="the last day observed")
    add("--preview", action="store_true", help="show the estimates, and change no workbook")
    add("--out", metavar="COPY.xlsx", type=Path, help="write a new workbook, and leave WORKBOOK as it is")
    add("--json", metavar="FILE", help="write every estimate as JSON; - for standard output")
    _add_reading_arguments(command)


def _add_reading_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--sheet", metavar="NAME", default="", help="the source's sheet")
    purpose = "match a column, and remember it; with nothing after = it is left out"
    add("--match", metavar='"THEIRS=OURS"', type=_match, action="append", default=[], help=purpose)
    purpose = (
        "map a site code, condition code or stock number, and remember it; nothing after = leaves it out"
    )
    add("--map", metavar='"THEIRS=OURS"', type=_code, action="append", default=[], help=purpose)
    purpose = "leave out the rows for parts and places that the workbook lacks, and remember that"
    add("--leave-out-unknown", dest="leave_out", action=argparse.BooleanOptionalAction, help=purpose)
    orders = "day-first", "month-first", "year-first"
    add("--dates", choices=orders, help="how to read 03/04/2027 or 27-03-21, if in doubt")
    add("--decimals", choices=("point", "comma"), help="the decimal mark, if 1,200 is in doubt")
    add("--encoding", metavar="NAME", type=_encoding, help="of a file not in Unicode: cp1250")
    add("--accept-losses", action="store_true", help="write even if something in WORKBOOK cannot be kept")


def _add_search_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("workbook", metavar="WORKBOOK", type=Path)
    add("--out", metavar="ORDERS.xlsx", type=_xlsx, help="export the orders to this workbook")
    _add_result_arguments(command)


def _add_result_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--json", metavar="FILE", help="write the result as JSON; - for standard output")
    add("--gap", metavar="SHARE", type=_share, help="stop within this proven gap; 0.01 is 1%%")
    add("--time-limit", metavar="SECONDS", type=_seconds, help="stop searching this long after the start")


def _add_simulate_arguments(command: argparse.ArgumentParser) -> None:
    _add_search_arguments(command)
    add = command.add_argument
    add("--runs", metavar="N", type=int, help="1000 unless told, and 5 of the season of --mornings")
    purpose = 'add the policy "plan every morning", over a season of so many days'
    add("--mornings", metavar="DAYS", type=int, help=purpose)
    add("--seed", metavar="N", type=int, default=0, help="of the random removals; 0 unless told")
    purpose = "plan, no-orders, one-for-one or priority-list; repeat it for several; all unless told"
    add("--policy", metavar="NAME", action="append", help=purpose)
    add("--only-serviceable-fly", action="store_true", help="a grounded aircraft's hours are not flown")
    add("--cannibalise", action="store_true", help="gather the holes on as few aircraft as possible")
    purpose = "repair times vary, with this standard deviation; 0.3 is 30%% of their days"
    add("--repair-spread", metavar="SHARE", type=float, default=0.0, help=purpose)
    add("--demand-factor", metavar="FACTOR", type=float, default=1.0, help="1.2 is 20%% more removals")


def _add_plan_arguments(command: argparse.ArgumentParser) -> None:
    _add_search_arguments(command)
    add = command.add_argument
    add("--pdf", metavar="FILE.pdf", type=_pdf, help="write the one-page brief and the work sheets")
    add("--spending-limit", metavar="MONEY", type=_money, help="the most that all the orders may cost")
    add("--baseline", metavar="WORKBOOK", type=Path, help="plan this workbook too, and compare the two")
    add("--curve", action="store_true", help="also draw the curve of cost against availability")
    add("--curve-points", metavar="N", type=_points, help=f"draw it with N points, not {USUAL_CURVE_POINTS}")
    add("--write-lp", metavar="FILE.mps", type=_mps, help="write the full LP, for any solver to check")
    purpose = "full: after the search, solve the full LP on OR-Tools' GLOP as a check, which is slow"
    add("--solver", choices=("search", "full"), default="search", help=purpose)


def _xlsx(text: str) -> Path:
    if Path(text).suffix.lower() != ".xlsx":
        raise argparse.ArgumentTypeError(f"the name must end in .xlsx, and {text} does not")
    return Path(text)


def _pdf(text: str) -> Path:
    if Path(text).suffix.lower() != ".pdf":
        raise argparse.ArgumentTypeError(f"the name must end in .pdf, and {text} does not")
    return Path(text)


def _mps(text: str) -> Path:
    if Path(text).suffix.lower() != ".mps":
        raise argparse.ArgumentTypeError(f"the name must end in .mps, and {text} does not")
    return Path(text)


def _date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text} is not a date such as 2027-03-08") from None


def _match(text: str) -> tuple[str, str]:
    theirs, _, ours = text.rpartition("=")
    if not theirs.strip():
        raise argparse.ArgumentTypeError(f'{text} is not of the form "Their header=Our column"')
    return theirs.strip(), ours.strip()


def _code(text: str) -> tuple[str, str]:
    theirs, _, ours = text.rpartition("=")
    if not theirs.strip():
        raise argparse.ArgumentTypeError(f'{text} is not of the form "Their code=Our name"')
    return theirs.strip(), ours.strip()


def _encoding(text: str) -> str:
    try:
        b"text".decode(text, "ignore")
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(f"{text} is not an encoding, such as cp1252 or cp850") from None
    return text


def _share(text: str) -> float:
    return _number(text, 1, "a share from 0 to 1, such as 0.02 for 2%")


def _seconds(text: str) -> float:
    return _number(text, sys.float_info.max, "a number of seconds, such as 60")


def _money(text: str) -> float:
    return _number(text, sys.float_info.max, "an amount of money in plain digits, such as 250000")


def _points(text: str) -> int:
    allowed = ALLOWED_CURVE_POINTS
    if not (text.isdecimal() and int(text) in allowed):
        raise argparse.ArgumentTypeError(f"{text} is not a whole number from {allowed[0]} to {allowed[-1]}")
    return int(text)


def _number(text: str, most: float, expected: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not 0 <= number <= most:
        raise argparse.ArgumentTypeError(f"{text} is not {expected}")
    return number

"""The `depot-planner` command: what it runs, and its exit status. Each imports only what it needs."""

import argparse
import os
import sys
import time
from collections.abc import Sequence
from typing import TYPE_CHECKING

from planner_gui.commands import console
from planner_gui.commands.arguments import SELF_TEST, USUAL_CURVE_POINTS, parse
from planner_gui.commands.console import FAILED, WRONG_INPUT, CommandError
from planner_gui.errors import ExplainedError

if TYPE_CHECKING:
    from planner_gui.excel.importing.choices import Choices


def main(argv: Sequence[str] | None = None) -> int:
    started = time.monotonic()
    # Read when NumPy loads. The arrays are small, so more threads only cost time to start and spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    console.tolerate_any_text()
    try:
        return _run(parse(sys.argv[1:] if argv is None else list(argv)), started)
    except SystemExit as end:  # argparse has printed its help or its complaint
        return int(end.code or 0)
    except CommandError as error:
        console.tell(str(error))
        return error.status
    except ExplainedError as error:
        console.tell(str(error))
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
    timed = {"plan": _run_plan, "outlook": _run_plan, "simulate": _run_simulate, "morning": _run_morning}
    if arguments.command in timed:
        return timed[arguments.command](arguments, started)
    if arguments.command == SELF_TEST:
        from planner_gui.commands.self_test import run

        return run()
    if arguments.command == "check":
        from planner_gui.commands.check import run_check

        return run_check(arguments.workbook)
    if arguments.command == "template":
        from planner_gui.commands.template import run_template

        return run_template(arguments.file)
    if arguments.command == "import":
        return _run_import(arguments)
    if arguments.command == "estimate":
        return _run_estimate(arguments)
    if arguments.command == "release":
        from planner_gui.commands.release import run_release

        return run_release(arguments.workbook, arguments.result, arguments.accept_losses)
    if arguments.command == "roll":
        from planner_gui.commands.roll_forward import run_roll

        when = arguments.to or (1 if arguments.days is None else arguments.days)
        return run_roll(arguments.workbook, arguments.new, when, arguments.release, arguments.keep_dates)
    from planner_gui.commands.window import run_window

    return run_window(arguments.workbook)


def _deadline(given: argparse.Namespace, started: float) -> float | None:
    return None if given.time_limit is None else started + given.time_limit


def _run_plan(given: argparse.Namespace, started: float) -> int:
    from planner_gui.commands.plan import LpRequest, run_plan
    from planner_gui.commands.request import Request

    points = given.curve_points or (USUAL_CURVE_POINTS if given.curve else 0)
    outlook = given.command == "outlook"
    request = Request(outlook, given.gap, _deadline(given, started), given.spending_limit, points)
    lp = LpRequest(given.write_lp, given.solver == "full")
    return run_plan(given.workbook, request, given.out, given.json, given.baseline, lp, given.pdf)


def _run_simulate(given: argparse.Namespace, started: float) -> int:
    from planner_gui.commands.request import Request
    from planner_gui.commands.simulate import run_simulate
    from planner_gui.insight.simulation.assumptions import Assumptions
    from planner_gui.insight.simulation.setup import SetupError, asked_setup

    request = Request(False, given.gap, _deadline(given, started), None, 0)
    options = given.only_serviceable_fly, given.cannibalise, given.repair_spread, given.demand_factor
    try:
        setup = asked_setup(given.runs, given.seed, Assumptions(*options), given.policy, given.mornings)
        return run_simulate(given.workbook, request, setup, given.out, given.json)
    except SetupError as error:
        raise CommandError(str(error), WRONG_INPUT) from error


def _run_morning(given: argparse.Namespace, started: float) -> int:
    from planner_gui.commands.morning import MorningRequest, run_morning
    from planner_gui.commands.request import Request

    files = given.stock, given.pipeline, given.counted_on, given.out, given.json
    morning = MorningRequest(given.workbook, given.to, *files, given.keep_dates, given.accept_losses)
    return run_morning(morning, Request(False, given.gap, _deadline(given, started), None, 0))


def _run_import(given: argparse.Namespace) -> int:
    from planner_gui.commands.importing.command import ImportRequest, run_import

    choices = _choices(given, given.table, given.append)
    writing = given.preview, given.out, given.accept_losses
    return run_import(
        ImportRequest(given.workbook, given.source, choices, *writing, tuple(given.map), given.list_all)
    )


def _run_estimate(given: argparse.Namespace) -> int:
    from planner_gui.commands.estimate import EstimateRequest, run_estimate

    files, reading = (given.workbook, given.removals, given.flying), (_choices(given, ""), tuple(given.map))
    writing = given.preview, given.out, given.json, given.accept_losses
    return run_estimate(EstimateRequest(*files, (given.first, given.last), *reading, *writing))


def _choices(given: argparse.Namespace, table: str, append: bool = False) -> "Choices":
    from planner_gui.excel.importing.choices import Choices
    from planner_gui.scenario.parsing.ambiguities import QUESTIONS

    answers = {name: answer for name in QUESTIONS if (answer := getattr(given, name))}
    return Choices(
        table,
        given.sheet,
        append,
        dict(given.match),
        answers,
        given.encoding or "",
        leave_out=given.leave_out,
    )

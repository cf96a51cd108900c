"""`depot-planner simulate`."""

from functools import partial
from pathlib import Path

from planner_gui.commands.console import FAILED, CommandError
from planner_gui.commands.output.outputs import Outputs
from planner_gui.commands.output.progress import share_bar, stop_on_interrupt
from planner_gui.commands.output.summary import table_lines
from planner_gui.commands.plan import read_input, search_with_progress
from planner_gui.commands.request import Request
from planner_gui.insight.simulation.json_result import simulation_json
from planner_gui.insight.simulation.runs import Simulation
from planner_gui.insight.simulation.season.record import SeasonRuns
from planner_gui.insight.simulation.season.tables import base_table, difference_table, season_table
from planner_gui.insight.simulation.season.words import NO_SEASON, QUESTION, season_words
from planner_gui.insight.simulation.setup import Setup
from planner_gui.insight.simulation.tables import agreement_table, policy_table
from planner_gui.insight.simulation.words import HALF_THE_RUNS, NO_RUNS, agreement_words, setup_words
from planner_gui.insight.verdict import verdict


def run_simulate(
    workbook: Path, request: Request, setup: Setup, out: Path | None, json_name: str | None
) -> int:
    """Ctrl+C ends the step that is running: the search with its best plan, or the runs with those done."""
    outputs = Outputs(workbook, out, json_name)
    tables, problem = read_input(workbook, request)
    setup.check_fits(problem)
    season = setup.season_of(tables, problem)
    with stop_on_interrupt() as interrupted:
        result = search_with_progress(problem, request, interrupted)
    with stop_on_interrupt() as interrupted:
        with share_bar("simulating; Ctrl+C stops") as progress:
            simulation = setup.run(result.plan, progress, interrupted, season)
        if simulation.is_empty:
            raise CommandError(f"{NO_RUNS} Nothing was written.", FAILED)
        result = result._replace(simulation=simulation)
        return outputs.deliver(result, partial(simulation_json, simulation), partial(_summary, simulation))


def _summary(simulation: Simulation) -> str:
    said = verdict(simulation.plan)
    lines = list(filter(None, (said.period, said.cost, said.ending)))
    if simulation.runs:
        lines += _horizon_lines(simulation)
    if simulation.season:
        lines += ["", *_season_lines(simulation.season)]
    return "\n".join(lines)


def _horizon_lines(simulation: Simulation) -> list[str]:
    policies, agreement = policy_table(simulation), table_lines(agreement_table(simulation))
    opening = filter(None, (setup_words(simulation), agreement_words(simulation)))
    return [*opening, *agreement, *table_lines(policies), "", policies.note, HALF_THE_RUNS]


def _season_lines(played: SeasonRuns) -> list[str]:
    if not played.runs:
        return [NO_SEASON]
    differences = difference_table(played)
    tables = (table_lines(table) for table in (base_table(played), season_table(played), differences))
    closing = differences.note, "More runs, with --runs, narrow the intervals."
    return [QUESTION, season_words(played), *(line for table in tables for line in table), "", *closing]

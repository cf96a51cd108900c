"""`depot-planner simulate`."""

from functools import partial
from pathlib import Path

from planner_gui.commands.console import FAILED, CommandError
from planner_gui.commands.outputs import Outputs
from planner_gui.commands.plan import read_input, search_with_progress
from planner_gui.commands.progress import share_bar, stop_on_interrupt
from planner_gui.commands.request import Request
from planner_gui.commands.summary import table_lines
from planner_gui.insight.simulation.json_result import simulation_json
from planner_gui.insight.simulation.runs import Simulation
from planner_gui.insight.simulation.setup import Setup
from planner_gui.insight.simulation.tables import agreement_table, policy_table
from planner_gui.insight.simulation.words import HALF_THE_RUNS, NO_RUNS, agreement_words, setup_words
from planner_gui.insight.verdict import verdict


def run_simulate(
    workbook: Path, request: Request, setup: Setup, out: Path | None, json_name: str | None
) -> int:
    """Ctrl+C ends the step that is running: the search with its best plan, or the runs with those done."""
    outputs = Outputs(workbook, out, json_name)
    problem = read_input(workbook, request).problem
    setup.check_fits(problem)
    with stop_on_interrupt() as interrupted:
        result = search_with_progress(problem, request, interrupted)
    with stop_on_interrupt() as interrupted:
        with share_bar("simulating; Ctrl+C stops") as progress:
            simulation = setup.run(result.plan, progress, interrupted)
        if not simulation.runs:
            raise CommandError(f"{NO_RUNS} Nothing was written.", FAILED)
        result = result._replace(simulation=simulation)
        return outputs.deliver(result, partial(simulation_json, simulation), partial(_summary, simulation))


def _summary(simulation: Simulation) -> str:
    said, policies = verdict(simulation.plan), policy_table(simulation)
    opening = said.period, said.cost, said.ending, setup_words(simulation), agreement_words(simulation)
    agreement = table_lines(agreement_table(simulation))
    return "\n".join(
        [*filter(None, opening), *agreement, *table_lines(policies), "", policies.note, HALF_THE_RUNS]
    )

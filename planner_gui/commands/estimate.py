"""`depot-planner estimate`."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import pandas as pd

from planner_gui.commands import console
from planner_gui.commands.console import DONE, FAILED, WRONG_INPUT, CommandError
from planner_gui.commands.importing.command import resolved_choices
from planner_gui.commands.importing.report import left_out_lines, problem_lines, reading_lines
from planner_gui.commands.importing.saving import checked_target, save
from planner_gui.commands.output.outputs import Outputs
from planner_gui.commands.output.summary import table_lines
from planner_gui.excel.atomic_write import SaveError, is_same_file
from planner_gui.excel.history.files import history_frame, preview_history
from planner_gui.excel.importing.choices import Choices
from planner_gui.excel.importing.memory import Remembered, remember
from planner_gui.excel.importing.source import Source
from planner_gui.excel.reading.reader import read_tables
from planner_gui.insight.history.cleaning import HistoryError, Period
from planner_gui.insight.history.estimates import Review, review
from planner_gui.insight.history.report import back_test_words, heading_words, parts_table, review_json
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.history.changes import with_changes
from planner_gui.scenario.history.sheets import HOURS, REMOVALS
from planner_gui.scenario.tables import Tables
from planner_gui.wording import count_words

_MOST_ROWS = 20


@dataclass(frozen=True)
class EstimateRequest:
    workbook: Path
    removals: Path
    flying: Path | None
    period: Period
    choices: Choices  # for the removals, with the names as they were typed
    codes: tuple[tuple[str, str], ...]
    preview_only: bool
    out: Path | None
    json_name: str | None
    accept_losses: bool


def run_estimate(request: EstimateRequest) -> int:
    outputs, sources = (
        Outputs(request.workbook, None, request.json_name),
        filter(None, (request.removals, request.flying)),
    )
    if request.json_name and any(is_same_file(Path(request.json_name), path) for path in sources):
        raise CommandError(f"{request.json_name} is the history itself. Name another file.", WRONG_INPUT)
    try:
        tables = read_tables(request.workbook)
        target = None if request.preview_only else checked_target(tables, request.workbook, request.out)
        found, learnt = _review(request, tables)
    except (WorkbookError, HistoryError) as refusal:
        raise CommandError(str(refusal), WRONG_INPUT) from refusal
    changes, ending = list(found.changes(found.parts)), "This is a preview: nothing was written."
    if target:
        save(with_changes(tables, changes), request.workbook, target, request.accept_losses)
        ending = f"Changed {count_words(len(changes), 'cell')}, and wrote {target}."
        for each in learnt:
            with suppress(SaveError):
                remember(each)
    return DONE if outputs.tell(partial(review_json, found), partial(_summary, found, ending)) else FAILED


def _review(request: EstimateRequest, tables: Tables) -> tuple[Review, list[Remembered]]:
    removals, learnt = _read(tables, REMOVALS, request.removals, request.choices, request.codes)
    if request.flying is None:
        return review(tables, removals, None, request.period), [learnt]
    bases = {"Base": learnt.codes.get("Base", {})}  # the same site codes hold in both files
    for_hours = Choices(HOURS.name, answers=request.choices.answers, codes=bases)
    flown, also = _read(tables, HOURS, request.flying, for_hours, ())
    return review(tables, removals, flown, request.period), [learnt, also]


def _read(
    tables: Tables, sheet: Sheet, path: Path, typed: Choices, codes: tuple[tuple[str, str], ...]
) -> tuple[pd.DataFrame, Remembered]:
    source = Source(path, tables)
    choices = resolved_choices(sheet, typed, codes, tables, source)
    preview = preview_history(tables, source, replace(choices, codes=typed.codes or choices.codes))
    for line in (*reading_lines(preview), *left_out_lines(preview, False), *problem_lines(preview)):
        console.tell(line)
    if preview.errors:
        raise CommandError("Nothing was estimated.", WRONG_INPUT)
    return history_frame(preview), preview.to_remember


def _summary(found: Review, ending: str) -> str:
    table = table_lines(parts_table(found), ("Description",), _MOST_ROWS, "--json lists")
    return "\n".join([heading_words(found), *found.notes, *table, "", *back_test_words(found), "", ending])

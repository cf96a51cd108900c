"""`depot-planner import`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from planner_gui.commands import console
from planner_gui.commands.console import DONE, WRONG_INPUT, CommandError
from planner_gui.commands.importing.report import (
    change_lines,
    left_out_lines,
    problem_lines,
    reading_lines,
    reconciling_lines,
    row_lines,
)
from planner_gui.commands.importing.saving import checked_target, prepare, save
from planner_gui.excel.importing.choices import Choices, likely_titles
from planner_gui.excel.importing.codes import ANY_COLUMN, Found, Mapped, Vocabulary
from planner_gui.excel.importing.preview import preview_import
from planner_gui.excel.importing.read import coded_columns
from planner_gui.excel.importing.source import Source
from planner_gui.excel.importing.stock_forms import QUANTITY, as_listed
from planner_gui.excel.morning.start import reconcile_import, remember_import
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import saved_suffix
from planner_gui.scenario.columns import Sheet, name_key
from planner_gui.scenario.findings import WorkbookError, nearest, some_of
from planner_gui.scenario.schema import SHEETS, STOCK
from planner_gui.scenario.tables import Tables


@dataclass(frozen=True)
class ImportRequest:
    workbook: Path
    source: Path
    choices: Choices  # with the names as they were typed
    preview_only: bool
    out: Path | None
    accept_losses: bool
    codes: tuple[tuple[str, str], ...] = ()  # theirs and ours, as they were typed
    list_all: bool = False


def run_import(request: ImportRequest) -> int:
    try:
        tables = read_tables(request.workbook)
        source = Source(request.source, tables)
        preview = preview_import(tables, source, _resolved(request, tables, source))
    except WorkbookError as refusal:
        raise CommandError(str(refusal), WRONG_INPUT) from refusal
    lines = [*reading_lines(preview), *(row_lines(preview) if request.preview_only else ())]
    if request.preview_only or not preview.errors:
        lines += [*left_out_lines(preview, request.list_all), *change_lines(preview, request.list_all)]
    console.show("\n".join(lines))
    for line in problem_lines(preview):
        console.tell(line)
    if preview.errors:
        raise CommandError("Nothing was imported.", WRONG_INPUT)
    reconciled = reconcile_import(tables, preview, request.source)
    for line in reconciling_lines(reconciled):
        console.tell(line)
    if request.preview_only:
        prepare(reconciled.tables(), (request.out or request.workbook).with_suffix(saved_suffix(tables)))
        console.show(f"{preview.change} This is a preview: nothing was written.")
        return DONE
    target = checked_target(tables, request.workbook, request.out)
    save(reconciled.tables(), request.workbook, target, request.accept_losses)
    console.show(f"{preview.change} Wrote {target}.")
    for warning in remember_import(target, preview, request.source):
        console.tell(f"Warning: {warning}")
    return DONE


def _resolved(request: ImportRequest, tables: Tables, source: Source) -> Choices:
    typed = request.choices
    table = _one_of(typed.table, (sheet.name for sheet in SHEETS), "a table")
    return resolved_choices(tables[table].sheet, typed, request.codes, tables, source)


def resolved_choices(
    sheet: Sheet, typed: Choices, typed_codes: tuple[tuple[str, str], ...], tables: Tables, source: Source
) -> Choices:
    """With each name that was typed spelt as the table, the workbook or the source spells it."""
    table = sheet.name
    columns = [name for column in as_listed(sheet).columns for name in (column.name, *column.complements[:1])]
    columns += [QUANTITY] if sheet is STOCK else []
    matches = {
        header: column and _one_of(column, columns, f"a column of {table}")
        for header, column in typed.matches.items()
    }
    codes = _codes(typed_codes, coded_columns(sheet, tables), table) if typed_codes else {}
    return replace(typed, table=table, title=_title(typed.title, sheet, source), matches=matches, codes=codes)


def _codes(typed: Iterable[tuple[str, str]], columns: Mapping[str, Vocabulary], table: str) -> Mapped:
    """A code is for the columns that take its name, unless it starts with one, as "Condition:H" does."""
    codes: dict[str, dict[str, str]] = {}
    for theirs, ours in typed:
        prefix, _, rest = theirs.partition(":")
        named = [name for name in columns if rest.strip() and name_key(name) == name_key(prefix)]
        meanings = {name: columns[name].meaning(ours) for name in named or columns}
        exact = {name: meaning.name for name, meaning in meanings.items() if meaning.found is Found.SAME}
        targets = exact or {name: meaning.name for name, meaning in meanings.items() if meaning.name}
        if not ours:
            targets = dict.fromkeys(named or [ANY_COLUMN], "")
        elif not targets:
            meant = nearest(ours, (name for column in meanings for name in columns[column].names))
            remedy = f'If you mean "{meant}", write that.' if meant else "Spell it as the workbook does."
            raise CommandError(f'"{ours}" is no part, place or condition for {table}. {remedy}', WRONG_INPUT)
        for column, name in targets.items():
            codes.setdefault(column, {})[rest.strip() if named else theirs] = name
    return codes


def _title(typed: str, sheet: Sheet, source: Source) -> str:
    """Without a preview to look at, a sheet is only taken where nothing is left to guess."""
    if typed and not source.titles:
        raise CommandError(f"{source.name} is a CSV file and has no sheets. Leave out --sheet.", WRONG_INPUT)
    if typed:
        return _one_of(typed, source.titles, f"a sheet of {source.name}")
    title, *others = likely_titles(source, sheet)
    if others:
        message = f"{source.name} has several sheets. Name one with --sheet: {some_of(source.titles)}."
        raise CommandError(message, WRONG_INPUT)
    return title


def _one_of(typed: str, names: Iterable[str], what: str) -> str:
    by_key = {name_key(name): name for name in names}
    if name_key(typed) in by_key:
        return by_key[name_key(typed)]
    meant = nearest(typed, by_key.values())
    remedy = (
        f'If you mean "{meant}", write that.' if meant else f"Name one of: {some_of(by_key.values(), 20)}."
    )
    raise CommandError(f'"{typed}" is not {what}. {remedy}', WRONG_INPUT)

"""What `depot-planner import` prints."""

from collections.abc import Iterator
from itertools import islice

from planner_gui.excel.importing.changes import CHANGED, NEW, REMOVED
from planner_gui.excel.importing.codes import Found
from planner_gui.excel.importing.preview import Preview
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.morning.questions import guess_lines
from planner_gui.scenario.morning.reconciling import Reconciliation
from planner_gui.scenario.parsing.ambiguities import QUESTIONS
from planner_gui.scenario.parsing.values import cell_text
from planner_gui.wording import count_words

_MOST_ROWS, _MOST_PROBLEMS = 20, 100


def reading_lines(preview: Preview) -> Iterator[str]:
    """Always printed, so that a remembered matching never acts unseen."""
    yield preview.how_read
    matching = preview.matching
    columns = [c for c in matching.sheet.columns if c in preview.sheet.columns or c.name in matching.matched]
    width = max(len(column.name) for column in columns)
    for column in columns:
        words = "not matched" if column.required else f"left empty: {column.when_empty}"
        if header := matching.matched.get(column.name):
            words = f'{"1 minus" if column.name in matching.complemented else "from"} "{header}"'
        elif origin := matching.origin(column.name):
            words = f"from {origin}"
        yield f"  {matching.label(column.name):<{width}}  {words}"
    if preview.unused_words:
        yield preview.unused_words
    for name in dict.fromkeys(code.column for code in preview.codes if code.meaning.name):
        codes = (code for code in preview.codes if code.column == name and code.meaning.name)
        yield f"{name}: {some_of((f'{code.text} is {code.meaning.name}' for code in codes), 50)}."


def left_out_lines(preview: Preview, list_all: bool) -> Iterator[str]:
    if left_out := preview.sifted.left_out:
        yield f"Left out, {count_words(len(preview.sifted.dropped), 'row')}:"
    lines = (
        f'{entry.column} "{entry.text}": {count_words(entry.rows, "row")} '
        f"from {preview.source.address(entry.first_line)} on, {entry.reason}"
        for entry in left_out
    )
    yield from _listed(lines, len(left_out), list_all)


def change_lines(preview: Preview, list_all: bool) -> Iterator[str]:
    """Each kind has a list of its own, so that many changed rows do not hide a removed one."""
    for kind in (CHANGED, NEW, REMOVED) if preview.is_matched else ():
        if changes := [change for change in preview.changes if change.kind == kind]:
            yield f"{kind.capitalize()}, {count_words(len(changes), 'row')}:"
            lines = (f"{change.subject}: {change.figures}".removesuffix(": ") for change in changes)
            yield from _listed(lines, len(changes), list_all)


def _listed(lines: Iterator[str], count: int, list_all: bool) -> Iterator[str]:
    yield from (f"  {line}" for line in islice(lines, None if list_all else _MOST_ROWS))
    if count > _MOST_ROWS and not list_all:
        yield f"  and {count - _MOST_ROWS:,} more, which --list-all shows"


def row_lines(preview: Preview) -> Iterator[str]:
    shown = [
        (at, column)
        for at, column in enumerate(preview.sheet.columns)
        if column.name in preview.matching.matched or preview.matching.origin(column.name)
    ]
    rows = [["Line", *(column.name for _, column in shown)]]
    for line, row in zip(preview.lines, preview.rows[:_MOST_ROWS], strict=False):
        rows.append([str(line), *(" ".join(cell_text(row[at]).split()) for at, _ in shown)])
    widths = [max(map(len, texts)) for texts in zip(*rows, strict=True)]
    aligns = [">", *(">" if column.numeric else "<" for _, column in shown)]
    yield ""
    for texts in rows:
        cells = zip(texts, aligns, widths, strict=True)
        yield "  ".join(f"{text:{align}{width}}" for text, align, width in cells).rstrip()
    if len(preview.rows) > _MOST_ROWS:
        yield f"and {len(preview.rows) - _MOST_ROWS:,} more"
    yield ""


def reconciling_lines(reconciled: Reconciliation) -> Iterator[str]:
    """Every guess is named, however many there are."""
    yield from (f"Warning: {note}" for note in reconciled.notes)
    yield from guess_lines(reconciled.questions)


def problem_lines(preview: Preview) -> Iterator[str]:
    yield from map(str, preview.findings[:_MOST_PROBLEMS])
    if len(preview.findings) > _MOST_PROBLEMS:
        yield f"And {len(preview.findings) - _MOST_PROBLEMS:,} more."
    for name in preview.matching.lacking:
        yield f'To match {name}, add --match "THEIR HEADER={name}".'
    unsettled = [code for code in preview.codes if not code.meaning.name and not code.meaning.is_left_out]
    for name in dict.fromkeys(code.column for code in unsettled) if preview.errors else ():
        code = next(code for code in unsettled if code.column == name)
        if name in preview.matching.lacking:
            yield f'If each place has its own column, add --map "THEIR HEADER={code.options[0]}" for each.'
        elif code.meaning.found is Found.UNCLEAR or not (preview.leave_out or code.vocabulary.is_parts):
            example, to_none = f'--map "{code.text}={code.options[0]}"', f'--map "{code.text}="'
            yield f"To say what a {name} stands for, add such as {example}, or {to_none} to leave it out."
    if preview.sifted.lacking and not preview.leave_out:
        rows = count_words(preview.sifted.lacking, "row")
        yield f"To leave out the {rows} for parts and places not in the workbook, add --leave-out-unknown."
    for name, answer in preview.answers.items():
        if not answer:
            yield "Add " + " or ".join(f"--{name} {word}" for word in QUESTIONS[name].answers) + "."

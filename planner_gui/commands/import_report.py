"""What `depot-planner import` prints."""

from collections.abc import Iterator

from planner_gui.excel.importing.preview import Preview
from planner_gui.scenario.questions import QUESTIONS
from planner_gui.scenario.values import cell_text

_MOST_ROWS, _MOST_PROBLEMS = 20, 100


def reading_lines(preview: Preview) -> Iterator[str]:
    """Always printed, so that a remembered matching never acts unseen."""
    yield preview.how_read
    width = max(len(column.name) for column in preview.sheet.columns)
    for column in preview.sheet.columns:
        header = preview.matching.matched.get(column.name)
        lacking = "not matched" if column.required else f"left empty: {column.when_empty}"
        origin = "1 minus" if column.name in preview.matching.complemented else "from"
        yield f"  {column.name:<{width}}  " + (f'{origin} "{header}"' if header else lacking)
    if preview.unused_words:
        yield preview.unused_words


def row_lines(preview: Preview) -> Iterator[str]:
    shown = [
        (at, column)
        for at, column in enumerate(preview.sheet.columns)
        if column.name in preview.matching.matched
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


def problem_lines(preview: Preview) -> Iterator[str]:
    yield from map(str, preview.findings[:_MOST_PROBLEMS])
    if len(preview.findings) > _MOST_PROBLEMS:
        yield f"And {len(preview.findings) - _MOST_PROBLEMS:,} more."
    for column in preview.sheet.columns:
        if column.required and column.name not in preview.matching.matched:
            yield f'To match {column.name}, add --match "THEIR HEADER={column.name}".'
    for name, answer in preview.answers.items():
        if not answer:
            yield "Add " + " or ".join(f"--{name} {word}" for word in QUESTIONS[name].answers) + "."

"""The reference in docs/workbook.md, made from the declarations."""

import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from planner_gui.scenario.columns import Column, Sheet
from planner_gui.scenario.schema import ALL_SHEETS, LAST_PLAN, SETTING_COLUMNS, SETTINGS
from planner_gui.wording import list_words

MARKER = "<!-- From here on, made by: python -m planner_gui.scenario.reference docs/workbook.md -->"


def with_reference(page: str) -> str:
    """The page, with everything after its marker made anew from the declarations."""
    return "\n\n".join([page.partition(MARKER)[0] + MARKER, *map(_section, ALL_SHEETS)]) + "\n"


def _section(sheet: Sheet) -> str:
    heading, columns = ("Setting", SETTING_COLUMNS) if sheet is SETTINGS else ("Column", sheet.columns)
    if sheet is LAST_PLAN:  # nobody fills it in
        return (
            f"## {sheet.name}\n\n{sheet.help} Its columns are {list_words([each.name for each in columns])}."
        )
    lines = [
        f"## {sheet.name}",
        "",
        f"{'Required' if sheet.required else 'Optional'}. {sheet.help}",
        "",
        f"| {heading} | Meaning | Takes | If empty |",
        "|---|---|---|---|",
        *(_line(column) for column in columns if not _is_borrowed(column)),
    ]
    notes = [*_borrowed(columns), *(code for column in columns for code in _codes(column))]
    return "\n\n".join(["\n".join(lines), *notes])


def _line(column: Column) -> str:
    name = f"**{column.name}**" if column.required else column.name
    takes = _briefly(column.accepts) + (f" ({column.unit})" if column.unit else "")
    return f"| {name} | {column.help} | {takes} | {column.when_empty or 'required'} |"


def _borrowed(columns: Sequence[Column]) -> Iterator[str]:
    if names := [column.name for column in columns if _is_borrowed(column)]:
        yield (
            "The other columns replace those of Parts and Bases, where they are filled in: "
            f"{list_words(names)}."
        )


def _is_borrowed(column: Column) -> bool:
    return (column.when_empty or "").startswith("as in ")


def _codes(column: Column) -> Iterator[str]:
    for choice in column.choices:
        if words := [word for word, meant in column.choice_spellings if meant == choice]:
            yield f"{choice} may also be written {', '.join(words)}."


def _briefly(accepts: str) -> str:
    """Without what the page says once for all columns."""
    return re.sub(r"^(the name of )?(a )?| of 0 or more|, such as .*", "", accepts)


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(with_reference(path.read_text(encoding="utf-8")), encoding="utf-8")

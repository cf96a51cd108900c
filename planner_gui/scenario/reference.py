"""The reference in docs/workbook.md, made from the declarations."""

import sys
from pathlib import Path

from planner_gui.scenario.columns import Column, Sheet
from planner_gui.scenario.schema import ALL_SHEETS, SETTING_COLUMNS, SETTINGS

MARKER = "<!-- From here on, made by: python -m planner_gui.scenario.reference docs/workbook.md -->"


def with_reference(page: str) -> str:
    """The page, with everything after its marker made anew from the declarations."""
    return "\n\n".join([page.partition(MARKER)[0] + MARKER, *map(_section, ALL_SHEETS)]) + "\n"


def _section(sheet: Sheet) -> str:
    heading, columns = ("Setting", SETTING_COLUMNS) if sheet is SETTINGS else ("Column", sheet.columns)
    lines = [
        f"## {sheet.name}",
        "",
        f"{'Required' if sheet.required else 'Optional'}. {sheet.help}",
        "",
        f"| {heading} | Meaning | Takes | If empty |",
        "|---|---|---|---|",
        *map(_line, columns),
    ]
    if spelled := [column for column in dict.fromkeys((*sheet.columns, *columns)) if column.spellings]:
        lines += ["", "| Name | Other spellings |", "|---|---|", *map(_spellings, spelled)]
    return "\n".join(lines)


def _spellings(column: Column) -> str:
    complements = f"; 1 minus {', '.join(column.complements)}" if column.complements else ""
    return f"| {column.name} | {', '.join(column.spellings)}{complements} |"


def _line(column: Column) -> str:
    name = f"**{column.name}**" if column.required else column.name
    takes = column.accepts + (f" ({column.unit})" if column.unit else "")
    for choice in column.choices:
        if words := [word for word, meant in column.choice_spellings if meant == choice]:
            takes += f". {choice} is also {', '.join(words)}"
    return f"| {name} | {column.help} | {takes} | {column.when_empty or 'required'} |"


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(with_reference(path.read_text(encoding="utf-8")), encoding="utf-8")

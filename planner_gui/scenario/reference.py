"""The reference in docs/workbook.md, made from the declarations."""

import re
import sys
from collections import defaultdict
from pathlib import Path

from planner_gui.scenario.columns import Column, Sheet
from planner_gui.scenario.schema import ALL_SHEETS, LAST_PLAN, SETTING_COLUMNS, SETTINGS
from planner_gui.wording import list_words

MARKER = "<!-- From here on, made by: python -m planner_gui.scenario.reference docs/workbook.md -->"


def with_reference(page: str) -> str:
    """The page, with everything after its marker made anew from the declarations."""
    return (
        "\n\n".join([page.partition(MARKER)[0] + MARKER, *map(_section, ALL_SHEETS), _other_spellings()])
        + "\n"
    )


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
        *map(_line, columns),
    ]
    return "\n".join(lines)


def _other_spellings() -> str:
    """Each once. The sheets are named where columns of one name have different spellings."""
    found = defaultdict[str, dict[str, list[str]]](dict)
    for sheet in ALL_SHEETS:
        for column in dict.fromkeys((*sheet.columns, *(SETTING_COLUMNS if sheet is SETTINGS else ()))):
            complements = f"; 1 minus {', '.join(column.complements)}" if column.complements else ""
            if column.spellings:
                found[column.name].setdefault(", ".join(column.spellings) + complements, []).append(
                    sheet.name
                )
    lines = [
        f"- **{name}**{f' in {list_words(sheets)}' * (len(kinds) > 1)}: {spellings}"
        for name, kinds in found.items()
        for spellings, sheets in kinds.items()
    ]
    return "\n".join(["## Other spellings", "", *lines])


def _line(column: Column) -> str:
    name = f"**{column.name}**" if column.required else column.name
    takes = _briefly(column.accepts) + (f" ({column.unit})" if column.unit else "")
    for choice in column.choices:
        if words := [word for word, meant in column.choice_spellings if meant == choice]:
            takes += f". {choice} is also {', '.join(words)}"
    return f"| {name} | {column.help} | {takes} | {column.when_empty or 'required'} |"


def _briefly(accepts: str) -> str:
    """Without what the page says once for all columns."""
    return re.sub(r"^(the name of )?(a )?| of 0 or more|, such as .*", "", accepts)


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(with_reference(path.read_text(encoding="utf-8")), encoding="utf-8")

"""The first sheet: the brief, which prints on one page."""

from pathlib import Path

from xlsxwriter.utility import xl_range

from planner_gui.excel.export import chart_parts
from planner_gui.excel.export.page import TextPage
from planner_gui.excel.export.style import (
    COLOURS,
    GREEN,
    GREY,
    HEADER,
    RED,
    RULED,
    Style,
    column_look,
    write_value,
)
from planner_gui.insight.paper.brief import BaseFigures, Brief
from planner_gui.insight.table import Format, ResultColumn

_DATA = "Brief data"
_WIDTHS = (190, 190, 130, 130, 190)  # pixels
_COLUMNS = (
    ResultColumn("Base"),
    ResultColumn("Availability", Format.PERCENT),
    ResultColumn("Target", Format.PERCENT),
    ResultColumn("Aircraft short", Format.DECIMAL),
    ResultColumn("Over or under, by day"),
)


def add_brief(style: Style, brief: Brief, source: Path | None) -> None:
    page, said = TextPage(style, "Brief", _WIDTHS), brief.verdict
    page.sheet.fit_to_pages(1, 1)
    page.paragraph(said.period + (f" · {source.name}" if source else ""), {"font_color": GREY})
    page.paragraph(said.headline, {"bold": True, "font_size": 16, "font_color": COLOURS[said.standing]})
    for line in filter(None, (said.old_count, *said.lines, said.later)):
        page.paragraph(line, {})
    page.heading("Availability against target")
    if brief.bases_note:
        page.paragraph(brief.bases_note, {"font_color": GREY, "font_size": 10})
    _bases(style, page, brief.bases)
    page.heading(brief.parts.title)
    page.table(brief.parts)
    page.heading("Money")
    page.table_with_totals(brief.money)
    page.heading("What to ask for")
    for line in brief.requests:
        page.paragraph(line, {})


def add_brief_data(style: Style, brief: Brief) -> None:
    """For the small charts: each base's availability less its target."""
    data = chart_parts.add_data_sheet(style, _DATA)
    for at, base in enumerate(brief.bases):
        days = zip(base.availability.tolist(), base.targets.tolist(), strict=True)
        chart_parts.write_column(data, at, [share - target if target else None for share, target in days])


def _bases(style: Style, page: TextPage, bases: list[BaseFigures]) -> None:
    for at, column in enumerate(_COLUMNS):
        write_value(page.sheet, page.row, at, column.name, style.format(column_look(column) | HEADER))
    for number, base in enumerate(bases):
        row = page.row + 1 + number
        cells = (
            f"{base.standing.sign} {base.name}",
            base.closest,
            base.target or None,
            base.short or None,
            None,
        )
        for at, (column, value) in enumerate(zip(_COLUMNS, cells, strict=True)):
            name = {"bold": True, "font_color": COLOURS[base.standing], "text_wrap": False} if at == 0 else {}
            write_value(page.sheet, row, at, value, style.format(column_look(column) | RULED | name))
        page.sheet.set_row(row, 26 if len(bases) <= 12 else 16)
        days = f"'{_DATA}'!{xl_range(0, number, base.targets.size - 1, number)}"
        look = {"type": "column", "series_color": GREEN, "negative_color": RED, "negative_points": True}
        page.sheet.add_sparkline(
            row, len(_COLUMNS) - 1, look | {"range": days, "show_hidden": True, "axis": True}
        )
    page.row += 1 + len(bases)

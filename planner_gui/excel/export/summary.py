"""The first sheet: the verdict, each base, and what the orders come to."""

import math
from dataclasses import replace
from pathlib import Path

from xlsxwriter.utility import xl_pixel_width

from planner_gui.excel.export.style import (
    GREEN,
    GREY,
    NAVY,
    RED,
    RULED,
    Look,
    Style,
    column_look,
    write_value,
)
from planner_gui.excel.export.table import write_table
from planner_gui.insight.figures import figures
from planner_gui.insight.morning.words import since_yesterday
from planner_gui.insight.order_book.released import Released
from planner_gui.insight.plan_tables import order_totals
from planner_gui.insight.shortfall.advice import ask_words, main_cause_words
from planner_gui.insight.shortfall.causes import causes
from planner_gui.insight.shortfall.tables import split_table
from planner_gui.insight.table import ResultTable
from planner_gui.insight.verdict import BaseVerdict, verdict
from planner_gui.model.plan import Plan

_WIDTHS = (210, 160, 120, 100, 160)  # pixels
_BODY_SIZE = 11


def add_summary(style: Style, plan: Plan, source: Path | None, released: Released) -> None:
    said = verdict(plan, released)
    page = _Page(style, said.period + (f" · {source.name}" if source else ""))
    page.paragraph(
        said.headline, {"bold": True, "font_size": 16, "font_color": GREEN if said.all_met else RED}
    )
    if said.old_count:
        page.paragraph(said.old_count, {"bold": True, "font_color": RED})
    for sentence in said.details:
        page.paragraph(sentence, {})
    if since := since_yesterday(plan):
        page.heading(since.heading)
        for line in since.lines:
            page.paragraph(line, {})
    page.heading("Bases")
    why = {found.base: f" {main_cause_words(found)} {ask_words(plan, found)}" for found in causes(plan)}
    for number, base in enumerate(said.bases):
        page.base(replace(base, words=base.words + why.get(number, "")))
    if why:
        split = split_table(plan)
        page.heading(split.title)
        page.paragraph(split.note, {"font_color": GREY, "font_size": 10})
        page.table_with_totals(split)
    page.heading("Orders")
    page.table_with_totals(order_totals(plan))
    page.heading("Figures")
    page.figures(plan)


class _Page:
    """The summary sheet, written from top to bottom."""

    def __init__(self, style: Style, subtitle: str) -> None:
        self._style = style
        self._sheet = style.add_sheet("Summary")
        self._row = 0
        for at, width in enumerate(_WIDTHS):
            self._sheet.set_column_pixels(at, at, width)
        self.paragraph(subtitle, {"font_color": GREY})

    def paragraph(self, text: str, look: Look, first_column: int = 0, least_lines: int = 1) -> None:
        """Text up to the right edge. Excel fits no row to merged cells, so the height is set here."""
        cell_format = self._style.format({"text_wrap": True, "valign": "vcenter"} | look)
        self._sheet.merge_range(self._row, first_column, self._row, len(_WIDTHS) - 1, "", cell_format)
        write_value(self._sheet, self._row, first_column, text, cell_format)
        size = look.get("font_size", _BODY_SIZE)
        lines = max(_lines(text, sum(_WIDTHS[first_column:]), size), least_lines)
        self._sheet.set_row(self._row, lines * size * 1.35 + 4)
        self._row += 1

    def heading(self, text: str) -> None:
        self._row += 1
        self.paragraph(
            text, {"bold": True, "font_size": 13, "font_color": NAVY, "bottom": 2, "bottom_color": NAVY}
        )

    def base(self, base: BaseVerdict) -> None:
        look = RULED | {"indent": 1, "valign": "vcenter", "text_wrap": True}
        name = f"{'▼' if base.short else '✓'} {base.name}"
        marked = self._style.format(look | {"bold": True, "font_color": RED if base.short else GREEN})
        write_value(self._sheet, self._row, 0, name, marked)
        self.paragraph(base.words, look, 1, _lines(name, _WIDTHS[0] - 20, _BODY_SIZE))

    def table_with_totals(self, result_table: ResultTable) -> None:
        write_table(self._style, self._sheet, self._row, result_table)
        self._row += 1 + len(result_table.rows)
        if result_table.rows:
            for at, (column, total) in enumerate(
                zip(result_table.columns, result_table.totals(), strict=True)
            ):
                look = column_look(column) | {"bold": True, "top": 1}
                write_value(self._sheet, self._row, at, total if at else "Total", self._style.format(look))
        self._row += 1

    def figures(self, plan: Plan) -> None:
        label = self._style.format(RULED | {"indent": 1, "valign": "vcenter"})
        for column, value in figures(plan):
            write_value(self._sheet, self._row, 0, column.name, label)
            write_value(self._sheet, self._row, 1, value, self._style.format(column_look(column) | RULED))
            self.paragraph(column.help, RULED | {"font_color": GREY, "font_size": 10, "indent": 1}, 2)


def _lines(text: str, width: int, size: int) -> int:
    """Lines that wrapped text takes, with a margin for bold type and ragged ends."""
    return max(math.ceil(1.08 * xl_pixel_width(text) * size / _BODY_SIZE / width), 1)

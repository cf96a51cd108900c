"""The summary: the verdict in full, each base, and what the orders come to."""

from dataclasses import replace
from pathlib import Path

from planner_gui.excel.export.page import TextPage, lines_of
from planner_gui.excel.export.style import (
    COLOURS,
    GREY,
    RED,
    RULED,
    Style,
    column_look,
    write_value,
)
from planner_gui.insight.figures import figures
from planner_gui.insight.morning.words import since_yesterday
from planner_gui.insight.order_book.released import Released
from planner_gui.insight.plan_tables import order_totals
from planner_gui.insight.shortfall.advice import ask_words, main_cause_words
from planner_gui.insight.shortfall.causes import causes
from planner_gui.insight.shortfall.tables import split_table
from planner_gui.insight.verdict import BaseVerdict, verdict
from planner_gui.model.plan import Plan

_WIDTHS = (210, 160, 120, 100, 160)  # pixels


def add_summary(style: Style, plan: Plan, source: Path | None, released: Released) -> None:
    said = verdict(plan, released)
    page = TextPage(style, "Summary", _WIDTHS)
    page.paragraph(said.period + (f" · {source.name}" if source else ""), {"font_color": GREY})
    page.paragraph(said.headline, {"bold": True, "font_size": 16, "font_color": COLOURS[said.standing]})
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
        _add_base(page, replace(base, words=base.words + why.get(number, "")))
    if why:
        split = split_table(plan)
        page.heading(split.title)
        page.paragraph(split.note, {"font_color": GREY, "font_size": 10})
        page.table_with_totals(split)
    page.heading("Orders")
    page.table_with_totals(order_totals(plan))
    page.heading("Figures")
    _add_figures(page, plan)


def _add_base(page: TextPage, base: BaseVerdict) -> None:
    look = RULED | {"indent": 1, "valign": "vcenter", "text_wrap": True}
    name = f"{base.standing.sign} {base.name}"
    write_value(
        page.sheet,
        page.row,
        0,
        name,
        page.style.format(look | {"bold": True, "font_color": COLOURS[base.standing]}),
    )
    page.paragraph(base.words, look, 1, lines_of(name, _WIDTHS[0] - 20))


def _add_figures(page: TextPage, plan: Plan) -> None:
    label = page.style.format(RULED | {"indent": 1, "valign": "vcenter"})
    for column, value in figures(plan):
        write_value(page.sheet, page.row, 0, column.name, label)
        write_value(page.sheet, page.row, 1, value, page.style.format(column_look(column) | RULED))
        page.paragraph(column.help, RULED | {"font_color": GREY, "font_size": 10, "indent": 1}, 2)

"""The brief, laid out so that it always fits one page."""

from itertools import groupby
from math import ceil

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from planner_gui.excel.export.style import COLOURS
from planner_gui.insight.paper.brief import BaseFigures, Brief
from planner_gui.insight.table import ResultTable
from planner_gui.ui.paper.pages import GREY, NAVY, RULE, WIDTH, Page, column_widths, row_texts
from planner_gui.wording import amount_words, percent

_TALLEST_TILE = 84.0
_TILE_WORDS, _GAP = 21.0, 8.0


def brief_page(brief: Brief) -> Page:
    """The charts get the room that the words leave."""
    trial = _laid_out(brief, 0)
    return _laid_out(brief, trial.room - 2)


def _laid_out(brief: Brief, room: float) -> Page:
    page, said = Page(), brief.verdict
    page.paragraph(brief.title, 15, bold=True, colour=NAVY)
    page.paragraph(said.period, colour=GREY)
    page.y += 4
    page.paragraph(f"{said.standing.sign} {said.headline}", 12, bold=True, colour=COLOURS[said.standing])
    for line in (said.old_count, *said.lines, said.later):
        page.paragraph(line)
    page.heading("Availability against target")
    page.paragraph(f"{brief.bases_note} The dashed line is the target.".strip(), 7.5, colour=GREY)
    _tiles(page, brief.bases, room)
    page.heading(brief.parts.title)
    _table(page, brief.parts)
    page.heading("Money")
    _table(page, brief.money, with_total=True)
    page.heading("What to ask for")
    for line in brief.requests:
        page.paragraph(line, 8.5)
    return page


def _table(page: Page, table: ResultTable, with_total: bool = False) -> None:
    if not table.rows:
        page.paragraph(table.empty)
        return
    widths = column_widths(table, 8.5)
    page.row(table, [column.name for column in table.columns], widths, 12.5, 8.5, bold=True)
    for texts in row_texts(table):
        page.row(table, texts, widths, 12.5, 8.5)
    if with_total:
        totals = [column.text(total) for column, total in zip(table.columns, table.totals(), strict=True)]
        page.row(table, ["Total", *totals[1:]], widths, 12.5, 8.5, bold=True)


def _tiles(page: Page, bases: list[BaseFigures], room: float) -> None:
    across = 3 if len(bases) <= 9 else 4 if len(bases) <= 16 else 5
    has_days = bases[0].targets.size > 1
    down = ceil(len(bases) / across)
    width, height = (WIDTH + _GAP) / across, min(room / down, _TALLEST_TILE if has_days else _TILE_WORDS + 18)
    for at, base in enumerate(bases):
        tile = QRectF(at % across * width, page.y + at // across * height, width - _GAP, height - 4)
        name, figures = (
            QRectF(tile.x(), tile.y(), tile.width(), 11),
            QRectF(tile.x(), tile.y() + 10, tile.width(), 10),
        )
        page.text(name, f"{base.standing.sign} {base.name}", 8.5, bold=True, colour=COLOURS[base.standing])
        page.text(figures, _figures(base, roomy=across < 5), 7.5 if across < 5 else 7)
        if tile.height() > _TILE_WORDS + 6:
            (_chart if has_days else _bar)(page, tile.adjusted(0, _TILE_WORDS, 0, 0), base)
    page.y += down * height


def _figures(base: BaseFigures, roomy: bool) -> str:
    if not base.target:
        return f"{percent(base.closest)}, no target"
    short = f", {amount_words(base.short).replace('less than ', '<')} short" if base.short and roomy else ""
    target = percent(base.target, 0 if round(base.target, 2) == base.target else 1)
    return f"{percent(base.closest)}, target {target}{short}"


def _bar(page: Page, box: QRectF, base: BaseFigures) -> None:
    """For one date, from 0 to 100%."""
    middle, reached, target = (
        box.center().y(),
        *(box.left() + share * box.width() for share in (base.closest, base.target)),
    )
    page.box(box, RULE)
    page.line(
        [QPointF(box.left(), middle), QPointF(reached, middle)], COLOURS[base.standing], box.height() / 2
    )
    if base.target:
        page.line([QPointF(target, box.top()), QPointF(target, box.bottom())], GREY, 1, dashed=True)


def _chart(page: Page, box: QRectF, base: BaseFigures) -> None:
    """Over the days, from below the lowest figure up to 100%."""
    lowest = min(base.availability.min(), base.targets[base.targets > 0].min(initial=1))
    floor, step = max(np.floor(lowest * 20 - 0.2) / 20, 0), box.width() / base.targets.size

    def point(day: float, share: float) -> QPointF:
        return QPointF(box.left() + day * step, box.bottom() - (share - floor) / (1 - floor) * box.height())

    page.box(box, RULE)
    for target, days in groupby(range(base.targets.size), base.targets.__getitem__):
        if target and (run := list(days)):
            page.line([point(run[0], target), point(run[-1] + 1, target)], GREY, 0.8, dashed=True)
    page.line(
        [point(day + 0.5, share) for day, share in enumerate(base.availability)], COLOURS[base.standing], 1.3
    )
    if box.height() > 24:
        page.text(QRectF(box.left() + 2, box.bottom() - 8, 30, 8), percent(floor, 0), 6, colour=GREY)

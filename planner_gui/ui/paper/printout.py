"""A plan on paper: the brief, a work sheet for each shop and dock, and what to chase or buy."""

from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QBuffer, QLocale, QMarginsF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from planner_gui.excel.atomic_write import replacing
from planner_gui.excel.export.style import AMBER
from planner_gui.insight.capacities.chase_table import chase_table
from planner_gui.insight.order_book.released import Released
from planner_gui.insight.outlook.tables import purchases
from planner_gui.insight.paper.brief import brief
from planner_gui.insight.paper.work_sheets import work_sheets
from planner_gui.insight.plan_words import plan_title
from planner_gui.insight.table import Format, ResultTable
from planner_gui.model.plan import Plan
from planner_gui.ui.paper.brief_page import brief_page
from planner_gui.ui.paper.pages import FOOTER, GREY, HEIGHT, NAVY, WIDTH, Page, column_widths, row_texts

_SIZE, _ROW, _SIGNATURE = 8.0, 22.0, 64.0
_NEVER_CUT = ("Part", "Piece part", "Order no.", "Due", "Signed", "Quantity", "Priority")


def printout(plan: Plan, released: Released) -> list[Page]:
    chase = chase_table(plan)
    lists = [chase.only([column.name for column in chase.columns if column.format is not Format.MONEY])]
    if plan.problem.can_buy:
        bought = purchases(plan)
        lists.append(
            bought.only([column.name for column in bought.columns if column.name not in ("Rank", "Benefit")])
        )
    pages = [brief_page(brief(plan, released))]
    for table in (*work_sheets(plan, released), *(each for each in lists if each.rows)):
        pages += _table_pages(table, plan)
    for number, page in enumerate(pages, 1):
        foot = QRectF(0, HEIGHT - FOOTER / 2, WIDTH, FOOTER / 2)
        page.text(foot.adjusted(0, 0, -80, 0), f"Depot Planner · {plan_title(plan)}", 7, colour=GREY)
        page.text(foot, f"Page {number} of {len(pages)}", 7, colour=GREY, right=True)
    return pages


def _table_pages(table: ResultTable, plan: Plan) -> Iterator[Page]:
    is_signed = table.columns[-1].name == "Signed"
    widths, rows = column_widths(table, _SIZE, _NEVER_CUT, _SIGNATURE * is_signed), row_texts(table)
    title = table.title
    while rows:
        page = Page()
        page.paragraph(title, 15, bold=True, colour=NAVY)
        if plan.is_unfinished:
            page.paragraph("From an unfinished plan.", bold=True, colour=AMBER)
        page.paragraph(table.note, colour=GREY)
        page.row(table, [column.name for column in table.columns], widths, _ROW, _SIZE, bold=True)
        fitting = max(int(page.room // _ROW), 1)
        for texts in rows[:fitting]:
            if is_signed:
                page.box(QRectF(WIDTH - widths[-1] + 4, page.y + 3, widths[-1] - 4, _ROW - 6), GREY)
            page.row(table, texts, widths, _ROW, _SIZE)
        rows, title = rows[fitting:], f"{table.title}, continued"
        yield page


def paint(pages: list[Page], device: QPagedPaintDevice) -> None:
    """Each as large as the device's page allows."""
    with QPainter(device) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        area = painter.viewport()
        scale = min(area.width() / (WIDTH + 2), area.height() / (HEIGHT + 2))
        painter.translate((area.width() - scale * WIDTH) / 2, scale)
        painter.scale(scale, scale)
        for number, page in enumerate(pages):
            if number:
                device.newPage()
            for draw in page.drawings:
                draw(painter)


def usual_layout() -> QPageLayout:
    """Letter where the computer counts in inches, and else A4."""
    in_inches = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    size = QPageSize(QPageSize.PageSizeId.Letter if in_inches else QPageSize.PageSizeId.A4)
    return QPageLayout(size, QPageLayout.Orientation.Portrait, QMarginsF(30, 30, 30, 30))


def write_pdf(plan: Plan, released: Released, path: Path) -> None:
    """Or raise SaveError and change nothing."""
    content = QBuffer()
    content.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(content)
    writer.setTitle(plan_title(plan))
    writer.setCreator("Depot Planner")
    writer.setPageLayout(usual_layout())
    paint(printout(plan, released), writer)
    with replacing(path) as temporary:
        temporary.write_bytes(content.data().data())

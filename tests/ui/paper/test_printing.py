"""Print, preview and PDF."""

import re
import subprocess
import sys
from unittest.mock import Mock

import pytest
from PySide6.QtPrintSupport import QPrinter, QPrintPreviewDialog

from benchmarks.fleets import Family, generate
from planner_gui.insight.order_book.released import released_with
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve
from planner_gui.ui.paper.printout import printout
from tests.ui.driving import press


def page_count(path):
    return len(re.findall(rb"/Type /Page\b", path.read_bytes()))


def words_on(page):
    painter = Mock()
    for draw in page.drawings:
        draw(painter)
    return [call.args[-1] for call in painter.drawText.call_args_list]


def test_save_as_pdf_writes_the_brief_and_a_page_for_each_shop_and_dock(planned, dialogs, tmp_path):
    dialogs.files = [tmp_path / "today.pdf"]
    press(planned, "Ctrl+Shift+P")
    assert (
        dialogs.suggested[-1].endswith("fleet orders 2027-03-01.pdf")
        and page_count(tmp_path / "today.pdf") == 4
    )


def test_the_preview_prints_the_pages_that_are_asked_for(planned, tmp_path, monkeypatch):
    def print_two(preview):
        printer = preview.printer()
        printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        printer.setOutputFileName(str(tmp_path / "printed.pdf"))
        printer.setFromTo(2, 3)
        preview.paintRequested.emit(printer)

    monkeypatch.setattr(QPrintPreviewDialog, "exec", print_two)
    press(planned, "Ctrl+P")
    assert page_count(tmp_path / "printed.pdf") == 2


def test_released_orders_carry_their_numbers_on_paper(planned):
    assert planned.releasing.release()
    planning = planned.workspace.planning
    words = [word for page in printout(planning.plan, planning.released)[1:] for word in words_on(page)]
    assert "not released" not in words and {str(order.number) for order in planning.book} <= set(words)


@pytest.mark.parametrize("bases", [1, 8, 45])
def test_the_brief_fits_one_page_and_names_stay_text(qapp, bases):
    tables = generate(Family(parts=12, bases=bases, days=8, reach=1.4, lanes=0.05), 1)
    for row in tables["Parts"].rows:
        row[1] = "<b>R&D</b>"
    plan = solve(build_problem(tables), quick=True)
    pages = printout(plan, released_with(plan))
    assert all(page.room >= 0 for page in pages) and "What to ask for" in words_on(pages[0])
    assert any("<b>R&D</b>" in words_on(page) for page in pages)


def test_the_command_writes_the_pdf_with_no_display(workbook, tmp_path, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    subprocess.run(
        [sys.executable, "-m", "planner_gui", "plan", workbook, "--pdf", tmp_path / "a.pdf"], check=True
    )
    assert page_count(tmp_path / "a.pdf") == 4

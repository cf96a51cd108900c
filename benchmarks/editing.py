"""How long the window is busy with a large paste, against Qt's own table widget given the same cells.

python -m benchmarks.editing
"""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication, QTableWidget, QTableWidgetItem

from benchmarks.measure import print_table
from planner_gui.scenario.tables import Tables
from planner_gui.ui.app import open_window
from planner_gui.ui.main_window import MainWindow


def _seconds(step: Callable[[], object]) -> float:
    """Until the window is painted again."""
    started = time.perf_counter()
    step()
    QApplication.processEvents()
    return time.perf_counter() - started


def _made_up_stock(count: int) -> list[list[str]]:
    return [[f"P{row:05}", f"Base {row % 20}", str(row % 90), str(row % 7), "0"] for row in range(count)]


def _plain_table(block: list[list[str]]) -> float:
    """With no parsing, checking or undo."""
    table = QTableWidget(0, len(block[0]))
    table.show()

    def fill() -> None:
        table.setRowCount(len(block))
        for row, line in enumerate(block):
            for column, text in enumerate(line):
                table.setItem(row, column, QTableWidgetItem(text))

    return _seconds(fill)


def _steps(window: MainWindow, block: list[list[str]]) -> list[float]:
    document = window.workspace.document
    document.load(Tables.blank(), None)
    page, history = window.browser.show_page("Stock", (0, 0)), document.undo_stack
    QApplication.clipboard().setText("\n".join(map("\t".join, block)))
    QApplication.processEvents()
    steps = (
        page.commands.paste,
        page.view.copy,
        history.undo,
        history.redo,
        lambda: page.arranger.sort(2, True),
    )
    seconds = []
    for step in steps:
        seconds.append(_seconds(step))
        document.stop_checking()
    assert len(document.tables["Stock"].rows) == len(block)
    return seconds


def _row(window: MainWindow, count: int) -> list[object]:
    block = _made_up_stock(count)
    plain = min(_plain_table(block) for _ in range(3))
    best = map(min, zip(*(_steps(window, block) for _ in range(3)), strict=True))
    return [f"{count:,}", f"{plain:.3f} s", *(f"{seconds / plain:.2f}×" for seconds in best)]


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    with tempfile.TemporaryDirectory() as folder:
        window = open_window(QSettings(str(Path(folder, "window.ini")), QSettings.Format.IniFormat))
        header = ["Rows", "Filling a QTableWidget", "Paste", "Copy", "Undo", "Redo", "Sort"]
        print_table("Editing, best of three", header, (_row(window, count) for count in (5_000, 50_000)))
        window.workspace.document.close()
        window.workspace.shut_down()
    application.clipboard().clear()


if __name__ == "__main__":
    main()

"""What is remembered, the keys, odd paths, a small screen and the start."""

import re
import shutil
import subprocess
import sys
from collections import Counter
from itertools import chain

import pytest
from PySide6.QtCore import QByteArray, QPoint, QSettings, QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QLabel, QMenu

from planner_gui.excel.reading.reader import read_tables
from planner_gui.ui.app import open_window
from planner_gui.ui.mode import Mode
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.shell.catalogue import pages_of
from tests.ui.driving import cell, plan, press, type_into


@pytest.fixture
def reopen(window, tmp_path):
    """Opens another window on the same settings."""
    windows = []
    yield lambda: windows.append(open_window(settings_in(tmp_path))) or windows[-1]
    for each in windows:
        each.close()
        each.deleteLater()


def settings_in(folder):
    return QSettings(str(folder / "window.ini"), QSettings.Format.IniFormat)


def every_page(window):
    for mode in Mode:
        window.workspace.switch_to(mode)
        for title in pages_of(mode):
            yield title, window.browser.show_page(title)


def widen_first_column(qtbot, table):
    header = table.horizontalHeader().viewport()
    edge = QPoint(table.columnWidth(0) - 1, 5)
    qtbot.mousePress(header, Qt.MouseButton.LeftButton, pos=edge)
    qtbot.mouseMove(header, edge + QPoint(70, 0))
    qtbot.mouseRelease(header, Qt.MouseButton.LeftButton, pos=edge + QPoint(70, 0))
    assert table.columnWidth(0) == edge.x() + 71
    return table.columnWidth(0)


def test_size_recent_files_and_dragged_columns_are_remembered(qtbot, planned, workbook, reopen):
    tables = {"Parts": lambda page: page.view, "Availability": lambda page: page.view.table}
    widths = [widen_first_column(qtbot, of(planned.browser.show_page(title))) for title, of in tables.items()]
    planned.resize(700, 500)
    planned.close()
    again = reopen()
    assert (again.size(), again.preferences.recent_files()) == (QSize(700, 500), [workbook])
    again.files.open(workbook)
    again.plans.plan_action.trigger()
    qtbot.waitUntil(lambda: not again.workspace.planning.running_job, timeout=60_000)
    shown = [of(again.browser.show_page(title)) for title, of in tables.items()]
    qtbot.waitUntil(lambda: [table.columnWidth(0) for table in shown] == widths)


@pytest.mark.parametrize(
    "damage",
    [7, "\0", QByteArray(b"\xff\x01"), [1, None], QSize(1, 2), '{"Parts": {"Part": -5}}', '{"Parts": 1}'],
)
def test_damaged_settings_do_not_stop_the_start(tmp_path, workbook, reopen, damage):
    settings = settings_in(tmp_path)
    for key in ("version", "recent_files", "appearance", "geometry", "column_widths"):
        settings.setValue(key, damage)
    settings.sync()
    again = reopen()
    assert again.isVisible() and again.preferences.recent_files() == []
    again.files.open(workbook)
    assert again.browser.show_page("Parts").view.columnWidth(0) > 50


def test_settings_of_version_1_are_read(tmp_path):
    stored = 'appearance=Dark\ncolumn_widths="{\\"Parts\\": {\\"Part\\": 210}}"\nversion=1\n'
    (tmp_path / "window.ini").write_text(f"[General]\n{stored}")
    preferences = Preferences(settings_in(tmp_path))
    assert (preferences.appearance(), preferences.column_widths("Parts")) == ("Dark", {"Part": 210})


def repeated(keys):
    return [key for key, count in Counter(keys).items() if count > 1]


def mnemonics(things):
    return [key.lower() for thing in things for key in re.findall("&(.)", thing.text().replace("&&", ""))]


def test_no_key_has_two_meanings_on_any_page(planned):
    for title, page in every_page(planned):
        menus = [menu.actions() for menu in planned.menuBar().findChildren(QMenu)]
        in_view = [
            each
            for each in page.findChildren(QAction)
            if any(w.isVisible() for w in each.associatedObjects() if w.isWidgetType())
        ]
        commands = {
            *chain(*menus),
            *(each for each in in_view if each.shortcutContext() == Qt.ShortcutContext.WindowShortcut),
        }
        assert not repeated(key.toString() for command in commands for key in command.shortcuts()), title
        for menu in menus:
            assert not repeated(mnemonics(menu)), (title, [each.text() for each in menu])
        buttons = [each for each in planned.findChildren(QAbstractButton) if each.isVisible()]
        labels = [each for each in planned.findChildren(QLabel) if each.isVisible() and each.buddy()]
        assert not repeated(mnemonics([*planned.menuBar().actions(), *buttons, *labels])), title


def test_no_page_makes_the_window_outgrow_a_small_screen(qtbot, planned):
    room = QSize(910, 450)  # 1366 × 768 at 150%, less the task bar and the title bar
    for title, _ in every_page(planned):
        qtbot.wait(1)
        assert planned.minimumSizeHint().boundedTo(room) == planned.minimumSizeHint(), title


def test_paths_with_spaces_and_accents(qtbot, window, workbook, dialogs, tmp_path):
    folder = tmp_path / "Dépôt Süd, 100% & co"
    folder.mkdir()
    first, saved, orders = (folder / f"{name}.xlsx" for name in ("flotte été", "Übung 二", "à faire"))
    window.files.open(shutil.copy(workbook, first))
    type_into(window, "Parts", 0, "Description", "kept")
    dialogs.files = [saved, orders]
    assert window.files.save_as() and cell(read_tables(saved), "Parts", 0, "Description") == "kept"
    plan(qtbot, window)
    with qtbot.waitSignal(window.exports.job.succeeded, timeout=60_000):
        press(window, "Ctrl+E")
    assert orders.stat().st_size
    window.preferences._settings.sync()
    copy = shutil.copy(tmp_path / "window.ini", folder)  # Qt would answer for the same file from memory
    assert Preferences(QSettings(copy, QSettings.Format.IniFormat)).recent_files() == [saved, first]


def test_the_start_page_loads_no_heavy_library_and_no_page(tmp_path):
    script = (
        "import sys; from PySide6.QtCore import QSettings; from PySide6.QtWidgets import QApplication\n"
        "from planner_gui.ui.app import open_window\n"
        "app = QApplication([]); window = open_window(QSettings(sys.argv[1], QSettings.IniFormat))\n"
        "app.processEvents(); print(*sys.modules)"
    )
    loaded = subprocess.check_output(
        [sys.executable, "-c", script, tmp_path / "window.ini"], text=True
    ).split()
    heavy = {"pyqtgraph", "openpyxl", "xlsxwriter", "pandas", "scipy", "ortools"}
    assert not {*heavy, "planner_gui.solve.planner", "planner_gui.ui.shell.catalogue"} & set(loaded)

"""Starts the window."""

import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLocale, QSettings, QStandardPaths, QTimer
from PySide6.QtWidgets import QApplication

from planner_gui.ui.editing.local_notation import notation_of
from planner_gui.ui.faults.log import FaultLog
from planner_gui.ui.faults.reporter import FaultReporter
from planner_gui.ui.main_window import MainWindow
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.theme import apply_appearance
from planner_gui.wording import use_notation


def run(path: Path | None) -> int:
    """Show the window, on this workbook or on the start page, until it is closed."""
    application = QApplication.instance() or QApplication(sys.argv[:1])
    application.setApplicationName("Depot Planner")
    QApplication.setDesktopFileName("depot-planner")
    settings = QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Depot Planner", "window")
    data_folder = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation))
    faults = FaultReporter(FaultLog(data_folder))
    with faults.watching():
        try:
            faults.window = window = open_window(settings, data_folder)
        except Exception as error:  # there may be no console to say so on
            faults.report(error)
            return 1
        QApplication.styleHints().colorSchemeChanged.connect(
            lambda: apply_appearance(window.preferences.appearance())
        )
        QTimer.singleShot(0, window, partial(window.start, path))
        try:
            return application.exec()
        finally:
            window.workspace.shut_down()


def open_window(settings: QSettings, data_folder: Path | None = None) -> MainWindow:
    """Unsaved edits are kept in the data folder, or else beside the settings."""
    preferences = Preferences(settings)
    use_notation(notation_of(QLocale()))
    QApplication.setStyle("Fusion")  # the one style that honours the palette on every desktop
    apply_appearance(preferences.appearance())
    window = MainWindow(preferences, (data_folder or Path(settings.fileName()).parent) / "recovery")
    window.show()
    return window

"""Starts the window."""

import sys
import traceback
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QSettings, QStandardPaths, QTimer
from PySide6.QtWidgets import QApplication

from planner_gui.ui import dialogs
from planner_gui.ui.main_window import MainWindow
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.theme import apply_appearance


def run(path: Path | None) -> int:
    """Show the window, on this workbook or on the start page, until it is closed."""
    application = QApplication.instance() or QApplication(sys.argv[:1])
    application.setApplicationName("Depot Planner")
    window = open_window(
        QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Depot Planner", "window"),
        Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)),
    )
    QApplication.styleHints().colorSchemeChanged.connect(
        lambda: apply_appearance(window.preferences.appearance())
    )
    QTimer.singleShot(0, window, partial(window.start, path))
    usual_hook, sys.excepthook = sys.excepthook, partial(_report_fault, window)
    try:
        return application.exec()
    finally:
        sys.excepthook = usual_hook
        window.workspace.shut_down()


def open_window(settings: QSettings, data_folder: Path | None = None) -> MainWindow:
    """Unsaved edits are kept in the data folder, or else beside the settings."""
    preferences = Preferences(settings)
    QApplication.setStyle("Fusion")  # the one style that honours the palette on every desktop
    apply_appearance(preferences.appearance())
    window = MainWindow(preferences, (data_folder or Path(settings.fileName()).parent) / "recovery")
    window.show()
    return window


def _report_fault(
    window: MainWindow, kind: type[BaseException], error: BaseException, trace: TracebackType | None
) -> None:
    """Qt carries on after an error in a slot, so without this a command would fail in silence."""
    if isinstance(error, KeyboardInterrupt):
        window.close()
        return
    if sys.stderr:
        traceback.print_exception(kind, error, trace)
    if not QApplication.activeModalWidget():
        dialogs.warn(
            window, "That did not work.", f"{dialogs.fault_words(error)}\n\nYour edits are still here."
        )

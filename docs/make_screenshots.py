"""Makes the pictures in docs/images from the real window: `python docs/make_screenshots.py`."""

import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings
from PySide6.QtWidgets import QApplication

from planner_gui.locations import samples_folder
from planner_gui.ui.app import open_window
from planner_gui.ui.main_window import MainWindow
from planner_gui.ui.mode import Mode
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.theme import Appearance

IMAGES = Path(__file__).parent / "images"


def wait(window: MainWindow) -> None:
    while window.workspace.planning.running_job:
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def plan_sample(window: MainWindow, name: str, mode: Mode) -> None:
    window.files.open(samples_folder() / name)
    window.workspace.switch_to(mode)
    window.plans.plan()
    wait(window)
    if window.workspace.planning.plan is None:
        raise SystemExit(f"{name} gave no plan.")


def photograph(window: MainWindow, page: str, name: str) -> None:
    window.browser.show_page(page)
    window.statusBar().clearMessage()
    for _ in range(3):  # nested layouts settle one level at a time
        QApplication.processEvents()
    if not window.grab().save(str(IMAGES / name)):
        raise SystemExit(f"{IMAGES / name} could not be written.")


def main() -> None:
    application = QApplication([])
    with tempfile.TemporaryDirectory() as folder:
        settings = QSettings(f"{folder}/window.ini", QSettings.Format.IniFormat)
        Preferences(settings).set_appearance(Appearance.LIGHT)
        window = open_window(settings)
        window.resize(1366, 720)
        plan_sample(window, "wing.xlsx", Mode.DAILY)
        photograph(window, "Overview", "overview.png")
        plan_sample(window, "wing.xlsx", Mode.OUTLOOK)
        photograph(window, "Overview", "outlook.png")
        window.workspace.planning.draw_curve()
        wait(window)
        photograph(window, "What money buys", "what-money-buys.png")
        window.close()
        settings.sync()
    application.quit()


if __name__ == "__main__":
    main()

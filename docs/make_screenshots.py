"""Makes every picture in docs/images from the real window: `python -m docs.make_screenshots`."""

import tempfile
from collections import Counter
from pathlib import Path
from unittest.mock import patch

from PySide6.QtCore import QLocale, QSettings
from PySide6.QtGui import QFont, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from planner_gui.locations import samples_folder
from planner_gui.ui.app import open_window
from planner_gui.ui.main_window import MainWindow
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.theme import Appearance
from tests.ui.tutorial_steps import run, tutorial_steps

IMAGES = Path(__file__).parent / "images"


def light_window(settings: Path, width: int, height: int) -> MainWindow:
    stored = QSettings(str(settings), QSettings.Format.IniFormat)
    Preferences(stored).set_appearance(Appearance.LIGHT)
    window = open_window(stored)
    window.resize(width, height)
    window.activateWindow()
    if window.screen().availableSize().width() < width or not QTest.qWaitForWindowActive(window):
        raise SystemExit(f"The window needs the keyboard, and a screen at least {width} pixels wide.")
    return window


def in_256_colours(picture: QImage) -> QImage:
    """For a much smaller file. Qt's own choice of colours would tint the greys."""
    picture = picture.convertToFormat(QImage.Format.Format_RGB32)
    commonest = [colour for colour, _ in Counter(memoryview(picture.constBits()).cast("I")).most_common()]
    one_of_each_hue = {colour & 0xE0E0E0: colour for colour in reversed(commonest)}.values()  # for thin lines
    colours = list(dict.fromkeys([*commonest[:64], *one_of_each_hue, *commonest]))
    return picture.convertToFormat(QImage.Format.Format_Indexed8, colours[:256])


def photograph(window: MainWindow, name: str) -> None:
    window.statusBar().clearMessage()
    QTest.qWait(100)  # nested layouts settle one level at a time
    picture = in_256_colours(window.grab().toImage())
    if not picture.save(str(IMAGES / f"{name}.png"), quality=0):
        raise SystemExit(f"{name}.png could not be written in {IMAGES}.")


def photograph_tutorial(folder: Path) -> None:
    window = light_window(folder / "tutorial.ini", 1280, 720)
    with patch.object(QFileDialog, "getSaveFileName", return_value=(str(folder / "orders.xlsx"), "")):
        for _, name in tutorial_steps(window):
            if name:
                photograph(window, name)
    put_away(window)


def photograph_wing(folder: Path) -> None:
    window = light_window(folder / "wing.ini", 1366, 720)
    window.files.open(samples_folder() / "wing.xlsx")
    run(window, "F5")
    photograph(window, "overview")
    put_away(window)


def put_away(window: MainWindow) -> None:
    window.workspace.document.close()  # or it would ask whether to save
    window.close()


def main() -> None:
    application = QApplication([])
    font = application.font()
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)  # no coloured fringes on the letters
    application.setFont(font)
    QLocale.setDefault(QLocale.c())  # the notation that the tutorial quotes
    with tempfile.TemporaryDirectory() as folder:
        photograph_tutorial(Path(folder))
        photograph_wing(Path(folder))
    application.quit()


if __name__ == "__main__":
    main()

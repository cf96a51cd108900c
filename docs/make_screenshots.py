"""Makes every picture in docs/images from the real window: `python -m docs.make_screenshots`."""

import os
import shutil
import tempfile
from collections import Counter
from collections.abc import Callable
from contextlib import AbstractContextManager
from datetime import datetime
from pathlib import Path
from typing import Any
from unittest.mock import patch

from PySide6.QtCore import QLocale, QSettings
from PySide6.QtGui import QColor, QFont, QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QWidget

from planner_gui.locations import samples_folder
from planner_gui.ui.app import open_window
from planner_gui.ui.history.dialog import EstimateDialog
from planner_gui.ui.importing.dialog import ImportDialog
from planner_gui.ui.main_window import MainWindow
from planner_gui.ui.morning.dialog import MorningDialog
from planner_gui.ui.paper.pages import HEIGHT, WIDTH
from planner_gui.ui.paper.printout import printout
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.theme import Appearance
from tests.ui.guide_steps import guide_steps, run

IMAGES = Path(__file__).parent / "images"
TUESDAY = """Part,Location,Serviceable,Carcasses,Backorders
RT-4410,Depot,0,2,0
RT-4410,Northfield,0,0,0
RT-4410,Southport,1,0,0
RT-4410,Lakeside,1,0,0
FC-2075,Depot,0,3,0
FC-2075,Northfield,1,0,0
FC-2075,Southport,2,0,0
FC-2075,Lakeside,0,0,2
HP-0360,Depot,0,2,0
HP-0360,Northfield,1,1,0
HP-0360,Southport,1,0,0
NU-7120,Depot,0,3,0
NU-7120,Northfield,1,0,0
NU-7120,Lakeside,1,0,0
"""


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


def keep(picture: QImage, name: str) -> None:
    if not in_256_colours(picture).save(str(IMAGES / f"{name}.png"), quality=0):
        raise SystemExit(f"{name}.png could not be written in {IMAGES}.")


def photograph(window: QWidget, name: str) -> None:
    if isinstance(window, MainWindow):
        window.statusBar().clearMessage()
    QTest.qWait(100)  # nested layouts settle one level at a time
    keep(window.grab().toImage(), name)


def photograph_examples(folder: Path) -> None:
    window = light_window(folder / "examples.ini", 1280, 720)
    with patch.object(QFileDialog, "getSaveFileName", return_value=(str(folder / "orders.xlsx"), "")):
        for _, name in guide_steps(window):
            if name:
                photograph(window, name)
    put_away(window)


def choosing(*files: Path) -> AbstractContextManager[object]:
    return patch.object(QFileDialog, "getOpenFileName", side_effect=[(str(file), "") for file in files])


def posing(kind: type[QDialog], name: str, choose: Callable[[Any], None]) -> AbstractContextManager[object]:
    """The dialog opens, is given its file, has its picture taken, and is called off."""

    def pose(dialog: QDialog) -> int:
        dialog.show()
        choose(dialog)
        photograph(dialog, name)
        dialog.reject()
        return 0

    return patch.object(kind, "exec", pose)


def accept_import(dialog: ImportDialog) -> int:
    dialog.import_button.click()
    return dialog.result()


def photograph_own_fleet(folder: Path) -> None:
    """The sample as a planner's own workbook: its history, Monday's paper, and Tuesday morning."""
    window, samples = light_window(folder / "fleet.ini", 1280, 720), samples_folder()
    window.files.open(Path(shutil.copy(samples / "tutorial.xlsx", folder / "fleet.xlsx")))
    with patch.object(ImportDialog, "exec", accept_import):
        history = choosing(samples / "made-up-removals.csv", samples / "made-up-hours.csv")
        with history, posing(EstimateDialog, "estimate", lambda dialog: dialog.banner.button.click()):
            window.workspace.estimate_requested.emit()
        run(window, "F5", "Ctrl+L")
        draw_paper(window)
        count = choosing(tuesdays_count(folder))
        with count, posing(MorningDialog, "morning", lambda dialog: dialog.stock.choose_button.click()):
            window.morning.action.trigger()
    put_away(window)


def tuesdays_count(folder: Path) -> Path:
    """Northfield's radars have filled its holes. The unit lent to Lakeside does not show."""
    path, written = folder / "stock 2027-03-02.csv", datetime(2027, 3, 2, 6).timestamp()
    path.write_text(TUESDAY)
    os.utime(path, (written, written))
    return path


def draw_paper(window: MainWindow) -> None:
    """The brief beside the depot dock's work sheet."""
    planning, scale, margin = window.workspace.planning, 1.1, 24
    brief, _, dock, *_ = printout(planning.plan, planning.released)
    width, height = WIDTH + 2 * margin, HEIGHT + 2 * margin
    picture = QImage(int(2 * width * scale), int(height * scale), QImage.Format.Format_RGB32)
    picture.fill(QColor("white"))
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(scale, scale)
        painter.drawLine(int(width), 0, int(width), int(height))
        painter.translate(margin, margin)
        for page in (brief, dock):
            for draw in page.drawings:
                draw(painter)
            painter.translate(width, 0)
    keep(picture, "paper")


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
    QLocale.setDefault(QLocale.c())  # the notation that the guide quotes
    with tempfile.TemporaryDirectory() as folder:
        os.environ["DEPOT_PLANNER_IMPORTS"] = str(Path(folder, "imports.json"))
        photograph_examples(Path(folder))
        photograph_own_fleet(Path(folder))
        photograph_wing(Path(folder))
    application.quit()


if __name__ == "__main__":
    main()

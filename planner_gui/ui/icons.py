"""The program's icon, and line icons that take the colour of the palette's text."""

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QGuiApplication, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer

from planner_gui.locations import resources_folder
from planner_gui.ui.faults.crash_guard import called_by_qt


def program_icon() -> QIcon:
    return QIcon(str(resources_folder() / "depot-planner.svg"))


def icon(name: str) -> QIcon:
    return QIcon(_LineIcon((resources_folder() / "icons" / f"{name}.svg").read_bytes()))


@called_by_qt
class _LineIcon(QIconEngine):
    """Picks its colour when painted, so it follows a change between light and dark."""

    def __init__(self, drawing: bytes) -> None:
        super().__init__()
        self._drawing = drawing

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        group = QPalette.ColorGroup.Disabled if mode == QIcon.Mode.Disabled else QPalette.ColorGroup.Active
        colour = QGuiApplication.palette().color(group, QPalette.ColorRole.Text)
        drawing = self._drawing.replace(b"currentColor", colour.name().encode())
        QSvgRenderer(drawing).render(painter, QRectF(rect))

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return pixmap

    def clone(self) -> QIconEngine:
        return _LineIcon(self._drawing)

"""The commands that switch between the daily plan and the outlook, and their pair of buttons."""

from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from planner_gui.ui.actions import action
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.mode import Mode
from planner_gui.ui.theme import grey
from planner_gui.ui.workspace import Workspace


@called_by_qt
class ModeSwitch(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.commands: dict[Mode, QAction] = {}
        self.buttons: dict[Mode, QToolButton] = {}
        self._group = QActionGroup(self)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 2)
        layout.setSpacing(0)
        for mode in Mode:
            said = mode.description
            command = action(
                self, said.command, partial(workspace.switch_to, mode), said.shortcut, tip=said.tip
            )
            command.setCheckable(True)
            self.commands[mode], self.buttons[mode] = self._group.addAction(command), _Segment(command)
            layout.addWidget(self.buttons[mode])
        workspace.mode_changed.connect(self._follow)
        workspace.document.replaced.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        self._group.setEnabled(self._workspace.document.is_open)
        self.commands[self._workspace.mode].setChecked(True)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(grey(self.palette(), 0.3))
            painter.setBrush(self.palette().base())
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)


@called_by_qt
class _Segment(QToolButton):
    """Filled when chosen. The style's own sunken look is too faint to tell the mode by."""

    def __init__(self, command: QAction) -> None:
        super().__init__()
        self.setDefaultAction(command)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        return QSize(metrics.horizontalAdvance(self.text()) + 32, metrics.height() + 12)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = QPalette(self.palette())
        palette.setCurrentColorGroup(QPalette.ColorGroup.Active)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.isChecked() or self.underMouse():
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(palette.highlight().color() if self.isChecked() else grey(palette, 0.08))
                painter.drawRoundedRect(QRectF(self.rect()), 4, 4)
            painter.setPen((palette.highlightedText() if self.isChecked() else palette.text()).color())
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self.defaultAction().iconText())

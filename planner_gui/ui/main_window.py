"""The window: it puts the parts together, and leaves the work to them."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QVBoxLayout, QWidget

from planner_gui.locations import manual
from planner_gui.ui.cost_curve.limit_notice import LimitNotice
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.files.commands import FileCommands, is_sample
from planner_gui.ui.files.exporting import ExportCommands
from planner_gui.ui.files.recovery import Recovery
from planner_gui.ui.full_lp.commands import FullLpCommands
from planner_gui.ui.history.command import EstimateCommand
from planner_gui.ui.icons import program_icon
from planner_gui.ui.importing.command import ImportCommand
from planner_gui.ui.morning.command import MorningCommand
from planner_gui.ui.order_book.commands import ReleaseCommands
from planner_gui.ui.paper.commands import PrintCommands
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.shell.browser import Browser
from planner_gui.ui.shell.menus import WindowParts, add_menus, add_toolbar
from planner_gui.ui.shell.mode_switch import ModeSwitch
from planner_gui.ui.shell.plan_commands import PlanCommands
from planner_gui.ui.shell.run_status import RunStatus
from planner_gui.ui.shell.start_page import StartPage
from planner_gui.ui.what_if.commands import WhatIfCommands
from planner_gui.ui.widgets.scrolling import scrolling
from planner_gui.ui.workspace import Workspace

_FIRST_SIZE = QSize(1340, 820)
_MESSAGE_MS = 10_000


@called_by_qt
class MainWindow(QMainWindow):
    def __init__(self, preferences: Preferences, recovery_folder: Path) -> None:
        super().__init__()
        self.preferences = preferences
        self.workspace = Workspace(self)
        self.files = FileCommands(self, self.workspace, preferences)
        self.recovery = Recovery(self, self.workspace, recovery_folder)
        self.full_lp = FullLpCommands(self, self.workspace, self.files.suggest_path)
        self.plans = PlanCommands(self, self.workspace, self.full_lp.job)
        self.releasing = ReleaseCommands(self, self.workspace, self.files)
        self.exports = ExportCommands(
            self, self.workspace, preferences, self.files.suggest_path, self.releasing.offer
        )
        self.printing = PrintCommands(self, self.workspace, self.exports)
        self.morning = MorningCommand(self, self.workspace, self.files, preferences, self.releasing.offer)
        self.estimating = EstimateCommand(self, self.workspace, preferences)
        self.what_if = WhatIfCommands(self.workspace, self)
        self.start_page = StartPage(self.files.open_action, self.files.new_action)
        self.browser = Browser(self.workspace, self.exports.banner)
        self._stack = QStackedWidget()
        self._stack.addWidget(scrolling(self.start_page))
        self._stack.addWidget(self.browser)
        self.setCentralWidget(_stacked(self.files.watch.banner, self._stack))
        self.mode_switch = ModeSwitch(self.workspace)
        self.limit_notice = LimitNotice(self.workspace)
        parts = self._parts()
        add_menus(self, parts)
        self.toolbar = add_toolbar(self, parts)
        self.progress = {
            mode: RunStatus(self.workspace, planning) for mode, planning in self.workspace.plannings.items()
        }
        for status in (*self.progress.values(), self.full_lp.status):
            self.statusBar().addPermanentWidget(status)
        self.setWindowIcon(program_icon())
        self.setAcceptDrops(True)
        if not self.restoreGeometry(preferences.geometry()):
            self.resize(_FIRST_SIZE.boundedTo(self.screen().availableSize() - QSize(20, 50)))
        self._connect()
        self._show_recent()
        self._follow_document()

    def start(self, path: Path | None) -> None:
        """Offer any edits that a crash has left, and then open the workbook unless they were its own."""
        document = self.workspace.document
        recovered = self.recovery.offer()
        if path and not (recovered and document.path == path.absolute()):
            self.files.open(path)

    def show_manual(self) -> None:
        from planner_gui.ui.manual.window import ManualWindow  # not at start-up

        window = self.findChild(ManualWindow) or ManualWindow(self, manual())
        window.setWindowState(window.windowState() & ~Qt.WindowState.WindowMinimized)
        window.show()
        window.raise_()
        window.activateWindow()

    def _parts(self) -> WindowParts:
        importing = ImportCommand(self, self.workspace, self.preferences, lambda: self.browser.current_title)
        return WindowParts(
            workspace=self.workspace,
            preferences=self.preferences,
            browser=self.browser,
            files=self.files,
            plans=self.plans,
            releasing=self.releasing,
            exports=self.exports,
            printing=self.printing,
            what_if=self.what_if,
            full_lp_actions=self.full_lp.actions,
            mode_switch=self.mode_switch,
            limit_notice=self.limit_notice,
            show_manual=self.show_manual,
            import_actions=[importing.action, self.estimating.action],
            morning_action=self.morning.action,
        )

    def _connect(self) -> None:
        self.start_page.file_chosen.connect(self.files.open)
        self.browser.page_changed.connect(self.exports.banner.hide)
        self.exports.job.succeeded.connect(self.morning.note_export)
        self.files.recent_changed.connect(self._show_recent)
        self.workspace.what_if_requested.connect(self.what_if.try_edits)
        self.workspace.announced.connect(self._announce)
        self.workspace.mode_changed.connect(self.statusBar().clearMessage)
        for planning in self.workspace.plannings.values():
            for job in (planning.job, planning.drawing.job, planning.simulating.job):
                job.running_changed.connect(self.statusBar().clearMessage)
        self.workspace.document.replaced.connect(self._follow_document)
        self.workspace.document.edited.connect(self._name_window)
        self.workspace.document.saved.connect(self._name_window)

    def _follow_document(self) -> None:
        is_open = self.workspace.document.is_open
        self._stack.setCurrentIndex(int(is_open))
        if is_open:
            self.browser.side_list.setFocus()
        self.toolbar.setVisible(is_open)
        self.statusBar().setVisible(is_open)
        self.statusBar().clearMessage()
        self._name_window()

    def _name_window(self) -> None:
        document = self.workspace.document
        sample = " (sample)" if document.path and is_sample(document.path) else ""
        name = document.name.replace("[*]", "[*][*]")  # Qt's place for the sign of unsaved edits
        self.setWindowTitle(f"{name}[*]{sample} – Depot Planner" if document.is_open else "Depot Planner[*]")
        self.setWindowModified(document.modified)

    def _show_recent(self) -> None:
        self.start_page.show_recent(self.preferences.recent_files())

    def _announce(self, message: str) -> None:
        self.statusBar().showMessage(message, _MESSAGE_MS)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            # After the drop has ended, or a question here would freeze the file manager.
            QTimer.singleShot(0, self, partial(self.files.open, path))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not (self.releasing.offer("&Quit without releasing") and self.files.may_discard()):
            event.ignore()
            return
        self.preferences.set_geometry(self.saveGeometry())
        self.hide()
        self.recovery.discard()
        self.workspace.shut_down()


def _stacked(banner: QWidget, pages: QWidget) -> QWidget:
    both = QWidget()
    column = QVBoxLayout(both)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(0)
    column.addWidget(banner)
    column.addWidget(pages, 1)
    return both


def _dropped_file(dropped: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in dropped.urls() if url.isLocalFile()), None)

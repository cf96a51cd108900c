"""Notices when another program changes the open workbook's file."""

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QPushButton

from planner_gui.excel.atomic_write import fingerprint_of_file
from planner_gui.ui.files.document import Document
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Banner

# Polled, because file system events do not arrive from every network share.
_POLL_MS = 1500


class DiskWatch(QObject):
    """Its banner offers to reload. A file that was only touched, or saved the same, does not count."""

    reload_asked = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._stamp: object = None
        self._gone_for = 0
        self.paused = False  # during a save of our own
        self.banner = Banner()
        self.keep_button = QPushButton("Keep what is here")
        if layout := self.banner.layout():
            layout.addWidget(self.keep_button)
        self.keep_button.clicked.connect(self.banner.hide)
        self.banner.button.clicked.connect(self.reload_asked)
        document.replaced.connect(self._start_over)
        document.saved.connect(self._start_over)
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self.look)
        self._timer.start()

    def look(self) -> None:
        path = self._document.path
        if path is None or self.paused:
            return
        try:
            status = path.stat()
        except OSError:
            self._stamp, self._gone_for = None, self._gone_for + 1
            if self._gone_for == 2:  # Excel removes a file for a moment while it saves
                self.banner.say(Tone.WARNING, f"{path.name} was moved or deleted. Save to write it again.")
            return
        stamp, self._gone_for = (status.st_mtime_ns, status.st_size, status.st_ino), 0
        if stamp != self._stamp and (found := fingerprint_of_file(path)):
            self._stamp = stamp
            if found == self._document.on_disk:
                self.banner.hide()
            else:
                message = f"{path.name} was changed by another program. This window does not show that yet."
                self.banner.say(Tone.WARNING, message, "Reload")

    def _start_over(self) -> None:
        self._stamp, self._gone_for = None, 0
        self.banner.hide()

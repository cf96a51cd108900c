"""Keeps a copy of unsaved edits, and offers it after a crash."""

from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from uuid import uuid4

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QMainWindow

from planner_gui.excel.recovery_file import (
    RecoveryError,
    Unsaved,
    read_recovery,
    recovered_name,
    write_recovery,
)
from planner_gui.scenario.checks.run import check
from planner_gui.ui import dialogs, page_titles
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import date_words

_DELAY_MS = 2000
_SUFFIX = ".recovery"


class Recovery(QObject):
    """Each window has a file of its own, and a lock on it that dies with the process."""

    def __init__(self, window: QMainWindow, workspace: Workspace, folder: Path) -> None:
        super().__init__(window)
        self._window, self._workspace, self._document = window, workspace, workspace.document
        self._folder = folder
        self._file = folder / f"{uuid4().hex}{_SUFFIX}"
        self._lock = _lock_for(self._file)
        self._edited: set[str] = set()
        self.job = workspace.new_job()
        self.job.failed.connect(self._warn)
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._delay.timeout.connect(self._keep)
        self._document.table_changed.connect(self._note_edit)
        self._document.saved.connect(self.discard)
        self._document.replaced.connect(self._start_over)

    def offer(self) -> bool:
        """Ask about the edits of windows that never closed, newest first. Whether some were recovered."""
        for file, written in _kept_files(self._folder):
            lock = _lock_for(file)
            if lock.tryLock(0):
                try:
                    if file.exists() and self._offer(file, written):
                        return True
                finally:
                    lock.unlock()
        return False

    def discard(self) -> None:
        """The edits are saved, or the planner has let them go."""
        self._delay.stop()
        self.job.shut_down()  # a write under way would bring the file back
        with suppress(OSError):
            self._file.unlink()
        self._lock.unlock()

    def _offer(self, file: Path, written: datetime) -> bool:
        answer = dialogs.ask(
            self._window,
            "Recover your unsaved edits?",
            f"Depot Planner did not close properly. It kept your edits to {recovered_name(file)} "
            f"from {date_words(written.date())}, {written:%H:%M}.",
            "&Recover",
            "&Discard them",
            cancel="Not now",
        )
        if answer == "&Recover":
            return self._recover(file)
        if answer:
            with suppress(OSError):
                file.unlink()
        return False

    def _recover(self, file: Path) -> bool:
        try:
            unsaved = wait_for(self._window, "Recovering your edits…", partial(read_recovery, file))
        except RecoveryError as error:
            dialogs.warn(self._window, "The edits could not be recovered.", str(error))
            return False
        findings = wait_for(self._window, "Checking…", partial(check, unsaved.tables))
        self._document.load(unsaved.tables, unsaved.path, findings)
        self._document.mark_recovered(unsaved.on_disk)
        self._edited = set(unsaved.edited)
        with suppress(OSError):  # it becomes this window's, so a second crash loses nothing either
            self._lock.tryLock(0)
            file.replace(self._file)
        self._workspace.page_requested.emit(min(self._edited, default=page_titles.OVERVIEW), None)
        self._workspace.announced.emit("Your edits are back. Save to keep them.")
        return True

    def _note_edit(self, sheet: str) -> None:
        self._edited.add(sheet)
        if not self._delay.isActive():  # steady typing must not put the copy off for ever
            self._delay.start()

    def _keep(self) -> None:
        document = self._document
        if not document.modified:
            self.discard()
        elif self.job.running:
            self._delay.start()
        else:
            with suppress(OSError):  # the write then fails, and says why
                self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            unsaved = Unsaved(document.tables.copy(), set(self._edited), document.path, document.on_disk)
            self.job.start(lambda report, stop_asked: write_recovery(self._file, unsaved))

    def _start_over(self) -> None:
        self.discard()
        self._edited = set()

    def _warn(self) -> None:
        self._workspace.announced.emit(
            f"No safety copy of your edits could be written to {self._folder}. Save them soon."
        )


def _lock_for(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # never by age: a window may stay open for weeks
    return lock


def _kept_files(folder: Path) -> list[tuple[Path, datetime]]:
    found = []
    for file in folder.glob(f"[!.]*{_SUFFIX}"):
        with suppress(OSError):  # its window may just have saved
            found.append((file, datetime.fromtimestamp(file.stat().st_mtime)))
    return sorted(found, key=lambda entry: entry[1], reverse=True)

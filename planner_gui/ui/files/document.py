"""The open workbook: its tables, its file, its undo history and its findings. It knows no widget."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from planner_gui.excel.atomic_write import fingerprint
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.findings import Finding
from planner_gui.scenario.tables import Tables
from planner_gui.ui.editing.edits import Edit
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.job import Job

_CHECK_DELAY_MS = 150
_revisions = count()


class Document(QObject):
    replaced = Signal()  # another workbook, or none
    table_changed = Signal(str)
    edited = Signal()  # after every edit, undo and redo
    retraced = Signal(str, object)  # the sheet and position that an undo or a redo changed
    checked = Signal()
    saved = Signal()
    typing_must_end = Signal()

    def __init__(self, check_job: Job, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.tables = Tables.blank()
        self.path: Path | None = None
        self.on_disk = ""  # the file's fingerprint when it was last opened or saved here
        self.is_open = False
        self.findings: list[Finding] = []
        self.revision = next(_revisions)  # names the tables' state; undoing brings the old number back
        self._saved_revision = self._checked_revision = self.revision
        self.undo_stack = QUndoStack(self)
        self.undo_stack.indexChanged.connect(self.edited)
        self._check_job = check_job
        self._check_job.succeeded.connect(self._keep_findings)
        self._check_job.failed.connect(_raise)
        self._check_delay = QTimer(self, singleShot=True, interval=_CHECK_DELAY_MS)
        self._check_delay.timeout.connect(self._check_in_background)

    @property
    def name(self) -> str:
        return self.path.name if self.path else "New workbook"

    @property
    def modified(self) -> bool:
        return self.revision != self._saved_revision

    @property
    def is_checked(self) -> bool:
        """Whether the findings allow for the latest edit."""
        return self._checked_revision == self.revision

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_error]

    def load(self, tables: Tables, path: Path | None, findings: list[Finding] | None = None) -> None:
        """Give the findings if they have been made already."""
        tables.list_every_setting()
        self._replace(tables, path, check(tables) if findings is None else findings, is_open=True)

    def close(self) -> None:
        self._replace(Tables.blank(), None, [], is_open=False)

    def edit(self, label: str, edits: Sequence[Edit]) -> None:
        """Make the edits, on any sheets, as one undo step. The label follows "Undo"."""
        if edits:
            self.undo_stack.push(_Step(self, label, edits))

    def undo(self) -> None:
        """Typing ends first: an undo moves the cursor, which would push a step in the middle of undoing."""
        self.finish_typing()
        self.undo_stack.undo()

    def redo(self) -> None:
        self.finish_typing()
        self.undo_stack.redo()

    def finish_typing(self) -> None:
        """Take in a cell that is still being typed. Call this before using the tables."""
        self.typing_must_end.emit()

    def mark_recovered(self, on_disk: str) -> None:
        """The tables just loaded hold edits that no file has."""
        self.on_disk, self._saved_revision = on_disk, next(_revisions)
        self.edited.emit()

    def mark_saved(self, path: Path, on_disk: str) -> None:
        self.path, self.on_disk, self._saved_revision = path, on_disk, self.revision
        self.saved.emit()
        self._check_delay.start()  # the findings' cell addresses have moved with the rows

    def take_findings(self, findings: list[Finding], revision: int) -> None:
        """Findings from a build elsewhere. They are dropped if the tables have changed since."""
        if revision == self.revision:
            self._keep_findings(findings)

    def check_again(self) -> None:
        self._checked_revision = next(_revisions)
        self._check_delay.start()

    def stop_checking(self) -> None:
        self._check_delay.stop()
        self._check_job.cancel()

    def apply(self, edits: Sequence[Edit], revision: int) -> list[Edit]:
        """For undo steps only. Returns the edits that lead back."""
        way_back = [edit.apply(self.tables[edit.sheet]) for edit in edits][::-1]
        self.revision = revision
        self.stop_checking()
        self._check_delay.start()
        for sheet in {edit.sheet for edit in edits}:
            self.table_changed.emit(sheet)
        return way_back

    def _replace(self, tables: Tables, path: Path | None, findings: list[Finding], is_open: bool) -> None:
        self.stop_checking()
        self.tables, self.path, self.findings, self.is_open = tables, path, findings, is_open
        self.on_disk = fingerprint(tables.source)
        self.revision = self._saved_revision = self._checked_revision = next(_revisions)
        self.replaced.emit()
        self.undo_stack.clear()
        self.checked.emit()

    def _check_in_background(self) -> None:
        tables = self.tables.copy()
        self._check_job.start(lambda report, stop_asked: check(tables, stop_asked))

    def _keep_findings(self, findings: list[Finding]) -> None:
        self.findings, self._checked_revision = findings, self.revision
        self.checked.emit()


def _raise(fault: Exception) -> None:
    """On the window's thread, where faults are reported."""
    raise fault


@called_by_qt
class _Step(QUndoCommand):
    """Undo and redo are the same move: apply the edits held, and hold the ones that lead back."""

    def __init__(self, document: Document, label: str, edits: Sequence[Edit]) -> None:
        super().__init__(label)
        self._document, self._edits, self._revision = document, edits, next(_revisions)
        self._place = edits[-1].sheet, edits[-1].position
        self._is_new = True

    def redo(self) -> None:
        revision, self._revision = self._revision, self._document.revision
        self._edits = self._document.apply(self._edits, revision)
        if not self._is_new:
            self._document.retraced.emit(*self._place)
        self._is_new = False

    def undo(self) -> None:
        self.redo()

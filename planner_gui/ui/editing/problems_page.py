"""Every error and warning in one list that leads to the cells."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from planner_gui.scenario.findings import Finding
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.finding_marks import SIGNS, worst_tone
from planner_gui.ui.widgets.page import Page
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words

_MOST_LISTED = 500


@called_by_qt
class ProblemsPage(Page):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self._findings: list[Finding] = []
        self.banner = Banner()
        self.banner.button.clicked.connect(workspace.plan_requested)
        self.list = QListWidget()
        self.list.setAccessibleName(title)
        self.list.setWordWrap(True)
        self.list.setFrameShape(QListWidget.Shape.NoFrame)
        self.list.setSpacing(6)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.itemClicked.connect(self._go_to)
        self.list.itemActivated.connect(self._go_to)
        self.body.addWidget(self.banner)
        self.body.addWidget(self.list, 1)
        self.setFocusProxy(self.list)
        workspace.document.checked.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        document = self.workspace.document
        self._findings, errors = document.findings[:_MOST_LISTED], len(document.errors)
        warnings = count_words(len(document.findings) - errors, "warning")
        if errors:
            self.banner.say(Tone.BAD, f"{count_words(errors, 'error')} to mend before planning.")
        elif self._findings:
            self.banner.say(Tone.WARNING, f"No errors, and {warnings}. The workbook can be planned.", "Plan")
        else:
            self.banner.say(Tone.GOOD, "No problems. The workbook can be planned.", "Plan")
        cut = f" The first {_MOST_LISTED} are listed." if len(document.findings) > _MOST_LISTED else ""
        self.note.setText(f"Click a problem to go to its cell.{cut}" if self._findings else "")
        self.list.clear()
        self.list.addItems([_entry(finding) for finding in self._findings])

    def _go_to(self, item: QListWidgetItem) -> None:
        finding, tables = self._findings[self.list.row(item)], self.workspace.document.tables
        if finding.sheet in tables:
            names = [column.name for column in tables[finding.sheet].sheet.columns]
            column = names.index(finding.column) if finding.column in names else 0
            cell = None if finding.row is None else (finding.row, column)
            self.workspace.page_requested.emit(finding.sheet, cell)


def _entry(finding: Finding) -> str:
    head = f"{SIGNS[worst_tone([finding])]} {finding.severity.capitalize()} in {finding.place or 'the file'}"
    return f"{head}\n{finding.message} {finding.remedy}"

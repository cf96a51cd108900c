"""The side list and the page that it has chosen."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from planner_gui.ui import page_titles
from planner_gui.ui.actions import action
from planner_gui.ui.cost_curve.limit_notice import LimitRefusal
from planner_gui.ui.job import Job
from planner_gui.ui.shell.side_list import SideList
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.finding_marks import SIGNS, worst_tone
from planner_gui.ui.widgets.page import Page
from planner_gui.ui.widgets.scrolling import scrolling
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import figure

if TYPE_CHECKING:
    from planner_gui.ui.shell.catalogue import PageEntry


class Browser(QWidget):
    page_changed = Signal()

    def __init__(self, workspace: Workspace, banner: QWidget) -> None:
        """The banner stands under every page."""
        super().__init__()
        self._workspace = workspace
        self._entries: dict[str, PageEntry] = {}  # none until a workbook is open
        self._pages: dict[PageEntry, Page] = {}
        self.current_title = ""
        self.side_list = SideList()
        self.side_list.chosen.connect(self._turn_to)
        self._stack = QStackedWidget()
        self.refusal = LimitRefusal(workspace)
        self._arrange(banner)
        self.addAction(action(self, "&Next page", partial(self._step, 1), "Ctrl+PgDown", "Ctrl+Tab"))
        self.addAction(action(self, "&Previous page", partial(self._step, -1), "Ctrl+PgUp", "Ctrl+Shift+Tab"))
        self.addAction(action(self, "&Switch between list and page", self._swap_focus, "F6"))
        workspace.page_requested.connect(self.show_page)
        workspace.document.checked.connect(self._count_findings)
        workspace.document.replaced.connect(self._follow_document)
        workspace.results_changed.connect(self._mark_results)
        workspace.mode_changed.connect(self._follow_mode)
        for planning in workspace.plannings.values():
            planning.job.running_changed.connect(partial(self._follow_search, planning.job))
        self._follow_document()

    def _arrange(self, banner: QWidget) -> None:
        paper = QWidget()
        paper.setBackgroundRole(QPalette.ColorRole.Base)
        paper.setAutoFillBackground(True)
        column, row = QVBoxLayout(paper), QHBoxLayout(self)
        column.addWidget(self.refusal)
        column.addWidget(self._stack, 1)
        column.addWidget(banner)
        row.addWidget(self.side_list)
        row.addWidget(paper, 1)
        for layout in (column, row):
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(0)

    @property
    def current_page(self) -> Page | None:
        return list(self._pages.values())[self._stack.currentIndex()] if self._pages else None

    def show_page(self, title: str, target: object = None) -> Page:
        """One of the pages of the mode shown."""
        self.side_list.choose(title)
        page = self._pages[self._entries[title]]
        if target is not None:
            page.reveal(target)
        return page

    def page_actions(self) -> list[QAction]:
        page = self.current_page
        return page.actions() if page and self._workspace.document.is_open else []

    def _turn_to(self, title: str) -> None:
        self._workspace.document.finish_typing()
        entry = self._entries[title]
        if entry not in self._pages:
            self._pages[entry] = entry.build(self._workspace, title)
            self._stack.addWidget(scrolling(self._pages[entry]))
        self.current_title, position = title, list(self._pages).index(entry)
        turning = position != self._stack.currentIndex() and self._stack.isAncestorOf(
            self.window().focusWidget()
        )
        self._stack.setCurrentIndex(position)
        if turning:  # Qt would choose the page's first button, which a stray Enter then presses
            page = self._pages[entry]
            (page if page.focusProxy() else self.side_list).setFocus()
        self.page_changed.emit()

    def _step(self, by: int) -> None:
        order = list(self._entries)
        self.show_page(order[(order.index(self.current_title) + by) % len(order)])

    def _swap_focus(self) -> None:
        if not self.side_list.hasFocus():
            self.side_list.setFocus()
        elif (page := self.current_page) and page.focusProxy():
            page.setFocus()
        else:
            self.focusNextChild()

    def _follow_document(self) -> None:
        if self._workspace.document.is_open and not self._entries:
            self._list_pages()
        for command in self.actions():
            command.setEnabled(self._workspace.document.is_open)
        self.page_changed.emit()

    def _list_pages(self) -> None:
        from planner_gui.ui.shell.catalogue import pages_of  # it imports every page, so not at start-up

        self._entries = pages_of(self._workspace.mode)
        self.side_list.set_entries([(entry.heading, title) for title, entry in self._entries.items()])

    def _follow_mode(self) -> None:
        """Stay on the page if the other mode has it too."""
        self._list_pages()
        self._count_findings()
        self.show_page(self.current_title if self.current_title in self._entries else page_titles.OVERVIEW)

    def _follow_search(self, job: Job) -> None:
        """A search that starts from an input leads to its result. One that ends moves nobody."""
        if job.running and not job.stopping and self._entries[self.current_title].group == page_titles.INPUTS:
            self.show_page(page_titles.WHAT_IF if self._workspace.planning.baseline else page_titles.OVERVIEW)

    def _count_findings(self) -> None:
        findings = self._workspace.document.findings
        for title in self._entries:
            own = [finding for finding in findings if title in (finding.sheet, page_titles.PROBLEMS)]
            tone = worst_tone(own)
            self.side_list.set_badge(title, (f"{SIGNS[tone]} {figure(len(own))}", tone) if own else None)

    def _mark_results(self) -> None:
        if not self._entries:
            return
        planning = self._workspace.planning
        out_of_date = planning.out_of_date
        self.side_list.set_badge(page_titles.WHAT_IF, ("baseline", Tone.NOTE) if planning.baseline else None)
        self.side_list.set_badge(page_titles.RESULTS, ("out of date", Tone.WARNING) if out_of_date else None)

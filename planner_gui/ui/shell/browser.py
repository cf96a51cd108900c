"""The search box, the side list, and the page that it has chosen, under its section's tabs."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QTableView, QVBoxLayout, QWidget

from planner_gui.ui import page_titles
from planner_gui.ui.actions import action
from planner_gui.ui.cost_curve.limit_notice import LimitRefusal
from planner_gui.ui.job import Job
from planner_gui.ui.part.search_box import SearchBox
from planner_gui.ui.shell.section_tabs import SectionTabs
from planner_gui.ui.shell.side_list import SideList
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.finding_marks import SIGNS, worst_tone
from planner_gui.ui.widgets.page import Page
from planner_gui.ui.widgets.part_links import open_part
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
        self._last_shown: dict[str, str] = {}  # each section's page
        self.search, self.side_list, self.tabs = SearchBox(workspace), SideList(), SectionTabs()
        self.side_list.chosen.connect(self._turn_to_section)
        self.tabs.chosen.connect(self._turn_to)
        self.side_list.clicked.connect(self._enter_page)  # the arrow keys stay in the list
        self.tabs.bar.tabBarClicked.connect(lambda: QTimer.singleShot(0, self, self._enter_page))
        self._stack = QStackedWidget()
        self.refusal = LimitRefusal(workspace)
        self._arrange(banner)
        self.addAction(action(self, "&Find a part, base or order", self.search.start, "Ctrl+K"))
        self.addAction(action(self, "&Open this row's part", self._open_part, "Ctrl+Shift+K"))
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
        column.addWidget(self.tabs)
        column.addWidget(self._stack, 1)
        column.addWidget(banner)
        side, over_list = QVBoxLayout(), QHBoxLayout()
        over_list.setContentsMargins(8, 6, 8, 0)
        over_list.addWidget(self.search)
        self.search.setFixedWidth(self.side_list.width() - 16)
        side.addLayout(over_list)
        side.addWidget(self.side_list)
        row.addLayout(side)
        row.addWidget(paper, 1)
        for layout in (column, row):
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(0)

    @property
    def current_page(self) -> Page | None:
        return list(self._pages.values())[self._stack.currentIndex()] if self._pages else None

    def show_page(self, title: str, target: object = None) -> Page:
        """One of the pages of the mode shown."""
        if title != self.current_title:
            self._turn_to(title)
        page = self._pages[self._entries[title]]
        if target is not None:
            page.reveal(target)
        return page

    def page_actions(self) -> list[QAction]:
        page = self.current_page
        return page.actions() if page and self._workspace.document.is_open else []

    def _section(self, line: str) -> list["PageEntry"]:
        return [entry for entry in self._entries.values() if entry.line == line]

    def _turn_to_section(self, line: str) -> None:
        last = self._last_shown.get(line, "")
        self._turn_to(last if last in self._entries else self._section(line)[0].title)

    def _open_part(self) -> None:
        table = self.window().focusWidget()
        if not (isinstance(table, QTableView) and open_part(table, table.currentIndex())):
            self.search.start()

    def _turn_to(self, title: str) -> None:
        self._workspace.document.finish_typing()
        entry = self._entries[title]
        if entry not in self._pages:
            self._pages[entry] = entry.build(self._workspace, title)
            self._stack.addWidget(scrolling(self._pages[entry]))
            self._pages[entry].title.setVisible(not entry.section)  # its tab names it
        self._last_shown[entry.line] = title
        self.side_list.mark(entry.line)
        self.tabs.show_pages(
            {each.title: each.tab or each.title for each in self._section(entry.section)}, title
        )
        self.current_title, position = title, list(self._pages).index(entry)
        turning = position != self._stack.currentIndex() and self._stack.isAncestorOf(
            self.window().focusWidget()
        )
        self._stack.setCurrentIndex(position)
        if turning:  # Qt would choose the page's first button, which a stray Enter then presses
            page = self._pages[entry]
            (page if page.focusProxy() else self.side_list).setFocus()
        self.page_changed.emit()

    def _enter_page(self) -> None:
        """A sheet's current cell looks ready for typing, and so it must be."""
        if (page := self.current_page) and page.focusProxy():
            page.setFocus()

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
        self.side_list.set_entries(
            list(dict.fromkeys((entry.heading, entry.line) for entry in self._entries.values()))
        )

    def _follow_mode(self) -> None:
        """Stay on the page if the other mode has it too."""
        self._list_pages()
        self._count_findings()
        self._turn_to(self.current_title if self.current_title in self._entries else page_titles.OVERVIEW)

    def _follow_search(self, job: Job) -> None:
        """A search that starts from an input leads to its result. One that ends moves nobody."""
        if job.running and not job.stopping and self._entries[self.current_title].group == page_titles.INPUTS:
            self.show_page(page_titles.WHAT_IF if self._workspace.planning.baseline else page_titles.OVERVIEW)

    def _count_findings(self) -> None:
        findings = self._workspace.document.findings
        self.tabs.flag({finding.sheet: SIGNS[worst_tone([finding])] for finding in reversed(findings)})
        lines = {entry.line for entry in self._entries.values()}
        for line in lines - {page_titles.WHAT_IF}:  # whose badge tells of the baseline
            titles = {entry.title for entry in self._section(line)}
            own = [finding for finding in findings if titles & {finding.sheet, page_titles.PROBLEMS}]
            tone = worst_tone(own)
            self.side_list.set_badge(line, (f"{SIGNS[tone]} {figure(len(own))}", tone) if own else None)

    def _mark_results(self) -> None:
        if not self._entries:
            return
        planning = self._workspace.planning
        doubt = (
            "out of date"
            if planning.out_of_date
            else "unfinished" * bool(planning.plan and planning.plan.is_unfinished)
        )
        self.side_list.set_badge(page_titles.WHAT_IF, ("baseline", Tone.NOTE) if planning.baseline else None)
        self.side_list.set_badge(page_titles.RESULTS, (doubt, Tone.WARNING) if doubt else None)

"""The one search box. Enter opens the first thing found."""

from PySide6.QtCore import QModelIndex, QStringListModel
from PySide6.QtWidgets import QCompleter, QLineEdit

from planner_gui.insight.part.finding import MOST_FOUND, Found, find
from planner_gui.scenario.schema import RELEASED_ORDERS
from planner_gui.ui import page_titles
from planner_gui.ui.icons import icon
from planner_gui.ui.mode import Mode
from planner_gui.ui.workspace import Workspace


class SearchBox(QLineEdit):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(placeholderText="Find (Ctrl+K)")
        self._workspace, self.found = workspace, list[Found]()
        self.setAccessibleName("Find a part, a base or an order")
        self.setToolTip("A part by its number or description, a base, or an order's number")
        self.addAction(icon("find"), QLineEdit.ActionPosition.LeadingPosition)
        self._listed = QStringListModel(self)
        self.list = QCompleter(self._listed, self)
        self.list.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.list.setMaxVisibleItems(MOST_FOUND)
        self.list.setWidget(self)
        self.list.activated[QModelIndex].connect(lambda index: self._open(index.row()))  # type: ignore[index]
        self.textEdited.connect(self._find)
        self.returnPressed.connect(lambda: self._open(max(self._popup_row(), 0)))

    def start(self) -> None:
        self.setFocus()
        self.selectAll()

    def _popup_row(self) -> int:
        popup = self.list.popup()
        return popup.currentIndex().row() if popup else -1

    def _find(self, asked: str) -> None:
        self.found = find(self._workspace.document.tables, asked)
        nothing = ["No part, base or order has that name."] if asked.strip() else []
        self._listed.setStringList([each.words for each in self.found] or nothing)
        if popup := self.list.popup():
            popup.setMinimumWidth(min(popup.sizeHintForColumn(0) + 24, self.window().width() // 2))
            self.list.complete()
            popup.setCurrentIndex(popup.model().index(0, 0))

    def _open(self, row: int) -> None:
        if not 0 <= row < len(self.found):
            return
        chosen, workspace = self.found[row], self._workspace
        self.clear()
        self._find("")
        if chosen.part:
            workspace.show_part(chosen.part, chosen.base)
        elif chosen.base:
            workspace.switch_to(Mode.DAILY)
            workspace.page_requested.emit(page_titles.CHARTS, chosen.base)
            workspace.plan_if_none()
        else:
            numbers = [row[0] for row in workspace.document.tables[RELEASED_ORDERS.name].rows]
            at = (numbers.index(chosen.order), 0) if chosen.order in numbers else None
            workspace.page_requested.emit(RELEASED_ORDERS.name, at)

"""The manual's window: contents, Back and Forward, and a search through every page."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QUrl
from PySide6.QtGui import QAction, QTextCursor, QTextDocument
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QSplitter,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from planner_gui.ui.actions import Key, action
from planner_gui.ui.manual.contents import pages_in
from planner_gui.ui.manual.page_view import PageView
from planner_gui.ui.widgets import text

_SIZE = QSize(1120, 760)
_LINK = Qt.ItemDataRole.UserRole
Place = tuple[Path, int]  # a page, and how far down it


class ManualWindow(QWidget):
    def __init__(self, parent: QWidget, folder: Path) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("Manual – Depot Planner")
        self.pages = pages_in(folder.resolve())
        self._behind: list[Place] = []
        self._ahead: list[Place] = []
        self.view = PageView(folder)
        self.contents = QTreeWidget()
        self.contents.setHeaderHidden(True)
        self.contents.setRootIsDecorated(False)
        self.contents.setIndentation(14)
        self.contents.setAccessibleName("Contents")
        self.search = QLineEdit(placeholderText="Find in the manual", clearButtonEnabled=True)
        self.search.setAccessibleName("Find")
        self.outcome = text.note()
        self.back = action(self, "← Back", partial(self._retrace, self._behind, self._ahead), "Alt+Left")
        self.forward = action(
            self, "Forward →", partial(self._retrace, self._ahead, self._behind), "Alt+Right"
        )
        self.find_next = action(self, "Next", partial(self._find, 1), "F3")
        self.find_previous = action(self, "Previous", partial(self._find, -1), "Shift+F3")
        self.addAction(action(self, "Find", self._start_search, Key.Find))
        self.addAction(action(self, "Close", self.close, "Esc", "Ctrl+W"))
        self._arrange()
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(40, 80)))
        self.view.anchorClicked.connect(self.follow)
        self.search.returnPressed.connect(self.find_next.trigger)
        self.search.textChanged.connect(self.outcome.clear)
        self.contents.currentItemChanged.connect(lambda item: self.follow(QUrl(item.data(0, _LINK))))
        self._items = {
            page: self._entry(self.contents, title, page.name) for page, title in self.pages.items()
        }
        if self.pages:
            self._show(next(iter(self.pages)))
        else:
            self.view.setPlainText("The manual is missing from this installation. Install the program again.")
        self.view.setFocus()

    def _arrange(self) -> None:
        bar, both = QHBoxLayout(), QSplitter(childrenCollapsible=False)
        bar.addWidget(self._button(self.back))
        bar.addWidget(self._button(self.forward))
        bar.addWidget(self.outcome, 3)
        bar.addWidget(self.search, 2)
        bar.addWidget(self._button(self.find_next))
        bar.addWidget(self._button(self.find_previous))
        both.addWidget(self.contents)
        both.addWidget(self.view)
        both.setSizes([250, 850])
        both.setStretchFactor(1, 1)
        column = QVBoxLayout(self)
        column.addLayout(bar)
        column.addWidget(both, 1)

    def _button(self, command: QAction) -> QToolButton:
        self.addAction(command)
        button = QToolButton()
        button.setDefaultAction(command)
        return button

    def _entry(self, parent: QTreeWidget | QTreeWidgetItem, title: str, link: str) -> QTreeWidgetItem:
        item = QTreeWidgetItem(parent, [title])
        item.setData(0, _LINK, link)
        item.setToolTip(0, text.tooltip(title))
        item.setSizeHint(0, QSize(0, self.fontMetrics().height() + 8))
        return item

    def follow(self, link: QUrl) -> None:
        is_here = link.isRelative() and not link.path()
        page = self.view.page if is_here else self.view.file_at(link)
        if page is None or page not in self.pages:
            self.outcome.setText(f"Not part of this manual: {link.toString()}")
            return
        self._note_departure()
        self._show(page)
        self.view.scroll_to(self.view.height_of(link.fragment()))

    def _here(self) -> list[Place]:
        return [(self.view.page, self.view.verticalScrollBar().value())] if self.view.page else []

    def _note_departure(self) -> None:
        self._behind += self._here()
        self._ahead.clear()

    def _retrace(self, source: list[Place], other: list[Place]) -> None:
        other += self._here()
        page, height = source.pop()
        self._show(page)
        self.view.scroll_to(height)

    def _show(self, page: Path) -> None:
        self.outcome.clear()
        self.back.setEnabled(bool(self._behind))
        self.forward.setEnabled(bool(self._ahead))
        if page == self.view.page:
            return
        self.view.show_page(page)
        item = self._items[page]
        for anchor, block in () if item.childCount() else self.view.headings().items():
            if block.blockFormat().headingLevel() == 2:
                self._entry(item, block.text(), f"{page.name}#{anchor}")
        with QSignalBlocker(self.contents):
            self.contents.collapseAll()
            item.setExpanded(True)
            self.contents.setCurrentItem(item)

    def _start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _find(self, step: int) -> None:
        """On from the cursor, then through the other pages, and round to this one."""
        sought, pages = self.search.text(), list(self.pages)
        flags = QTextDocument.FindFlag.FindBackward if step < 0 else QTextDocument.FindFlag(0)
        if not sought or self.view.page is None or self.view.find(sought, flags):
            return
        start, other = pages.index(self.view.page), QTextDocument()
        for turn in range(1, len(pages) + 1):
            page = pages[(start + step * turn) % len(pages)]
            other.setMarkdown(page.read_text(encoding="utf-8"))
            if not other.find(sought).isNull():
                self._note_departure()
                self._show(page)
                self.view.moveCursor(
                    QTextCursor.MoveOperation.End if step < 0 else QTextCursor.MoveOperation.Start
                )
                self.view.find(sought, flags)
                return
        self.outcome.setText("Not found in the manual.")

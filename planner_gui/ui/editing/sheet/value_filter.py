"""The list of a column's values, in which those to show are ticked."""

from PySide6.QtCore import QAbstractListModel, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDialogButtonBox, QLineEdit, QListView, QVBoxLayout, QWidget

from planner_gui.ui.editing.sheet.model import Role
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.widgets.table_view import NO_PARENT, Index

Check = Qt.CheckState


@called_by_qt
class ValuePicker(QWidget):
    chosen = Signal(object)  # the texts to show, or None for all
    cancelled = Signal()

    def __init__(self, texts: list[str], ticked: frozenset[str] | None) -> None:
        super().__init__()
        self._texts = texts
        self.values = _Values(texts, set(texts) if ticked is None else set(ticked) & set(texts))
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.all = QCheckBox("Select all")
        self.list = QListView(uniformItemSizes=True, layoutMode=QListView.LayoutMode.Batched)
        self.list.setModel(self.values)
        self.list.setAccessibleName("Values to show")
        self.list.setFixedSize(250, 210)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.ok = buttons.addButton(QDialogButtonBox.StandardButton.Ok)
        layout = QVBoxLayout(self)
        for widget in (self.search, self.all, self.list, buttons):
            layout.addWidget(widget)
        self.setFocusProxy(self.search)
        self.search.textChanged.connect(self._narrow)
        self.all.clicked.connect(self._tick_all)
        self.values.dataChanged.connect(self._follow_ticks)
        self.values.modelReset.connect(self._follow_ticks)
        buttons.accepted.connect(self._choose)
        buttons.rejected.connect(self.cancelled)
        self._follow_ticks()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.ok.click()
        else:
            super().keyPressEvent(event)

    def _narrow(self, sought: str) -> None:
        found = [text for text in self._texts if sought.casefold() in text.casefold()]
        self.values.show(found, set(found))

    def _tick_all(self) -> None:
        texts = self.values.texts
        self.values.show(texts, set() if len(self.values.ticked) == len(texts) else set(texts))

    def _follow_ticks(self) -> None:
        ticked = len(self.values.ticked)
        some = Check.Checked if ticked == len(self.values.texts) else Check.PartiallyChecked
        self.all.setCheckState(some if ticked else Check.Unchecked)
        self.ok.setEnabled(ticked > 0)

    def _choose(self) -> None:
        ticked = self.values.ticked
        self.chosen.emit(None if len(ticked) == len(self._texts) else frozenset(ticked))


@called_by_qt
class _Values(QAbstractListModel):
    def __init__(self, texts: list[str], ticked: set[str]) -> None:
        super().__init__()
        self.texts, self.ticked = texts, ticked

    def show(self, texts: list[str], ticked: set[str]) -> None:
        self.beginResetModel()
        self.texts, self.ticked = texts, ticked
        self.endResetModel()

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.texts)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsUserCheckable

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        text = self.texts[index.row()]
        if role == Role.CheckStateRole:
            return Check.Checked if text in self.ticked else Check.Unchecked
        return text or "(Empty)" if role == Role.DisplayRole else None

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        self.ticked ^= {self.texts[index.row()]}
        self.dataChanged.emit(index, index)
        return True

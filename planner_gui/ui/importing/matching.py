"""For each column of a table, a pick list of the source's columns."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QFrame, QLabel, QScrollArea, QVBoxLayout, QWidget

from planner_gui.excel.importing.preview import Preview
from planner_gui.scenario.columns import Column
from planner_gui.ui.widgets.text import label, note, tooltip


class ImportMatching(QScrollArea):
    matched = Signal(str, str, str)  # our column; the source's header, or ""; the column or its complement

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.lists: dict[str, QComboBox] = {}
        self._labels: dict[str, QLabel] = {}
        self._listed: object = None
        self._unused = note()

    def present(self, preview: Preview) -> None:
        """The lists are kept while their entries hold, and with them the focus and the scroll position."""
        matching = preview.matching
        if self._listed != (preview.sheet, matching.headers):
            self._listed = preview.sheet, matching.headers
            self._build(preview)
        for name, choices in self.lists.items():
            column, origin = matching.sheet.column(name), matching.origin(name)
            unmatched = "(choose a column)" if column.required else f"(empty: {column.when_empty})"
            if column not in preview.sheet.columns:
                unmatched = f"({column.when_empty})"
            choices.setItemText(0, f"({origin})" if origin else unmatched)
            self._labels[name].setText(matching.label(name))
            entry = choices.findData(matching.matched.get(name, ""))
            choices.setCurrentIndex(entry + len(matching.headers) * (name in matching.complemented))
        self._unused.setText(preview.unused_words or "Every column of the file is used.")

    def clear(self) -> None:
        self._listed, self.lists = None, {}
        self.setWidget(QWidget())

    def _build(self, preview: Preview) -> None:
        holder, form, self._unused = QWidget(), QFormLayout(), note()
        columns, self._labels = preview.matching.sheet.columns, {}
        self.lists = {column.name: self._list(column, [*preview.matching.headers]) for column in columns}
        for column in columns:
            name = self._labels[column.name] = label(column.name, bold=column.required)
            name.setToolTip(tooltip(column.guidance))
            form.addRow(name, self.lists[column.name])
        layout = QVBoxLayout(holder)
        layout.addLayout(form)
        layout.addWidget(self._unused)
        layout.addStretch()
        self.setWidget(holder)

    def _list(self, column: Column, headers: list[str]) -> QComboBox:
        choices = QComboBox(minimumContentsLength=12, maxVisibleItems=20)
        choices.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        choices.setAccessibleName(column.name)
        choices.addItem("", "")
        for header in headers:
            choices.addItem(header, header)
        for header in headers if column.complements else ():
            choices.addItem(f"1 − {header}", header)
        choices.activated.connect(partial(self._choose, column, len(headers)))
        return choices

    def _choose(self, column: Column, headers: int, entry: int) -> None:
        target = column.complements[0] if entry > headers else column.name
        self.matched.emit(column.name, self.lists[column.name].itemData(entry), target)

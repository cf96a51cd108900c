"""For each site code, condition code or stock number of a source, a pick list of what it stands for."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QFrame, QScrollArea, QVBoxLayout, QWidget

from planner_gui.excel.importing.codes import Found
from planner_gui.excel.importing.preview import Preview
from planner_gui.excel.importing.sifting import Code
from planner_gui.ui.widgets.text import label, note, tooltip
from planner_gui.wording import count_words, figure

_MOST_LISTED, _LONGEST_LABEL = 300, 22
_LEAVE_OUT = "(leave its rows out)"


class ImportCodes(QScrollArea):
    mapped = Signal(str, str, str)  # our column; the source's code; what it stands for, or "" to leave it out

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.lists: dict[tuple[str, str], QComboBox] = {}  # by our column and the source's code
        self._labels: dict[tuple[str, str], QWidget] = {}

    def present(self, preview: Preview | None) -> None:
        """A code stays listed once it is, so that mapping one never moves the others or the focus."""
        codes = {(code.column, code.text): code for code in (preview.codes if preview else ())}
        listed = dict(list(codes.items())[:_MOST_LISTED])
        if not listed or not listed.keys() <= self.lists.keys():
            self._build(listed, len(codes) - len(listed))
        for key, choices in self.lists.items():
            self._labels[key].setEnabled(key in listed)
            choices.setEnabled(key in listed)
            if preview and key in listed:
                self._show(choices, listed[key], preview.leave_out)

    def _build(self, codes: dict[tuple[str, str], Code], more: int) -> None:
        holder, form, column = QWidget(), QFormLayout(), ""
        self.lists, self._labels = {}, {}
        for key, code in codes.items():
            if code.column != column:
                form.addRow(label(column := code.column, bold=True))
            is_long = len(code.text) > _LONGEST_LABEL
            name = label(f"{code.text[: _LONGEST_LABEL - 1]}…" if is_long else code.text)
            name.setToolTip(tooltip(code.text, count_words(code.rows, "row")))
            self._labels[key], self.lists[key] = name, self._list(code)
            form.addRow(name, self.lists[key])
        layout = QVBoxLayout(holder)
        layout.addLayout(form)
        if more or not codes:
            words = f"And {figure(more)} more." if more else "The file has no codes that need mapping."
            layout.addWidget(note(words))
        layout.addStretch()
        self.setWidget(holder)

    def _list(self, code: Code) -> QComboBox:
        choices = QComboBox(minimumContentsLength=10, maxVisibleItems=20)
        choices.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        choices.setAccessibleName(f"{code.column} {code.text}")
        choices.addItems([_LEAVE_OUT, *code.options])
        choices.activated.connect(partial(self._choose, code.column, code.text))
        return choices

    @staticmethod
    def _show(choices: QComboBox, code: Code, leave_out: bool) -> None:
        meaning = code.meaning
        is_dropped = leave_out and meaning.found is Found.LACKING
        choices.setPlaceholderText("(not yours: left out)" if is_dropped else "(choose)")
        choices.setCurrentIndex(choices.findText(meaning.name) if meaning.name else meaning.is_left_out - 1)

    def _choose(self, column: str, text: str, entry: int) -> None:
        self.mapped.emit(column, text, self.lists[column, text].itemText(entry) if entry else "")

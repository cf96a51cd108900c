"""Where the planner types a spending limit."""

from math import inf

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton, QWidget

from planner_gui.scenario.columns import Column, ColumnKind
from planner_gui.scenario.parsing.values import Invalid, shown_text
from planner_gui.ui.editing.local_notation import read
from planner_gui.ui.widgets import text

_LIMIT = Column(
    "Spending limit", ColumnKind.NUMBER, "The most that all the orders together may cost.", "money"
)


class LimitField(QWidget):
    entered = Signal(float)  # `inf` for an empty field
    refused = Signal(str)  # why, and the remedy

    def __init__(self) -> None:
        super().__init__()
        self._name = text.label()
        self.entry = QLineEdit(placeholderText="none")
        self.entry.setToolTip(_LIMIT.help)
        self.entry.setAccessibleName(_LIMIT.name)
        self.entry.setFixedWidth(8 * self.fontMetrics().height())
        self._name.setBuddy(self.entry)
        self.button = QPushButton("Plan &within it", autoDefault=True)
        self.entry.returnPressed.connect(self.button.click)
        self.button.clicked.connect(self._enter)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self._name, self.entry, self.button):
            layout.addWidget(widget)

    def show_limit(self, limit: float, currency: str) -> None:
        unit = f" ({text.without_mnemonic(currency)})" if currency else ""
        self._name.setText(f"Spending &limit{unit}:")
        self.entry.setText(shown_text(limit) if limit < inf else "")

    def _enter(self) -> None:
        limit = read(_LIMIT, self.entry.text())
        if isinstance(limit, Invalid):
            self.refused.emit(f"Spending limit: {limit.message} {limit.remedy}")
            self.entry.setFocus()
            self.entry.selectAll()
        else:
            self.entered.emit(limit if isinstance(limit, float) else inf)

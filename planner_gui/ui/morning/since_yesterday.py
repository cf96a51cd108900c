"""The overview's card of what changed since the last plan, and the details behind it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from planner_gui.insight.morning.words import SinceYesterday, since_yesterday
from planner_gui.model.plan import Plan
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Card
from planner_gui.ui.widgets.result_view import ResultView


class SinceYesterdayCard(Card):
    """Hidden where there is no earlier record."""

    def __init__(self) -> None:
        super().__init__()
        self._said: SinceYesterday | None = None
        self.heading, self.lines = text.label(bold=True), text.label(wrap=True)
        self.lines.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.button = QPushButton("Details…", autoDefault=True)
        self.button.setAccessibleName("Details of what changed")
        self.button.clicked.connect(self._open_details)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(14, 6, 8, 6)
        layout.setSpacing(14)
        layout.addWidget(self.heading)
        layout.addWidget(self.lines, 1)
        layout.addWidget(self.button)
        self.hide()

    def show_plan(self, plan: Plan) -> None:
        self._said = said = since_yesterday(plan)
        self.setVisible(said is not None)
        if said:
            self.heading.setText(said.heading)
            self.lines.setText("\n".join(said.lines))
            self.button.setVisible(bool(said.table.rows))

    def _open_details(self) -> None:
        if self._said:
            ChangesDialog(self, self._said).open()


class ChangesDialog(QDialog):
    def __init__(self, parent: QWidget, said: SinceYesterday) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(said.heading)
        self.view = ResultView()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(text.note(said.table.note))
        layout.addWidget(self.view, 1)
        layout.addWidget(buttons)
        self.view.show_table(said.table)
        self.view.table.horizontalHeader().setStretchLastSection(True)
        self.resize(parent.window().size() * 0.88)

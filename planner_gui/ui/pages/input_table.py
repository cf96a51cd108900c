"""An input sheet as an editable table."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton, QVBoxLayout

from planner_gui.insight.wording import count_words
from planner_gui.scenario.schema import SETTINGS
from planner_gui.ui import edits
from planner_gui.ui.actions import Key, action
from planner_gui.ui.pages.page import Page
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.finding_marks import finding_words, worst_tone
from planner_gui.ui.widgets.input_model import InputModel, SettingsModel
from planner_gui.ui.widgets.input_view import InputView
from planner_gui.ui.widgets.panels import Banner, Card
from planner_gui.ui.workspace import Workspace


class TablePage(Page):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self._document = document = workspace.document
        self._is_settings = title == SETTINGS.name
        self.cells = (SettingsModel if self._is_settings else InputModel)(document, title)
        self.view = InputView(self.cells)
        self.note.setText(self.cells.table.sheet.help)
        self.banner = Banner()  # for findings about the sheet as a whole
        self.hint, self._hint_card = text.label(wrap=True), Card()
        self.hint.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        QVBoxLayout(self._hint_card).addWidget(self.hint)
        self.body.addWidget(self.banner)
        self.body.addWidget(self.view, 1)
        self.body.addWidget(self._hint_card)
        self.setFocusProxy(self.view)
        self._add_actions()
        self.view.selectionModel().currentChanged.connect(self._explain)
        document.checked.connect(self._explain)
        document.replaced.connect(self._start)
        document.typing_must_end.connect(self.view.finish_typing)
        self._start()

    def _add_actions(self) -> None:
        view = self.view
        self.addAction(action(self, "Cu&t", view.cut, Key.Cut))
        self.addAction(action(self, "&Copy", view.copy, Key.Copy))
        self.addAction(action(self, "&Paste", view.paste, Key.Paste))
        self.addAction(action(self, "C&lear cells", view.clear_cells, "Del"))
        if not self._is_settings:
            below, selected = "Add a row below this one", "Remove the selected rows"
            self.add_action = action(
                self, "&Add row", self._add_row, "Ctrl++", "Ctrl+=", icon_name="add", tip=below
            )
            self.remove_action = action(
                self, "Re&move rows", self._remove_rows, "Ctrl+-", icon_name="remove", tip=selected
            )
            for command in (self.add_action, self.remove_action):
                button = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
                button.setDefaultAction(command)
                self.header.addWidget(button)
                self.addAction(command)
        view.addActions(self.actions())
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def reveal(self, target: edits.Position) -> None:
        self.view.go_to(*target)
        self.view.setFocus()

    def _start(self) -> None:
        self.view.fit_columns(padding=18)
        header, line = self.view.horizontalHeader(), self.fontMetrics().height()
        header.setStretchLastSection(self._is_settings)
        self.view.verticalHeader().setVisible(not self._is_settings)
        for at, column in enumerate(self.cells.table.sheet.columns):
            if not column.numeric:  # room to type in a column that is still empty
                self.view.setColumnWidth(at, max(self.view.columnWidth(at), 7 * line))
        self.view.go_to(0, int(self._is_settings))
        self._explain()

    def _add_row(self) -> None:
        self.view.finish_typing()
        at = min(self.view.currentIndex().row() + 1, len(self.cells.table.rows))
        self._document.edit("adding a row", edits.inserting(self.cells.table, at, 1))
        self.reveal((at, 0))

    def _remove_rows(self) -> None:
        self.view.finish_typing()
        table = self.cells.table
        if rows := [row for row in self.view.selected_rows() if row < len(table.rows)]:
            self._document.edit(f"removing {count_words(len(rows), 'row')}", edits.removing(table, rows))
            self.reveal((rows[0], self.view.currentIndex().column()))

    def _explain(self) -> None:
        index, sheet = self.view.currentIndex(), self.cells.table.sheet.name
        if index.isValid():
            found = self.cells.findings_at(index)
            self._hint_card.set_tone(worst_tone(found) if found else None)
            self.hint.setText(
                f"{self.cells.declared_at(index).name}:  {' '.join(self.cells.explanation(index))}"
            )
        general = [found for found in self._document.findings if found.sheet == sheet and found.row is None]
        if general:
            more = f" ({len(general) - 1} more under Problems.)" if len(general) > 1 else ""
            self.banner.say(worst_tone(general), finding_words(general[0]) + more)
        else:
            self.banner.hide()

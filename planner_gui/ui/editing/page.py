"""An input sheet as an editable table."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QToolButton, QVBoxLayout

from planner_gui.scenario.schema import PARTS, SETTINGS
from planner_gui.ui.actions import Key, action
from planner_gui.ui.editing import edits
from planner_gui.ui.editing.sheet.ambiguity_bar import QuestionBar
from planner_gui.ui.editing.sheet.commands import InputCommands
from planner_gui.ui.editing.sheet.find import FindBar
from planner_gui.ui.editing.sheet.model import InputModel, SettingsModel
from planner_gui.ui.editing.sheet.sort_filter import Arranger
from planner_gui.ui.editing.sheet.view import InputView
from planner_gui.ui.mode import Mode
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.finding_marks import finding_words, worst_tone
from planner_gui.ui.widgets.page import Page
from planner_gui.ui.widgets.panels import Banner, Card
from planner_gui.ui.workspace import Workspace


class TablePage(Page):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self._document = workspace.document
        self._is_settings = title == SETTINGS.name
        self.cells = (SettingsModel if self._is_settings else InputModel)(self._document, title)
        self._planning = workspace.plannings[Mode.DAILY]
        workspace.results_changed.connect(self._show_worth)
        self._show_worth()
        self.view = InputView(self.cells)
        self.commands = InputCommands(self.view)
        self.arranger, self.find_bar = Arranger(self.view), FindBar(self.view, self.commands)
        self.objection = Banner()  # what the last command could not do
        self.note.setText(self.cells.table.sheet.help)
        self.banner = Banner()  # for findings about the sheet as a whole
        self.question = QuestionBar(self, self._document, title)
        self.hint, self._hint_card = text.label(wrap=True), Card()
        self.hint.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        QVBoxLayout(self._hint_card).addWidget(self.hint)
        for bar in (self.banner, self.question, self.arranger, self.find_bar):
            self.body.addWidget(bar)
        self.body.addWidget(self.view, 1)
        self.body.addWidget(self.objection)
        self.body.addWidget(self._hint_card)
        self.setFocusProxy(self.view)
        if title == PARTS.name:
            self._add_button(action(self, "Estimate from history…", workspace.estimate_requested.emit))
        self._add_actions()
        self._connect()
        self._start()

    def _show_worth(self) -> None:
        if isinstance(self.cells, SettingsModel):
            plan = None if self._planning.out_of_date else self._planning.plan
            self.cells.show_worth(plan.problem if plan else None)

    def _connect(self) -> None:
        document = self._document
        self.commands.announced.connect(self.workspace.announced)
        self.commands.objected.connect(self._object)
        self.objection.button.clicked.connect(self.objection.hide)
        self.view.selectionModel().currentChanged.connect(self._explain)
        document.edited.connect(self.objection.hide)
        document.checked.connect(self._explain)
        document.replaced.connect(self._start)
        document.typing_must_end.connect(self.view.finish_typing)

    def _add_actions(self) -> None:
        view, commands, find = self.view, self.commands, self.find_bar
        self._add_group(
            action(self, "Cu&t", commands.cut, Key.Cut),
            action(self, "&Copy", view.copy, Key.Copy),
            action(self, "&Paste", commands.paste, Key.Paste),
            action(self, "C&lear cells", commands.clear, "Del"),
            action(self, "Fill do&wn", commands.fill_down, "Ctrl+D"),
        )
        if not self._is_settings:
            self._add_row_actions()
        search = action(self, "&Find", find.start, "Ctrl+F", icon_name="find", tip="Find text in this sheet")
        self._add_group(
            search,
            action(self, "Find &next", find.find_next, "F3", "Shift+F4"),
            action(self, "Find pre&vious", find.find_previous, "Shift+F3"),
            action(self, "Repl&ace", find.start_replacing, "Ctrl+H", tip="Replace text in this sheet"),
        )
        self._add_button(search)
        view.addActions(self.actions())
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def _add_row_actions(self) -> None:
        commands, arranger = self.commands, self.arranger
        above, selected = "Insert rows above the selected ones", "Delete the selected rows"
        self.add_action = action(
            self, "&Insert rows", commands.insert_rows, "Ctrl++", "Ctrl+=", icon_name="add", tip=above
        )
        self.remove_action = action(
            self, "&Delete rows", commands.delete_rows, "Ctrl+-", icon_name="remove", tip=selected
        )
        self._add_group(self.add_action, self.remove_action)
        self._add_button(self.add_action)
        self._add_button(self.remove_action)
        self._add_group(
            action(self, "&Sort and filter…", self._open_column_menu, "Ctrl+Shift+L", icon_name="filter"),
            action(self, "Filter &by this cell's value", arranger.filter_by_cell),
            action(self, "Cl&ear sort and filter", arranger.clear),
        )

    def _add_group(self, *commands: QAction) -> None:
        if self.actions():
            self.addAction(QAction(self))
            self.actions()[-1].setSeparator(True)
        self.addActions(commands)

    def _add_button(self, command: QAction) -> None:
        button = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setDefaultAction(command)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.header.addWidget(button)

    def _open_column_menu(self) -> None:
        self.arranger.open_menu(self.view.cursor_at[1])

    def _object(self, message: str) -> None:
        self.objection.say(Tone.WARNING, message, "OK")

    def reveal(self, target: edits.Position) -> None:
        """A row of the table, which is shown even if a filter had hidden it."""
        row, column = target
        self.view.finish_typing()
        if column == edits.ANY_COLUMN:
            column = self.view.cursor_at[1]
        else:
            self.cells.uncover(row)
        self.view.go_to(self.cells.row_showing(row), column)
        self.view.setFocus()

    def _start(self) -> None:
        self.view.fit_columns(padding=18)
        header, line = self.view.horizontalHeader(), self.fontMetrics().height()
        header.setStretchLastSection(self._is_settings)
        self.view.verticalHeader().setVisible(not self._is_settings)
        for at, column in enumerate(self.cells.table.sheet.columns):
            if not column.numeric:  # room to type in a column that is still empty
                self.view.setColumnWidth(at, max(self.view.columnWidth(at) + line, 7 * line))
        self.view.column_memory.restore()
        self.objection.hide()
        self.view.go_to(0, int(self._is_settings))
        self._explain()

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

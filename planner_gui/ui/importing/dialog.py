"""The import's one dialog: where the rows go, how the columns match, and what comes of it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QAbstractItemModel, QElapsedTimer, QSize, Qt, QTimer
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QMainWindow,
    QRadioButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from planner_gui.excel.importing.choices import Choices
from planner_gui.excel.importing.codes import Found
from planner_gui.excel.importing.csv_encoding import CODE_PAGES
from planner_gui.excel.importing.preview import Preview, preview_import
from planner_gui.excel.importing.source import Source
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.scenario.parsing.ambiguities import QUESTIONS
from planner_gui.scenario.schema import SHEETS
from planner_gui.scenario.tables import Tables
from planner_gui.ui.importing.codes import ImportCodes
from planner_gui.ui.importing.lists import changed_rows, left_out_rows
from planner_gui.ui.importing.matching import ImportMatching
from planner_gui.ui.importing.rows import ImportRows, source_rows
from planner_gui.ui.theme import Tone, wash
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.widgets.finding_marks import SIGNS, worst_tone
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.widgets.table_view import TableView
from planner_gui.ui.widgets.text import label, note
from planner_gui.wording import count_words, figure

_MOST_PROBLEMS = 200
_SLOW_MS, _PAUSE_MS = 400, 2000


class ImportDialog(QDialog):
    """With `only_choices` the table is given, its rows must be sound, and the caller uses them."""

    def __init__(
        self,
        window: QMainWindow,
        tables: Tables,
        source: Source,
        choices: Choices,
        only_choices: bool = False,
        read: Callable[[Tables, Source, Choices], Preview] = preview_import,
    ) -> None:
        super().__init__(window)
        self._only_choices, self._read = only_choices, read
        self.setWindowTitle(f"Import {source.name}")
        self._window, self._tables, self._source = window, tables, source
        self.choices = choices
        self.preview: Preview | None = None
        self.table = self._pick_list(
            {name: name for name in (*(sheet.name for sheet in SHEETS), choices.table)}
        )
        self.source_sheet = self._pick_list({title: title for title in source.titles})
        self.code_page = self._pick_list(CODE_PAGES)
        self.answers = {
            name: self._pick_list({"": "(choose)", **question.answers})
            for name, question in QUESTIONS.items()
        }
        self.replace, self.append = QRadioButton("&Replace its rows"), QRadioButton("&Add to its rows")
        self.matching, self.rows, self.problems = ImportMatching(), TableView(), QListWidget()
        self.codes, self.changes, self.left_out = ImportCodes(), TableView(), TableView()
        self.leave_out = QCheckBox("&Leave out rows for parts and places that the workbook lacks")
        self.meanings, self.results = QTabWidget(), QTabWidget()
        self.outcome, self._how_read = Banner(), note()
        self._models: dict[TableView, QAbstractItemModel | None] = {}
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = self._buttons.addButton("Import", QDialogButtonBox.ButtonRole.AcceptRole)
        self._fields: dict[QComboBox, QWidget] = {}
        self.pause, self._is_slow = QTimer(self, singleShot=True, interval=_PAUSE_MS), False
        self._arrange()
        self.table.setEnabled(not only_choices)
        for control in (self.replace, self.append) if only_choices else ():
            control.hide()
        self._connect()
        self.resize(QSize(1100, 620).boundedTo(self.screen().availableSize() - QSize(40, 80)))
        self._refresh()
        if self._open_codes() and self.preview and self.preview.is_matched:
            self.meanings.setCurrentWidget(self.codes)

    @staticmethod
    def _pick_list(entries: dict[str, str]) -> QComboBox:
        choices = QComboBox(maxVisibleItems=20)
        for value, words in entries.items():
            choices.addItem(words, value)
        return choices

    def _field(self, words: str, choices: QComboBox) -> QWidget:
        field, name = QWidget(), label(words)
        name.setBuddy(choices)
        row = QHBoxLayout(field)
        row.setContentsMargins(0, 0, 12, 0)
        row.addWidget(name)
        row.addWidget(choices)
        self._fields[choices] = field
        return field

    def _arrange(self) -> None:
        top, questions, body, bottom = QHBoxLayout(), QHBoxLayout(), QGridLayout(), QHBoxLayout()
        top.addWidget(self._field("From &sheet", self.source_sheet))
        for widget in (self._field("Into &table", self.table), self.replace, self.append):
            top.addWidget(widget)
        top.addStretch()
        top.addWidget(self._field("&Encoding", self.code_page))
        questions.addWidget(self.leave_out)
        questions.addStretch()
        for name, question in QUESTIONS.items():
            questions.addWidget(self._field(question.label, self.answers[name]))
        self.meanings.addTab(self.matching, "&Columns")
        self.meanings.addTab(self.codes, "")
        for view in (self.rows, self.changes, self.left_out):
            self.results.addTab(view, "")
            view.setTabKeyNavigation(False)
        for view in (self.changes, self.left_out):
            view.verticalHeader().hide()
            view.horizontalHeader().setStretchLastSection(True)
        body.addWidget(self.meanings, 0, 0, 2, 1)
        body.addWidget(self.results, 0, 1)
        body.addWidget(self.problems, 1, 1)
        body.setColumnStretch(1, 1)
        body.setRowStretch(0, 1)
        self.meanings.setFixedWidth(24 * self.fontMetrics().height())
        self.problems.setFixedHeight(8 * self.fontMetrics().height())
        self.problems.setWordWrap(True)
        self.problems.setSpacing(2)
        self.problems.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        bottom.addWidget(self.outcome, 1)
        bottom.addWidget(self._buttons)
        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        layout.addLayout(top)
        layout.addWidget(self._how_read)
        layout.addLayout(questions)
        layout.addLayout(body, 1)
        layout.addLayout(bottom)

    def _connect(self) -> None:
        self.replace.setChecked(True)
        self.import_button.setDefault(True)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self.table.activated.connect(self._start_over)
        self.source_sheet.activated.connect(self._start_over)
        self.code_page.activated.connect(self._recode)
        self.append.toggled.connect(self._set_append)
        self.matching.matched.connect(self._match)
        self.codes.mapped.connect(self._map)
        self.pause.timeout.connect(self._end_pause)
        self.finished.connect(self.pause.stop)
        self.leave_out.clicked.connect(self._set_leave_out)
        self.problems.currentItemChanged.connect(self._go_to_problem)
        for choices in self.answers.values():
            choices.activated.connect(self._answer)

    def _start_over(self) -> None:
        """Matches, codes and answers belong to one table and one sheet."""
        table, title = self.table.currentData(), self.source_sheet.currentData() or ""
        self._change(Choices(table, title, self.choices.append, code_page=self.choices.code_page))

    def _recode(self) -> None:
        self._change(replace(self.choices, code_page=self.code_page.currentData(), matches={}))

    def _set_append(self, append: bool) -> None:
        self._change(replace(self.choices, append=append))

    def _set_leave_out(self) -> None:
        self._change(replace(self.choices, leave_out=self.leave_out.isChecked()))

    def _map(self, column: str, code: str, name: str) -> None:
        """A large file is read again only when the planner pauses, and not after each of a dozen codes."""
        codes = {**self.choices.codes, column: {**self.choices.codes.get(column, {}), code: name}}
        self.choices = replace(self.choices, codes=codes)
        if self._is_slow:
            self.import_button.setEnabled(False)
            self.outcome.say(Tone.WARNING, "Go on mapping. The rows are read again when you pause.")
            self.pause.start()
        else:
            self._refresh()

    def _end_pause(self) -> None:
        if QApplication.activePopupWidget():
            self.pause.start()
        else:
            self._refresh()

    def _answer(self) -> None:
        asked = self.preview.answers if self.preview else {}
        self._change(
            replace(self.choices, answers={name: self.answers[name].currentData() for name in asked})
        )

    def _match(self, column: str, header: str, target: str) -> None:
        matches = dict(self.choices.matches)
        if self.preview and column in self.preview.matching.matched:
            matches[self.preview.matching.matched[column]] = ""
        if header:
            matches[header] = target
        self._change(replace(self.choices, matches=matches))

    def _change(self, choices: Choices) -> None:
        self.choices = choices
        self._refresh()

    def _refresh(self) -> None:
        self.pause.stop()
        self.repaint()  # painting the tables is slow while another thread runs Python
        clock = QElapsedTimer()
        clock.start()
        work = partial(self._read, self._tables, self._source, self.choices)
        try:
            self.preview = wait_for(self._window, f"Reading {self._source.name}…", work)
        except WorkbookError as refusal:
            self.preview = None
            self.matching.clear()
            self._list_problems(refusal.findings)
        else:
            self.matching.present(self.preview)
            self._list_problems(self.preview.findings)
        self._is_slow = clock.elapsed() > _SLOW_MS
        self.codes.present(self.preview)
        self._show_results()
        self._show_choices()
        self._say_outcome()

    def _open_codes(self) -> int:
        """How many codes are still to be mapped or left out."""
        if not (self.preview and self.preview.is_matched):
            return 0
        unsettled = (Found.UNCLEAR,) if self.preview.leave_out else (Found.UNCLEAR, Found.LACKING)
        return sum(code.meaning.found in unsettled for code in self.preview.codes)

    def _show_results(self) -> None:
        preview = self.preview
        models: dict[TableView, QAbstractItemModel | None] = dict.fromkeys(
            [self.rows, self.changes, self.left_out]
        )
        titles = ["The file as it is" if preview else "Rows", "Changes", "Left out"]
        if preview and preview.is_matched:
            models = {
                self.rows: ImportRows(preview),
                self.changes: changed_rows(preview),
                self.left_out: left_out_rows(preview),
            }
            counts = len(preview.rows), len(preview.changes), len(preview.sifted.dropped)
            names = "Ro&ws", "Chan&ges", "Left o&ut"
            titles = [f"{name} ({figure(count)})" for name, count in zip(names, counts, strict=True)]
        elif preview:
            models[self.rows] = source_rows(preview)
        for tab, (view, model) in enumerate(models.items()):
            view.setModel(model)
            self.results.setTabText(tab, titles[tab])
            self.results.setTabVisible(tab, not tab or bool(model and model.rowCount()))
            if model:
                view.fit_columns()
        self._models = models
        unmapped = self._open_codes()
        self.meanings.setTabText(1, f"C&odes ({figure(unmapped)} to map)" if unmapped else "C&odes")

    def _show_choices(self) -> None:
        preview = self.preview
        shown = {
            self.table: self.choices.table,
            self.source_sheet: self.choices.title or None,
            self.code_page: (preview.source.code_page if preview else self.choices.code_page) or None,
            **{self.answers[name]: preview.answers.get(name) if preview else None for name in QUESTIONS},
        }
        for choices, value in shown.items():
            choices.setCurrentIndex(choices.findData(value))
            self._fields[choices].setVisible(value is not None)
        self.leave_out.setChecked(bool(preview and preview.leave_out))
        self.leave_out.setEnabled(preview is not None)
        self._how_read.setText(preview.how_read if preview else self._source.name)

    def _list_problems(self, findings: list[Finding]) -> None:
        self.problems.clear()
        self.problems.setVisible(bool(findings))
        for finding in findings[:_MOST_PROBLEMS]:
            tone = worst_tone([finding])
            item = QListWidgetItem(f"{SIGNS[tone]} {finding}", self.problems)
            item.setBackground(wash(self.palette(), tone, 0.08))
        if len(findings) > _MOST_PROBLEMS:
            self.problems.addItem(f"And {figure(len(findings) - _MOST_PROBLEMS)} more.")

    def _go_to_problem(self) -> None:
        at = self.problems.currentRow()
        if self.preview and (model := self._models.get(self.rows)) and 0 <= at < len(self.preview.findings):
            finding = self.preview.findings[at]
            if finding.row is None and finding.is_error and self._open_codes():
                self.meanings.setCurrentWidget(self.codes)
            elif finding.row is not None and finding.column:
                self.results.setCurrentWidget(self.rows)
                column = self.preview.sheet.index(finding.column)
                self.rows.setCurrentIndex(model.index(finding.row, column))

    def _say_outcome(self) -> None:
        preview = self.preview
        self.import_button.setEnabled(bool(preview and preview.is_readable))
        self.import_button.setText(
            "&Import anyway" if preview and preview.is_readable and preview.errors else "&Import"
        )
        if self._only_choices:
            self.import_button.setText("&Use this file")
            self.import_button.setEnabled(bool(preview and not preview.errors))
        if preview and preview.is_matched and preview.sifted.lacking and not preview.leave_out:
            rows = count_words(preview.sifted.lacking, "row")
            remedy = "Map their codes, or tick Leave out."
            self.outcome.say(Tone.BAD, f"The workbook lacks the part or the place of {rows}. {remedy}")
        elif preview is None or not preview.is_readable:
            self.outcome.say(Tone.BAD, "Nothing can be imported until the errors above are settled.")
        elif preview.errors:
            errors = count_words(len(preview.errors), "error")
            self.outcome.say(Tone.BAD, f"{preview.summary} The rows have {errors} to mend before you plan.")
        else:
            self.outcome.say(Tone.WARNING if preview.findings else Tone.GOOD, preview.summary)

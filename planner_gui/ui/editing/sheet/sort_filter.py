"""Sorting and filtering an input table: the header's menu, and the bar that says what is in force."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidgetAction

from planner_gui.scenario.columns import ColumnKind
from planner_gui.scenario.parsing.values import shown_text
from planner_gui.ui.actions import action
from planner_gui.ui.editing.row_order import Arrangement, Sorting, passes, sort_key
from planner_gui.ui.editing.sheet.value_filter import ValuePicker
from planner_gui.ui.editing.sheet.view import InputView
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Banner
from planner_gui.wording import count_words, figure


class Arranger(Banner):
    def __init__(self, view: InputView) -> None:
        super().__init__()
        self._view, self._cells = view, view.cells
        self.button.clicked.connect(self.clear)
        view.cells.rearranged.connect(self._describe)
        view.columns.menu_requested.connect(self.open_menu)

    def sort(self, column: int, descending: bool) -> None:
        self._view.finish_typing()
        arrangement = self._cells.arrangement.sorted_by(self._cells.table, Sorting(column, descending))
        self._cells.arrange(f"sorting by {self._name(column)}", arrangement, column)

    def filter(self, column: int, texts: frozenset[str] | None) -> None:
        """None lets every value through."""
        self._view.finish_typing()
        cells = self._cells
        filters = {at: kept for at, kept in {**cells.arrangement.filters, column: texts}.items() if kept}
        if filters or cells.arrangement.filters:
            label = f"{'filtering by' if texts else 'clearing the filter on'} {self._name(column)}"
            cells.arrange(label, cells.arrangement.filtered_by(cells.table, filters), column)

    def filter_by_cell(self) -> None:
        self._view.finish_typing()
        row, column = self._view.cursor_at
        if row < len(self._cells.shown):
            self.filter(column, frozenset([shown_text(self._cells.value(row, column))]))

    def clear(self) -> None:
        self._view.finish_typing()
        if self._cells.arrangement.sorting or self._cells.arrangement.filters:
            self._cells.arrange("clearing the sort and filter", Arrangement(), self._view.cursor_at[1])

    def open_menu(self, column: int) -> QMenu:
        self._view.finish_typing()
        menu, header = QMenu(self._view), self._view.columns
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for words, descending in zip(self._sort_words(column), (False, True), strict=True):
            picture = "descending" if descending else "ascending"
            menu.addAction(action(menu, words, partial(self.sort, column, descending), icon_name=picture))
        menu.addSeparator()
        menu.addAction(action(menu, "&Clear this filter", partial(self.filter, column, None)))
        menu.actions()[-1].setEnabled(column in self._cells.arrangement.filters)
        picker = ValuePicker(self._values(column), self._cells.arrangement.filters.get(column))
        picker.chosen.connect(menu.close)
        picker.chosen.connect(partial(self.filter, column))
        picker.cancelled.connect(menu.close)
        holder = QWidgetAction(menu)
        holder.setDefaultWidget(picker)
        menu.addAction(holder)
        menu.popup(
            header.mapToGlobal(QPoint(max(header.sectionViewportPosition(column), 0), header.height()))
        )
        picker.setFocus()
        return menu

    def _name(self, column: int) -> str:
        return self._cells.table.sheet.columns[column].name

    def _sort_words(self, column: int) -> tuple[str, str]:
        declared = self._cells.table.sheet.columns[column]
        low, high = ("oldest", "newest") if declared.kind == ColumnKind.DATE else ("A", "Z")
        if declared.numeric:
            low, high = "smallest", "largest"
        return f"Sort &{low} to {high}", f"Sort &{high} to {low}"

    def _values(self, column: int) -> list[str]:
        """Those of the rows that the other columns' filters let through."""
        others = {at: texts for at, texts in self._cells.arrangement.filters.items() if at != column}
        values = {
            shown_text(row[column]): row[column] for row in self._cells.table.rows if passes(row, others)
        }
        return sorted(values, key=lambda text: sort_key(values[text]))

    def _describe(self) -> None:
        cells, words = self._cells, []
        sorting, filters = cells.arrangement.sorting, cells.arrangement.filters
        if filters:
            counts = f"{figure(len(cells.shown))} of {count_words(len(cells.table.rows), 'row')} shown"
            words.append(f"Filtered by {', '.join(map(self._name, filters))}: {counts}.")
            words.append("Hidden rows are not edited, and still count in the plan.")
        if sorting:
            words.append(f"Sorted by {self._name(sorting.column)}, on screen only.")
            if cells.table.sheet.ordered:
                words.append("The plan is unchanged: where rows overlap, the later one in the workbook wins.")
        if words:
            button = "Clear both" if sorting and filters else "Clear filter" if filters else "Clear sort"
            self.say(Tone.WARNING, " ".join(words), button)
            self.set_tone(Tone.WARNING if filters else None)
        else:
            self.hide()

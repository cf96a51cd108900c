"""The commands that change an input table. Each is one undo step, and touches only the rows shown."""

from collections.abc import Mapping
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from planner_gui.scenario.findings import some_of
from planner_gui.scenario.parsing.values import Cell, shown_text
from planner_gui.ui import dialogs
from planner_gui.ui.editing import edits
from planner_gui.ui.editing.clipboard import take_block, was_copied_here
from planner_gui.ui.editing.edits import Position
from planner_gui.ui.editing.pasting import lay_out
from planner_gui.ui.editing.renaming import Renaming, renaming
from planner_gui.ui.editing.sheet.view import InputView
from planner_gui.ui.widgets.text import without_mnemonic
from planner_gui.wording import count_words

_New = TypeVar("_New")
_RENAME, _ONLY_HERE = "Rename everywhere", "Change only this sheet"


class InputCommands(QObject):
    announced = Signal(str)  # what was done beyond what can be seen
    objected = Signal(str)  # what was not done

    def __init__(self, view: InputView) -> None:
        super().__init__(view)
        self._view, self._cells, self._document = view, view.cells, view.cells.document
        self._cells.typed.connect(self._type)
        view.typed_into_selection.connect(self._type_into_selection)

    def clear(self) -> None:
        self._set("clearing cells", dict.fromkeys(self._selected(), None))

    def cut(self) -> None:
        self._view.copy()
        self._set("cutting", dict.fromkeys(self._selected(), None))

    def paste(self) -> None:
        self._view.finish_typing()
        block, selected = take_block(), self._selected()
        if not block or not selected:
            return
        cells = self._cells
        pasted = lay_out(self._document.tables, cells.table, block, selected)
        lost = sum(bool(text) for at, text in pasted.texts.items() if not cells.can_write(*at))
        pasted.texts = texts = {at: text for at, text in pasted.texts.items() if cells.can_write(*at)}
        rows, columns = {row for row, _ in texts}, {column for _, column in texts}
        label = f"pasting {count_words(len(rows), 'row')}" if len(texts) > 1 else "pasting"
        values = pasted.values(cells.table, foreign=not was_copied_here())
        if self._set(label, values) and len(selected) < len(texts):
            self._view.select((min(rows), min(columns)), (min(max(rows), cells.rowCount() - 1), max(columns)))
        if pasted.left_out or lost:
            beyond = f"There was no place for {count_words(lost, 'pasted cell')} outside the input columns."
            self.objected.emit(pasted.left_out or beyond)

    def fill_down(self) -> None:
        """From the selection's first row; into a single row, from the row above it."""
        self._view.finish_typing()
        values, last = {}, len(self._cells.shown) - 1
        for span in self._view.selected_spans():
            source, bottom = span.top(), min(span.bottom(), last)
            if span.height() == 1:
                source, bottom = source - 1, source
            for column in range(span.left(), span.right() + 1) if source >= 0 else ():
                value = self._cells.value(source, column)
                values.update({(row, column): value for row in range(source + 1, bottom + 1)})
        if self._cells.spare_rows:
            self._set("filling down", values)
        else:  # the settings differ in kind from row to row
            self._write("filling down", {at: shown_text(value) for at, value in values.items()})

    def insert_rows(self) -> None:
        """As many as are selected, above the first of them."""
        self._view.finish_typing()
        if rows := self._view.selected_rows():
            inserts = edits.inserting(self._cells.table, self._cells.table_row(rows[0]), len(rows))
            self._document.edit(f"inserting {count_words(len(rows), 'row')}", inserts)

    def delete_rows(self) -> None:
        self._view.finish_typing()
        shown, column = self._cells.shown, self._view.cursor_at[1]
        if rows := [row for row in self._view.selected_rows() if row < len(shown)]:
            removals = edits.removing(self._cells.table, [shown[row] for row in rows])
            self._document.edit(f"deleting {count_words(len(rows), 'row')}", removals)
            self._view.go_to(rows[0], column)

    def replace(self, texts: Mapping[Position, str]) -> bool:
        """Write what Replace has made of these cells. False if that is turned down."""
        return self._write(f"replacing in {count_words(len(texts), 'cell')}", texts)

    def _selected(self) -> list[Position]:
        """Without the spare row if others are selected, so that filling a whole column adds no row."""
        cells, spare = self._view.selected_cells(), len(self._cells.shown)
        return [cell for cell in cells if cell[0] < spare] or cells

    def _type(self, row: int, column: int, text: str) -> None:
        if text != shown_text(self._cells.value(row, column)):
            name = self._cells.declared_at(self._cells.index(row, column)).name
            self._write(f"typing in {name}", {(row, column): text})

    def _type_into_selection(self, text: str) -> None:
        self._write("typing in several cells", dict.fromkeys(self._selected(), text))

    def _write(self, label: str, texts: Mapping[Position, str]) -> bool:
        changes = edits.writing(self._cells.table, self._in_table(texts))
        return self._edit(label, changes, one_cell=len(texts) == 1)

    def _set(self, label: str, values: Mapping[Position, Cell]) -> bool:
        changes = edits.setting(self._cells.table, self._in_table(values))
        return self._edit(label, changes, one_cell=len(values) == 1)

    def _in_table(self, as_shown: Mapping[Position, _New]) -> dict[Position, _New]:
        cells = self._cells
        return {(cells.table_row(r), c): new for (r, c), new in as_shown.items() if cells.can_write(r, c)}

    def _edit(self, label: str, changes: list[edits.Edit], one_cell: bool) -> bool:
        """Make the changes, and the renaming that follows from them. False if they are turned down."""
        follow = renaming(self._document.tables, changes[-1]) if changes else Renaming()
        if one_cell and follow.clash:
            old, new = follow.clash
            self.objected.emit(
                f'"{old}" was not renamed, because "{new}" is taken and their rows in other sheets '
                "would be mixed up. Choose another name."
            )
            return False
        if follow.edits and not one_cell:
            if (answer := self._ask_about(follow)) is None:
                return False
            follow = follow if answer == _RENAME else Renaming()
        elif follow.edits:
            label = f"renaming {without_mnemonic(next(iter(follow.names)))}"
        self._document.edit(label, [*follow.edits, *changes])  # an undo leads to the last of them
        if follow.edits:
            sheets = ", ".join(edit.sheet for edit in follow.edits)
            self.announced.emit(f"Also renamed in {count_words(follow.cell_count, 'cell')} of {sheets}.")
        return True

    def _ask_about(self, follow: Renaming) -> str | None:
        """A pasted list may hold new names for the same things, or other things: only the planner knows."""
        pairs = some_of((f"{old} → {new}" for old, new in follow.names.items()), most=5)
        headline = f"This replaces {count_words(len(follow.names), 'name')} that other sheets use."
        detail = (
            f"{pairs}\n\nIf these are new names for the same things, rename them everywhere "
            f"({count_words(follow.cell_count, 'cell')}). If not, the other sheets keep the old names."
        )
        return dialogs.ask(self._view, headline, detail, _ONLY_HERE, _RENAME)

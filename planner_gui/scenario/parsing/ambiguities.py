"""What a column of text may leave in doubt, and the planner is asked."""

from typing import NamedTuple

from planner_gui.scenario.columns import Column, ColumnKind
from planner_gui.scenario.parsing.column_notation import column_notation
from planner_gui.scenario.parsing.values import Cell, Invalid, parse_all


class Question(NamedTuple):
    label: str
    kinds: tuple[ColumnKind, ...]
    complaint: str  # follows the cell's text
    answers: dict[str, str]  # the command line's word → the window's words
    examples: dict[str, str]  # for each answer, a cell that can be read in no other way

    def proven(self, column: Column, cells: list[object]) -> list[str]:
        """The answers that some cell of the column gives by itself."""
        proofs = column_notation(column, set(cells)).proven
        return [
            answer
            for answer, cell in self.examples.items()
            if column_notation(column, [cell]).proven <= proofs
        ]

    def readings(self, column: Column, cells: list[object]) -> dict[int, dict[str, Cell]]:
        """For each cell in doubt, what each answer makes of it.

        An answer acts as one more cell of the column, so the workbook's own parser does all the reading.
        """
        texts = [cell for cell in set(cells) if isinstance(cell, str)]
        read = [parse_all(column, [*texts, example])[:-1] for example in self.examples.values()]
        doubtful: dict[object, dict[str, Cell]] = {
            text: dict(zip(self.examples, values, strict=True))
            for text, *values in zip(texts, *read, strict=True)
            if len({None if isinstance(value, Invalid) else value for value in values}) > 1
        }
        return {at: doubtful[cell] for at, cell in enumerate(cells) if cell in doubtful}


# By the name of the command line's option.
QUESTIONS = {
    "dates": Question(
        "&Dates have",
        (ColumnKind.DATE,),
        "is a date that could have the day, the month or the year first",
        {"day-first": "the day first", "month-first": "the month first", "year-first": "the year first"},
        {"day-first": "31/01/2027", "month-first": "01/31/2027", "year-first": "45/01/31"},
    ),
    "decimals": Question(
        "&Numbers have",
        (ColumnKind.NUMBER, ColumnKind.WHOLE),
        "could have a decimal mark or a thousands separator",
        {"point": "a decimal point", "comma": "a decimal comma"},
        {"point": "0.5", "comma": "0,5"},
    ),
}

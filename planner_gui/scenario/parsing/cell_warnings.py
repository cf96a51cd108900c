"""Cells that were read one way, where the planner may have meant another. Each kind is told once a column."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from planner_gui.scenario.columns import Column, ColumnKind, name_key, tidy
from planner_gui.scenario.parsing.column_notation import (
    FEW_PERCENT,
    ColumnNotation,
    bare_share,
    column_notation,
    is_ratio,
)
from planner_gui.scenario.parsing.dates import SERIALS, dates, in_words, proven_orders
from planner_gui.scenario.parsing.formatted import Measured, Padded, shown_unit
from planner_gui.scenario.parsing.numerals import Numeral, numeral
from planner_gui.scenario.parsing.units import fits
from planner_gui.scenario.parsing.values import RESTORE_DIGITS, Cell, Invalid, cell_text, seems_rounded

_POINT_CURRENCIES = ("$", "us$", "£")


class CellWarning(NamedTuple):
    said: dict[int, str]  # the message for each such cell, by its index
    remedy: str


_Words = tuple[str, str] | None  # what follows the cell's text in the message, and the remedy


def cell_warnings(
    column: Column, cells: Sequence[object], values: Sequence[Cell], headed_percent: bool = False
) -> Iterator[CellWarning]:
    """The warnings about a column's cells, given the values that `parse_all` made of them."""
    distinct = set(cells)
    yield from _zeroed_names(cells, distinct) if column.is_name else _unknown_units(column, cells, values)
    if _plain(column, distinct):
        return
    notation = column_notation(column, distinct, headed_percent)
    read = {cell: value for cell, value in zip(cells, values, strict=True) if not isinstance(value, Invalid)}
    tests: list[tuple[Callable[[Column, Any, Any, ColumnNotation], _Words], type | tuple[type, ...]]] = []
    if column.kind != ColumnKind.TEXT:
        tests += [(_no_value, str), (_separator, str)] if column.numeric else [(_no_value, str)]
    if column.kind == ColumnKind.SHARE:
        tests.append((_scale, (str, int, float)))
    if column.kind == ColumnKind.DATE:
        tests.append((_serial, (str, int, float)))
    if column.is_name:
        tests.append((_decimal_name, float))
    if column.unit.startswith("money"):
        yield from _currencies(cells, read)
    for test, kind in tests:
        met = ((cell, value) for cell, value in read.items() if isinstance(cell, kind))
        found = {cell: words for cell, value in met if (words := test(column, cell, value, notation))}
        if found:
            said = {cell: f'"{tidy(cell_text(cell))}" {words[0]}.' for cell, words in found.items()}
            remedy = next(iter(found.values()))[1]
            yield CellWarning({at: said[cell] for at, cell in enumerate(cells) if cell in said}, remedy)


def without_guesses(column: Column, cells: Sequence[object], values: list[Cell]) -> list[Cell]:
    """Refuse another program's "6.200" and "6,200" unless the column proves its decimal mark.

    Typed, it follows the window's notation, and the cell shows at once what was taken.
    """
    texts = [cell for cell in set(cells) if isinstance(cell, str) and cell] if column.numeric else []
    if not texts or column_notation(column, texts).proven:
        return values
    readings = ((text, numeral(text)) for text in texts)
    doubtful = {
        text: read for text, read in readings if read and read.doubtful and not is_ratio(column, read)
    }
    if all(_is_surely_thousands(column, text, read) for text, read in doubtful.items()):
        return values
    refused: dict[object, Cell] = {}
    for text, read in doubtful.items():
        one, other = (cell_text(float(number or 0)) for number in read[:2])
        remedy = f"Say which, above the table in the window, or enter {one} or {other} in Excel as a number."
        refused[text] = Invalid(text, f'"{tidy(text)}" could be {one} or {other}.', remedy)
    return [refused.get(cell, value) for cell, value in zip(cells, values, strict=True)]


def without_unsure_shares(
    column: Column, cells: Sequence[object], values: list[Cell], headed_percent: bool
) -> list[Cell]:
    """Refuse a 0.5 that may be 0.5% or 50%. No availability target is below 1%, so that is not in doubt."""
    if column.kind != ColumnKind.SHARE or column.below_maximum:
        return values
    notation = column_notation(column, set(cells), headed_percent)

    def checked(cell: object, value: Cell) -> Cell:
        bare = bare_share(column, cell)
        if not (bare and bare <= 1 and isinstance(value, float) and _scale(column, cell, value, notation)):
            return value
        either = f"{bare:g}% or {bare * 100:g}%"
        remedy = f"Say which, with a percent sign: enter {either}."
        return Invalid(cell, f'"{tidy(cell_text(cell))}" could be {either}.', remedy)

    return list(map(checked, cells, values))


def without_swapped_dates(cells: Sequence[object], values: list[Cell]) -> list[Cell]:
    """Excel, opening a foreign file, swaps the dates that it can and leaves those past the 12th as text."""
    distinct = set(cells)
    texts = [read for cell in distinct if isinstance(cell, str) and (read := dates(cell))]
    if not proven_orders(texts) & {"day", "month"} or any(read.doubtful for read in texts):
        return values
    if any(cell.day > 12 for cell in distinct if isinstance(cell, date)):
        return values

    def checked(cell: object, value: Cell) -> Cell:
        if not (isinstance(cell, date) and isinstance(value, date)) or value.day == value.month:
            return value
        either = f"{in_words(value.replace(month=value.day, day=value.month))} or {in_words(value)}"
        message = f"It could be {either}: only dates past the 12th are text, so Excel may have swapped it."
        remedy = "Import the original export without saving it in Excel, or enter the right date as text."
        return Invalid(cell, message, remedy)

    return list(map(checked, cells, values))


def _is_surely_thousands(column: Column, text: str, read: Numeral) -> bool:
    """A count is not 1.5, and dollars and pounds are not written with three decimals after a comma."""
    is_fraction = column.kind == ColumnKind.WHOLE and bool((read.with_comma or 0) % 1)
    return "," in text and (is_fraction or read.unit in _POINT_CURRENCIES)


def _plain(column: Column, distinct: set[object]) -> bool:
    """Whether the cells are all of the column's own kind, which leaves nothing to interpret."""
    own = {
        ColumnKind.TEXT: str,
        ColumnKind.WHOLE: float,
        ColumnKind.NUMBER: float,
        ColumnKind.DATE: date,
    }.get(column.kind)
    return set(map(type, distinct - {""})) <= {own}


def _no_value(column: Column, cell: str, value: Cell, _: ColumnNotation) -> _Words:
    """A dash may be an accountant's 0, which differs from an empty cell unless that is 0 too."""
    text = name_key(cell)
    if value is not None or text in ("", "unlimited", column.empty.lower()):
        return None
    if column.default == 0 and "-" in text:
        return None
    return f"is read as an empty cell: {column.when_empty}", f"If that is not meant, enter {column.accepts}."


def _separator(column: Column, cell: str, value: Cell, notation: ColumnNotation) -> _Words:
    read = numeral(cell)
    if read is None or not read.doubtful or is_ratio(column, read):
        return None
    if notation.proven != {","} or ("." in cell and column.kind == ColumnKind.WHOLE):
        return None
    other = read.with_point
    if column.kind == ColumnKind.WHOLE and other is not None and other % 1:
        return None
    said = f"is read as {cell_text(value)}, not as {cell_text(float(other or 0))}"
    return said, "If that is wrong, enter it with no thousands separator."


def _scale(column: Column, cell: object, value: float, notation: ColumnNotation) -> _Words:
    bare = bare_share(column, cell)
    if not bare:
        return None
    if notation.headed_percent:
        unsure = bare == value and (not column.below_maximum or bool(notation.percentages))
    elif notation.percentages and notation.percentages[-1] <= FEW_PERCENT:
        unsure = bare != value
    else:  # the fewer of two ways of writing
        fewer_fractions = len(notation.fractions) <= len(notation.percentages)
        unsure = bool(notation.fractions and notation.percentages) and (bare == value) == fewer_fractions
    return (f"is read as {value * 100:g}%", "Write it with a percent sign, to be sure.") if unsure else None


def _serial(_: Column, cell: object, value: Cell, __: ColumnNotation) -> _Words:
    digits = cell_text(cell).strip().partition(".")[0]
    if not (isinstance(value, date) and digits.isdecimal() and int(digits) in SERIALS):
        return None
    return f"is read as Excel's number for {in_words(value)}", "If that is not meant, enter the date."


def _decimal_name(_: Column, cell: float, __: Cell, ___: ColumnNotation) -> _Words:
    if cell.is_integer() or isinstance(cell, Padded):
        return None
    said = "is stored as a number, so Excel has dropped any zeros at its end"
    return said, "If the name differs, format the column as Text and type it again."


def _zeroed_names(cells: Sequence[object], distinct: set[object]) -> Iterator[CellWarning]:
    """As text it may be a real name, and typing it as text is how a planner says so. So it is no error."""
    if zeroed := {cell for cell in distinct if isinstance(cell, str) and seems_rounded(cell)}:
        words = "ends in so many zeros that Excel may have rounded it"
        yield CellWarning(
            {at: f'"{cell}" {words}.' for at, cell in enumerate(cells) if cell in zeroed}, RESTORE_DIGITS
        )


def _unknown_units(column: Column, cells: Sequence[object], values: Sequence[Cell]) -> Iterator[CellWarning]:
    if not column.numeric or not {Measured, Padded} & set(map(type, cells)):
        return
    own = column.unit or "a plain number"
    said = {
        at: f'Its number format shows "{unit}", which is not known as its unit. It is read as {own}.'
        for at, unit in enumerate(map(shown_unit, cells))
        if unit not in ("", "%") and not fits(column, unit) and not isinstance(values[at], Invalid)
    }
    if said:
        yield CellWarning(said, f"If it is another unit, work out the figure as {own}, and enter that.")


def _currencies(cells: Sequence[object], read: Iterable[object]) -> Iterator[CellWarning]:
    signs = {"$": "usd", "us$": "usd", "€": "eur", "£": "gbp"}
    currencies = {
        cell: signs.get(found.unit, found.unit)
        for cell in read
        if isinstance(cell, str) and (found := numeral(cell)) and found.unit
    }
    if len(set(currencies.values())) > 1:
        first = next(iter(currencies))
        said = {
            at: f'"{first}" and "{cell}" are in different currencies, and nothing is converted.'
            for at, cell in enumerate(cells)
            if isinstance(cell, str) and currencies.get(cell) not in (None, currencies[first])
        }
        yield CellWarning(said, "Enter all amounts in one currency.")

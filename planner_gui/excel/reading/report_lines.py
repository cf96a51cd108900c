"""What a report prints around its rows: descriptions under the header, page titles and trailers.

None of these lines names a listed part at a listed place, and each is known by where it stands.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import takewhile

from planner_gui.excel.reading.lines import Lines
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.parsing.numerals import numeral
from planner_gui.scenario.parsing.values import cell_text

_PAGE = re.compile(
    r"\b(?:page|seite|p[aá]gina|pag|blad|sida)\W*\d+(?: ?(?:of|/|von|de|di|sur|van) ?\d+)?\W*$"
)
# A sentence, a field's name or a data type, as against a placeholder such as "TBD".
_DESCRIBES = re.compile(r"[a-z][ _(]\w|^(?:int(?:eger)?|num(?:ber|eric)?|decimal|float|required|optional)$")
_ENDS = re.compile(r"^[<*\[=]|^(?:eof|end|ende|fin)\b|^\S+ \S+ \S+")


def descriptions(lines: Lines, left_out: Collection[int]) -> list[int]:
    """The lines straight under the header that have words wherever the rows have figures."""
    top = (index for index in range(len(lines.body)) if index not in left_out and lines.is_filled(index))
    return list(takewhile(lambda index: _describes(lines, index), top))


def _describes(lines: Lines, index: int) -> bool:
    row = lines.body[index]
    cells = [row[at] for at in lines.numeric if row[at] != ""]
    if not cells or lines.known_names(index) or not all(_is_words(cell) for cell in cells):
        return False
    labelled = cell_text(next(cell for cell in row if cell != "")).rstrip().endswith(":")
    if labelled or not all(_is_words(row[at]) for at in lines.keys):  # a half-typed row has gaps
        return labelled
    return all(_DESCRIBES.search(name_key(cell)) for cell in cells) or _listed_rows_follow(lines, index)


def _listed_rows_follow(lines: Lines, index: int) -> bool:
    """Then names that are not listed, with words for figures, are hardly a row."""
    return bool(lines.known) and any(
        lines.known_names(below) and lines.has_figure(below) for below in range(index + 1, len(lines.body))
    )


def _is_words(cell: object) -> bool:
    return isinstance(cell, str) and cell.strip().lstrip("([")[:1].isalpha() and not numeral(cell)


def page_titles(lines: Lines, left_out: Collection[int], headers: Iterable[int]) -> Iterator[int]:
    """Lines with a page number, and those that lead up to a repeated header."""
    for index in lines.suspect:
        if index not in left_out and not (lines.is_complete(index) and lines.has_figure(index)):
            texts = [name_key(cell_text(cell)) for cell in lines.body[index] if cell != ""]
            numbered = any(_PAGE.search(text) for text in (" ".join(texts), *texts))
            if numbered and not (lines.has_figure(index) and lines.known_names(index)):
                yield index
    for header in headers if lines.known else ():
        yield from _without_data(lines, left_out, range(header - 1, -1, -1))


def trailers(lines: Lines, left_out: Collection[int]) -> Iterator[int]:
    """Lines after the last row that hold only the count of the rows, or closing words and no figure."""
    if not lines.known or not lines.suspect:
        return
    rows = [index for index in range(len(lines.body)) if index not in left_out and lines.is_filled(index)]
    while rows[1:] and (_closes(lines, rows[-1], rows[-2]) or _counts(lines, rows[-1], len(rows) - 1)):
        yield rows.pop()


def _closes(lines: Lines, index: int, above: int) -> bool:
    """A lone word straight under the rows may be a name, in a row that is not finished."""
    text = name_key(cell_text(lines.body[index][min(lines.columns)]))
    apart = index > above + 1
    return bool(text) and (apart or bool(_ENDS.search(text))) and _holds_no_data(lines, index)


def _without_data(lines: Lines, left_out: Collection[int], indices: range) -> Iterator[int]:
    filled = (index for index in indices if index not in left_out and lines.is_filled(index))
    return takewhile(lambda index: _holds_no_data(lines, index), filled)


def _holds_no_data(lines: Lines, index: int) -> bool:
    """Without figures, as with one row a serial number, a complete row counts."""
    cells = (lines.body[index][at] for at in lines.numeric)
    if lines.known_names(index) or not all(isinstance(cell, str) and not numeral(cell) for cell in cells):
        return False
    return not lines.has_figure(index) and (bool(lines.numeric) or not lines.is_complete(index))


def _counts(lines: Lines, index: int, rows: int) -> bool:
    cells = [cell for at in lines.columns if (cell := lines.body[index][at]) != ""]
    if len(cells) != 2 or not _is_words(cells[0]) or lines.known_names(index):
        return False
    is_row = lines.is_complete(index) and not lines.numeric
    return not is_row and cell_text(cells[1]).strip().lstrip("0") == str(rows)

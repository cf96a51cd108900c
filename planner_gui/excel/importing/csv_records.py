"""From the text of a CSV file to its records, whatever its separator and line endings."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from io import StringIO
from itertools import islice
from typing import NamedTuple

from planner_gui.scenario.findings import WorkbookError, unusable_file

SEPARATORS = {"\t": "tabs", "|": "bars", ";": "semicolons", ",": "commas"}  # the rarest in text wins a tie
_DECLARED = re.compile(r'"?sep=([^"\r\n])"?[\t ,;]*(?=\r|\n|$)', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'\s*="(.*)"\s*', re.DOTALL)  # how exports keep Excel from dropping zeros
_BINARY = re.compile(r"[\x00-\x08]")
_SAMPLED, _SAMPLED_CHARACTERS = 200, 1_000_000
_LISTS = "\t|"  # the separators of lists that quote nothing, whatever their texts hold
_WELL_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_LONGEST_FIELD = 100_000_000  # a text too long for a cell is refused later, where its column is known


class Record(NamedTuple):
    line: int  # where it starts in the file, from 1; a quoted field may run over several
    fields: list[str]


def split(text: str, file_name: str, headers_in: Callable[[list[str]], int]) -> tuple[str, Iterator[Record]]:
    """The separator and the records. `headers_in` counts the known headers among some fields."""
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")  # files joined together; DOS's end mark
    if binary := _BINARY.search(text):
        line = text.count("\n", 0, binary.start()) + 1
        message = (
            f"{file_name} is neither a CSV file nor a workbook: line {line:,} has bytes that are no text."
        )
        raise unusable_file(message, "Export the table as CSV, or save it as an Excel workbook.")
    csv.field_size_limit(_LONGEST_FIELD)
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
    else:
        top = text[:_SAMPLED_CHARACTERS]
        separator = max(SEPARATORS, key=lambda candidate: _fit(top, candidate, headers_in))
    return separator, _records(text, separator, file_name)


def count_lines(text: str) -> int:
    """Up to the last that holds anything."""
    text = text.rstrip("\r\n\x00\x1a")
    return text.count("\n") + text.count("\r") - text.count("\r\n") - text.count("\r\r\n") + 1


def _quotes_nothing(text: str, separator: str) -> bool:
    """Whether quotation marks are plain letters: one opens a field in vain, and each line is whole."""
    if separator not in _LISTS or '"' not in text:
        return False
    lines = [line for line in re.split(r"[\r\n]+", text) if separator in line or line.count('"') % 2]
    usual = Counter(line.count(separator) for line in lines).most_common(1)[0][0] if lines else 0
    marked = [line for line in lines if '"' in line]
    fields = (field.strip() for line in marked for field in line.split(separator))
    is_stray = any(field.startswith('"') and not _WELL_QUOTED.fullmatch(field) for field in fields)
    return is_stray and usual > 0 and all(line.count(separator) == usual for line in marked)


def _fit(text: str, separator: str, headers_in: Callable[[list[str]], int]) -> tuple[int, int]:
    """The headers that a separator brings out, then the records that it cuts into equally many fields."""
    sample: list[list[str]] = []
    with suppress(WorkbookError):
        sample.extend(record.fields for record in islice(_records(text, separator, ""), _SAMPLED))
    cut = [fields for fields in sample if len(fields) > 1]
    widths = Counter(map(len, cut))
    return max(map(headers_in, cut[:30]), default=0), max(widths.values(), default=0)


def _records(text: str, separator: str, file_name: str) -> Iterator[Record]:
    taken: list[str] = []

    def lines() -> Iterator[str]:
        for line in StringIO(text.replace("\r\r\n", "\n"), newline=None):
            taken.append(line)
            yield line
        taken.append("\n")  # so that a quote left open on the last line runs over, like any other
        yield "\n"

    start, padded = 1, separator != " "
    if _quotes_nothing(text, separator):
        reader = csv.reader(lines(), delimiter=separator, skipinitialspace=padded, quoting=csv.QUOTE_NONE)
    else:
        reader = csv.reader(lines(), delimiter=separator, skipinitialspace=padded)
    try:
        for fields in reader:
            if len(taken) > 1:
                _require_closed_quotes(taken, separator)
            if fields:
                yield Record(start, [_unwrapped(field) if '"' in field else field for field in fields])
            start += len(taken)
            taken.clear()
    except csv.Error as error:
        message = f"Line {start:,} of {file_name} has a quotation mark that is not closed."
        raise unusable_file(message, "Correct that line, or export the file again.") from error


def _require_closed_quotes(lines: list[str], separator: str) -> None:
    """A stray quote would swallow the rows up to the next one. Raises csv.Error."""
    padding = re.compile(f'" +(?={re.escape(separator)}|$)')
    unpadded = (padding.sub('"', line) for line in lines)
    list(csv.reader(unpadded, delimiter=separator, skipinitialspace=separator != " ", strict=True))


def _unwrapped(field: str) -> str:
    match = _KEPT_AS_TEXT.fullmatch(field)
    return match[1].replace('""', '"') if match else field

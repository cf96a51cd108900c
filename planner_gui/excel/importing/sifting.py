"""Which rows of a source are left out, and which of its codes the planner may have a say in."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.excel.importing.codes import Found, Meaning, Vocabulary
from planner_gui.scenario.columns import ColumnKind
from planner_gui.scenario.parsing.values import cell_text

_MOST_PARTS_OFFERED = 20  # more unknown parts than this are other people's, and no slips of the pen


class Code(NamedTuple):
    vocabulary: Vocabulary
    text: str
    meaning: Meaning
    rows: int
    first: int  # an index into the rows under the header

    @property
    def column(self) -> str:
        return self.vocabulary.column.name

    @property
    def options(self) -> list[str]:
        return list(self.meaning.rivals) or self.vocabulary.names


class LeftOut(NamedTuple):
    column: str
    text: str
    rows: int
    first_line: int
    by_choice: bool  # whether the planner named this very code

    @property
    def reason(self) -> str:
        return "you chose to leave it out" if self.by_choice else "not in the workbook"


@dataclass
class Sifted:
    dropped: set[int] = field(default_factory=set)  # indices into the rows under the header
    left_out: list[LeftOut] = field(default_factory=list)
    codes: list[Code] = field(default_factory=list)
    lacking: int = 0  # the rows for parts and places that the workbook lacks, whether left out or not
    respelt: dict[str, str] = field(default_factory=dict)  # a stock number → the part that it fits


def sift(
    body: Grid, rows: Iterable[int], columns: Mapping[int, Vocabulary], leave_out: bool, first_line: int
) -> Sifted:
    """`columns` is by position, with parts before places before choices.

    A row is left out for the first of its codes that gives a reason, and its later codes are not looked at.
    """
    sifted, standing, lacking = Sifted(), list(rows), set[int]()
    for at, vocabulary in columns.items():
        holding: dict[tuple[str, Meaning], list[int]] = {}
        for index in standing:
            if (cell := body[index][at]) != "":
                holding.setdefault((cell_text(cell).strip(), vocabulary.meaning(cell)), []).append(index)
        codes = []
        for (text, meaning), indices in holding.items():
            if meaning.found is Found.LACKING:
                lacking.update(indices)
            if meaning.is_left_out or (leave_out and meaning.found is Found.LACKING):
                sifted.dropped.update(indices)
                where = len(indices), first_line + indices[0]
                sifted.left_out.append(LeftOut(vocabulary.column.name, text, *where, meaning.is_left_out))
            codes.append(Code(vocabulary, text, meaning, len(indices), indices[0]))
        sifted.codes += codes
        standing = [index for index in standing if index not in sifted.dropped]
    sifted.lacking = len(lacking)
    sifted.left_out.sort(key=lambda entry: entry.column == "Part")  # the few that may be a surprise go first
    _narrow(sifted, body, standing, columns)
    return sifted


def _narrow(sifted: Sifted, body: Grid, kept: list[int], columns: Mapping[int, Vocabulary]) -> None:
    """Of the parts, offer only those that a planner can be expected to go through."""
    parts = [code for code in sifted.codes if code.vocabulary.is_parts]
    texts = {cell_text(body[i][at]).strip() for at, known in columns.items() if known.is_parts for i in kept}
    tally = Counter(code.meaning.found for code in parts)
    sifted.respelt = {
        code.text: code.meaning.name
        for code in parts
        if code.meaning.found is Found.RECOGNISED and code.text in texts
    }

    def offered() -> Iterator[Code]:
        for code in sifted.codes:
            found = code.meaning.found
            if not code.vocabulary.is_parts:
                is_offered = found not in (Found.SAME, Found.SPOILT)
            elif found is Found.LACKING:
                is_offered = tally[found] <= _MOST_PARTS_OFFERED
            else:
                is_offered = found is Found.MAPPED or (found is Found.UNCLEAR and code.text in texts)
            if is_offered:
                yield code

    sifted.codes = sorted(offered(), key=_order)


def _order(code: Code) -> tuple[bool, bool, str, str]:
    """Conditions first, as they are few. Mapping a code does not move it."""
    return code.vocabulary.column.kind != ColumnKind.CHOICE, code.vocabulary.is_parts, code.column, code.text

"""Reports that list their rows in groups: under a heading, or with the name on a group's first row only.

A name is only handed down on evidence. A row that merely lacks one keeps its error.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from math import isclose

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.excel.importing.codes import Found, Vocabulary
from planner_gui.scenario.columns import Column, ColumnKind, name_key
from planner_gui.scenario.parsing.headings import Headings
from planner_gui.scenario.parsing.values import cell_text, parse

_COUNT = re.compile(r"\s*[(\[]\s*\d+[^)\]]*[)\]]\s*$|:\s*$")
_BETWEEN_PAGES = re.compile(r"\b(?:page|seite|p[aá]gina)\b|^[-=_* ]+$", re.IGNORECASE)
_FIGURE = Column("Figure", ColumnKind.NUMBER, "")


@dataclass
class _Group:
    heading: int  # an index into the body
    at: int  # the column that it names
    name: str
    is_sure: bool  # whether its words show which column that is
    members: list[int] = field(default_factory=list)


class Groups:
    """Changes `body`. All columns are given by position.

    `names` are the required parts and places, `details` what else tells rows apart, such as a date, and
    `furniture` the texts of the file's header and titles, which may come again on each page.
    """

    def __init__(
        self,
        body: Grid,
        names: Mapping[int, Vocabulary],
        details: list[int],
        figures: list[int],
        furniture: Collection[object],
    ) -> None:
        self._body, self._names = body, dict(sorted(names.items()))
        self._details, self._figures, self._furniture = details, figures, furniture
        self._labels = Headings(vocabulary.column for vocabulary in names.values())
        self.headings: list[int] = []
        self.handed_down: dict[int, list[int]] = {}  # a column → the rows that took its name from above
        self.named: set[int] = set()  # the columns that headings name
        if any(row[at] == "" for at in names for row in body):
            self._apply_headings()
            self._hand_down()

    def _apply_headings(self) -> None:
        groups = [group for group in self._groups() if group.members and self._adds_up(group)]
        if not any(group.is_sure for group in groups) or (len(groups) == 1 and self._may_be_row(groups[0])):
            return
        for group in groups:
            self.headings.append(group.heading)
            self.named.add(group.at)
            for index in group.members:
                self._body[index][group.at] = self._body[index][group.at] or group.name
        for index in self.headings:
            self._body[index] = [""] * len(self._body[index])

    def _groups(self) -> list[_Group]:
        lone = {index: at for index, row in enumerate(self._body) if (at := self._lone_name(row)) is not None}
        read = {index: self._heading(index, at) for index, at in lone.items()}
        # A heading with an unknown name is about what the others in its column are about.
        usual = Counter(
            (lone[index], group.at)
            for index, group in read.items()
            if group.is_sure and (group.at != lone[index] or not self._has_figures(self._body[index]))
        )
        about = {stands: names for (stands, names), _ in reversed(usual.most_common())}
        groups, current = [], dict[int, _Group]()
        for index, row in enumerate(self._body):
            group = read.get(index)
            if group and not self._is_member(group, lone[index], current):
                group.at = group.at if group.is_sure else about.get(lone[index], group.at)
                groups.append(group)
                current[group.at] = group
            elif group or self._is_row(row):
                current = {at: above for at, above in current.items() if self._belongs(row, above)}
                for above in current.values():
                    above.members.append(index)
        return groups

    def _lone_name(self, row: list[object]) -> int | None:
        """Where the row's only name stands, if nothing else tells what the row is about."""
        filled = [at for at in self._names if row[at] != ""]
        if (
            len(filled) != 1
            or any(row[at] != "" for at in self._details)
            or self._is_furniture(row[filled[0]])
        ):
            return None
        return filled[0]

    def _heading(self, index: int, stands: int) -> _Group:
        """Reads "Radar", "Radar (2)", "Site: Alder" and "5841-01 Radar set"."""
        text = cell_text(self._body[index][stands]).strip()
        if self._is_known(stands, text):
            return _Group(index, stands, text, True)
        text = _COUNT.sub("", text)
        label, _, rest = text.partition(":" if ":" in text else " ")
        match = self._labels.match(label) if rest.strip() else None
        labelled = [at for at, known in self._names.items() if match and known.column == match.column]
        name = rest.strip() if labelled or ":" in text else text
        for guess in (text, name, re.split(" [-–] ", name)[0], name.partition(" ")[0]):
            for at in labelled or (stands, *self._names):
                if self._is_known(at, guess):
                    return _Group(index, at, guess, True)
        return _Group(index, labelled[0] if labelled else stands, name, bool(labelled))

    def _is_member(self, group: _Group, stands: int, current: Mapping[int, _Group]) -> bool:
        """Whether a line with one name is a row, whose other names are given further up."""
        row = self._body[group.heading]
        if group.at != stands:
            return False
        given = all(at in current or at < stands for at in self._names if at != stands)
        if not self._has_figures(row):  # a part of which the place has none, or the next heading
            return given and group.is_sure and stands not in current and self._is_plain(group)
        return given and (self._is_plain(group) or not group.is_sure)

    def _is_plain(self, group: _Group) -> bool:
        return group.name == cell_text(self._body[group.heading][group.at]).strip()

    def _may_be_row(self, group: _Group) -> bool:
        """A file's only heading, over one row with the same figures, may be a row that lacks a name."""
        has_figures = self._has_figures(self._body[group.heading])
        return has_figures and len(group.members) == 1 and self._is_plain(group)

    def _belongs(self, row: list[object], group: _Group) -> bool:
        cell, known = row[group.at], self._names[group.at]
        if cell == "" or name_key(cell_text(cell)) == name_key(group.name):
            return True
        return bool(name := known.meaning(cell).name) and name == known.meaning(group.name).name

    def _adds_up(self, group: _Group) -> bool:
        """A heading has no figures, or the sums of its rows."""
        return all(
            isclose(total, sum(_figure(self._body[index][at]) or 0 for index in group.members))
            for at in self._figures
            if (total := _figure(self._body[group.heading][at])) is not None
        )

    def _hand_down(self) -> None:
        """Fill the empty names that a row starts with, unless the file repeats that name elsewhere."""
        keys = sorted([*self._names, *self._details])
        outer = [at for at in keys[:-1] if at in self._names]
        pairs = list(self._neighbours(keys))
        blank = {index: _leading_blanks(self._body[index], outer) for _, index, _ in pairs}
        for depth, at in enumerate(outer, 1):
            repeats = any(
                is_next and self._body[index][at] != "" and self._agree(above, index, outer[:depth], blank)
                for above, index, is_next in pairs
            )
            if repeats:
                return
            for above, index, _ in pairs:
                if blank[index] >= depth and self._body[above][at] != "":
                    self._body[index][at] = self._body[above][at]
                    self.handed_down.setdefault(at, []).append(index)

    def _agree(self, above: int, index: int, names: list[int], blank: Mapping[int, int]) -> bool:
        upper, lower = self._body[above], self._body[index]
        return blank[index] < len(names) and all(upper[at] == lower[at] for at in names)

    def _neighbours(self, keys: list[int]) -> Iterator[tuple[int, int, bool]]:
        """Each row with the one above it, and whether they touch. A total between them parts them."""
        above = None
        for index, row in enumerate(self._body):
            if any(row[at] != "" for at in keys[1:]) and self._is_row(row):
                if above is not None:
                    yield above, index, above == index - 1
                above = index
            elif any(row[at] != "" and not self._is_furniture(row[at]) for at in (*keys, *self._figures)):
                above = None

    def _is_row(self, row: list[object]) -> bool:
        cells = [row[at] for at in (*self._names, *self._details) if row[at] != ""]
        if not cells or self._is_furniture(cells[0]):
            return False
        return len(cells) > 1 or self._has_figures(row) or row[min(self._names)] == ""

    def _is_furniture(self, cell: object) -> bool:
        if not isinstance(cell, str) or not (cell in self._furniture or _BETWEEN_PAGES.search(cell)):
            return False
        return not any(self._is_known(at, cell) for at in self._names)

    def _is_known(self, at: int, text: str) -> bool:
        return self._names[at].meaning(text).found not in (Found.LACKING, Found.SPOILT)

    def _has_figures(self, row: list[object]) -> bool:
        return any(_figure(row[at]) is not None for at in self._figures)


def _leading_blanks(row: list[object], positions: list[int]) -> int:
    return next((count for count, at in enumerate(positions) if row[at] != ""), len(positions))


def _figure(cell: object) -> float | None:
    if isinstance(cell, str) and cell.isdecimal():
        return float(cell)
    value = parse(_FIGURE, cell) if cell != "" else None
    return value if isinstance(value, int | float) else None

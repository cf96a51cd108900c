"""Subtotals of units, in any words or none, recognised by their place and their arithmetic.

One row can equal the sum of its neighbours by chance. So rows are judged by class: those that lack the same
cells and carry the same word where a name should be. A class is left out only if nearly all of its rows are
sums, and together they are more than chance would give. A row of listed names only is never in a class.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import accumulate
from math import isclose
from typing import NamedTuple

from planner_gui.excel.reading.lines import Lines
from planner_gui.scenario.columns import ColumnKind, Names
from planner_gui.scenario.findings import nearest

_STARS = re.compile(r"\*+(?: .*)?")  # SAP marks a total with a star for each level
_LEVELS = 5
_NEARLY_ALL = 0.8
_MANY_CLASSES = 10  # among more, one may add up by chance
# The evidence that a class needs. A figure that sums several rows gives 2, and one that copies a row gives 1.
# A figure of 2 gives at most 1, and a smaller one nothing. Summing the whole table gives 1 more.
_ENOUGH, _AMONG_MANY = 3, 6


class _Class(NamedTuple):
    gaps: tuple[int, ...]  # the required cells that are empty
    word: str  # what stands in place of a name


def subtotals(lines: Lines, left_out: Collection[int]) -> set[int]:
    """Inner totals are found first, and then no longer count towards the outer ones."""
    if not lines.suspect or not lines.numeric:
        return set()
    suspects = [index for index in lines.suspect if index not in left_out and lines.has_figure(index)]
    found = {index for index in suspects if _is_starred(lines, index)}
    classes: dict[_Class, list[int]] = defaultdict(list)
    for index in suspects:
        if index not in found and (kind := _class_of(lines, index)):
            classes[kind].append(index)
    for _ in range(_LEVELS if classes else 0):
        sums = _Sums(lines, found.union(left_out))
        proven = {kind: sums.totals(rows, _needed(kind, len(classes))) for kind, rows in classes.items()}
        proven = {kind: rows for kind, rows in proven.items() if rows and not _is_mistyped(kind, lines)}
        if not proven:
            break
        for kind, rows in proven.items():
            found.update(rows)
            del classes[kind]
    return found


def _is_starred(lines: Lines, index: int) -> bool:
    first = next(cell for cell in lines.body[index] if cell != "")
    return isinstance(first, str) and bool(_STARS.fullmatch(first.strip())) and not lines.is_complete(index)


def _class_of(lines: Lines, index: int) -> _Class | None:
    """None for a row with an unlisted code such as X17, which is a name and no word for a total."""
    gaps = tuple(at for at, keys in lines.keys.items() if not keys[index])
    if any(lines.columns[at].numeric for at in gaps):
        return None
    places = [at for at in lines.names if lines.columns[at].refers_to != Names.PART]
    if all(at in gaps for at in places) or any(lines.columns[at].kind == ColumnKind.DATE for at in gaps):
        return _Class(gaps, "")
    words: list[str] = []
    for at in lines.names:
        keys = lines.keys[at]
        if keys[index] not in lines.known:  # "Radar result" under Radar has the word "result"
            above = keys[index - 1].split() if index else []
            words += [word for word in keys[index].split() if word not in above]
    word = " ".join(words)
    return None if any(map(str.isdigit, word)) or not (gaps or word) else _Class(gaps, word)


def _needed(kind: _Class, classes: int) -> int:
    return _AMONG_MANY if kind.word and classes > _MANY_CLASSES else _ENOUGH


def _is_mistyped(kind: _Class, lines: Lines) -> bool:
    return bool(kind.word and nearest(kind.word, lines.known))


class _Sums:
    """Running sums over the lines that still count as rows."""

    def __init__(self, lines: Lines, left_out: set[int]) -> None:
        self._lines = lines
        rows = [index for index in range(len(lines.body)) if index not in left_out and lines.is_filled(index)]
        self._rows, self._number = rows, {index: number for number, index in enumerate(rows)}
        self._running = {
            at: [0, *accumulate(figures[index] or 0 for index in rows)]
            for at, figures in lines.figures.items()
        }
        self._names = {at: [lines.keys[at][index] for index in rows] for at in lines.names}
        self._runs = {at: _runs(names) for at, names in self._names.items()}

    def totals(self, members: list[int], needed: int) -> list[int]:
        """The members that sum the rows above them, or else those below, if the evidence is enough."""
        numbers = [self._number[index] for index in members]
        for step in (-1, 1):
            ends = [-1, *numbers[:-1]] if step < 0 else [*numbers[1:], len(self._rows)]
            sums = {
                number: max(found)
                for number, end in zip(numbers, ends, strict=True)
                if (found := list(self._evidence(number, end, step)))
            }
            several = any(rows > 1 and points for points, rows in sums.values())
            enough = sum(points for points, _ in sums.values()) >= needed
            if several and enough and len(sums) >= _NEARLY_ALL * len(members):
                return [self._rows[number] for number in sums]
        return []

    def _evidence(self, number: int, end: int, step: int) -> Iterator[tuple[int, int]]:
        """The points and the length of each group beside the row that it is the sum of."""
        own = {at: figures[self._rows[number]] for at, figures in self._lines.figures.items()}
        for far in self._group_ends(number, end, step):
            first, last = (far, number - 1) if step < 0 else (number + 1, far)
            if first <= last and all(
                figure is None or isclose(figure, self._running[at][last + 1] - self._running[at][first])
                for at, figure in own.items()
            ):
                rows = last - first + 1
                points = sum(2 if rows > 1 and n > 2 else 1 for n in own.values() if n and n > 1)
                yield points + (points > 0 and rows == len(self._rows) - 1 > 2), rows

    def _group_ends(self, number: int, end: int, step: int) -> set[int]:
        """A total that names a part or place covers that name's rows. Any other may cover any group."""
        beside = number + step
        if not 0 <= beside < len(self._rows):
            return set()
        runs = {at: runs[beside][step > 0] for at, runs in self._runs.items()}
        named = [at for at, names in self._names.items() if names[number] in self._lines.known]
        if not named:
            return {*runs.values(), end - step, 0 if step < 0 else len(self._rows) - 1}
        if any(self._names[at][beside] != self._names[at][number] for at in named):
            return set()
        return {(max if step < 0 else min)(end - step, *(runs[at] for at in named))}


def _runs(names: list[str]) -> list[tuple[int, int]]:
    """For each name, the first and the last index of the run of equal names that it stands in."""
    runs: list[tuple[int, int]] = []
    for index, name in enumerate(names):
        if index + 1 == len(names) or names[index + 1] != name:
            runs += [(len(runs), index)] * (index + 1 - len(runs))
    return runs

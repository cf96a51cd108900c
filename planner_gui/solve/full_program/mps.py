"""A linear program as text in the free MPS format, with names that a person can read."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from planner_gui.model.problem import Problem
from planner_gui.solve.full_program.linear_program import Columns, Label, LinearProgram

_LONGEST_NAME = 40  # of a part or place. Some readers take at most 255 characters for a whole name
_LONGEST_COMMENT = 200
_HEADING = """\
* The linear program of Depot Planner, to be minimised. The manual's page "The model" explains the names.
* They read family(part,places,day), where day 0 is {start}.
* Targets and shortfalls count in thousandths, and a limit on money in thousandths of itself.
"""


def mps_text(program: LinearProgram, problem: Problem) -> Iterator[str]:
    """In short pieces, all ASCII. Every column is continuous."""
    names = _Names(problem)
    yield _HEADING.format(start=problem.start.isoformat()) + names.legend()
    yield "NAME depot_planner\nROWS\n N objective\n"
    rows: list[str] = []
    for block in program.rows:
        own = names.of(block.label, block.limit.size)
        rows += own
        yield "".join(f" {'E' if block.is_equation else 'L'} {name}\n" for name in own)
    yield "COLUMNS\n"
    yield from _columns(program, names, rows)
    yield "RHS\n"
    for row, limit in zip(rows, program.limits().tolist(), strict=True):
        if limit:
            yield f" limit {row} {limit!r}\n"
    yield "BOUNDS\n"
    for columns in program.columns:
        yield "".join(_bounds(columns, names))
    yield "ENDATA\n"


def safe_names(names: Sequence[str], fallback: str) -> list[str]:
    """Of letters, digits and `_.-`, and distinct whatever their case. One that is safe already is kept."""
    wanted = [_plain(name) or f"{fallback}_{number}" for number, name in enumerate(names, 1)]
    taken: set[str] = set()
    for at in sorted(range(len(names)), key=lambda at: wanted[at] != names[at]):
        stem, numbers = wanted[at], count(2)
        while wanted[at].lower() in taken:
            wanted[at] = f"{stem}_{next(numbers)}"
        taken.add(wanted[at].lower())
    return wanted


def _plain(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.sub(r"[^\w.-]+", "_", letters).strip("_")[:_LONGEST_NAME]


class _Names:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._parts = safe_names(problem.parts, "part")
        self._places = np.array(safe_names([*problem.places, "fleet"], "place"), dtype=object)

    def legend(self) -> str:
        """A comment for each name that had to change."""
        problem = self._problem
        pairs = zip([*self._parts, *self._places[:-1]], [*problem.parts, *problem.places], strict=True)
        return "".join(f"* {safe} is {own!a}"[:_LONGEST_COMMENT] + "\n" for safe, own in pairs if safe != own)

    def of(self, label: Label, size: int) -> list[str]:
        part = [] if label.part is None else [self._parts[label.part]]
        places = [self._places[np.asarray(place)] for place in label.places]
        fields = [label.family, *part, *places, *label.numbers]
        pattern = f"%s({','.join(['%s'] * (len(fields) - 1))})" if fields[1:] else "%s"
        values = (np.broadcast_to(field, size).tolist() for field in fields)
        return [pattern % each for each in zip(*values, strict=True)]


def _columns(program: LinearProgram, names: _Names, rows: list[str]) -> Iterator[str]:
    row, column, factor = program.entries()
    first = 0
    for block in program.columns:
        size, lines = block.cost.size, []
        edges = np.searchsorted(column, np.arange(first, first + size + 1))
        own = slice(edges[0], edges[-1])
        terms = zip(row[own].tolist(), factor[own].tolist(), strict=True)
        sizes = np.diff(edges).tolist()
        for name, cost, entries in zip(names.of(block.label, size), block.cost.tolist(), sizes, strict=True):
            if cost or not entries:
                lines.append(f" {name} objective {cost!r}\n")
            for _ in range(entries):
                at, value = next(terms)
                lines.append(f" {name} {rows[at]} {value!r}\n")
        first += size
        yield "".join(lines)


def _bounds(block: Columns, names: _Names) -> Iterator[str]:
    if not (block.lower.any() or np.isfinite(block.upper).any()):
        return
    own = names.of(block.label, block.cost.size)
    for name, lower, upper in zip(own, block.lower.tolist(), block.upper.tolist(), strict=True):
        if lower == upper:
            yield f" FX bound {name} {lower!r}\n"
            continue
        if lower:
            yield f" LO bound {name} {lower!r}\n"
        if upper < np.inf:
            yield f" UP bound {name} {upper!r}\n"

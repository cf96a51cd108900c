"""What the search box finds in the workbook: parts, bases and released orders."""

from collections.abc import Iterator
from typing import NamedTuple

from planner_gui.insight.orders.columns import ACTIONS
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.order_book.orders import booked_orders
from planner_gui.scenario.parsing.values import cell_text
from planner_gui.scenario.schema import BASES, PARTS
from planner_gui.scenario.tables import Tables

MOST_FOUND = 12
_FILLERS = {"at", "for", "order", "no."}
_SEPARATORS = str.maketrans("", "", "-/._ ")


class Found(NamedTuple):
    words: str
    part: str = ""
    base: str = ""  # with a part, the base that wants it
    order: int = 0


def find(tables: Tables, asked: str) -> list[Found]:
    """The closest first. Dashes and case do not count, and "radar cedar" finds the radar for Cedar."""
    words = [word for word in name_key(asked).split() if word not in _FILLERS] or name_key(asked).split()
    bases = [row[0] for row in tables[BASES.name].rows if isinstance(row[0], str)]
    if not words:
        return []
    ranked = [*_parts(tables, words, ""), *_orders(tables, words)]
    for base in bases:
        rest = [word for word in words if not any(each.startswith(word) for each in name_key(base).split())]
        if not rest:
            ranked.append((int(_bare(base) != _bare("".join(words))), Found(f"{base}  ·  base", base=base)))
        elif len(rest) < len(words):
            ranked += _parts(tables, rest, base)
    return [found for _, found in sorted(ranked, key=lambda each: each[0])[:MOST_FOUND]]


def _parts(tables: Tables, words: list[str], base: str) -> Iterator[tuple[int, Found]]:
    whole, each, described = _bare("".join(words)), list(map(_bare, words)), PARTS.index("Description")
    for row in tables[PARTS.name].rows:
        if isinstance(name := row[0], str):
            description = cell_text(row[described])
            number, text = _bare(name), _bare(f"{name}|{description}")
            if all(word in text for word in each):
                shown = "  ·  ".join(filter(None, (name, description, base and f"for {base}")))
                yield 0 if number == whole else 2 if number.startswith(whole) else 3, Found(shown, name, base)


def _orders(tables: Tables, words: list[str]) -> Iterator[tuple[int, Found]]:
    number = "".join(words).lstrip("#")
    for order in booked_orders(tables) if number.isdecimal() else ():
        if str(order.number) == number:
            shown = f"Order {order.number}  ·  {ACTIONS[order.kind]} of {order.part}  ·  {order.destination}"
            yield 1, Found(shown, order=order.number)


def _bare(text: str) -> str:
    return name_key(text).translate(_SEPARATORS)

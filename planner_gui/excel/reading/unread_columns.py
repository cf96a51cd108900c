"""Unread columns that hold conditions, places or quantities, and so could change the plan."""

import re
from collections import Counter
from collections.abc import Collection

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.excel.reading.headers import Header, headings
from planner_gui.scenario.columns import Sheet, name_key
from planner_gui.scenario.parsing.conditions import CARCASS, SERVICEABLE, condition_of, unsettled_meaning
from planner_gui.scenario.parsing.values import cell_text, parse_all
from planner_gui.scenario.schema import PARTS, PIPELINE, STOCK
from planner_gui.scenario.stored_stock import QUANTITY

Words = tuple[str, str] | None
"""A message and its remedy."""

_OF_CONDITIONS = re.compile(r"\bcond(?:ition)?\b|serviceab|stat(?:us|e)\b|^cc$")
_FAILED = re.compile(r"broken|defe[ck]t|damaged|faulty|failed|unserv|quarantin")
_OF_DESTINATIONS = re.compile(r"\bdest|\b(?:ship|deliver|send|sent|going)\w* to\b|^to(?: |$)|consignee")
_OF_ORIGINS = re.compile(r"\b(?:from|origin|source|sender|supplier|vendor|owner|shop)\b")
_OF_UNITS = re.compile(r"\b(?:qty|quantity|units|count|stock|balance|on hand|no of|number of)\b")
# Figures that are no units on hand or due, even beside a word such as "stock".
_OF_OTHER_FIGURES = re.compile(
    r"\b(?:value|cost|price|amount|usd|eur|gbp|min|minimum|max|maximum|reorder|rop|safety|level|target|"
    r"authori[sz]ed|allowance|weight|kg|lbs?|volume|size|days?|weeks?|months?|years?|hours?|cycles|age|date|"
    r"life|tsn|tso|csn|mtbr|qpa|rate|share|percent|previous|last|yesterday|running|cumulative|check|"
    r"difference|variance|notes?|remarks?|comments?)\b|[$€£%]|stock (?:no|number)"
)
_OF_LABELS = re.compile(
    r"\b(?:no|nr|num|number|id|ref|reference|code|line|row|seq|bin|shelf|rack|aisle|bay|room|lot|batch|serial|"
    r"s ?n|order|po|doc|document|requisition|awb|waybill|tracking|priority|rank|class|ata|fsc|cage|phone|tel|"
    r"ext|plant|sloc|tail|page)\b|#"
)
_MOST_UNITS = 99_999  # larger whole numbers are money, dates or references


class UnreadColumns:
    def __init__(self, sheet: Sheet, header: Header, rows: Grid, known: Collection[str]) -> None:
        self._sheet, self._header, self._rows, self._known = sheet, header, rows, known
        self._read = header.positions

    def warning(self, position: int, text: str) -> Words:
        """What was assumed in leaving the column unread, or None if it is the planner's own."""
        cells = Counter(cell for row in self._rows if (cell := row[position]) != "")
        if not cells or (text and not any(map(str.isalnum, text))):
            return None
        name = f'The column "{text}"' if text else "The column with no header"
        words = " ".join(re.sub(r"[_./-]", " ", name_key(text)).split())
        if self._sheet is PARTS and (match := headings(STOCK).match(text)) and match.column.numeric:
            remedy = "Put units on hand in Stock, with one row for each part and place."
            return f"{name} is not read: only the units in Stock count.", remedy
        if self._sheet.name not in (STOCK.name, PIPELINE.name):
            return None
        if self._holds_conditions(words, cells):
            return self._of_conditions(name)
        if self._holds_places(position, words, cells):
            message = (
                f'{name} holds places, and is not read: the units count at their "{self._own("Location")}".'
            )
            return message, 'If it says where they count, head it "Location", and rename the other column.'
        if text and self._holds_units(position, words, cells):
            heads = ", ".join(f'"{column.name}"' for column in self._sheet.columns if column.numeric)
            message = f"{name} seems to hold quantities, and is not read: its units do not count."
            return message, f'If they should, put them under {heads}. If not, add "note" to its header.'
        return None

    def _own(self, column: str) -> str:
        return cell_text(self._header.cells[self._read[column]]) if column in self._read else column

    def _of_conditions(self, name: str) -> Words:
        start = f"{name} holds conditions, and is not read"
        if "Condition" in self._read:
            return f'{start}: "{self._own("Condition")}" counts.', "If that is wrong, swap the two headers."
        if self._sheet is PIPELINE:
            return f"{start}: every unit arrives serviceable.", 'If it should count, head it "Condition".'
        remedy = 'Put units that need repair under Carcasses, or head the columns "Quantity" and "Condition".'
        if not self._read.keys() & {"Serviceable", QUANTITY.name}:
            return f"{start}.", remedy
        units = self._own("Serviceable" if "Serviceable" in self._read else QUANTITY.name)
        return f'{start}: every unit under "{units}" counts as serviceable.', remedy

    def _holds_conditions(self, words: str, cells: Counter[object]) -> bool:
        """Only conditions other than serviceable could change the plan. Letters alone may be bins."""
        texts = {cell.strip() for cell in cells if isinstance(cell, str)}
        usual = ("in work",) if self._sheet is PIPELINE else ()
        others = {
            text
            for text in texts
            if condition_of(text) == CARCASS or unsettled_meaning(text) not in (None, *usual)
        }
        serviceable = {text for text in texts if condition_of(text) == SERVICEABLE}
        if _OF_CONDITIONS.search(words):
            vague = "stat" in words
            return bool(others or any(_FAILED.search(text.lower()) for text in texts)) or (
                not vague and len(serviceable) < len(cells)
            )
        only_codes = bool(serviceable and others) and len(serviceable | others) == len(cells)
        if only_codes and not _OF_LABELS.search(words):
            return any(len(text) > 1 or text == "F" for text in others)
        return any(len(text) > 2 and condition_of(text) for text in others)

    def _holds_places(self, position: int, words: str, cells: Counter[object]) -> bool:
        at = self._read.get("Location")
        if _OF_ORIGINS.search(words):
            return False
        if at is not None and all(row[position] in ("", row[at]) for row in self._rows):
            return False
        parts = {row[self._read["Part"]] for row in self._rows} if "Part" in self._read else set()
        named = sum(
            times
            for cell, times in cells.items()
            if isinstance(cell, str) and cell not in parts and name_key(cell) in self._known
        )
        return 2 * named > cells.total() or bool(_OF_DESTINATIONS.search(words))

    def _holds_units(self, position: int, words: str, cells: Counter[object]) -> bool:
        if _OF_OTHER_FIGURES.search(words) or (_OF_LABELS.search(words) and not _OF_UNITS.search(words)):
            return False
        values = dict(zip(cells, parse_all(QUANTITY, list(cells)), strict=True))
        units = {cell: n for cell, n in values.items() if isinstance(n, int) and n <= _MOST_UNITS}
        if not any(units.values()) or 2 * sum(cells[cell] for cell in units) <= cells.total():
            return False
        return not repeats_units(self._header, self._rows, position)


def repeats_units(header: Header, rows: Grid, position: int) -> bool:
    """Whether a column only copies one that is read, or adds up the first few of them."""
    read = sorted(at for at in header.positions.values() if header.matches[at].column.numeric)
    own, *others = (
        [n if isinstance(n, int) else 0 for n in parse_all(QUANTITY, [row[at] for row in rows])]
        for at in (position, *read)
    )
    sums = ([*map(sum, zip(*others[:count], strict=True))] for count in range(2, len(others) + 1))
    return own in others or own in sums

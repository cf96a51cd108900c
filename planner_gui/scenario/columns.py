"""What a declaration of a sheet or a column can say. The declarations themselves are in `schema`."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from unicodedata import normalize

from planner_gui.wording import figure, notation


class ColumnKind(StrEnum):
    TEXT = "text"
    WHOLE = "whole number"
    NUMBER = "number"
    SHARE = "share"
    DATE = "date"
    CHOICE = "choice"


class Names(StrEnum):
    """The names that a column may refer to."""

    PART = "a part"
    BASE = "a base"
    PLACE = "a base or the depot"
    PLACES = "a base, the depot or All bases"


# Far above real use, and low enough that sums cannot overflow and no duration reaches `NEVER`.
_LARGEST = {ColumnKind.WHOLE: 999_999, ColumnKind.NUMBER: 10**15, ColumnKind.SHARE: 1}


@dataclass(frozen=True)
class Column:
    """A column of a sheet, or one setting."""

    name: str
    kind: ColumnKind
    help: str
    unit: str = ""
    required: bool = False
    default: float | str | None = None
    empty: str = ""  # what an empty cell means, where no default value says it
    minimum: float = 0
    maximum: float | None = None
    above_minimum: bool = False
    below_maximum: bool = False
    choices: tuple[str, ...] = ()
    choice_spellings: tuple[tuple[str, str], ...] = ()  # another word, and the choice that it stands for
    refers_to: Names | None = None
    takes_months: bool = False  # a date for which a month alone stands for its first day
    or_piece_part: bool = False  # it refers to a part, or to a name under Needs in Repair parts
    spellings: tuple[str, ...] = ()  # other headers for it, the most telling first
    complements: tuple[str, ...] = ()  # headers under which a file holds 1 − the value
    since: int = 1  # the format version that a saved workbook needs if this is filled in

    @property
    def is_name(self) -> bool:
        return self.kind == ColumnKind.TEXT and (self.required or self.refers_to is not None)

    @property
    def is_naming(self) -> bool:
        """Whether it says what a row is about, and not how much."""
        return self.is_name or self.kind in (ColumnKind.DATE, ColumnKind.CHOICE)

    @property
    def numeric(self) -> bool:
        return self.kind in _LARGEST

    @property
    def largest(self) -> float:
        return _LARGEST[self.kind] if self.maximum is None else self.maximum

    @property
    def when_empty(self) -> str:
        """What an empty cell stands for, in words; nothing for a required column."""
        if self.default is None or self.empty:
            return self.empty
        return self.default if isinstance(self.default, str) else figure(self.default)

    @property
    def accepts(self) -> str:
        """What may be written, in words that follow "Enter"."""
        if self.refers_to:
            return f"the name of {self.refers_to}"
        if self.choices:
            return " or ".join(self.choices)
        if not self.numeric:
            example = notation().cell_date.format(d=date(2027, 3, 1))
            return f"a date, such as {example}" if self.kind == ColumnKind.DATE else "text"
        if self.kind == ColumnKind.SHARE:
            top = "below 1" if self.below_maximum else "1"
            return f"a share from 0 to {top}, such as {figure(0.85, 2)} or 85%"
        if self.maximum is not None:
            return f"a {self.kind} from {figure(self.minimum)} to {figure(self.maximum)}"
        return f"a {self.kind} " + (
            f"above {self.minimum}" if self.above_minimum else f"of {self.minimum} or more"
        )

    @property
    def guidance(self) -> str:
        """The whole declaration in a few sentences, for a tooltip or a note."""
        unit = f" ({self.unit})" if self.unit else ""
        empty = "Required." if self.required else f"If empty: {self.when_empty}."
        return f"{self.help} Enter {self.accepts}{unit}. {empty}"


@dataclass(frozen=True)
class Sheet:
    name: str
    help: str
    columns: tuple[Column, ...]
    required: bool = False
    ordered: bool = False  # whether the order of its rows carries meaning
    since: int = 1  # the format version that a saved workbook needs if this has rows

    @property
    def naming(self) -> list[int]:
        """The positions of the columns that say what a row is about."""
        return [at for at, column in enumerate(self.columns) if column.is_naming]

    def index(self, column: str) -> int:
        return [declared.name for declared in self.columns].index(column)

    def column(self, name: str) -> Column:
        return self.columns[self.index(name)]


_UNSEEN = str.maketrans("\u00a0\u2007\u2009\u202f", "    ", "\u00ad\u200b\u200e\u200f\u2060\ufeff")
_TYPESET = str.maketrans("‘’“”‐‑–—−", "''\"\"-----")
_TYPESET |= {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # full-width letters and digits


def tidy(text: str) -> str:
    """Text without the differences that nobody can see: outer and odd spaces, and how accents are stored."""
    return (text if text.isascii() else normalize("NFC", text.translate(_UNSEEN))).strip()


def name_key(name: str) -> str:
    """A name without the case, spacing and typeset punctuation that do not tell it apart."""
    return " ".join(tidy(name).translate(_TYPESET).split()).casefold()

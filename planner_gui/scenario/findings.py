"""What is wrong or doubtful in a workbook, where it is, and what to do about it."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from enum import StrEnum

from planner_gui.scenario.columns import name_key
from planner_gui.wording import figure


class Severity(StrEnum):
    ERROR = "error"  # nothing can be planned until it is mended
    WARNING = "warning"


@dataclass(frozen=True)
class Finding:
    severity: Severity
    message: str
    remedy: str
    sheet: str = ""  # empty for the file as a whole
    row: int | None = None  # an index into the table's rows
    column: str | None = None  # the declared name
    cell: str = ""  # the address in the file, such as C7, or words for a row that is in no file yet

    @property
    def is_error(self) -> bool:
        return self.severity == Severity.ERROR

    @property
    def place(self) -> str:
        """Such as "Bases C7 (Aircraft)"."""
        parts = (self.sheet, self.cell, f"({self.column})" if self.column else "")
        return " ".join(part for part in parts if part)

    def __str__(self) -> str:
        where = f" in {self.place}" if self.place else ""
        return " ".join(f"{self.severity.capitalize()}{where}: {self.message} {self.remedy}".splitlines())


class WorkbookError(Exception):
    """The workbook cannot be planned. `findings` holds every error, and any warnings after them."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = list(findings)
        super().__init__(self.findings)

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


def unusable_file(message: str, remedy: str) -> WorkbookError:
    return WorkbookError([Finding(Severity.ERROR, message, remedy)])


def nearest(name: str, known: Iterable[str], likeness: float = 0.75) -> str | None:
    """The known name that was most likely meant, if any is near."""
    by_key = {name_key(candidate): candidate for candidate in known}
    matches = get_close_matches(name_key(name), by_key, n=1, cutoff=likeness)
    return by_key[matches[0]] if matches else None


def some_of(names: Iterable[str], most: int = 10) -> str:
    """Such as "A, B, C and 4 more"."""
    names = list(names)
    return ", ".join(names[:most]) + (f" and {figure(len(names) - most)} more" if len(names) > most else "")

"""What the planner is asked about units that the data cannot place, and the answers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from itertools import groupby

from planner_gui.wording import date_words, figure

_NAMES_A_LINE = 3


class Fate(StrEnum):
    COUNTED = "Arrived, and in this count"
    ARRIVED = "Arrived, but not in this count"
    COMING = "Still on its way"
    NEVER_LEFT = "Never left: cancel the order"
    # Of an order that leaves at about the time of the count:
    LEFT_BEFORE = "Left before this count"
    LEFT_AFTER = "Still in this count"


class Reason(StrEnum):
    NOT_SHOWN = "Not in the count: late, or used by removals."
    DUE_TODAY = "Due today, and not in the count: yet to come, or used."
    OTHER_GAIN = "The count rose, but perhaps by other units."
    AFTER_COUNT = "Fell due after the count was taken."
    EARLY = "The count is high, so these may have come early."
    STILL_LISTED = "In the pipeline file, and seemingly in the count too."
    NOT_LISTED = "Neither in the pipeline file nor shown by a count."
    STAYED = "The sender has too many, so these may not have left."
    LEAVING = "May have left before or after the count."


@dataclass(frozen=True, eq=False)
class Question:
    part: str
    place: str
    quantity: int
    due: date
    carcasses: bool
    order: int | None  # its number in the order book
    reason: Reason
    options: tuple[Fate, ...]
    likeliest: Fate

    @property
    def units(self) -> str:
        return f"{figure(self.quantity)} × {self.part}{' (carcass)' if self.carcasses else ''}"

    @property
    def place_and_date(self) -> str:
        verb = "leaving" if self.reason is Reason.LEAVING else "due at"
        return f"{verb} {self.place} on {date_words(self.due)}"

    @property
    def subject(self) -> str:
        return f"{self.units} {self.place_and_date}{self._number}"

    @property
    def _number(self) -> str:
        return f" (order {self.order})" if self.order else ""


def guess_lines(questions: Iterable[Question]) -> Iterator[str]:
    """For a command, which has nobody to ask: one warning for each reason and answer, then its units."""
    groups = defaultdict[tuple[Reason, Fate], list[Question]](list)
    for question in questions:
        groups[question.reason, question.likeliest].append(question)
    for (reason, fate), group in groups.items():
        yield f"Warning: {reason} Taken as: {fate.lower()}."
        group.sort(key=lambda question: (question.place, question.due, question.part))
        for where, here in groupby(group, lambda question: question.place_and_date):
            names = [question.units + question._number for question in here]
            for at in range(0, len(names), _NAMES_A_LINE):
                yield f"  {where}: {', '.join(names[at : at + _NAMES_A_LINE])}"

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
    NOT_SHOWN = "The count does not show these. They may be late, or removals may have used them."
    DUE_TODAY = "These are due today, and the count may have been taken before they came."
    OTHER_GAIN = "The count rose, but returns from flying or other orders could explain that."
    AFTER_COUNT = "These fell due after the count was taken."
    EARLY = "The count is higher than expected, so these may have come early."
    STILL_LISTED = "The pipeline file lists these, but the count seems to hold them already."
    NOT_LISTED = "The pipeline file lacks these, and no count shows that they came."
    STAYED = "The sender has more than expected, so these orders may never have left."
    LEAVING = "The count may have been taken before or after these orders left."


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

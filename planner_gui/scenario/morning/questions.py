"""What the planner is asked about units that the data cannot place, and the answers."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from planner_gui.wording import date_words, figure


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
    def subject(self) -> str:
        units = f"{figure(self.quantity)} × {self.part}{' (carcass)' if self.carcasses else ''}"
        verb = "leaving" if self.reason is Reason.LEAVING else "due at"
        number = f" (order {self.order})" if self.order else ""
        return f"{units} {verb} {self.place} on {date_words(self.due)}{number}"

    @property
    def assumption(self) -> str:
        """For a command, which has nobody to ask."""
        return f"{self.subject}: {self.reason} Taken as: {self.likeliest.lower()}."

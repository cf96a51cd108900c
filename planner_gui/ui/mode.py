"""The two ways of looking ahead, and what the window says of each. Each has its own result."""

from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from planner_gui.model.problem import Problem


class ModeDescription(NamedTuple):
    command: str
    shortcut: str
    tip: str
    empty_heading: str  # of a result page before the first plan
    purpose: str  # under that heading


class Mode(Enum):
    DAILY = "Daily plan"
    OUTLOOK = "Outlook"

    @staticmethod
    def of(problem: "Problem") -> "Mode":
        return Mode.OUTLOOK if problem.is_outlook else Mode.DAILY

    @property
    def description(self) -> ModeDescription:
        return _DESCRIPTIONS[self]


_DESCRIPTIONS = {
    Mode.DAILY: ModeDescription(
        command="&Daily plan",
        shortcut="Ctrl+1",
        tip="What to repair and ship, day by day",
        empty_heading="No plan yet",
        purpose="Plan works out what to repair, ship and move, at least cost.",
    ),
    Mode.OUTLOOK: ModeDescription(
        command="&Outlook",
        shortcut="Ctrl+2",
        tip="What to buy, repair and move for a month or two ahead",
        empty_heading="No outlook yet",
        purpose="Plan works out what to buy, repair and move by the outlook date.",
    ),
}

"""What came of solving the report's LP in full, as a check on the search."""

from enum import StrEnum
from typing import NamedTuple


class LpStatus(StrEnum):
    SOLVED = "solved"
    TIME_LIMIT = "time limit"
    STOPPED = "stopped"
    TOO_LARGE = "too large"
    FAILED = "failed"


class FullLp(NamedTuple):
    status: LpStatus
    optimum: float | None = None
    seconds: float = 0.0
    rows: int | None = None  # None if it was never built
    columns: int | None = None

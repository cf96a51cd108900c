"""Everything that a plan depends on, as arrays."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

NEVER = 1_000_000
"""The days taken by a repair or a mode that does not exist."""


@dataclass(frozen=True)
class Lane:
    """One direction between two bases."""

    origin: int
    destination: int
    days: int
    cost: float  # per unit of size
    max_units: float  # per part and day; inf for no limit


@dataclass(frozen=True, eq=False)
class Problem:
    """A fleet over a horizon. Places are the bases in order, then the depot. No limit is `inf`."""

    start: date
    currency: str
    parts: tuple[str, ...]
    descriptions: tuple[str, ...]
    places: tuple[str, ...]

    aircraft: Ints  # [base]
    penalty: Floats  # [base], money per aircraft-day
    target: Floats  # [base, day], 0 outside the target days

    fitted: Ints  # [part, base], quantity per aircraft
    missing: Floats  # [part, base, day], from `demand.units_missing`
    variance_ratio: Floats  # [part]
    backorders: Ints  # [part, base], on day 0

    serviceable: Ints  # [part, place, day], stock on day 0 and pipeline on its day; not cumulative
    carcasses: Ints  # [part, place, day], likewise

    repair_days: Ints  # [part, place], or NEVER
    repair_cost: Floats  # [part, place]
    extra_repair_days: Ints  # [place, day]
    repair_factor: Floats  # [place, day]
    repair_capacity: Floats  # [place, day], starts
    repair_horizon: Ints  # [place], the first day on which no repair may start

    size: Floats  # [part]
    regular_days: Ints  # [part, base], or NEVER
    regular_cost: Floats  # [part, base], per unit of size
    emergency_days: Ints  # [part, base], or NEVER
    emergency_cost: Floats  # [part, base], per unit of size
    transport_factor: Floats  # [base, day]
    regular_capacity: Floats  # [base, day], size units
    lanes: tuple[Lane, ...]

    @property
    def bases(self) -> tuple[str, ...]:
        return self.places[:-1]

    @property
    def depot(self) -> int:
        return len(self.places) - 1

    @property
    def days(self) -> int:
        return self.target.shape[1]

    @property
    def shortfall_price(self) -> Floats:
        """M(j) = shortfall penalty × N, the money per unit of b at each base."""
        return self.penalty * self.aircraft

    def date_of(self, day: int) -> date:
        return self.start + timedelta(days=int(day))

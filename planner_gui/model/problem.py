"""Everything that a plan depends on, as arrays."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planner_gui.model.last_plan import LastPlan
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.overrides import Overrides
from planner_gui.model.shops import PieceParts, Shops

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

NEVER = 1_000_000
"""The days taken by a repair or a mode that does not exist."""

BY_DAY = (
    *("target", "removals", "missing", "serviceable", "carcasses", "extra_repair_days", "repair_factor"),
    *("repair_capacity", "transport_factor", "regular_capacity"),
)
"""The fields of a Problem whose last axis is the day."""


@dataclass(frozen=True)
class Lane:
    """One direction between two bases."""

    origin: int
    destination: int
    days: int
    cost: float  # per unit of size
    max_units: float  # per part and day; inf for no limit


class ReleasedOrder(NamedTuple):
    """An order of the order book whose units and capacity a Problem has already spent."""

    number: int
    order: Order  # with its own day, in an outlook too
    due: date
    lacking: int = 0  # of its units, those that the stock did not hold


class PlanKind(Enum):
    """The key of each table that says how a plan is worded and laid out."""

    DAY_BY_DAY = auto()  # in the one-off style
    DAILY_STYLE = auto()
    OUTLOOK = auto()


@dataclass(frozen=True, eq=False)
class Problem:
    """A fleet over a horizon. Places are the bases in order, then the depot. No limit is `inf`.

    An outlook has one day, which stands for `outlook_days`. Its orders keep their own days, such as
    `repair_days`, which only decide whether they are possible; see `days_taken`.
    """

    start: date
    currency: str
    parts: tuple[str, ...]
    descriptions: tuple[str, ...]
    places: tuple[str, ...]

    aircraft: Ints  # [base]
    penalty: Floats  # [base], money per aircraft-day
    target: Floats  # [base, day], 0 outside the target days

    fitted: Ints  # [part, base], quantity per aircraft
    removals: Floats  # [part, base, day], λ
    base_share: Floats  # [part, base], r
    condemnation: Floats  # [part], the share of future carcasses that is scrapped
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

    price: Floats  # [part], of a new unit
    purchase_days: Ints  # [part], or NEVER for a part with no price
    purchase_budget: float = np.inf
    spending_limit: float = np.inf  # on the cost of all orders
    overrides: Overrides = field(default_factory=Overrides)
    look_ahead_days: int | None = None  # past regular transport, of the needs that today's shipments serve
    worth: Floats | None = None  # [base], money per aircraft-day; given in the daily style, and only there
    outlook_days: int = 0  # 0 in a daily plan
    departures: tuple[str, ...] = ()  # from the workbook, in words, such as "higher targets"
    released: tuple[ReleasedOrder, ...] = ()
    last_order_number: int = 0  # an order with a higher number was released after this problem was made
    stock_counted_on: date | None = None
    last_plan: LastPlan | None = None  # of an earlier day, to compare with
    shops: Shops | None = None
    piece_parts: PieceParts | None = None

    @property
    def is_outlook(self) -> bool:
        return self.outlook_days > 0

    @property
    def kind(self) -> PlanKind:
        if self.is_outlook:
            return PlanKind.OUTLOOK
        return PlanKind.DAILY_STYLE if self.is_daily_style else PlanKind.DAY_BY_DAY

    @property
    def is_daily_style(self) -> bool:
        """Whether it will be planned again every morning: see `daily_style`."""
        return self.worth is not None

    @property
    def last_charged_days(self) -> Ints:
        """[base]: the last day whose shortfall counts in the objective.

        In the daily style that is the last that today's orders decide: the day after a regular shipment
        arrives, or the base's first target day if that is later.
        """
        if not self.is_daily_style:
            return np.full(self.depot, self.days - 1)
        arrival = np.median(self.regular_days, axis=0).astype(np.int64)
        return np.minimum(np.maximum(arrival + 1, np.argmax(self.target > 0, axis=1)), self.days - 1)

    @property
    def is_charged(self) -> NDArray[np.bool_]:
        """[base, day]: whether there is a target whose shortfall counts in the objective."""
        return (self.target > 0) & (np.arange(self.days) <= self.last_charged_days[:, None])

    @property
    def can_buy(self) -> bool:
        return self.is_outlook

    @property
    def has_order_dates(self) -> bool:
        """Whether each order starts and arrives on a date of its own, so that some are today's."""
        return not self.is_outlook

    @property
    def has_daily_availability(self) -> bool:
        """Whether availability is known for every date, or for the last alone."""
        return not self.is_outlook

    @property
    def calendar_days(self) -> int:
        """How many dates the plan covers, which in an outlook is more than its one day."""
        return self.outlook_days or self.days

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
        return self.charged_penalty * self.aircraft

    @property
    def charged_penalty(self) -> Floats:
        """[base]. In the daily style at most twice the worth, so an aircraft below target counts threefold.

        Chance takes every base below its target now and then. A higher penalty strips the other bases each
        time, and grounds more aircraft over a season.
        """
        if self.worth is None:
            return self.penalty
        return np.where(self.worth > 0, np.minimum(self.penalty, 2 * self.worth), self.penalty)

    @property
    def depot_modes(self) -> tuple[tuple[OrderKind, Ints, Floats], ...]:
        """Each mode of transport from the depot, with its days and its cost for a size unit."""
        return (
            (OrderKind.REGULAR, self.regular_days, self.regular_cost),
            (OrderKind.EMERGENCY, self.emergency_days, self.emergency_cost),
        )

    @property
    def fastest_days(self) -> Ints:
        """[part, base], from the depot."""
        return np.minimum(self.regular_days, self.emergency_days)

    def first_days(self, days: int) -> "Problem":
        """With a shorter horizon. Overrides are left as they are."""
        return replace(
            self,
            **{name: getattr(self, name)[..., :days] for name in BY_DAY},
            shops=self.shops and self.shops.during(slice(days)),
            piece_parts=self.piece_parts and self.piece_parts.first_days(days),
        )

    def date_of(self, day: int) -> date:
        """Of an order."""
        return self.start + timedelta(days=int(day))

    def availability_date(self, day: int) -> date:
        """Of an availability, a target or a shortfall: in an outlook, its last date."""
        return self.date_of(self.outlook_days - 1 if self.is_outlook else day)

    def order_date(self, day: int) -> date | None:
        """When an order of that day starts or leaves; None where orders have no dates."""
        return self.date_of(day) if self.has_order_dates else None

    def days_taken(self, own_days: ArrayLike) -> Ints:
        """In an outlook an order arrives at once if its own days are at most D − 1, and else NEVER."""
        days = np.asarray(own_days)
        return np.where(days < self.outlook_days, 0, NEVER) if self.is_outlook else days

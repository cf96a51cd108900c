"""What can keep a unit from a base."""

from enum import IntEnum


class Obstacle(IntEnum):
    """Bits, from the easiest to lift to the hardest. Of two ways, the smaller sum is the easier."""

    SEARCH = 1 << 0
    OVERRIDE = 1 << 1
    SPENDING_LIMIT = 1 << 2
    BUDGET = 1 << 3
    SHOP_FULL = 1 << 4
    SHOP_HOURS = 1 << 5
    PIECE_PART = 1 << 6
    TRANSPORT_FULL = 1 << 7
    LANE_LIMIT = 1 << 8
    REPAIR_HORIZON = 1 << 9
    TOO_DEAR = 1 << 10
    TRANSPORT_SLOW = 1 << 11
    REPAIR_SLOW = 1 << 12
    PURCHASE_SLOW = 1 << 13
    DUE_LATE = 1 << 14
    NO_REPAIR = 1 << 15
    NO_LANE = 1 << 16
    NEEDED_ELSEWHERE = 1 << 17
    NO_UNIT = 1 << 18

    @property
    def words(self) -> str:
        return _WORDS[self]


CAPACITIES = (
    Obstacle.SHOP_FULL
    | Obstacle.SHOP_HOURS
    | Obstacle.PIECE_PART
    | Obstacle.TRANSPORT_FULL
    | Obstacle.LANE_LIMIT
)

# The JSON result holds these, so they never change.
_WORDS = {
    Obstacle.SEARCH: "missed by the search",
    Obstacle.OVERRIDE: "override",
    Obstacle.SPENDING_LIMIT: "spending limit",
    Obstacle.BUDGET: "budget",
    Obstacle.SHOP_FULL: "shop full",
    Obstacle.SHOP_HOURS: "shop hours used up",
    Obstacle.PIECE_PART: "piece part lacking",
    Obstacle.TRANSPORT_FULL: "transport full",
    Obstacle.LANE_LIMIT: "lane limit",
    Obstacle.REPAIR_HORIZON: "past the repair horizon",
    Obstacle.TOO_DEAR: "dearer than the penalty",
    Obstacle.TRANSPORT_SLOW: "transport too slow",
    Obstacle.REPAIR_SLOW: "repair too slow",
    Obstacle.PURCHASE_SLOW: "purchase too slow",
    Obstacle.DUE_LATE: "pipeline due too late",
    Obstacle.NO_REPAIR: "repair not possible",
    Obstacle.NO_LANE: "no lane",
    Obstacle.NEEDED_ELSEWHERE: "units needed more elsewhere",
    Obstacle.NO_UNIT: "no unit or carcass anywhere",
}

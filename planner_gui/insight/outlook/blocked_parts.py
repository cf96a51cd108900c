"""The parts that hold a base down in an outlook, and that money cannot supply in time."""

from typing import NamedTuple

import numpy as np

from planner_gui.insight.capacities.repair_room import lacks_hours, lacks_pieces
from planner_gui.insight.capacities.usage import has_room
from planner_gui.insight.orders.idle_stock import stores
from planner_gui.insight.shortfall.margins import aircraft_lost
from planner_gui.insight.target_gap import is_short
from planner_gui.model.plan import Plan
from planner_gui.model.problem import NEVER
from planner_gui.wording import count_words

# In aircraft. At a base that meets its target all the same, only the larger losses are worth a call.
_TRIFLE_IF_SHORT, _TRIFLE_ON_TARGET = 0.01, 0.1


class Blocked(NamedTuple):
    part: int
    base: int
    base_is_short: bool
    aircraft_lost: float
    why_not_bought: str
    why_not_repaired: str


def blocked(plan: Plan) -> list[Blocked]:
    """Those at short bases first, then by aircraft lost, N·(1 − exp(−G)). A base with no target has none."""
    problem, supply = plan.problem, _Supply(plan)
    short = is_short(plan.outcome)[:, 0]
    lost = aircraft_lost(plan)[:, :, 0]
    matters = (lost >= np.where(short, _TRIFLE_IF_SHORT, _TRIFLE_ON_TARGET)) & (problem.target[:, 0] > 0)
    found = [
        Blocked(part, base, bool(short[base]), float(lost[part, base]), not_bought, not_repaired)
        for part, base in np.argwhere(matters).tolist()
        if (not_bought := supply.why_not_bought(part, base))
        and (not_repaired := supply.why_not_repaired(part, base))
        and not supply.waits_at_depot(part, base)
    ]
    return sorted(found, key=lambda each: (not each.base_is_short, -each.aircraft_lost))


class _Supply:
    """What is left after the plan's orders. A reason is empty where one more unit can be had."""

    def __init__(self, plan: Plan) -> None:
        self._problem = problem = plan.problem
        self._shop_is_full = ~has_room(plan.outcome.repair_starts, problem.repair_capacity, 1)[:, 0]
        self._lacks_hours = [
            lacks_hours(problem, plan.outcome, at)[:, 0] for at in range(len(problem.places))
        ]
        self._lacks_pieces = lacks_pieces(problem, plan.outcome, problem.depot)[:, 0]
        self._transport_days = problem.fastest_days
        left = stores(plan)
        self._carcasses, self._at_depot = left.carcasses[:, :, 0], left.units[:, problem.depot, 0]

    def waits_at_depot(self, part: int, base: int) -> bool:
        return bool(self._at_depot[part] > 0) and not self._why_not_shipped(part, base)

    def why_not_bought(self, part: int, base: int) -> str:
        days = int(self._problem.purchase_days[part])
        if days >= NEVER:
            return "No price"
        return self._too_slow("Purchase", days) or self._why_not_shipped(part, base)

    def why_not_repaired(self, part: int, base: int) -> str:
        problem = self._problem
        at_depot = self._why_not_in_shop(part, problem.depot, "Depot") or self._why_not_shipped(part, base)
        at_base = self._why_not_in_shop(part, base, "Base")
        if not at_depot or not at_base:
            return ""
        return f"{at_depot}; {at_base.lower()}" if self._carcasses[part, base] else at_depot

    def _why_not_in_shop(self, part: int, place: int, shop: str) -> str:
        days = int(self._problem.repair_days[part, place])
        if days >= NEVER:
            return f"No {shop.lower()} repair"
        if slow := self._too_slow(f"{shop} repair", days):
            return slow
        if not self._carcasses[part, place]:
            return "No carcass left to repair in time"
        reasons = (
            (self._shop_is_full[place], f"{shop} repair capacity is used up"),
            (self._lacks_hours[place][part], f"{shop} shop hours are used up"),
            (place == self._problem.depot and self._lacks_pieces[part], "A piece part is lacking"),
        )
        return next((reason for applies, reason in reasons if applies), "")

    def _why_not_shipped(self, part: int, base: int) -> str:
        return self._too_slow("Transport", int(self._transport_days[part, base]))

    def _too_slow(self, what: str, days: int) -> str:
        return f"{what} takes {count_words(days, 'day')}" if days >= self._problem.calendar_days else ""

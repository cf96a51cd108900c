"""A base's causes in sentences: why it is short, and what to ask for."""

from planner_gui.insight.capacities.usage import capacities
from planner_gui.insight.shortfall.causes import BaseCauses, ObstacleShare
from planner_gui.insight.shortfall.culprits import culprits
from planner_gui.insight.shortfall.obstacles import Obstacle
from planner_gui.insight.target_gap import short_unit
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats
from planner_gui.wording import amount_words, day_words, figure, list_words, percent

_NAMED_PARTS = 3
_WORTH_NAMING = 0.15  # of a base's loss

_REQUESTS = {
    Obstacle.SEARCH: "a longer search",
    Obstacle.OVERRIDE: "a second look at the overrides on {parts}",
    Obstacle.SPENDING_LIMIT: "a higher spending limit",
    Obstacle.BUDGET: "a higher Purchase budget",
    Obstacle.SHOP_FULL: "more repair starts{shop}",
    Obstacle.SHOP_HOURS: "more hours in {culprits}",
    Obstacle.PIECE_PART: "more {culprits}, to repair {parts}",
    Obstacle.TRANSPORT_FULL: "more regular transport to {base}",
    Obstacle.LANE_LIMIT: "higher Max units on the lanes that lead to {base}",
    Obstacle.REPAIR_HORIZON: "a longer repair horizon",
    Obstacle.TOO_DEAR: "a higher Shortfall penalty, or a cheaper way to supply {parts}",
    Obstacle.TRANSPORT_SLOW: "faster transport to {base}",
    Obstacle.REPAIR_SLOW: "faster repair of {parts}",
    Obstacle.PURCHASE_SLOW: "faster delivery of new {parts}",
    Obstacle.DUE_LATE: "earlier delivery of the pipeline's {parts}",
    Obstacle.NO_REPAIR: "a shop that can repair {parts}",
    Obstacle.NO_LANE: "a lane to {base} from a base that can spare {parts}",
    Obstacle.NEEDED_ELSEWHERE: "more units of {parts}",
    Obstacle.NO_UNIT: "more units of {parts}",
}


def main_cause_words(found: BaseCauses) -> str:
    """Such as "Main cause: shop full (62% of the aircraft lost)."."""
    first, *others = _leading(found)
    then = "".join(f", then {each.obstacle.words} ({percent(each.share, 0)})" for each in others)
    return f"Main cause: {first.obstacle.words} ({percent(first.share, 0)} of the aircraft lost){then}."


def ask_words(plan: Plan, found: BaseCauses) -> str:
    """Such as "Ask for more repair starts at Depot."."""
    limits_first = sorted(_leading(found), key=lambda each: each.obstacle >= Obstacle.TOO_DEAR)
    requests = dict.fromkeys(request_words(plan, found, each) for each in limits_first)
    return f"Ask for {'; then for '.join(requests)}."


def request_words(plan: Plan, found: BaseCauses, share: ObstacleShare) -> str:
    problem = plan.problem
    names, behind = (
        [problem.parts[part] for part in share.parts],
        culprits(plan, share.obstacle, found.base, share.parts),
    )
    shop = _shop_words(plan, found.base) if share.obstacle is Obstacle.SHOP_FULL else ""
    return _REQUESTS[share.obstacle].format(
        base=problem.bases[found.base], parts=_first_few(names), shop=shop, culprits=_first_few(behind)
    )


def _first_few(names: list[str]) -> str:
    more = [f"{figure(len(names) - _NAMED_PARTS)} more"] if names[_NAMED_PARTS:] else []
    return list_words(names[:_NAMED_PARTS] + more)


def unavoidable_words(plan: Plan, found: BaseCauses) -> str:
    reasons = (
        (found.too_soon, "before anything can arrive"),
        (found.too_few, "even if it got every unit that could reach it in time"),
    )
    shares = [(amount_words(amount), why) for amount, why in reasons if amount > 0]
    if not shares:
        return "None of it is proven unavoidable: enough units could reach it in time if it came first."
    opening = f"No plan could avoid {amount_words(found.unavoidable)} {short_unit(plan.problem)}"
    if len(shares) == 1:
        return f"{opening}, which it loses {shares[0][1]}."
    return f"{opening}: it loses {list_words([' '.join(share) for share in shares])}."


def mended_words(plan: Plan, found: BaseCauses, without_capacities: Floats | None = None) -> str:
    """From a second search if there is one, and else from the obstacles."""
    whole = f"{amount_words(found.shortfall)} {short_unit(plan.problem)}"
    has_pieces = plan.problem.piece_parts is not None
    if without_capacities is None:
        limits = f"{'a piece part, or ' * has_pieces}a full shop, transport or lane"
        if not found.capacity:
            return f"None of it seems to wait on {limits}."
        return f"An estimated {amount_words(found.capacity)} of its {whole} wait on {limits}."
    left = float(without_capacities[found.base])
    mended = found.shortfall - left
    about = "about " if mended >= 0.1 else ""
    return (
        f"More capacity would mend {about}{amount_words(mended)} of its {whole}: "
        "a quick search with no limit on shops, "
        f"{'piece parts, ' * has_pieces}transport or lanes leaves {amount_words(left)}."
    )


def _leading(found: BaseCauses) -> list[ObstacleShare]:
    return [found.obstacles[0], *(each for each in found.obstacles[1:2] if each.share >= _WORTH_NAMING)]


def _shop_words(plan: Plan, base: int) -> str:
    """The full shop whose starts are worth the most; with no prices, the depot's before the base's own."""
    problem = plan.problem
    near = {problem.depot, base, *(lane.origin for lane in problem.lanes if lane.destination == base)}
    shops = [
        each
        for each in capacities(plan)
        if each.kind == OrderKind.REPAIR and each.shop is None and each.place in near and each.full.any()
    ]
    if not shops:
        return ""
    shop = max(shops, key=lambda each: (each.worth.max(), each.place == problem.depot, each.place == base))
    day = f", above all on {day_words(problem.date_of(shop.best_day))}"
    day += "" if shop.limit[shop.best_day] else ", when it is closed"
    return f" at {problem.places[shop.place]}{day if problem.days > 1 and shop.worth.any() else ''}"

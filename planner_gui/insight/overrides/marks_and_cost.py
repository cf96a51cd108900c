"""Which orders stand under an override, and what the overrides cost."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

from planner_gui.insight.daily_style import waiting_days
from planner_gui.insight.target_gap import charged_short, short_unit
from planner_gui.model.plan import Plan
from planner_gui.wording import amount_words, figure, money_words

_NO_GAP = 0.005  # in money: less is rounding, and both plans are the best


def override_marks(plan: Plan) -> list[str]:
    """For each order, words such as "Pinned" or "At most 3"; empty where no override touches it."""
    overrides = plan.problem.overrides
    musts = {must.slot: must.quantity for must in overrides.musts}
    caps = defaultdict(list)
    for cap in overrides.planners_caps:
        caps[cap.part].append(cap)
    marks = []
    for order in plan.outcome.orders:
        limits = [cap.most for cap in caps[None] + caps[order.part] if cap.matches(order)]
        marks.append(_mark(order.quantity, musts.get(order.slot), min(limits, default=None)))
    return marks


def _mark(quantity: int, least: int | None, most: int | None) -> str:
    if least is None:
        return "" if most is None else f"At most {figure(most)}"
    if least == most:
        return f"Set to {figure(least)}"
    return "Pinned" if least == quantity else f"{figure(least)} pinned"


def plan_without_overrides(plan: Plan, stop: Callable[[], bool]) -> Plan:
    from planner_gui.solve.planner import solve  # slow to import, so not at start-up

    return solve(replace(plan.problem, overrides=plan.problem.overrides.lifted), stop=stop, previous=plan)


def overrides_cost_words(plan: Plan, free: Plan) -> str:
    """The overruled plan against the plan made without the overrides."""
    problem, unit = plan.problem, short_unit(plan.problem)
    most = plan.outcome.objective - free.lower_bound
    if most < _NO_GAP:
        return f"Your overrides cost no money and no {unit}: no plan without them is better."
    if plan.lower_bound < free.outcome.objective + _NO_GAP:  # so the best of each might be the same
        return "What your overrides cost is too small to tell: it lies within the gaps of the two searches."
    money, lost = plan.outcome.cost - free.outcome.cost, _aircraft_lost(plan, free)
    short = float((charged_short(problem, plan.outcome) - charged_short(problem, free.outcome)).sum())
    change = f"{'grows' if short > 0 else 'shrinks'} by {amount_words(abs(short), 2)}"
    gap = max(plan.gap_money, free.gap_money)
    spending = f"{'cost' if money >= 0 else 'save'} {money_words(abs(money), problem.currency)} in orders"
    if _NO_GAP <= gap >= abs(money) and not problem.is_daily_style:
        spending = "change the cost of orders by too little to tell,"
    said = (
        f"Your overrides {spending} and {'lose' if lost >= 0 else 'gain'} "
        f"{amount_words(abs(lost), 2)} {unit}; "
        f"the shortfall {change if short else 'is unchanged'}."
    )
    return said if gap < _NO_GAP else f"{said} An estimate, as neither plan need be the very best."


def _aircraft_lost(plan: Plan, free: Plan) -> float:
    """Counted as an order's benefit is."""
    if plan.problem.is_daily_style:
        return waiting_days(plan) - waiting_days(free)
    return float((free.outcome.aircraft_up - plan.outcome.aircraft_up).sum())

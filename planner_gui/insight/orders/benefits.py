"""What each order is worth: the expected aircraft-days that the fleet would lose without it."""

from dataclasses import dataclass

import numpy as np

from planner_gui.insight.caching import once_each
from planner_gui.insight.daily_style import sites_in_aircraft
from planner_gui.insight.orders.knock_on import SHIPPING, Cuts, KnockOn
from planner_gui.model.availability import availability_loss
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats, Ints


@dataclass(frozen=True, eq=False)
class Benefits:
    """The lists have an entry for each of the plan's orders."""

    benefit: list[float]  # aircraft-days; aircraft in an outlook
    rank: list[int]  # 1 to n; of equal benefits, the order that stands first
    cuts: list[Cuts]
    on_hand: Ints  # [part, place, day]


@once_each
def benefits(plan: Plan) -> Benefits:
    """Benefit = Σ N · (A − A′) over bases and days, where A′ is without the order and its `KnockOn.cuts`.

    In the daily style it is Σ N · weight · (G′ − G) over the objective's sites and days.
    """
    knock_on = KnockOn(plan)
    cuts = [knock_on.cuts(at) for at in range(len(plan.outcome.orders))]
    case, part, base, supplied = _supplied_after(plan, knock_on.on_hand, cuts)
    if plan.problem.is_daily_style:
        later = _later_supplied_after(plan, cuts)
        case, part, base, supplied = map(
            np.concatenate, zip((case, part, base, supplied), later, strict=True)
        )
    lost = _waiting_added if plan.problem.is_daily_style else _aircraft_lost
    benefit = np.bincount(case, lost(plan, part, base, supplied), len(cuts)).astype(float)
    rank = np.argsort(np.argsort(-benefit, kind="stable")) + 1
    return Benefits(benefit.tolist(), rank.tolist(), cuts, knock_on.on_hand)


def supplied_without(plan: Plan, order: int, base: int) -> Ints:
    """[day]: S of the order's part at this base, were the order dropped."""
    known = benefits(plan)
    _, _, bases, supplied = _supplied_after(plan, known.on_hand, [known.cuts[order]])
    unchanged = plan.outcome.supplied[plan.outcome.orders[order].part, base]
    return supplied[bases == base][0] if base in bases else unchanged


def _supplied_after(plan: Plan, on_hand: Ints, cases: list[Cuts]) -> tuple[Ints, Ints, Ints, Ints]:
    """A row for each case and base that it touches: the case, the part, the base, and S[row, day]."""
    problem, orders, terms = plan.problem, plan.outcome.orders, plan.outcome.terms
    steps = []
    for case, cuts in enumerate(cases):
        for at, units in cuts.items():
            order = orders[at]
            steps.append((case, order.part, order.destination, terms[at].arrival, -units))
            if order.kind in SHIPPING:
                steps.append((case, order.part, order.origin, order.day, units))
    table = np.array(steps, dtype=np.int64).reshape(-1, 5)
    owner, part, base, day, change = table[(table[:, 2] < problem.depot) & (table[:, 3] < problem.days)].T
    _, first, row = np.unique(owner * problem.depot + base, return_index=True, return_inverse=True)
    changes = np.zeros((first.size, problem.days), dtype=np.int64)
    np.add.at(changes, (row, day), change)
    balance = on_hand[part[first], base[first]] + changes.cumsum(axis=1)
    return owner[first], part[first], base[first], np.minimum.accumulate(balance[:, ::-1], axis=1)[:, ::-1]


def _aircraft_lost(plan: Plan, part: Ints, base: Ints, supplied: Ints) -> Floats:
    """[row]: Σ N · (exp(−ΣG) − exp(−ΣG − ΔG)) over the days. Only the one part's G changes."""
    problem, outcome = plan.problem, plan.outcome
    row, day = np.nonzero(supplied != outcome.supplied[part, base])
    part, base = part[row], base[row]
    loss = availability_loss(
        problem.missing[part, base, day],
        problem.variance_ratio[part],
        problem.aircraft[base],
        problem.fitted[part, base],
        problem.backorders[part, base],
        supplied[row, day],
    )
    total = outcome.loss.sum(axis=0)[base, day]
    without = total + (loss - outcome.loss[part, base, day])
    lost = problem.aircraft[base] * (np.exp(-total) - np.exp(-without))
    return np.bincount(row, lost, len(supplied)).astype(float)


def _later_supplied_after(plan: Plan, cases: list[Cuts]) -> tuple[Ints, ...]:
    """As `_supplied_after`, with two rows for each case: the depot site and the fleet site."""
    problem, outcome = plan.problem, plan.outcome
    assert outcome.daily
    changes = np.zeros((len(cases), 2, problem.days + 1), dtype=np.int64)
    for change, cuts in zip(changes, cases, strict=True):
        for at, units in cuts.items():
            order = outcome.orders[at]
            if order.origin == problem.depot and order.kind == OrderKind.REPAIR:
                change[0, min(outcome.terms[at].arrival, problem.days)] -= units
                change[1, order.day] -= units
            elif order.origin == problem.depot:
                change[0, order.day] += units
    case, site = np.indices((len(cases), 2)).reshape(2, -1)
    part = np.array([order.part for order in outcome.orders], dtype=np.int64)[case]
    before = outcome.daily.supplied[part, problem.depot + site]
    return case, part, problem.depot + site, before + changes[case, site, :-1].cumsum(axis=1)


def _waiting_added(plan: Plan, part: Ints, site: Ints, supplied: Ints) -> Floats:
    """[row]: Σ N · weight · ΔG over the days."""
    assert plan.outcome.daily
    sites, before = sites_in_aircraft(plan.problem), plan.outcome.daily.supplied[part, site]
    row, day = changed = np.nonzero(supplied != before)
    at = part[row], site[row], day
    added = sites.value(*at, supplied[changed]) - sites.value(*at, before[changed])
    return np.bincount(row, added, len(supplied)).astype(float)

"""What is said only of a plan in the daily style: its worth, its waiting aircraft, and its later days."""

from dataclasses import replace
from typing import Any

import numpy as np

from planner_gui.insight.target_gap import aircraft_short, is_short_later
from planner_gui.model.daily_style import Sites, sites_of, usual_worth
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.wording import count_words, day_words, money_words

LEFT_TO_LATER = "left to a later plan"  # a reason in the JSON result, so it never changes
HIGHER_WORTH = "a higher aircraft-day worth"
RECOMMENDATION = "If you plan every morning, set Planning style to daily: it grounds fewer aircraft."


def sites_in_aircraft(problem: Problem) -> Sites:
    """The objective's sites with a worth of 1, so that their values are aircraft-days: N · weight · G."""
    sites = sites_of(problem)
    return replace(sites, worth=sites.aircraft.astype(float))


def waiting_days(plan: Plan) -> float:
    """The aircraft-days of waiting that the objective counts, at all its sites."""
    assert plan.outcome.daily
    supplied = plan.outcome.daily.supplied
    part, site, day = np.indices(supplied.shape).reshape(3, -1)
    return float(sites_in_aircraft(plan.problem).value(part, site, day, supplied.ravel()).sum())


def mean_worth(problem: Problem) -> float:
    """Weighted by aircraft."""
    worth = np.asarray(problem.worth)
    return float(np.average(worth, weights=problem.aircraft) if np.ptp(worth) else worth[0])


def worth_source(problem: Problem) -> str:
    derived = np.asarray(problem.worth) == usual_worth(problem)
    if HIGHER_WORTH in problem.departures:
        return "raised above the workbook's"
    if derived.all():
        return "derived from this fleet's usual repair and shipment costs"
    return "set in the workbook for some bases" if derived.any() else "set in the workbook"


def worth_words(problem: Problem) -> str:
    """Empty in the one-off style."""
    if problem.worth is None:
        return ""
    ends = dict.fromkeys((float(problem.worth.min()), float(problem.worth.max())))
    amount = " to ".join(money_words(end, problem.currency) for end in ends)
    return f"An aircraft-day is worth {amount}: {worth_source(problem)}."


def _charged_words(problem: Problem) -> str:
    """Such as "up to Thu 4 Mar", or "each base's first 4 to 6 days"."""
    first, last = problem.last_charged_days.min(), problem.last_charged_days.max()
    if first == last:
        return f"up to {day_words(problem.date_of(last))}"
    return f"each base's first {first + 1} to {last + 1} days"


def later_words(plan: Plan) -> str:
    """Empty in the one-off style."""
    problem = plan.problem
    if not problem.is_daily_style:
        return ""
    judged = f"This judges the days that today's orders decide: {_charged_words(problem)}."
    if (problem.is_charged == (problem.target > 0)).all():
        return judged
    later = int(is_short_later(plan).any(axis=1).sum())
    bases = count_words(later, "base") if later else "no base"
    return f"{judged} If nobody planned again, {bases} would be below target later."


def style_json(plan: Plan) -> dict[str, Any]:
    problem, outcome, daily = plan.problem, plan.outcome, plan.outcome.daily
    if daily is None:
        return {"planning_style": "one-off"}
    later = is_short_later(plan)
    missing = (aircraft_short(problem, outcome) * later).sum(axis=1)
    return {
        "planning_style": "daily",
        "aircraft_day_worth": mean_worth(problem),
        "aircraft_day_worth_by_base": dict(
            zip(problem.bases, np.asarray(problem.worth).tolist(), strict=True)
        ),
        "last_charged_day": dict(zip(problem.bases, problem.last_charged_days.tolist(), strict=True)),
        "objective_parts": {
            "cost": outcome.cost,
            "repair_credit": -daily.credit,
            "waiting": daily.waiting,
            "changes": daily.changes,
            "penalty": outcome.penalty,
        },
        "short_later": [
            {
                "base": problem.bases[base],
                "first_day": int(later[base].argmax()),
                "aircraft_short": float(missing[base]),
                "reason": LEFT_TO_LATER,
            }
            for base in np.flatnonzero(later.any(axis=1))
        ],
    }

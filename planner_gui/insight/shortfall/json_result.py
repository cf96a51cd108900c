"""Why bases are short, for the JSON result."""

from typing import Any

from planner_gui.insight.daily_style import LEFT_TO_LATER
from planner_gui.insight.shortfall.advice import ask_words
from planner_gui.insight.shortfall.causes import BaseCauses, PartCause, causes, later_parts
from planner_gui.insight.shortfall.culprits import culprits
from planner_gui.insight.shortfall.obstacles import Obstacle
from planner_gui.model.plan import Plan


def causes_json(plan: Plan) -> dict[str, Any]:
    problem = plan.problem
    return {
        "causes": [
            {
                "base": problem.bases[found.base],
                "part": problem.parts[each.part],
                "reasons": [obstacle.words for obstacle in each.obstacles],
                "aircraft_lost": each.aircraft_lost,
                **_culprits(plan, found.base, each),
            }
            for found in causes(plan)
            for each in found.parts
        ]
        + [
            {
                "base": problem.bases[base],
                "part": problem.parts[part],
                "reasons": [LEFT_TO_LATER],
                "aircraft_lost": lost,
            }
            for base, part, lost in later_parts(plan)
        ],
        "short_bases": [_short_base(plan, found) for found in causes(plan)],
    }


def _culprits(plan: Plan, base: int, cause: PartCause) -> dict[str, list[str]]:
    keys = {Obstacle.SHOP_HOURS: "full_shops", Obstacle.PIECE_PART: "lacking_piece_parts"}
    return {
        key: culprits(plan, each, base, [cause.part]) for each, key in keys.items() if each in cause.obstacles
    }


def _short_base(plan: Plan, found: BaseCauses) -> dict[str, Any]:
    return {
        "base": plan.problem.bases[found.base],
        "aircraft_short": found.shortfall,
        "unavoidable": found.unavoidable,
        "before_anything_arrives": found.too_soon,
        "capacity_estimate": found.capacity,
        "main_reasons": {each.obstacle.words: each.share for each in found.obstacles},
        "advice": ask_words(plan, found),
    }

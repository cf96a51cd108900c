"""The one page for the commander, whether it is drawn on paper or written as a sheet."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planner_gui.insight.order_book.released import Released
from planner_gui.insight.plan_tables import order_totals
from planner_gui.insight.plan_words import plan_title
from planner_gui.insight.shortfall.advice import ask_words
from planner_gui.insight.shortfall.causes import causes
from planner_gui.insight.shortfall.margins import aircraft_lost
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value
from planner_gui.insight.target_gap import Standing, charged_short, short_unit
from planner_gui.insight.verdict import Verdict, verdict
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats
from planner_gui.wording import count_words, list_words

_MOST_BASES = 30
_MOST_PARTS = 5
_MOST_REQUESTS = 3


class BaseFigures(NamedTuple):
    name: str
    standing: Standing
    closest: float  # its availability on the day when it stands worst against its target
    target: float  # on that day; 0 for none
    short: float  # aircraft, on that day
    availability: Floats  # [day]
    targets: Floats  # [day]


@dataclass(frozen=True)
class Brief:
    title: str
    verdict: Verdict
    bases: list[BaseFigures]  # the worst first
    bases_note: str
    parts: ResultTable
    money: ResultTable
    requests: list[str]


def brief(plan: Plan, released: Released | None = None) -> Brief:
    said = verdict(plan, released)
    bases = [_base(plan, base, each.standing) for base, each in enumerate(said.bases)]
    bases.sort(key=lambda each: (-each.short, not each.target, each.closest - each.target))
    note = (
        "Each figure is that of the base's worst day against its target."
        * plan.problem.has_daily_availability
    )
    if left_out := len(bases[_MOST_BASES:]):
        note += f" Left out: {count_words(left_out, 'base')} that do better."
    parts, money = _costliest_parts(plan), order_totals(plan)
    return Brief(plan_title(plan), said, bases[:_MOST_BASES], note.strip(), parts, money, _requests(plan))


def _base(plan: Plan, base: int, standing: Standing) -> BaseFigures:
    problem, available = plan.problem, plan.outcome.availability[base]
    judged = problem.is_charged[base]
    day = int(
        np.argmin(np.where(judged, available - problem.target[base], np.inf) if judged.any() else available)
    )
    on_the_day = (
        available[day],
        problem.target[base, day] * judged[day],
        charged_short(problem, plan.outcome)[base, day],
    )
    closest, target, short = map(float, on_the_day)
    return BaseFigures(problem.bases[base], standing, closest, target, short, available, problem.target[base])


def _costliest_parts(plan: Plan) -> ResultTable:
    problem, lost = plan.problem, aircraft_lost(plan).sum(axis=2)
    columns = (
        ResultColumn("Part"),
        ResultColumn("Description"),
        ResultColumn(f"{short_unit(problem).capitalize()} lost", Format.DECIMAL),
        ResultColumn("Most at"),
    )
    rows: list[tuple[Value, ...]] = [
        (
            problem.parts[part],
            problem.descriptions[part] or None,
            float(lost[part].sum()),
            problem.bases[lost[part].argmax()],
        )
        for part in np.argsort(-lost.sum(axis=1), kind="stable")[:_MOST_PARTS].tolist()
        if lost[part].any()
    ]
    return ResultTable("The parts that cost most aircraft", columns, rows, "No part costs any aircraft.")


def _requests(plan: Plan) -> list[str]:
    """For the bases that are shortest. Those that need the same share a line."""
    if plan.is_unfinished:
        return ["Nothing yet. Let the search finish first."]
    asking: dict[str, list[str]] = {}
    for found in causes(plan):
        asking.setdefault(ask_words(plan, found), []).append(plan.problem.bases[found.base])
    lines = [
        f"{list_words(bases) if len(bases) <= 4 else count_words(len(bases), 'base')}: {words}"
        for words, bases in asking.items()
    ]
    if others := sum(map(len, list(asking.values())[_MOST_REQUESTS:])):
        return [
            *lines[:_MOST_REQUESTS],
            f"The page Why short has the same for {count_words(others, 'more base')}.",
        ]
    return lines or ["Nothing. The orders meet every target."]

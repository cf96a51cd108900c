"""The overrides as the least and the most that a part may order on each route and day."""

import numpy as np

from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.problem import Ints, Problem


def order_bounds(
    problem: Problem, routes: list[tuple[OrderKind, int, int]], limit: Ints
) -> tuple[Ints, Ints, Ints]:
    """Each part's rule, and the least and most by [rule, route, day]. Parts that none names share rule 0."""
    musts, caps = problem.overrides.musts, problem.overrides.caps
    named = sorted({must.part for must in musts} | {cap.part for cap in caps if cap.part is not None})
    rule = np.zeros(len(problem.parts), dtype=np.int64)
    rule[named] = 1 + np.arange(len(named))
    most = np.tile(limit, (1 + len(named), 1, 1))
    least = np.zeros_like(most)
    for must in musts:
        least[rule[must.part], routes.index((must.kind, must.origin, must.destination)), must.day] = (
            must.quantity
        )
    for cap in caps:
        rules = slice(None) if cap.part is None else rule[cap.part]
        days = slice(None) if cap.day is None else cap.day
        for route, (kind, *ends) in enumerate(routes):
            if cap.matches(Order(kind, cap.part or 0, ends[0], ends[1], cap.day or 0, 1)):
                most[rules, route, days] = np.minimum(most[rules, route, days], cap.most)
    return rule, least, most

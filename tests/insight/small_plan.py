"""A made-up plan with no random demand, so that every figure can be worked out by hand.

Alder has 10 aircraft, 3 of them without a radar, and a target of 85%. It gets one radar on each of days 1, 2
and 3: its availability is 70, 80, 90 and 100%. Birch lacks nothing. Cedar has no target.
"""

from dataclasses import replace
from datetime import date

import numpy as np

from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan, Prices, Status
from planner_gui.model.problem import NEVER, Lane, Problem
from planner_gui.model.replay import replay

ALDER, BIRCH, CEDAR, DEPOT = range(4)
ORDERS = (
    Order(OrderKind.REGULAR, 0, DEPOT, ALDER, 1, 1),
    Order(OrderKind.LATERAL, 0, BIRCH, ALDER, 0, 1),
    Order(OrderKind.EMERGENCY, 0, DEPOT, ALDER, 0, 1),
    Order(OrderKind.REPAIR, 0, DEPOT, DEPOT, 0, 2),
)


def small_plan(orders=ORDERS, gap_money=0.0, status=Status.SOLVED, **changes):
    problem = replace(_problem(), **changes)
    outcome = replay(problem, orders)
    bound = outcome.objective - gap_money
    prices = Prices(np.full((3, 4), 1.0), np.full((4, 4), 2.0), np.full((3, 4), 3.0))
    return Plan(problem, outcome, status, bound, bound / 2, prices, 0.5)


def _problem():
    def on_day_0(*units):
        return np.array([[[count, 0, 0, 0] for count in units]])

    return Problem(
        start=date(2027, 3, 8),
        currency="USD",
        parts=("00123",),
        descriptions=("Radar",),
        places=("Alder", "Birch", "Cedar", "Depot"),
        aircraft=np.array([10, 4, 4]),
        penalty=np.full(3, 10_000.0),
        target=np.array([[0.85] * 4, [0.9] * 4, [0.0] * 4]),
        fitted=np.ones((1, 3), dtype=int),
        removals=np.zeros((1, 3, 4)),
        base_share=np.zeros((1, 3)),
        condemnation=np.zeros(1),
        missing=np.zeros((1, 3, 4)),
        variance_ratio=np.ones(1),
        backorders=np.array([[3, 0, 1]]),
        serviceable=on_day_0(0, 1, 0, 1),
        carcasses=on_day_0(0, 0, 0, 2),
        repair_days=np.ones((1, 4), dtype=int),
        repair_cost=np.full((1, 4), 500.0),
        extra_repair_days=np.zeros((4, 4), dtype=int),
        repair_factor=np.ones((4, 4)),
        repair_capacity=np.full((4, 4), np.inf),
        repair_horizon=np.full(4, 4),
        size=np.ones(1),
        regular_days=np.full((1, 3), 2),
        regular_cost=np.full((1, 3), 10.0),
        emergency_days=np.ones((1, 3), dtype=int),
        emergency_cost=np.full((1, 3), 200.0),
        transport_factor=np.ones((3, 4)),
        regular_capacity=np.full((3, 4), np.inf),
        lanes=(Lane(BIRCH, ALDER, 2, 40.0, np.inf),),
        price=np.zeros(1),
        purchase_days=np.full(1, NEVER),
    )

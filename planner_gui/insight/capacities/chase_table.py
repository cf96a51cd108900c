"""The piece parts to chase as a table, and with the shops' prices as JSON."""

from dataclasses import replace
from typing import Any

from planner_gui.insight.capacities.chase import chase_list
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value, money_column
from planner_gui.insight.target_gap import short_unit
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.scenario.findings import some_of

CHASE = "Piece parts to chase"


def chase_table(plan: Plan) -> ResultTable:
    problem, names = plan.problem, piece_names(plan.problem)
    worth = money_column("One more is worth", problem.currency, "An estimate from the plan's prices.")
    columns = (
        ResultColumn("Piece part"),
        ResultColumn("How many", Format.WHOLE, "Beyond what Stock and Pipeline hold by then."),
        ResultColumn("By", Format.DATE, "The first day on which a repair waits for it."),
        ResultColumn(f"{short_unit(problem).capitalize()} gained", Format.DECIMAL, "If the shop makes room."),
        replace(worth, adds_up=False),
        ResultColumn("Repairs that wait"),
        ResultColumn("They also lack", help="The gain needs these too, and is counted for each of them."),
    )
    rows: list[tuple[Value, ...]] = [
        (
            names[each.piece],
            each.quantity,
            problem.date_of(each.day),
            each.gain,
            each.worth,
            some_of((problem.parts[part] for part in each.parts), 2),
            ", ".join(names[piece] for piece in each.together_with) or None,
        )
        for each in chase_list(plan)
    ]
    empty = "No repair that would gain aircraft waits for a piece part."
    if not names:
        empty = "The sheet Repair parts is empty, so no repair waits for a piece part."
    note = "What depot repairs wait for, the greatest gain first. Gains are estimates."
    return ResultTable(CHASE, columns, rows, empty, note)


def chase_json(plan: Plan) -> list[dict[str, Any]]:
    problem, names = plan.problem, piece_names(plan.problem)
    return [
        {
            "piece_part": names[each.piece],
            "quantity": each.quantity,
            "day": each.day,
            "date": problem.date_of(each.day).isoformat(),
            "aircraft_gained": each.gain,
            "worth_of_one": each.worth,
            "parts": [problem.parts[part] for part in each.parts],
            "together_with": [names[piece] for piece in each.together_with],
        }
        for each in chase_list(plan)
    ]


def shop_prices_json(plan: Plan) -> dict[str, Any]:
    problem, hours = plan.problem, dict[str, dict[str, list[float]]]()
    if shops := problem.shops:
        for name, place, prices in zip(shops.names, shops.place, plan.prices.shop_hours, strict=True):
            hours.setdefault(problem.places[place], {})[name] = prices.tolist()
    pieces = dict(zip(piece_names(problem), plan.prices.piece_parts.tolist(), strict=True))
    return {"shop_hours": hours, "piece_parts": pieces}


def piece_names(problem: Problem) -> tuple[str, ...]:
    return problem.piece_parts.names if problem.piece_parts else ()

"""The words that differ between the kinds of plan, in one table. Braces mark what the caller fills in."""

from dataclasses import dataclass, replace

from planner_gui.insight.table import Format, ResultColumn
from planner_gui.model.plan import Plan
from planner_gui.model.problem import PlanKind, Problem
from planner_gui.wording import date_words, list_words

FROZEN = "if nobody plans again"
"""The question that a plan's own availability answers. The simulation answers the other."""


@dataclass(frozen=True, kw_only=True)
class PlanWords:
    title: str  # of an export
    file_name: str  # the word that an export's file name holds
    period: str  # {first} and {last} are dates, and {days} is such as "21 days"
    short_unit: str  # what a sum of aircraft short counts
    summed_over: str
    no_target: str
    cost: str  # {cost} is money, {orders} is such as "9 orders", and {today} counts today's
    availability_when: str
    shortfall_rows: str
    repair_date: ResultColumn
    repairs_note: str
    shipment_date: ResultColumn
    shipments_note: str
    order_date: ResultColumn
    capacity_date: ResultColumn
    capacity_when: str  # {date}
    curve_when: str  # {date} is that of the plan's first availability
    curve_axis: str
    compared_when: str
    objective: str = "cost plus penalty"
    objective_meaning: str = "Cost plus penalty, which is minimised."
    saved: str = "cost and penalty"  # what more capacity saves
    benefit: str = "Expected {unit} lost without this order and those that need its units."


_WORDS = {
    PlanKind.DAY_BY_DAY: PlanWords(
        title="Plan",
        file_name="orders",
        period="{first} to {last}",
        short_unit="aircraft-days",
        summed_over="all bases and days",
        no_target="No base has a target on these days.",
        cost="The plan costs {cost} for {orders}, with {today} to release today.",
        availability_when="each day",
        shortfall_rows="Days on which a base misses its target",
        repair_date=ResultColumn("Start", Format.DATE, "When the carcasses go into the shop."),
        repairs_note="Every repair in the plan, by start date and shop.",
        shipment_date=ResultColumn("Leaves", Format.DATE),
        shipments_note="Every shipment and lateral transfer in the plan, by date and route.",
        order_date=ResultColumn("Date", Format.DATE),
        capacity_date=ResultColumn("Date", Format.DATE),
        capacity_when="{date}",
        curve_when="each base's last target day",
        curve_axis=f"last target day, {FROZEN}",
        compared_when="on the dates that both plans cover",
    ),
    PlanKind.OUTLOOK: PlanWords(
        title="Outlook",
        file_name="outlook",
        period="Outlook for {last}: {days} from {first}",
        short_unit="aircraft",
        summed_over="all bases",
        no_target="No base has a target on the outlook date.",
        cost="The plan costs {cost} for {orders}.",
        availability_when="the outlook date",
        shortfall_rows="Bases that miss their targets",
        repair_date=ResultColumn(
            "Start by", Format.DATE, "The last start that is ready by the outlook date."
        ),
        repairs_note=(
            "Every repair, some of carcasses yet to come back. Start earlier to leave time for shipping."
        ),
        shipment_date=ResultColumn(
            "Send by", Format.DATE, "The last date to leave and arrive by the outlook date."
        ),
        shipments_note=(
            "Every shipment and lateral transfer, some of units that must first be bought or repaired."
        ),
        order_date=ResultColumn("Last date", Format.DATE),
        capacity_date=ResultColumn("Up to", Format.DATE),
        capacity_when="up to {date}",
        curve_when="{date}",
        curve_axis="outlook date",
        compared_when="on the outlook date",
    ),
}
_WORDS[PlanKind.DAILY_STYLE] = replace(
    _WORDS[PlanKind.DAY_BY_DAY],
    summed_over="all bases, on the days that today's orders decide",
    shortfall_rows=f"Days on which a base misses its target {FROZEN}",
    curve_when="the last day that today's orders decide; most repairs pay later, and show in Waiting",
    curve_axis=f"last day decided today, {FROZEN}",
    objective="the objective",
    objective_meaning="Cost less credit, plus waiting, changes and penalty.",
    saved="cost, waiting and penalty",
    benefit="The {unit} of waiting that this order saves, with its use to later plans.",
)


def plan_title(plan: Plan) -> str:
    """It stands on every page, so that a loose sheet cannot pass for the workbook's own finished plan."""
    problem = plan.problem
    title = f"{plan_words(problem).title} of {date_words(problem.start)}"
    title += f", with {list_words(problem.departures)}" if problem.departures else ""
    return f"Unfinished {title[0].lower()}{title[1:]}" if plan.is_unfinished else title


def no_orders_words(plan: Plan, usual: str) -> str:
    """What an empty table of orders says."""
    return "The search ended before it found any such order. Plan again." if plan.is_unfinished else usual


def plan_words(problem: Problem) -> PlanWords:
    return _WORDS[problem.kind]

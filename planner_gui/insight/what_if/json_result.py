"""A comparison for other programs. Its names may be added to, and never changed."""

from typing import Any

from planner_gui.insight.table import with_blanks
from planner_gui.insight.what_if.figures import figures
from planner_gui.insight.what_if.orders import OrderChange, order_changes
from planner_gui.insight.what_if.pair import Comparison, InputChange
from planner_gui.insight.what_if.tracks import Track, dates, tracks
from planner_gui.insight.what_if.words import comparison_words


def comparison_json(comparison: Comparison) -> dict[str, Any]:
    """Plain Python values only, unrounded."""
    fleet, *bases = tracks(comparison)
    comparable = comparison.has_one_objective
    return {
        "words": comparison_words(comparison).lines,
        **{
            name: figure and {**figure._asdict(), "change": figure.change}
            for name, figure in figures(comparison)._asdict().items()
        },
        "proven_change": [float(end) for end in comparison.proven_change] if comparable else None,
        "within_gaps": comparison.within_gaps if comparable else None,
        "dates": [day.isoformat() for day in dates(comparison)],
        "fleet_availability": _availability(fleet),
        "availability": {base.name: _availability(base) for base in bases},
        "inputs": [_input(each) for each in comparison.inputs],
        "orders": [_order(each) for each in order_changes(comparison)],
    }


def _availability(track: Track) -> dict[str, list[float | None]]:
    return {"before": with_blanks(track.before.availability), "after": with_blanks(track.after.availability)}


def _input(each: InputChange) -> dict[str, Any]:
    names = "sheet", "row", "subject", "column", "before", "after"
    return {"change": each.change.value, **{name: getattr(each, name) for name in names}}


def _order(each: OrderChange) -> dict[str, Any]:
    order = each.order
    return {
        "change": each.change.value,
        "kind": order.kind.value,
        "part": order.part,
        "from": order.origin,
        "to": order.destination,
        "date": order.date and order.date.isoformat(),
        "before": each.before._asdict(),
        "after": each.after._asdict(),
    }

"""A new count or pipeline list, held against what was due, so that each unit is counted once."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date

from planner_gui.model.problem import Problem
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.morning.drift import UNKNOWN, Drift, drifts
from planner_gui.scenario.morning.evidence import Evidence, Verdict
from planner_gui.scenario.morning.lots import (
    Held,
    Lot,
    Point,
    by_point,
    expected_lots,
    leaving_lots,
    positions,
    units_in,
    with_listing,
)
from planner_gui.scenario.morning.questions import Fate, Question, Reason
from planner_gui.scenario.morning.settling import Settling
from planner_gui.scenario.schema import COUNTED_ON
from planner_gui.scenario.tables import Tables
from planner_gui.wording import count_words, figure


@dataclass(frozen=True)
class Count:
    taken_on: date
    has_backorders: bool = True  # whether its file gives them


class Reconciliation:
    def __init__(self, settling: Settling, verdicts: list[Verdict]) -> None:
        self._settling, self._verdicts = settling, verdicts
        self._asked = {
            verdict.lot: _question(verdict, verdict.doubt) for verdict in verdicts if verdict.doubt
        }
        reasons = list(Reason)
        self.questions = sorted(
            self._asked.values(), key=lambda q: (reasons.index(q.reason), q.place, q.part)
        )
        self.notes = _notes(verdicts, settling)

    def tables(self, answers: Mapping[Question, Fate] | None = None) -> Tables:
        """A new copy each time. A question without an answer takes its likeliest."""
        given = {lot: (answers or {}).get(question) for lot, question in self._asked.items()}
        return self._settling.tables((lot, given.get(lot) or fate) for lot, fate, _ in self._verdicts)


def reconcile(
    before: Tables,
    rolled: Tables,
    imported: Tables,
    count: Count | None,
    has_listing: bool,
    problem: Callable[[], Problem | None],
) -> Reconciliation:
    """`rolled` is `before` on the new date, and `imported` is that with the new Stock, Pipeline or both.

    `problem` gives that of `before`, or None if it has errors.
    """
    today, last = rolled.setting("Plan start"), before.setting(COUNTED_ON)
    imported = imported.copy()
    if count:
        imported.set_setting(COUNTED_ON, count.taken_on)
    settling = Settling(imported, today, bool(count), has_listing)
    lots = expected_lots(before, rolled) if today and (count or has_listing) else []
    if not last and not any(lot.order or lot.due <= today for lot in lots):
        lots = []  # a first import, whose Stock was never a count to compare with
    if not lots:
        return Reconciliation(settling, [])
    if not count:
        lots = _worth_following(with_listing(lots, imported, lambda _: False), today)
        return Reconciliation(settling, [_without_count(lot, today, bool(last)) for lot in lots])
    last = last or before.setting("Plan start")
    leaving = leaving_lots(rolled, count.taken_on)
    rise = _rise(rolled, imported, count, lots + leaving)
    balanced: frozenset[str] = frozenset()
    if has_listing:
        lots, balanced = _listed(lots, imported, rise, today)
    drift = _drift(problem(), max((count.taken_on - last).days, 1))
    if last == today and positions(rolled) == positions(imported):
        drift = _no_drift  # the same count again says nothing new
    unseen = frozenset() if count.has_backorders else _with_backorders(rolled)
    verdicts = Evidence(
        today, count.taken_on, last, rise, drift, has_listing, balanced, lots + leaving, unseen
    ).verdicts()
    return Reconciliation(settling, [_unchanged(v) for v in verdicts] if drift is _no_drift else verdicts)


def _rise(rolled: Tables, imported: Tables, count: Count, lots: list[Lot]) -> Counter[Point]:
    """The count, less what each point would hold if every order had left and no lot had come."""
    rise = positions(imported)
    rise.subtract(positions(rolled, less_backorders=count.has_backorders))
    for lot in lots:
        if lot.held is (Held.BOOK if lot.leaving else Held.STOCK):
            rise[lot.point] += lot.quantity
    return rise


def _with_backorders(tables: Tables) -> frozenset[Point]:
    return frozenset(positions(tables, less_backorders=False) - positions(tables))


def _listed(
    lots: list[Lot], imported: Tables, rise: Counter[Point], today: date
) -> tuple[list[Lot], frozenset[str]]:
    """The lots by the pipeline file, and the parts that have just as many units over all places as before."""
    due = by_point(lot for lot in lots if lot.due <= today)
    listed = with_listing(
        lots, imported, lambda lot: lot.due <= today and rise[lot.point] >= units_in(due[lot.point])
    )
    gained = Counter[str]()
    for point, units in rise.items():
        gained[point.part] += units
    for lot in lots:
        gained[lot.point.part] -= lot.quantity
    for lot in listed:
        gained[lot.point.part] += lot.quantity if lot.listed else 0
    return _worth_following(listed, today), frozenset(part for part, units in gained.items() if not units)


def _worth_following(lots: list[Lot], today: date) -> list[Lot]:
    """The pipeline file has the last word on later rows that are no order's."""
    return [lot for lot in lots if lot.listed or lot.order or lot.due <= today]


def _drift(problem: Problem | None, days: int) -> Callable[[Point], Drift]:
    known = drifts(problem, days) if problem else {}
    return lambda point: known.get(point, Drift() if problem else UNKNOWN)


def _no_drift(_: Point) -> Drift:
    return Drift()


def _unchanged(verdict: Verdict) -> Verdict:
    if verdict.lot.leaving:
        return Verdict(verdict.lot, Fate.LEFT_AFTER if verdict.lot.held is Held.BOOK else Fate.LEFT_BEFORE)
    return Verdict(verdict.lot, Fate.COMING)


def _without_count(lot: Lot, today: date, was_counted: bool) -> Verdict:
    if lot.listed or lot.due > today or lot.held is Held.BOOK:
        return Verdict(lot, Fate.COMING)
    if lot.held is Held.STOCK:
        return Verdict(lot, Fate.COUNTED)
    fate = Fate.COMING if lot.order else Fate.ARRIVED if was_counted else Fate.COUNTED
    return Verdict(lot, fate, Reason.NOT_LISTED)


def _question(verdict: Verdict, reason: Reason) -> Question:
    lot = verdict.lot
    options: tuple[Fate, ...] = Fate.COUNTED, Fate.ARRIVED, Fate.COMING
    if lot.leaving:
        options = Fate.LEFT_BEFORE, Fate.LEFT_AFTER
    elif lot.held is Held.BOOK:
        options = Fate.COUNTED, Fate.COMING
    elif lot.order:
        options += (Fate.NEVER_LEFT,)
    number, (part, _, carcasses) = lot.order.number if lot.order else None, lot.point
    return Question(part, lot.place, lot.quantity, lot.due, carcasses, number, reason, options, verdict.fate)


def _notes(verdicts: list[Verdict], settling: Settling) -> list[str]:
    """What was settled without asking, and may need the planner's attention."""
    coming = [
        v for v in verdicts if v.fate is Fate.COMING and not v.lot.listed and v.lot.held is not Held.BOOK
    ]
    notes = []
    if settling.has_listing and (lacking := [v.lot for v in coming if v.lot.order]):
        notes.append(
            f"The pipeline file lacks {count_words(len(lacking), 'released order')}: {_named(lacking)}. "
            "The units stay in Pipeline until they arrive or the order is cancelled."
        )
    if late := [v.lot for v in coming if not v.doubt and v.lot.due < settling.today]:
        notes.append(f"Late, and now expected tomorrow: {_named(late)}.")
    return notes


def _named(lots: list[Lot]) -> str:
    names = (
        f"{figure(lot.quantity)} × {lot.point.part} for {lot.place}"
        + (f" (order {lot.order.number})" if lot.order else "")
        for lot in lots
    )
    return some_of(names, 20)

"""From the rows of Overrides to a problem that honours them, or errors that name those that none can."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from planner_gui.model.lead_times import order_days
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.overrides import Cap, Overrides
from planner_gui.model.problem import NEVER, Problem
from planner_gui.scenario.checks.cells import Records
from planner_gui.scenario.checks.limits import MOST_UNITS
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.order_book.to_problem import caps_left
from planner_gui.scenario.overrides.rows import OverrideRow
from planner_gui.scenario.schema import AT_MOST, MUST
from planner_gui.wording import count_words, figure


def with_overrides(
    problem: Problem,
    records: Records,
    rows: list[OverrideRow],
    time_limit: float | None,
    stop: Callable[[], bool] | None,
) -> Problem:
    """The result is of no use if an error has been reported. For the last two, see `must_plan`."""
    problem = replace(problem, overrides=Overrides(lane_caps=caps_left(problem, ())).lifted)
    return _Overruling(problem, records).apply(rows, time_limit, stop) if rows else problem


def dated_overrides(problem: Problem, records: Records, rows: list[OverrideRow]) -> Overrides:
    """Those within the problem's days, with no search for a plan that honours the Musts together."""
    problem = replace(problem, overrides=Overrides(lane_caps=caps_left(problem, ())).lifted)
    return _Overruling(problem, records).overrides(rows)


def warn_of_idle_overrides(problem: Problem, records: Records, rows: list[OverrideRow]) -> None:
    """Of a daily plan: rows that look as if they count, and whose date lies outside it."""
    for row in rows:
        day = (row.date - problem.start).days if row.date and row.kind != OrderKind.BUY else 0
        if day < 0:
            message = f"{row.date} is before the plan start, so this row has no effect."
            records.warn(row.record, "Date", message, "Enter a new date, or remove the row.")
        elif day >= problem.days and row.rule == MUST:
            message = f"{row.date} is past the horizon, so the daily plan does not hold this order."
            records.warn(row.record, "Date", message, "Enter an earlier date, or raise Horizon days.")


class _Overruling:
    def __init__(self, problem: Problem, records: Records) -> None:
        self._problem, self._records = problem, records
        self._caps: dict[Cap, int] = {}  # the record of each
        self._musts: dict[Order, list[int]] = {}  # the records of each
        self._required: Counter[tuple[int, int]] = Counter()  # units by part and day

    def apply(
        self, rows: list[OverrideRow], time_limit: float | None, stop: Callable[[], bool] | None
    ) -> Problem:
        from planner_gui.solve.overrides.must_plan import (  # few workbooks need it
            MustConflictError,
            must_plan,
        )

        overrides = self.overrides(rows)
        try:
            least = must_plan(replace(self._problem, overrides=overrides), time_limit, stop)
        except MustConflictError as error:
            least = ()
            for conflict in error.conflicts:
                self._report_conflict(conflict)
        return replace(self._problem, overrides=replace(overrides, must_plan=least))

    def overrides(self, rows: list[OverrideRow]) -> Overrides:
        acting = [row for row in rows if self._acts(row)]
        self._caps = {self._cap(row): row.record for row in acting if row.rule != MUST}
        self._add_musts([row for row in self._unreleased(acting) if row.quantity])
        of_lanes = self._problem.overrides
        caps = tuple(dict.fromkeys((*self._caps, *of_lanes.caps, *caps_left(self._problem, self._caps))))
        return replace(of_lanes, musts=tuple(filter(self._is_possible, self._musts)), caps=caps)

    def _unreleased(self, rows: list[OverrideRow]) -> Iterator[OverrideRow]:
        """The Musts, less what has been released of each."""
        problem, sent = self._problem, Counter[tuple]()
        for _, order, *_ in problem.released:
            sent[*order[:4], problem.date_of(order.day)] += order.quantity
        for row in (row for row in rows if row.rule == MUST):
            done = min(sent[row[2:7]], row.quantity or 0)
            if problem.is_outlook:  # where rows add up, a released unit serves only one of them
                sent[row[2:7]] -= done
            yield row._replace(quantity=(row.quantity or 0) - done)

    def _acts(self, row: OverrideRow) -> bool:
        problem = self._problem
        if row.kind == OrderKind.BUY and not problem.can_buy:
            return False
        if row.date is None:
            return True
        within = 0 <= (row.date - problem.start).days < problem.calendar_days
        return within and (row.rule == MUST or problem.has_order_dates)

    def _day(self, row: OverrideRow) -> int | None:
        problem = self._problem
        return (row.date - problem.start).days if row.date and problem.has_order_dates else None

    def _cap(self, row: OverrideRow) -> Cap:
        most = (row.quantity or 0) if row.rule == AT_MOST else 0
        return Cap(row.kind, row.part, row.origin, row.destination, self._day(row), most)

    def _add_musts(self, rows: list[OverrideRow]) -> None:
        """In an outlook the rows for one order add up. In a daily plan each says "at least"."""
        grouped: defaultdict[tuple, list[OverrideRow]] = defaultdict(list)
        for row in rows:
            grouped[row.kind, row.part, row.origin, row.destination, self._day(row) or 0].append(row)
        combine = max if self._problem.has_order_dates else sum
        for key, same in grouped.items():
            must = Order._make((*key, combine(row.quantity or 0 for row in same)))
            self._musts[must] = [row.record for row in same]
            self._required[must.part, must.day] += must.quantity

    def _is_possible(self, must: Order) -> bool:
        """Reports what rules the order out whatever else is planned."""
        if self._required[must.part, must.day] > MOST_UNITS:
            message = f"This part's Must rows add up to more than the limit of {figure(MOST_UNITS)} units."
            self._records.error(self._musts[must][0], "Quantity", message, "Count the part in packs.")
            return False
        fault = _fault(self._problem, must)
        for cap, record in self._caps.items():
            if must.quantity > cap.most and cap.matches(must):
                rule = self._records.address(record, "Rule")
                fault = f"the rule in {rule} forbids it.", "Remove one of the two rows."
        if fault:
            reason, remedy = fault
            for record in self._musts[must]:
                self._records.error(record, "Rule", f"{self._refusal} this Must: {reason}", remedy)
        return not fault

    @property
    def _refusal(self) -> str:
        return f"No {'outlook' if self._problem.is_outlook else 'daily plan'} can honour"

    def _report_conflict(self, conflict: list[Order]) -> None:
        records = sorted(record for must in conflict for record in self._musts[must])
        limits = ["the units and carcasses that can be there in time", "the capacities"]
        limits += ["the released orders"] if self._problem.released else []
        limits += ["the Purchase budget"] if self._problem.can_buy else []
        limits += ["the Never and At most rows"] if self._caps else []
        for record in records:
            others = some_of(self._records.address(other, "Rule") for other in records if other != record)
            together = f" together with {others}" if others else ""
            message = f"{self._refusal} this Must{together}, given {', '.join(limits[:-1])} and {limits[-1]}."
            self._records.error(record, "Rule", message, "Lower a Quantity, change a Date, or remove a row.")


def _fault(problem: Problem, must: Order) -> tuple[str, str] | None:
    """Why this order cannot be placed at all, and the remedy."""
    own_days = order_days(problem, must)
    if own_days >= NEVER:
        lacking, remedy = _what_lacks(problem, must)
        return lacking, f"{remedy}, or remove the row."
    if problem.is_outlook and own_days >= problem.outlook_days:
        reason = f"it takes {count_words(own_days, 'day')}, which is too long."
        return reason, "Raise Outlook days, or remove the row."
    if must.kind == OrderKind.REPAIR and must.day >= problem.repair_horizon[must.origin]:
        return "its date is past that shop's repair horizon.", "Enter an earlier date, or raise that horizon."
    return None


def _what_lacks(problem: Problem, must: Order) -> tuple[str, str]:
    """Why the fleet has no such order, and what to enter. Every base has regular transport."""
    shop = "Depot" if must.origin == problem.depot else "Base"
    return {
        OrderKind.REPAIR: ("the part is not repaired there.", f"Enter its {shop} repair days"),
        OrderKind.BUY: ("the part has no price.", "Enter its Price"),
        OrderKind.LATERAL: ("there is no such lane.", "Add it to Lanes"),
        OrderKind.EMERGENCY: ("the base has no emergency transport.", "Enter its Emergency days"),
    }[must.kind]

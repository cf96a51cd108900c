"""What a count and a pipeline file show of each lot.

At each point, `rise` is the count less what the point would hold if every order had left and no lot had come.
It is the sum of the lots that the count holds, plus the drift. So where nothing is removed, as at the depot,
the count cannot hold more than the rise, and where nothing returns by itself it must hold at least that much.
What is left of the rise after all that was due points to an early arrival, or to an order that never left.

Today's deliveries are one wave, and so are the orders that leave on one day. A count holds nearly all of a
wave or nearly none, by the hour at which it was taken. So the other points tell what one point's rise cannot.

The simplest account is believed. Two surprises that cancel, such as an early unit that a removal has used,
show only when that lot falls due.
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from math import log
from typing import NamedTuple

from planner_gui.scenario.morning.drift import Drift
from planner_gui.scenario.morning.lots import Held, Lot, Point, by_point, source_of, units_in
from planner_gui.scenario.morning.questions import Fate, Reason

# The odds that a count holds a lot, before looking at it. They only choose the likeliest answer.
_ODDS_OVERDUE, _ODDS_UNSURE, _ODDS_UNLISTED = 9.0, 0.5, 20.0
_RARE = 0.02  # a gain by drift that is less likely than this is no explanation
_ODDS_MISSED = 0.1  # a count with no better odds of holding a wave's lots has missed that wave
_LEAST_WAVE = 5  # points
_MOST_SUMS = 500  # that are tried at one point, which bounds the work for a long list


class Verdict(NamedTuple):
    lot: Lot
    fate: Fate
    doubt: Reason | None = None  # why the planner is asked, if the data cannot settle it


class _Wave(NamedTuple):
    day: date
    leaving: bool


@dataclass(frozen=True)
class Evidence:
    today: date
    counted_on: date
    last_counted_on: date
    rise: Counter[Point]
    drift: Callable[[Point], Drift]
    has_listing: bool
    balanced: frozenset[str]  # parts of which the count and the pipeline file hold just as many as before
    lots: list[Lot]
    unseen: frozenset[Point]  # where a unit may have filled a backorder, which this count would not show

    def verdicts(self) -> list[Verdict]:
        found: list[Verdict] = []
        surplus = self.rise.copy()
        for point, here in by_point(self.lots).items():
            due = [lot for lot in here if self._is_due(lot)]
            missed = self._missed(due, self.rise[point])
            due = [lot for lot in due if lot not in missed]
            found += map(self._absent, missed)
            found += self._of_due(due, self.rise[point], self.drift(point))
            found += [self._of_later(lot) for lot in here if not self._is_due(lot)]
            surplus[point] -= units_in(due)
        return self._with_surplus(found, +surplus)

    @cached_property
    def _wave_odds(self) -> dict[_Wave, float]:
        """That the count holds a lot of the wave: (points that show theirs + 1) / (the others + 1).

        Only points whose due lots are all of that wave are heard, and a wave of a few is not judged.
        """
        shown = defaultdict[_Wave, list[bool]](list)
        due = (lot for lot in self.lots if self._is_due(lot) and not lot.point.carcasses)
        for point, here in by_point(due).items():
            waves = set(map(self._wave, here))
            if len(waves) == 1 and (wave := waves.pop()) and point not in self.unseen:
                shown[wave].append(self.rise[point] >= units_in(here))
        return {
            wave: (each.count(True) + 1) / (each.count(False) + 1)
            for wave, each in shown.items()
            if len(each) >= _LEAST_WAVE
        }

    def _is_due(self, lot: Lot) -> bool:
        return lot.due <= self.today and not lot.listed

    def _wave(self, lot: Lot) -> _Wave | None:
        comes_today = lot.due == self.today and lot.held is not Held.BOOK
        return _Wave(lot.due, lot.leaving) if lot.leaving or comes_today else None

    def _is_missed(self, lot: Lot) -> bool:
        """Whether the count as a whole lacks this lot's wave."""
        wave = self._wave(lot)
        if wave is None or (self.has_listing and not lot.leaving):  # the file should have listed it, then
            return False
        if self.counted_on < lot.due and not lot.leaving:
            return True
        return self._odds(lot) <= _ODDS_MISSED and lot.point not in self.unseen

    def _missed(self, due: list[Lot], rise: int) -> list[Lot]:
        """Those of one point that the count missed with their wave, unless the point's rise needs them."""
        missed = [lot for lot in due if self._is_missed(lot)]
        return missed if rise <= units_in(due) - units_in(missed) else []

    def _of_due(self, lots: list[Lot], rise: int, drift: Drift) -> list[Verdict]:
        total = units_in(lots)
        if not lots or (rise >= total and _beyond(drift, rise - total + min(lot.quantity for lot in lots))):
            return [_counted(lot) for lot in lots]
        if not drift.loss and rise <= 0:
            return [self._absent(lot) for lot in lots]
        if lots[0].point.carcasses and not drift.loss and not any(lot.leaving for lot in lots):
            # These rows are themselves the returns from flying, and one carcass is as good as another.
            return self._filled([], lots, rise)
        likely = _likeliest(lots, self._odds, lambda units: drift.chance_of(rise - units))
        if drift == Drift() and len({lot.leaving for lot in lots}) == 1:
            return self._filled(likely if units_in(likely) == rise else [], lots, rise)
        found = []
        for lot in lots:
            if self.has_listing and lot.point.part in self.balanced and self._can_hold(lot, rise, drift):
                found.append(_counted(lot))
                continue
            # What the other lots cannot supply of the rise must be this one's.
            sure = 0 if drift.gain else max(rise - total + lot.quantity, 0)
            found += [_counted(replace(lot, quantity=sure))] if sure else []
            rest = replace(lot, quantity=lot.quantity - sure)
            fate = (_counted(rest) if lot in likely else self._absent(rest)).fate
            found.append(Verdict(rest, fate, self._doubt(lot, rise >= total or not drift.loss)))
        return found

    @staticmethod
    def _can_hold(lot: Lot, rise: int, drift: Drift) -> bool:
        return not lot.leaving and lot.held is not Held.BOOK and (drift.loss > 0 or rise >= lot.quantity)

    def _filled(self, whole: list[Lot], lots: list[Lot], rise: int) -> list[Verdict]:
        """The count holds just `rise` of them: whole lots if those add up, and else the earliest units."""
        found = []
        for lot in sorted(lots, key=lambda lot: lot not in whole):
            held = min(lot.quantity, rise)
            rise -= held
            found += [_counted(replace(lot, quantity=held))] if held else []
            found += [self._absent(replace(lot, quantity=lot.quantity - held))] if held < lot.quantity else []
        return found

    def _absent(self, lot: Lot) -> Verdict:
        """Of a due lot that is not in the count."""
        if lot.leaving:
            return Verdict(lot, Fate.LEFT_BEFORE)
        if lot.held is Held.BOOK:
            return Verdict(lot, Fate.COMING)
        if self.counted_on <= lot.due < self.today:
            return Verdict(lot, Fate.ARRIVED, Reason.AFTER_COUNT)
        return Verdict(lot, Fate.COMING, Reason.NOT_LISTED if self.has_listing else None)

    def _odds(self, lot: Lot) -> float:
        if self.has_listing and not lot.order:
            return _ODDS_UNLISTED
        if wave := self._wave(lot):
            return self._wave_odds.get(wave, 1 / _ODDS_UNSURE if lot.leaving else _ODDS_UNSURE)
        return _ODDS_OVERDUE if lot.due < self.counted_on else _ODDS_UNSURE

    def _doubt(self, lot: Lot, has_risen: bool) -> Reason:
        if lot.leaving:
            return Reason.LEAVING
        if has_risen:
            return Reason.OTHER_GAIN
        if self.counted_on <= lot.due < self.today:
            return Reason.AFTER_COUNT
        if self.has_listing:
            return Reason.NOT_LISTED
        return Reason.DUE_TODAY if lot.due == self.today else Reason.NOT_SHOWN

    def _of_later(self, lot: Lot) -> Verdict:
        """Of a lot that is not due yet, or that the pipeline file lists."""
        if not self.has_listing or lot.listed or lot.held is Held.BOOK:
            return Verdict(lot, Fate.COMING)
        if lot.point.part in self.balanced and self.drift(lot.point).loss:
            return Verdict(lot, Fate.COUNTED, Reason.NOT_LISTED)
        return Verdict(lot, Fate.COMING)

    def _with_surplus(self, found: list[Verdict], surplus: Counter[Point]) -> list[Verdict]:
        """Doubts the lots that could explain why a point holds more than was due."""
        suspects = defaultdict[Point, dict[Lot, Verdict]](dict)
        for verdict in found:
            for point, suspicion in self._suspicions(verdict):
                units, drift = surplus[point], self.drift(point)
                unlisted = self.has_listing and not verdict.lot.listed
                if verdict.lot.quantity <= units + bool(units) * drift.loss and (
                    unlisted or _beyond(drift, units)
                ):
                    suspects[point][verdict.lot] = suspicion
        verdicts = {verdict.lot: verdict for verdict in found}
        explained: set[Lot] = set()
        for point, here in suspects.items():
            lots = [lot for lot in here if lot not in explained]
            chosen = self._explaining(lots, surplus[point])
            explained.update(chosen)
            for lot in lots:
                if lot not in chosen:
                    verdicts[lot] = verdicts[lot]._replace(doubt=verdicts[lot].doubt or here[lot].doubt)
                elif self.has_listing and here[lot].doubt is Reason.EARLY and len(chosen) == len(lots):
                    verdicts[lot] = _counted(lot)  # both files say so
                else:
                    verdicts[lot] = here[lot]
        return list(verdicts.values())

    def _explaining(self, lots: list[Lot], surplus: int) -> list[Lot]:
        """Those that add up to the surplus, the sooner due the likelier. None do if it is a correction."""
        chosen = _likeliest(
            lots,
            lambda lot: 0.5 / (1 + max((lot.due - self.today).days, 0)),
            lambda units: 1.0 if units == surplus else 1e-30,
        )
        return chosen if units_in(chosen) == surplus else []

    def _suspicions(self, verdict: Verdict) -> list[tuple[Point, Verdict]]:
        lot, order = verdict.lot, verdict.lot.order
        if lot.leaving:
            return []
        if lot.listed:
            is_due = min(lot.due, lot.listed) <= self.today
            return [(lot.point, Verdict(lot, Fate.COUNTED, Reason.STILL_LISTED))] if is_due else []
        found = [(lot.point, Verdict(lot, Fate.COUNTED, Reason.EARLY))] if lot.due > self.today else []
        # Totals also balance where an order never left, so only a rise shows that it came.
        came = verdict == _counted(lot) and self.rise[lot.point] >= lot.quantity
        if order and not came and self.last_counted_on <= order.date < self.counted_on:
            found += [(source_of(order), Verdict(lot, Fate.NEVER_LEFT, Reason.STAYED))]
        return found


def _counted(lot: Lot) -> Verdict:
    return Verdict(lot, Fate.LEFT_AFTER if lot.leaving else Fate.COUNTED)


def _beyond(drift: Drift, units: int) -> bool:
    """Whether drift is no explanation for so many more units."""
    return drift.chance_of_gaining(units) < _RARE


def _likeliest(lots: list[Lot], odds: Callable[[Lot], float], chance: Callable[[int], float]) -> list[Lot]:
    """The subset with the largest Π odds × chance(its units): a knapsack that keeps the best for each sum."""
    best: dict[int, tuple[float, list[Lot]]] = {0: (0.0, [])}
    for lot in lots:
        kept = sorted(best.items(), key=lambda entry: -entry[1][0])[:_MOST_SUMS]
        for units, (score, chosen) in kept:
            more, raised = units + lot.quantity, score + log(odds(lot))
            if more not in best or raised > best[more][0]:
                best[more] = raised, [*chosen, lot]
    return best[max(best, key=lambda units: best[units][0] + log(chance(units)))][1]

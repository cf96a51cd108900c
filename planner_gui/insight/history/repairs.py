"""Base repair share, condemnation share and repair days, each pulled towards the fleet's figure."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special, stats

from planner_gui.insight.history.rates import TAILS
from planner_gui.model.problem import Floats, Ints
from planner_gui.scenario.history.fleet import BASE_DAYS, BASE_SHARE, CONDEMNATION, DEPOT_DAYS
from planner_gui.scenario.history.sheets import AT_BASE, CONDEMNED, FINISHED, NO_FAULT, STARTED, TO_DEPOT
from planner_gui.wording import count_words

_STRENGTHS = 2.0 ** np.arange(-2, 8.5, 0.5)  # removals that the fleet's share may count for
_ROUNDS = 30
_FORGOTTEN = 3  # times the longest finished repair: a row that is open for longer was just never closed


class Figure(NamedTuple):
    value: Floats  # [part]
    interval: Floats  # [low or high, part]
    evidence: Ints  # [part], the rows behind it
    is_seen: np.ndarray  # [part]: whether the part's own rows show that it happens at all


def repair_figures(
    removals: pd.DataFrame, parts: int, today: pd.Timestamp, notes: list[str]
) -> dict[str, Figure]:
    """By column, for those that the file has anything on. `removals` has the parts' numbers under `part`."""
    outcome = removals["Outcome"]
    at_base, found = outcome.isin([AT_BASE, NO_FAULT]), {}
    for column, among, chosen in (
        (BASE_SHARE, outcome.notna(), at_base),
        (CONDEMNATION, outcome.isin([TO_DEPOT, CONDEMNED]), outcome == CONDEMNED),
    ):
        if among.any():
            found[column] = _share(removals[among], chosen[among].to_numpy(), parts)
    started = removals[STARTED]
    if started.isna().all() and removals[FINISHED].notna().any():
        notes.append(
            "The file has no Repair started, so repair days count from the removal, with its waiting."
        )
        started = removals["Date"]
    timed = removals.assign(started=started)[started.notna()]
    if outcome.isna().all() and len(timed):
        notes.append("The file has no Outcome, so its repairs are taken for the depot's.")
    at_depot = (outcome == TO_DEPOT) | outcome.isna().all()
    for column, where, rows in (BASE_DAYS, "base", at_base), (DEPOT_DAYS, "depot", at_depot):
        if (own := timed[rows[timed.index]])[FINISHED].notna().any():
            found[column] = _days(own, parts, today, where, notes)
    return found


def _share(rows: pd.DataFrame, chosen: np.ndarray, parts: int) -> Figure:
    """share = (k + κ·p) / (n + κ), where p is the fleet's, and κ fits a beta-binomial best.

    Units that are removed together often share their outcome, so k and n count rows, weighted by their units.
    """
    part, units = rows["part"].to_numpy(), rows["Quantity"].to_numpy(dtype=float)
    total, squares = (np.bincount(part, each, parts) for each in (units, units**2))
    n = total**2 / np.maximum(squares, 1)  # Kish's effective number
    k = n * np.bincount(part, units * chosen, parts) / np.maximum(total, 1)
    fleet = np.clip((k.sum() + 1e-6) / (n.sum() + 2e-6), 1e-9, 1 - 1e-9)
    a, b = _STRENGTHS[:, None] * fleet, _STRENGTHS[:, None] * (1 - fleet)
    best = (special.betaln(a + k, b + n - k) - special.betaln(a, b)).sum(axis=1).argmax()
    a, b = a[best] + k, b[best] + n - k
    return Figure(a / (a + b), special.betaincinv(a, b, TAILS), np.bincount(part, minlength=parts), k > 0)


def _days(rows: pd.DataFrame, parts: int, today: pd.Timestamp, where: str, notes: list[str]) -> Figure:
    """days = (Σ d + κ·fleet) / (n + κ), where κ is the spread within a part over that between the parts.

    Slow repairs are the likeliest to be open, so leaving those out would flatter the shop. By expectation and
    maximisation, each counts as the mean of a gamma-distributed repair that has lasted so long already.
    """
    is_open, days = (
        rows[FINISHED].isna().to_numpy(),
        (rows[FINISHED].fillna(today) - rows["started"]).dt.days.to_numpy(),
    )
    kept = ~is_open | (days <= _FORGOTTEN * (days[~is_open].max() + 7))
    if not kept.all():
        notes.append(
            f"Left out of repair days: {count_words(int((~kept).sum()), f'{where} repair')} "
            "open for so long that the row was surely never closed."
        )
    part, is_open, so_far = rows["part"].to_numpy()[kept], is_open[kept], days[kept].astype(float)
    if is_open.any():
        notes.append(
            "Still open, and counted as lasting longer than so far: "
            f"{count_words(int(is_open.sum()), f'{where} repair')}."
        )
    whole, finished = so_far.copy(), np.bincount(part, ~is_open, parts)
    for _ in range(_ROUNDS if is_open.any() else 1):
        mean, spread, strength = _pooled_means(part, whole, ~is_open, parts)
        whole[is_open] = _mean_beyond(so_far[is_open], mean[part[is_open]], 1 / max(spread, 0.01))
    error = mean * np.sqrt(spread / (finished + strength))
    interval = np.maximum(mean + stats.norm.ppf(TAILS) * error, 0)
    return Figure(mean, interval, np.bincount(part, minlength=parts), finished > 0)


def _pooled_means(
    part: Ints, days: Floats, is_finished: np.ndarray, parts: int
) -> tuple[Floats, float, float]:
    """Each part's mean, the squared coefficient of variation within a part, and κ."""
    n, sums = np.bincount(part, minlength=parts), np.bincount(part, days, parts)
    own, seen = sums / np.maximum(n, 1), n > 0
    fleet, freedom = own[seen].mean(), is_finished.sum() - len(np.unique(part[is_finished]))
    squares = (((days - own[part]) / np.maximum(own[part], 0.5))[is_finished] ** 2).sum()
    spread = float(squares / freedom) if freedom > 0 else 0.25
    between = own[seen].var() / max(fleet, 0.5) ** 2 - spread * (1 / n[seen]).mean()
    strength = float(np.clip(spread / max(between, 1e-9), 0.01, 20))
    return (sums + strength * fleet) / (n + strength), spread, strength


def _mean_beyond(so_far: Floats, mean: Floats, shape: float) -> Floats:
    """E[D | D > t] = mean · Q(k + 1, k·t/mean) / Q(k, k·t/mean), where Q is the upper incomplete gamma."""
    scaled = shape * so_far / np.maximum(mean, 0.1)
    beyond = (
        mean * special.gammaincc(shape + 1, scaled) / np.maximum(special.gammaincc(shape, scaled), 1e-300)
    )
    return np.maximum(beyond, so_far + 1)

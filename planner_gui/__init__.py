"""Depot Planner: orders that keep an aircraft fleet supplied.

The seven functions here are the whole public API, and take and give only plain values and DataFrames. A
`workbook` is a file's path, or DataFrames by sheet name as `tables` gives them. Every module and sub-package
is internal. Each function imports what it needs when called, so that importing this is free.
"""

import os
from collections.abc import Iterable, Mapping
from datetime import date
from typing import TYPE_CHECKING, Any

from planner_gui.version import __version__ as __version__

if TYPE_CHECKING:
    import pandas

__all__ = ["check", "estimate", "orders_frame", "outlook", "plan", "simulate", "tables"]

_Workbook = str | os.PathLike[str] | Mapping[str, "pandas.DataFrame"]


def plan(
    workbook: _Workbook,
    *,
    gap: float | None = None,
    time_limit: float | None = None,
    out: str | os.PathLike[str] | None = None,
    spending_limit: float | None = None,
    curve: bool | int = False,
    baseline: _Workbook | None = None,
) -> dict[str, Any]:
    """Plan a workbook day by day, and return what `depot-planner plan --json` writes.

    The search ends within the proven share `gap`, or `time_limit` seconds after the call. With `out`, the
    orders are also exported to that .xlsx file. All orders together cost at most `spending_limit`. `curve`,
    True or a number of points, adds the curve of cost against availability. `baseline` names a workbook
    that is planned first and compared under "comparison". A workbook's warnings are issued as UserWarning.

    Raises ValueError for wrong arguments, a workbook with errors, or a `spending_limit` below what its Must
    overrides cost; and OSError if `out` cannot be written.
    """
    from planner_gui.commands.python_api import answer, checked_request

    return answer(workbook, checked_request(False, gap, time_limit, spending_limit, curve), out, baseline)


def outlook(
    workbook: _Workbook,
    *,
    gap: float | None = None,
    time_limit: float | None = None,
    out: str | os.PathLike[str] | None = None,
    spending_limit: float | None = None,
    curve: bool | int = False,
    baseline: _Workbook | None = None,
) -> dict[str, Any]:
    """Plan a workbook's outlook, and return what `depot-planner outlook --json` writes. See `plan`."""
    from planner_gui.commands.python_api import answer, checked_request

    return answer(workbook, checked_request(True, gap, time_limit, spending_limit, curve), out, baseline)


def simulate(
    workbook: _Workbook,
    *,
    runs: int | None = None,
    seed: int = 0,
    policies: str | Iterable[str] | None = None,
    mornings: int | None = None,
    only_serviceable_fly: bool = False,
    cannibalise: bool = False,
    repair_spread: float = 0.0,
    demand_factor: float = 1.0,
    gap: float | None = None,
    time_limit: float | None = None,
    out: str | os.PathLike[str] | None = None,
) -> dict[str, Any]:
    """Plan a workbook, simulate it, and return what `depot-planner simulate --json` writes.

    `policies` names one or some of "plan", "no orders", "one for one" and "priority list"; None is all.
    `mornings` adds the policy "plan every morning", over a season of so many days. Unless `runs` is given,
    there are 1000 runs of the horizon and 5 of the season.
    `repair_spread` is the standard deviation of a repair's days as a share of them, and `demand_factor`
    multiplies the removals. For `gap`, `time_limit`, `out` and the exceptions, see `plan`.
    """
    from planner_gui.commands.python_api import checked_request, simulated
    from planner_gui.insight.simulation.assumptions import Assumptions
    from planner_gui.insight.simulation.setup import asked_setup

    options = bool(only_serviceable_fly), bool(cannibalise), float(repair_spread), float(demand_factor)
    names = [policies] if isinstance(policies, str) else policies
    setup = asked_setup(runs, seed, Assumptions(*options), names, mornings)
    return simulated(workbook, checked_request(False, gap, time_limit, None, False), setup, out)


def check(workbook: _Workbook) -> list[dict[str, str]]:
    """Every error, then every warning, in a workbook. Without an error it can be planned.

    Each has `severity` ("error" or "warning"), `sheet`, `cell`, `column`, `message` and `remedy`. The three
    that give the place are empty where they do not apply.
    """
    from planner_gui.commands.python_api import findings_in

    return [
        {
            "severity": finding.severity.value,
            "sheet": finding.sheet,
            "cell": finding.cell,
            "column": finding.column or "",
            "message": finding.message,
            "remedy": finding.remedy,
        }
        for finding in findings_in(workbook)
    ]


def estimate(
    workbook: _Workbook,
    removals: "str | os.PathLike[str] | pandas.DataFrame",
    *,
    flying: "str | os.PathLike[str] | pandas.DataFrame | None" = None,
    start: date | str | None = None,
    end: date | str | None = None,
    out: str | os.PathLike[str] | None = None,
) -> dict[str, Any]:
    """Estimate each part's figures from its removals, and return what `depot-planner estimate --json` writes.

    `flying` has the hours flown. `start` and `end` are the first and last days observed. The workbook is
    never changed: give `out` for a new copy with the estimates in it, or pass the result to `tables`.

    Raises ValueError for input that cannot be used, and OSError if `out` exists or cannot be written.
    """
    from planner_gui.commands.python_history import estimated

    return estimated(workbook, removals, flying, (start, end), out)


def tables(
    workbook: _Workbook, *, estimates: Mapping[str, Any] | None = None
) -> dict[str, "pandas.DataFrame"]:
    """A workbook's sheets as DataFrames, to be changed and then planned in its place, with the same checks.

    Settings is indexed by the setting's name. An empty cell is missing, and takes its default when planned.
    With `estimates`, a result of `estimate`, its changes are made first.
    """
    from planner_gui.commands.python_history import frames

    return frames(workbook, estimates)


def orders_frame(result: dict[str, Any]) -> "pandas.DataFrame":
    """The orders of a result, from `plan`, `outlook` or a JSON file, with a `date` column added."""
    import pandas

    types = {"kind": str, "part": str, "from": str, "to": str, "day": int, "quantity": int, "cost": float}
    if not result["orders"]:  # the same columns as with orders
        types |= {"rank": int, "benefit": float, "journey": str, "override": str}
    frame = pandas.DataFrame(result["orders"] or dict.fromkeys(types, ())).astype(types)
    frame["date"] = pandas.Timestamp(result["plan_start"]) + pandas.to_timedelta(frame["day"], unit="D")
    return frame

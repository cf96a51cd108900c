"""How good the estimates are: python -m benchmarks.estimating [--public FOLDER] [--table NAME].

The public data is not part of the project. FOLDER holds `raf_5000.csv` and a folder `airbus` of workbooks.
"""

import argparse
import tempfile
import warnings
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

import planner_gui
from benchmarks.fleets import START, Family, add_row, generate
from benchmarks.histories import draw_history
from benchmarks.measure import print_table, run_module
from planner_gui.excel.frames import frames_of, tables_of
from planner_gui.excel.history.files import history_frame, preview_history
from planner_gui.excel.importing.choices import Choices
from planner_gui.excel.importing.source import Source
from planner_gui.excel.saving.writer import save_tables
from planner_gui.insight.history.back_test import removals_law
from planner_gui.insight.history.cleaning import cleaned
from planner_gui.insight.history.counts import Counts
from planner_gui.insight.history.rates import fit_rates
from planner_gui.model.problem import Floats
from planner_gui.model.replay import no_orders, replay
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.history.fleet import ESTIMATED, MTBR, VARIANCE, fleet_of
from planner_gui.scenario.tables import Tables
from planner_gui.solve.planner import solve

_FIRST_ORIGIN = 24  # months
Rows = Iterator[list[object]]


def raf_counts(path: Path) -> Counts:
    """One base, and the same exposure in every month."""
    demand = pd.read_csv(path).iloc[:, 4:].to_numpy(dtype=float)
    (parts, months), (part, month) = demand.shape, np.nonzero(demand)
    cells = part, np.zeros_like(part), month, demand[part, month]
    return Counts(np.ones((1, months)), np.ones((parts, 1)), np.zeros(parts, dtype=int), *cells)


def airbus_counts(path: Path) -> Counts:
    """Read as the program reads it, against nominal hours. It ends before flying stopped in spring 2020."""
    tables = Tables.blank()
    for name, aircraft, hours, *_ in pd.read_excel(path, "Airlines", engine="calamine").to_numpy().tolist():
        usual = {
            "Target availability": 0.9,
            "Regular days": 1,
            "Flying hours per day": aircraft * hours / 30.4,
        }
        add_row(tables, "Bases", {"Base": str(name), "Aircraft": aircraft, **usual})
    removals = history_frame(preview_history(tables, Source(path, tables), Choices("Removals", "Removals")))
    period = pd.Timestamp(2015, 1, 1).date(), pd.Timestamp(2020, 2, 29).date()
    return cleaned(removals, None, fleet_of(tables, dict.fromkeys(removals["Part"], "")), period, []).counts


def next_months(counts: Counts) -> Iterator[Floats]:
    """For each origin, by part and base: the next month's count, and both methods' means and variances."""
    for month in range(_FIRST_ORIGIN, counts.months):
        earlier, is_next = counts.before(month), np.arange(counts.months) == month
        exposure, rates = counts.exposure(is_next * 1.0), fit_rates(earlier)
        own_rate, own_variance = _own_figures(earlier)
        fields = counts.removals(is_next * 1.0), own_rate * exposure, own_variance, rates.at_bases * exposure
        scored = (exposure > 0) & (earlier.exposure().sum(axis=1, keepdims=True) > 0)
        yield np.array(np.broadcast_arrays(*fields, rates.variance[:, None]))[:, scored]


def _own_figures(counts: Counts) -> tuple[Floats, Floats]:
    """Removals over hours, and the sample's variance to mean. With no removal, half of one is taken."""
    total = counts.removals().sum(axis=1)
    rate = np.maximum(total, 0.5) / np.maximum(counts.exposure().sum(axis=1), 1e-9)
    expected = (
        rate[counts.part] * counts.fitted[counts.part, counts.base] * counts.hours[counts.base, counts.month]
    )
    squares = np.bincount(counts.part, counts.units**2 / expected, rate.size) - total
    return rate[:, None], np.maximum(squares / np.maximum(counts.base_months() - 1, 1), 1)[:, None]


def back_tests(folder: Path) -> Rows:
    """A whole number's 95% quantile covers over 95% by nature, so a count equal to it counts in part."""
    sets = {
        "RAF": [raf_counts(folder / "raf_5000.csv")],
        "Airbus": [airbus_counts(path) for path in sorted(folder.glob("airbus/*.xlsx"))],
    }
    for name, all_counts in sets.items():
        actual, *fitted = np.hstack([each for counts in all_counts for each in next_months(counts)])
        for method, law in (
            ("own mean and variance", removals_law(*fitted[:2])),
            ("estimate", removals_law(*fitted[2:])),
        ):
            below, at = law.cdf(actual - 1), law.pmf(actual)
            covered = np.clip((0.95 - below) / np.maximum(at, 1e-300), 0, 1).mean()
            yield [
                name,
                method,
                f"{actual.size:,}",
                f"{law.logpmf(actual).mean():.3f}",
                f"{covered:.1%}",
                f"{(below < 0.95).mean():.1%}",
            ]


def estimated_fleet(family: Family, months: int, seed: int) -> tuple[dict[str, pd.DataFrame], dict]:
    """A fleet's true tables, and the estimates from its history."""
    tables = generate(family, seed)
    truth = frames_of(tables)
    removals, flown = draw_history(
        build_problem(tables), truth["Bases"]["Flying hours per day"].to_numpy(), months, seed
    )
    with warnings.catch_warnings(action="ignore"):
        return truth, planner_gui.estimate(truth, removals, flying=flown)


def against_truth(truth: dict[str, pd.DataFrame], result: dict) -> pd.DataFrame:
    """A row for each estimate of a whole part, with the true figure."""
    parts = truth["Parts"].set_index("Part")[list(ESTIMATED)].astype(float).fillna({VARIANCE: 1}).fillna(0)
    rows = [
        (
            one["column"],
            parts.loc[each["part"], one["column"]],
            one["new"],
            *(one["interval"] or (np.nan, np.nan)),
        )
        for each in result["parts"]
        for one in each["estimates"]
        if not one["base"]
    ]
    return pd.DataFrame(rows, columns=["column", "true", "new", "low", "high"])


def recovery() -> Rows:
    found = pd.concat(against_truth(*estimated_fleet(Family(), 24, seed)) for seed in range(1, 6))
    for column, rows in found.groupby("column", sort=False):
        true, new = (1 / rows[name] if column == MTBR else rows[name] for name in ("true", "new"))
        covers = "" if column == VARIANCE else f"{rows['true'].between(rows['low'], rows['high']).mean():.0%}"
        yield [
            column,
            f"{new.sum() / true.sum():.2f}" if true.any() else "",
            f"{(new - true).abs().mean() / (true.mean() or 1):.0%}",
            covers,
        ]


def availability_lost() -> Rows:
    """Each plan's orders are replayed in the true fleet. The repair days are known, so that they fit."""
    for months in (12, 24):
        results = np.mean(
            [list(_plans_on(*estimated_fleet(Family(), months, seed))) for seed in range(1, 6)], axis=0
        )
        for name, (gain, short, cost) in zip(
            ("the truth", "estimates", "estimates, variance 1"), results, strict=True
        ):
            yield [months, name, f"{100 * gain:.2f} points", f"{short:.1f}", f"{cost / results[0, 2]:.2f}"]


def _plans_on(truth: dict[str, pd.DataFrame], result: dict) -> Iterator[tuple[float, float, float]]:
    """What the true plan's money buys in availability; and the shortfall and cost of aiming at targets."""
    changes = [each for each in result["changes"] if "days" not in each["column"]]
    real, estimated = (
        build_problem(tables_of(truth)),
        build_problem(tables_of(planner_gui.tables(truth, estimates={"changes": changes}))),
    )
    judged, money = real.target > 0, solve(real).outcome.cost
    for believed in (real, estimated, replace(estimated, variance_ratio=np.ones(len(real.parts)))):
        aimed = replay(real, solve(believed).outcome.orders)
        most = replay(
            real, solve(replace(believed, target=0.99 * judged, spending_limit=money)).outcome.orders
        )
        short = np.maximum(real.aircraft[:, None] * real.target - aimed.aircraft_up, 0).sum()
        yield (most.availability - no_orders(real).availability)[judged].mean(), short, aimed.cost


def scale() -> Rows:
    """The whole command, on an empty Parts sheet, so that it also makes and saves 20,000 parts."""
    tables, random, first = generate(Family(parts=2), 1), np.random.default_rng(1), None
    for name in ("Parts", "Stock", "Pipeline", "Part at base"):
        tables[name].rows.clear()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        save_tables(tables, folder / "fleet.xlsx")
        for rows in (250_000, 500_000, 1_000_000):
            _random_rows(rows, [row[0] for row in tables["Bases"].rows], random).to_csv(
                folder / "removals.csv", index=False
            )
            files = folder / "fleet.xlsx", folder / "removals.csv", "--out", folder / f"{rows}.xlsx"
            run = run_module("planner_gui", "estimate", *files, "--json", "-")
            first = first or run
            yield [
                f"{rows:,}",
                f"{run.seconds:.0f} s ({run.seconds / first.seconds:.1f})",
                f"{run.megabytes:,.0f} MB",
            ]


def _random_rows(rows: int, bases: list[str], random: np.random.Generator) -> pd.DataFrame:
    day = pd.Timestamp(START) - pd.to_timedelta(random.integers(40, 1800, rows), "D")
    return pd.DataFrame({
        "Part": [f"P-{part:05}" for part in random.integers(20_000, size=rows)],
        "Date": day,
        "Base": random.choice(bases, rows),
        "Quantity": 1,
        "Outcome": random.choice(["repaired at base", "sent to depot"], rows),
        "Repair started": day,
        "Repair finished": day + pd.to_timedelta(random.integers(1, 20, rows), "D"),
    })  # fmt: skip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--public", type=Path, help="the folder of the public data")
    parser.add_argument(
        "--table", choices=("public", "recovery", "availability", "scale"), help="only that one"
    )
    options = parser.parse_args()
    tables = {
        "public": (
            ["Data", "Method", "Forecasts", "Log-likelihood", "95% quantile covers", "With ties"],
            lambda: back_tests(options.public),
        ),
        "recovery": (["Figure", "Sum against the truth", "Mean error", "90% interval covers"], recovery),
        "availability": (
            ["Months", "Planned on", "Gain at equal cost", "Aircraft-days short", "Cost to the targets"],
            availability_lost,
        ),
        "scale": (["Removals", "Time (ratio)", "Memory"], scale),
    }
    for name, (header, rows) in tables.items():
        if options.table in (None, name) and (name != "public" or options.public):
            print_table(name.capitalize(), header, rows())


if __name__ == "__main__":
    main()

"""Made-up histories, drawn by the simulator: python -m benchmarks.histories writes the tutorial's."""

from dataclasses import replace

import numpy as np
import pandas as pd

from planner_gui.excel.reading.reader import read_tables
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.removals import draw_removals
from planner_gui.locations import samples_folder
from planner_gui.model.problem import NEVER, Floats, Problem
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.history.sheets import AT_BASE, CONDEMNED, FINISHED, STARTED, TO_DEPOT


def draw_history(
    problem: Problem, hours: Floats, months: int, seed: int
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Removals, and hours by month, up to the plan start. `hours[base]` are those of the plan's first day.

    Flying varies by a quarter from month to month, and repair times by 30%. Repairs that end later are open.
    """
    random, end = np.random.default_rng(seed), pd.Timestamp(problem.start)
    days = pd.date_range(end - pd.DateOffset(months=months), end, inclusive="left")
    month, firsts = pd.factorize(days.to_period("M"))
    pace, drawn = random.uniform(0.75, 1.25, (len(firsts), problem.depot)), []
    for number, day in enumerate(days):
        today = replace(problem, removals=problem.removals[:, :, :1] * pace[month[number], :, None])
        removals = draw_removals(today, 0, 1, Assumptions(), random)
        drawn.append(pd.DataFrame(removals._asdict()).assign(day=day))
    flown = pd.DataFrame({
        "Base": np.tile(problem.bases, len(firsts)),
        "Month": np.repeat(firsts.strftime("%Y-%m"), problem.depot),
        "Flying hours": (pace * hours * np.bincount(month)[:, None]).round(1).ravel(),
    })  # fmt: skip
    return _as_records(problem, pd.concat(drawn, ignore_index=True), days[-1], random), flown


def _as_records(
    problem: Problem, drawn: pd.DataFrame, last: pd.Timestamp, random: np.random.Generator
) -> pd.DataFrame:
    scrapped = np.where(drawn["at_base"], 0, drawn["condemned"])
    kept = drawn.assign(
        units=drawn["units"] - scrapped, outcome=np.where(drawn["at_base"], AT_BASE, TO_DEPOT)
    )
    rows = pd.concat([kept, drawn.assign(units=scrapped, outcome=CONDEMNED)]).query("units > 0")
    rows = rows.sort_index(kind="stable").reset_index(drop=True)
    usual = problem.repair_days[rows["part"], np.where(rows["at_base"], rows["base"], problem.depot)]
    started = rows["day"] + pd.to_timedelta(np.where(rows["at_base"], 0, rows["back"]), "D")
    is_repaired = (rows["outcome"] != CONDEMNED) & (usual < NEVER) & (started <= last)
    finished = started + pd.to_timedelta(np.rint(random.gamma(11, np.where(is_repaired, usual, 0) / 11)), "D")
    return pd.DataFrame({
        "Part": np.array(problem.parts)[rows["part"]],
        "Description": np.array(problem.descriptions)[rows["part"]],
        "Date": rows["day"],
        "Base": np.array(problem.bases)[rows["base"]],
        "Quantity": rows["units"],
        "Outcome": rows["outcome"],
        STARTED: started.where(is_repaired),
        FINISHED: finished.where(is_repaired & (finished <= last)),
    })  # fmt: skip


def main() -> None:
    """The tutorial's first part is removed more often than its workbook says, so that it is flagged."""
    tables = read_tables(samples_folder() / "tutorial.xlsx")
    problem, bases = build_problem(tables), tables["Bases"]
    problem.removals[0] *= 1.8
    hours = np.array([row[bases.sheet.index("Flying hours per day")] for row in bases.rows])
    for name, frame in zip(("removals", "hours"), draw_history(problem, hours, 24, 1), strict=True):
        frame.to_csv(samples_folder() / f"made-up-{name}.csv", index=False, lineterminator="\n")


if __name__ == "__main__":
    main()

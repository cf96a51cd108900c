"""A season in plain sentences."""

import numpy as np

from planner_gui.insight.simulation.season.figures import season_figures
from planner_gui.insight.simulation.season.record import MAIN_POLICIES, SeasonRuns
from planner_gui.insight.simulation.statistics import FLEET
from planner_gui.insight.simulation.words import setup_words
from planner_gui.wording import count_words, day_words, figure, money_words, percent

QUESTION = "If you plan every morning"
WHOLE_COST = "The whole cost is what was spent plus the repairs left owed."
NO_SEASON = "The mornings were stopped before any run had finished."


def season_words(played: SeasonRuns) -> str:
    problem, fleet = played.problem, season_figures(played)[played.own_policy].days.availability[FLEET]
    margin = "" if fleet.margin is None else f" ±{figure(100 * fleet.margin, 1)} points"
    return (
        f"Planned every morning in your {played.own_policy}, the fleet averages {percent(fleet.mean)}"
        f"{margin} over {count_words(problem.days, 'day')} from {day_words(problem.start)}. "
        f"{setup_words(played)} "
        f"The daily style's aircraft-day worth is {money_words(played.season.worth, problem.currency)}."
        f"{_missed_words(played)}"
    )


def _missed_words(played: SeasonRuns) -> str:
    missed = int(played.records[played.own_policy].musts_missed.sum())
    times = count_words(missed, "time")
    return f" A Must override could not be honoured on its day {times} in all the runs." if missed else ""


def day_readout(played: SeasonRuns, subject: int, day: int) -> list[str]:
    found = season_figures(played)
    means = (f"{name.capitalize()} {percent(found[name].days.mean[subject, day])}" for name in MAIN_POLICIES)
    return [day_words(played.problem.date_of(day)), *means]


def worth_words(played: SeasonRuns, policy: str) -> str:
    found = season_figures(played)[policy]
    cost = money_words(found.whole_cost.mean, played.problem.currency)
    return f"{figure(found.grounded.mean, 2)} aircraft grounded, for a whole cost of {cost}"


def worth_advice(played: SeasonRuns) -> str:
    has_own = ~np.isnan(played.season.own_worth)
    if has_own.all():
        return "Every base has a worth of its own in Bases, so the setting changes nothing."
    advice = "Lower and further left is better. A higher worth pays more to have fewer aircraft grounded."
    if len(played.worths) == 1 and played.season.worth:
        advice += " To see more worths, tick Try other worths and simulate again."
    return advice + (" A base with a worth of its own keeps it." if has_own.any() else "")

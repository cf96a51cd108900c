"""What the runs of a season come to."""

from dataclasses import dataclass

from planner_gui.insight.caching import once_each
from planner_gui.insight.simulation.runs import PolicyRuns
from planner_gui.insight.simulation.season.record import SeasonRecord, SeasonRuns
from planner_gui.insight.simulation.statistics import Estimate, PolicyFigures, estimate, policy_figures
from planner_gui.model.problem import Floats


@dataclass(frozen=True, eq=False)
class SeasonFigures:
    """Of one policy. Its differences from the workbook's style are taken run by run, on the same removals."""

    days: PolicyFigures
    grounded: Estimate  # aircraft, on an average evening
    carcasses: Estimate
    owed: Estimate
    whole_cost: Estimate  # spent + owed
    more_grounded: Estimate
    more_cost: Estimate


@once_each
def season_figures(played: SeasonRuns) -> dict[str, SeasonFigures]:
    """By policy."""

    def grounded(record: SeasonRecord) -> Floats:
        return played.problem.aircraft.sum() - record.up.sum(axis=1).mean(axis=1)

    def found(record: SeasonRecord) -> SeasonFigures:
        own = played.records[played.own_policy]
        return SeasonFigures(
            days=policy_figures(played.problem, PolicyRuns(record.up, record.cost), None),
            grounded=estimate(grounded(record)),
            carcasses=estimate(record.carcasses.astype(float)),
            owed=estimate(record.owed),
            whole_cost=estimate(record.cost + record.owed),
            more_grounded=estimate(grounded(record) - grounded(own)),
            more_cost=estimate(record.cost + record.owed - (own.cost + own.owed)),
        )

    return {policy: found(record) for policy, record in played.records.items()}

"""What a planner asks of a simulation, checked before any work is done."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from numbers import Integral

from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.runs import POLICIES, Simulation, simulate
from planner_gui.insight.simulation.season.playing import play_season
from planner_gui.insight.simulation.season.record import EVERY_MORNING
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.model.season import Season
from planner_gui.scenario.checks.limits import MOST_PART_PLACE_DAYS
from planner_gui.scenario.tables import Tables
from planner_gui.scenario.to_problem.season import build_season
from planner_gui.wording import figure, list_words

MOST_RUNS, MOST_SEED, MOST_DEMAND = 100_000, 2**31 - 1, 100
LEAST_SPREAD, MOST_SPREAD = 0.01, 2
USUAL_MORNINGS, MOST_MORNINGS = 40, 366
_MOST_SEASON_POLICIES = 6
_HORIZON_SHARE = 0.1  # of the progress, where a season follows
_MOST_COUNTS = 100_000_000  # of aircraft, kept for each policy, run, base and day, at 8 bytes
_MOST_REMOVALS = 5_000_000  # in one run, at about 100 bytes


class SetupError(ValueError):
    """The simulation cannot be made as asked. The message says what to change."""


@dataclass(frozen=True)
class Setup:
    runs: int = 1000
    seed: int = 0
    assumptions: Assumptions = field(default_factory=Assumptions)
    policies: tuple[str, ...] = POLICIES  # over the plan's horizon
    mornings: int | None = None  # of a season; None for no season
    season_runs: int = 5  # few, as each morning of each is a search
    try_worths: bool = False

    def __post_init__(self) -> None:
        _check_whole("The number of runs", self.runs, 1, MOST_RUNS)
        _check_whole("The number of runs", self.season_runs, 1, MOST_RUNS)
        if self.mornings is not None:
            _check_whole("The number of mornings", self.mornings, 1, MOST_MORNINGS)
        _check_whole("The seed", self.seed, 0, MOST_SEED)
        demand, spread = self.assumptions.demand_factor, self.assumptions.repair_spread
        if not 0 <= demand <= MOST_DEMAND:
            raise SetupError(f"The demand factor must be from 0 to {MOST_DEMAND}, such as 1.2, not {demand}.")
        if spread != 0 and not LEAST_SPREAD <= spread <= MOST_SPREAD:
            allowed = f"0, or a share from {LEAST_SPREAD} to {MOST_SPREAD} such as 0.3"
            raise SetupError(f"The repair spread must be {allowed}, not {spread}.")
        if not self.policies and self.mornings is None:
            raise SetupError("Choose at least one policy.")

    def check_fits(self, problem: Problem) -> None:
        """Refuse what would exhaust the memory."""
        most = _MOST_COUNTS // max(len(self.policies) * problem.target.size, 1)
        if self.runs > most:
            remedy = f"Ask for at most {figure(most)} runs, or for fewer policies."
            raise SetupError(f"{figure(self.runs)} runs of this fleet need too much memory. {remedy}")
        self._check_removals(problem)

    def _check_removals(self, problem: Problem) -> None:
        removals = problem.removals.sum() * self.assumptions.demand_factor
        if not removals <= _MOST_REMOVALS:
            remedy = "Lower the demand factor, or check the flying hours and MTBR hours."
            raise SetupError(f"{figure(removals)} removals in each run need too much memory. {remedy}")

    def season_of(self, tables: Tables, problem: Problem) -> Season | None:
        """None where no mornings are asked for. Refuses one that would exhaust the memory."""
        if self.mornings is None:
            return None
        room = MOST_PART_PLACE_DAYS // (len(problem.parts) * len(problem.places)) - problem.days + 1
        most = min(room, _MOST_COUNTS // (_MOST_SEASON_POLICIES * self.season_runs * problem.depot))
        if self.mornings > most:
            remedy = f"Ask for at most {figure(most)}" + (", or for fewer runs." if most < room else ".")
            raise SetupError(f"{figure(self.mornings)} mornings of this fleet need too much memory. {remedy}")
        season = build_season(tables, problem, int(self.mornings))
        self._check_removals(season.whole)
        return season

    def run(
        self,
        plan: Plan,
        progress: Callable[[float], None] | None = None,
        stop: Callable[[], bool] | None = None,
        season: Season | None = None,
    ) -> Simulation:
        """The policies over the plan's horizon, and then the season that `season_of` gave."""
        self.check_fits(plan.problem)
        seed, assumptions = int(self.seed), self.assumptions
        split = 1.0 if season is None else _HORIZON_SHARE * bool(self.policies)
        simulation = simulate(
            plan,
            runs=int(self.runs) if self.policies else 0,
            seed=seed,
            assumptions=assumptions,
            policies=self.policies,
            progress=progress and (lambda share: progress(split * share)),
            stop=stop,
        )
        if season is None:
            return simulation
        played = play_season(
            season,
            runs=int(self.season_runs),
            seed=seed,
            assumptions=assumptions,
            try_worths=self.try_worths,
            plan=plan,
            progress=progress and (lambda share: progress(split + (1 - split) * share)),
            stop=stop,
        )
        return replace(simulation, season=played)


def asked_setup(
    runs: int | None, seed: int, assumptions: Assumptions, names: Iterable[str] | None, mornings: int | None
) -> Setup:
    """From the command's options. A number of runs holds for the horizon and the season alike."""
    policies = named_policies(names)
    if EVERY_MORNING in policies and mornings is None:
        raise SetupError(f'The policy "{EVERY_MORNING}" needs a number of mornings, such as 40.')
    setup = Setup(seed=seed, assumptions=assumptions, mornings=mornings)
    setup = replace(setup, policies=tuple(policy for policy in policies if policy in POLICIES))
    return setup if runs is None else replace(setup, runs=runs, season_runs=runs)


def named_policies(names: Iterable[str] | None) -> tuple[str, ...]:
    """Each once and in the usual order; those of one horizon for None. A hyphen may stand for a space."""
    if names is None:
        return POLICIES
    every = (*POLICIES, EVERY_MORNING)
    wanted = {str(name).lower().replace("-", " "): name for name in names}
    for policy, typed in wanted.items():
        if policy not in every:
            known = list_words([f'"{name}"' for name in every])
            raise SetupError(f'"{typed}" is not a policy. The policies are {known}.')
    return tuple(policy for policy in every if policy in wanted)


def _check_whole(what: str, value: object, least: int, most: int) -> None:
    if not (isinstance(value, Integral) and least <= int(value) <= most):
        raise SetupError(f"{what} must be a whole number from {least} to {most:,}, not {value!r}.")

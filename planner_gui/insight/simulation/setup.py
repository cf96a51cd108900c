"""What a planner asks of a simulation, checked before any work is done."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from numbers import Integral

from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.runs import POLICIES, Simulation, simulate
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.wording import figure, list_words

MOST_RUNS, MOST_SEED, MOST_DEMAND = 100_000, 2**31 - 1, 100
LEAST_SPREAD, MOST_SPREAD = 0.01, 2
_MOST_COUNTS = 100_000_000  # of aircraft, kept for each policy, run, base and day, at 8 bytes
_MOST_REMOVALS = 5_000_000  # in one run, at about 100 bytes


class SetupError(ValueError):
    """The simulation cannot be made as asked. The message says what to change."""


@dataclass(frozen=True)
class Setup:
    runs: int = 1000
    seed: int = 0
    assumptions: Assumptions = field(default_factory=Assumptions)
    policies: tuple[str, ...] = POLICIES

    def __post_init__(self) -> None:
        _check_whole("The number of runs", self.runs, 1, MOST_RUNS)
        _check_whole("The seed", self.seed, 0, MOST_SEED)
        demand, spread = self.assumptions.demand_factor, self.assumptions.repair_spread
        if not 0 <= demand <= MOST_DEMAND:
            raise SetupError(f"The demand factor must be from 0 to {MOST_DEMAND}, such as 1.2, not {demand}.")
        if spread != 0 and not LEAST_SPREAD <= spread <= MOST_SPREAD:
            allowed = f"0, or a share from {LEAST_SPREAD} to {MOST_SPREAD} such as 0.3"
            raise SetupError(f"The repair spread must be {allowed}, not {spread}.")
        if not self.policies:
            raise SetupError("Choose at least one policy.")

    def check_fits(self, problem: Problem) -> None:
        """Refuse what would exhaust the memory."""
        most = _MOST_COUNTS // (len(self.policies) * problem.target.size)
        if self.runs > most:
            remedy = f"Ask for at most {figure(most)} runs, or for fewer policies."
            raise SetupError(f"{figure(self.runs)} runs of this fleet need too much memory. {remedy}")
        removals = problem.removals.sum() * self.assumptions.demand_factor
        if removals > _MOST_REMOVALS:
            remedy = "Lower the demand factor, or check the flying hours and MTBR hours."
            raise SetupError(f"{figure(removals)} removals in each run need too much memory. {remedy}")

    def run(
        self,
        plan: Plan,
        progress: Callable[[float], None] | None = None,
        stop: Callable[[], bool] | None = None,
    ) -> Simulation:
        self.check_fits(plan.problem)
        return simulate(
            plan,
            runs=int(self.runs),
            seed=int(self.seed),
            assumptions=self.assumptions,
            policies=self.policies,
            progress=progress,
            stop=stop,
        )


def named_policies(names: Iterable[str] | None) -> tuple[str, ...]:
    """Each once and in the usual order; all for None. A hyphen may stand for a space."""
    if names is None:
        return POLICIES
    wanted = {str(name).lower().replace("-", " "): name for name in names}
    for policy, typed in wanted.items():
        if policy not in POLICIES:
            known = list_words([f'"{name}"' for name in POLICIES])
            raise SetupError(f'"{typed}" is not a policy. The policies are {known}.')
    return tuple(policy for policy in POLICIES if policy in wanted)


def _check_whole(what: str, value: object, least: int, most: int) -> None:
    if not (isinstance(value, Integral) and least <= int(value) <= most):
        raise SetupError(f"{what} must be a whole number from {least} to {most:,}, not {value!r}.")

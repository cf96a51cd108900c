"""What decides the orders in a simulation."""

from planner_gui.insight.simulation.removals import Removals
from planner_gui.insight.simulation.world import World


class Policy:
    """This one orders nothing."""

    def __init__(self, world: World) -> None:
        self._world, self._supply = world, world.supply
        self._network, self._problem = world.supply.network, world.problem

    def order(self) -> None:
        """Each morning, after the deliveries."""

    def observe(self, removals: Removals) -> None:
        """Each evening."""

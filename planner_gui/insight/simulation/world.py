"""A fleet, day by day: deliveries and orders, then flying, then spares fitted and aircraft counted."""

import numpy as np

from planner_gui.insight.simulation.aircraft import Aircraft, CannibalisedAircraft
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.queues import granted
from planner_gui.insight.simulation.removals import Removals
from planner_gui.insight.simulation.supply import Supply
from planner_gui.model.problem import Ints
from planner_gui.solve.network import Network


class World:
    """`holes` and `aside` have the shape of the stock: [run, part, store]."""

    def __init__(
        self, network: Network, runs: int, assumptions: Assumptions, random: np.random.Generator
    ) -> None:
        self.problem = problem = network.problem
        self.supply = Supply(network, runs, assumptions, random)
        self._up_only = assumptions.only_serviceable_fly
        self.aircraft = (
            CannibalisedAircraft(problem, runs)
            if assumptions.cannibalise
            else Aircraft(problem, runs, random)
        )
        self.holes = np.zeros(self.supply.stock.shape, np.int32)
        self.aside = np.zeros(self.holes.shape, np.int32)  # kept for sending on, and not fitted
        self.holes[:, :, : problem.depot] = problem.backorders
        run, part, base = np.nonzero(self.holes)
        self.aircraft.change_holes(run, part, base, problem.backorders[part, base], up_only=False)
        self._placed = self.holes.copy()  # the holes that the aircraft know of

    def fly(self, removals: Removals) -> Removals:
        """The rest of the day. Returns the removals as they happened."""
        if self._up_only:
            self._fit_spares()  # the morning's deliveries put aircraft back in the air
        happened = self._remove(removals)
        run, part, base, units, at_base, back, condemned, _ = happened
        depot_carcasses = len(self.problem.places) + self.problem.depot
        returning = np.where(at_base, units, np.maximum(units - condemned, 0))
        self.supply.send(
            self.supply.cell(run, part, np.where(at_base, base, depot_carcasses)), returning, back
        )
        self._fit_spares()
        return happened

    def _remove(self, removals: Removals) -> Removals:
        """No more units can fail than there are, on the aircraft that fly and on the shelf.

        The model rules such a batch out altogether. Where only serviceable aircraft fly, it is cut short.
        """
        run, part, base, units = removals[:4]
        cell, holes = self.supply.cell(run, part, base), self.holes.ravel()
        aircraft, fitted = self.problem.aircraft[base], self.problem.fitted[part, base]
        room = aircraft * fitted - holes[cell]
        if self._up_only:
            flying = self.aircraft.up()[run, base]
            units, room = units * (removals.luck * aircraft < flying), flying * fitted
        # What the base repairs within the day is as good as not removed.
        units = units * ~(removals.at_base & (removals.back <= self.supply.day))
        room, before = room + self._usable(cell), holes[cell]
        np.add.at(holes, cell, units.astype(np.int32))
        over = np.flatnonzero(holes[cell] - before > room)
        possible = granted(cell[over], units[over], room[over])
        possible *= self._up_only | (possible == units[over])
        np.subtract.at(holes, cell[over], (units[over] - possible).astype(np.int32))
        units[over] = possible
        return removals._replace(units=units)

    def _usable(self, cell: Ints) -> Ints:
        return np.maximum(self.supply.stock.ravel()[cell] - self.aside.ravel()[cell], 0)

    def _fit_spares(self) -> None:
        holes, placed = self.holes.ravel(), self._placed.ravel()
        cell = np.flatnonzero(holes > 0)
        fitted = np.minimum(holes[cell], self._usable(cell))
        holes[cell] -= fitted
        self.supply.stock.ravel()[cell] -= fitted
        change = holes[cell] - placed[cell]
        cell, change = cell[change != 0], change[change != 0]
        placed[cell] = holes[cell]
        run, part, base = np.unravel_index(cell, self.holes.shape)
        self.aircraft.change_holes(run, part, base, change, up_only=self._up_only)

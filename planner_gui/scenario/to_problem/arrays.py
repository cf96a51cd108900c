"""From checked records to the arrays of a Problem."""

from typing import Any

import numpy as np

from planner_gui.model.demand import expected_removals, units_missing
from planner_gui.model.problem import NEVER, Floats, Ints, Lane, Problem
from planner_gui.scenario.checks.cells import Records, Settings
from planner_gui.scenario.checks.names import EVERY_BASE
from planner_gui.scenario.order_book.to_problem import with_released
from planner_gui.scenario.schema import CARCASS, COUNTED_ON, RELEASED_ORDERS
from planner_gui.scenario.to_problem.dates import Dates
from planner_gui.scenario.to_problem.shops import piece_parts_of, shops_of


class Arrays:
    """The workbook laid out over any number of days from the plan start."""

    def __init__(self, settings: Settings, sheets: dict[str, Records], days: int) -> None:
        self._settings = settings
        self._sheets = sheets
        self._days = days
        self._dates = Dates(settings["Plan start"], days)
        self._parts, self._bases = sheets["Parts"], sheets["Bases"]
        self._fitted = self.by_part_and_base("Quantity per aircraft").astype(np.int64)
        hours = self._at_bases("Flying hours per day", _floats(self._bases["Flying hours per day"]))
        self.removals = expected_removals(hours, self._fitted, self.by_part_and_base("MTBR hours"))

    def problem(self) -> Problem:
        """With the order book's released orders done."""
        return with_released(self.before_releases(), self._settings, self._sheets[RELEASED_ORDERS.name])

    def before_releases(self) -> Problem:
        settings, parts, bases = self._settings, self._parts, self._bases
        base_share = self.by_part_and_base("Base repair share")
        base_days = self.by_part_and_base("Base repair days", NEVER).astype(np.int64)
        extra_days = self._at_places("Extra repair days", 0).astype(np.int64)
        serviceable, carcasses, backorders = self._units()
        capacity = _floats([*bases["Repair capacity"], settings["Depot repair capacity"]], np.inf)
        horizons = _ints([*bases["Repair horizon days"], settings["Depot repair horizon days"]], self._days)
        return Problem(
            start=settings["Plan start"],
            currency=settings["Currency"] or "",
            parts=tuple(parts["Part"]),
            descriptions=tuple(text or "" for text in parts["Description"]),
            places=(*bases["Base"], settings["Depot name"]),
            aircraft=_ints(bases["Aircraft"]),
            penalty=_floats(bases["Shortfall penalty"], settings["Shortfall penalty"]),
            target=self._target(),
            fitted=self._fitted,
            removals=self.removals,
            base_share=base_share,
            condemnation=self.by_part("Condemnation share"),
            missing=units_missing(self.removals, base_share, base_days, extra_days[:-1]),
            variance_ratio=_floats(parts["Variance to mean"]),
            backorders=backorders,
            serviceable=serviceable,
            carcasses=carcasses,
            repair_days=np.column_stack([base_days, _ints(parts["Depot repair days"], NEVER)]),
            repair_cost=np.column_stack(
                [self.by_part_and_base("Base repair cost"), _floats(parts["Depot repair cost"])]
            ),
            extra_repair_days=extra_days,
            repair_factor=self._at_places("Repair cost factor", 1),
            repair_capacity=self._at_places("Repair capacity", capacity),
            repair_horizon=np.minimum(horizons, self._days),
            size=_floats(parts["Size"]),
            regular_days=self.by_part_and_base("Regular days").astype(np.int64),
            regular_cost=self.by_part_and_base("Regular cost"),
            emergency_days=self.by_part_and_base("Emergency days", NEVER).astype(np.int64),
            emergency_cost=self.by_part_and_base("Emergency cost"),
            transport_factor=self._at_places("Transport cost factor", 1)[:-1],
            regular_capacity=self._at_bases("Regular capacity", _floats(bases["Regular capacity"], np.inf)),
            lanes=self._lanes(),
            price=self.by_part("Price"),
            purchase_days=np.where(self.by_part("Price", -1) < 0, NEVER, _ints(parts["Purchase days"])),
            look_ahead_days=settings["Shipping look-ahead days"],
            purchase_budget=float(_floats([settings["Purchase budget"]], np.inf)[0]),
            stock_counted_on=settings[COUNTED_ON],
            shops=shops_of(self._sheets, self._dates),
            piece_parts=piece_parts_of(self._sheets, self._dates),
        )

    def by_part(self, column: str, empty: float = 0) -> Floats:
        return _floats(self._parts[column], empty)

    def calendar_target(self) -> Floats:
        """[base, day], whatever the first and last target days."""
        return self._at_bases("Target availability", _floats(self._bases["Target availability"]))

    def by_part_and_base(self, column: str, empty: float = 0) -> Floats:
        """[part, base]: a column of Parts or of Bases, with the values of Part at base put in."""
        values = np.empty((len(self._parts), len(self._bases)))
        if any(declared.name == column for declared in self._parts.table.sheet.columns):
            values[:] = self.by_part(column, empty)[:, None]
        else:
            values[:] = _floats(self._bases[column], empty)
        for _, part, base, value in self._sheets["Part at base"].each("Part", "Base", column):
            if value is not None:
                values[part, base] = value
        return values

    def _at_places(self, column: str, usual: Floats | float) -> Floats:
        """[place, day]: the usual values, with the Calendar's rows laid over them in order."""
        values = np.empty((len(self._bases) + 1, self._days))
        values[:] = np.reshape(usual, (-1, 1))
        for _, place, days, value in self._dates.changes(self._sheets["Calendar"], column):
            values[slice(-1) if place == EVERY_BASE else place, days] = value
        return values

    def _at_bases(self, column: str, usual: Floats) -> Floats:
        return self._at_places(column, np.append(usual, 0))[:-1]

    def _target(self) -> Floats:
        days = np.arange(self._days)
        first = _ints(self._bases["First target day"])[:, None]
        last = _ints(self._bases["Last target day"], self._days)[:, None]
        return np.where((first <= days) & (days <= last), self.calendar_target(), 0.0)

    def _units(self) -> tuple[Ints, Ints, Ints]:
        """Units and carcasses by [part, place, day of arrival], and backorders by [part, base]."""
        stock = self._sheets["Stock"]
        shape = len(self._parts), len(self._bases) + 1, self._days
        serviceable, carcasses = np.zeros(shape, dtype=np.int64), np.zeros(shape, dtype=np.int64)
        backorders = np.zeros(shape[:2], dtype=np.int64)
        own = _ints(stock["Part"]) < len(self._parts)  # and no piece part
        at = _ints(stock["Part"])[own], _ints(stock["Location"])[own]
        np.add.at(serviceable[:, :, 0], at, _ints(stock["Serviceable"])[own])
        np.add.at(carcasses[:, :, 0], at, _ints(stock["Carcasses"])[own])
        np.add.at(backorders, at, _ints(stock["Backorders"])[own])
        arrivals = self._sheets["Pipeline"].each("Part", "Location", "Date", "Quantity", "Condition")
        for _, part, place, due, quantity, condition in arrivals:
            day = max(self._dates.day(due), 0)
            if day < self._days and part < len(self._parts):
                (carcasses if condition == CARCASS else serviceable)[part, place, day] += quantity
        return serviceable, carcasses, backorders[:, :-1].copy()

    def _lanes(self) -> tuple[Lane, ...]:
        lanes = self._sheets["Lanes"].each("From", "To", "Days", "Cost", "Max units")
        return tuple(
            Lane(origin, destination, days, float(cost), np.inf if most is None else float(most))
            for _, origin, destination, days, cost, most in lanes
        )


def _floats(values: list[Any], empty: float = 0) -> Floats:
    return np.array([empty if value is None else value for value in values], dtype=np.float64)


def _ints(values: list[Any], empty: int = 0) -> Ints:
    return _floats(values, empty).astype(np.int64)

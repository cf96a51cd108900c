"""Seeded, made-up fleets in families that each strain the solver in another way."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from planner_gui.model.availability import availability_loss
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.tables import Tables

START = date(2027, 3, 1)


@dataclass(frozen=True)
class Family:
    parts: int = 300
    bases: int = 8
    days: int = 21
    stock: float = 1.0  # depot stock and carcasses, against the demand that they have to cover
    reach: float = (
        0.88  # the targets, from what no orders give (0) to about the best that the stock allows (1)
    )
    lanes: float = 0.4  # the share of pairs of bases that have a lane
    max_units: int | None = 2
    penalty: float = 1e6
    cost: float = 1.0  # multiplies every cost
    bulk_parts: int = 0  # cheap parts with thousands of units
    grounding_parts: int = 0  # parts whose backorders nearly ground a base


FAMILIES = {
    "usual": Family(),
    "ample stock": Family(stock=3, reach=0.85),
    "scarce stock": Family(stock=0.45, reach=0.95),
    "out of reach": Family(stock=0.5, reach=1.3),
    "small": Family(parts=60, bases=4),
    "small at the edge": Family(parts=60, bases=4, reach=1.03),
    "2 bases": Family(bases=2),
    "30 bases": Family(bases=30, lanes=0.1),
    "7 days": Family(days=7),
    "120 days": Family(parts=120, bases=4, days=120),
    "zero costs": Family(cost=0, reach=1.0),
    "thousands of units": Family(bulk_parts=8),
    "nearly grounded": Family(grounding_parts=4),
    "no lanes": Family(lanes=0),
    "all lanes": Family(lanes=1, max_units=None),
    "tight max units": Family(lanes=1, max_units=1, stock=0.5, bulk_parts=2),
    "penalty 100": Family(penalty=100),
    "penalty 1e9": Family(penalty=1e9),
}


def generate(family: Family, seed: int) -> Tables:
    """The same tables for the same family and seed."""
    fleet = _Fleet(family, np.random.default_rng(seed))
    fleet.add_bases()
    fleet.add_parts()
    fleet.add_capacities()
    fleet.add_lanes()
    fleet.add_calendar()
    fleet.set_targets()
    return fleet.tables


def add_row(tables: Tables, sheet: str, values: dict[str, object]) -> None:
    """Append a row given by column names."""
    table = tables[sheet]
    plain = {name: value.item() if isinstance(value, np.generic) else value for name, value in values.items()}
    table.rows.append([plain.pop(column.name, None) for column in table.sheet.columns])
    if plain:
        raise KeyError(f"{sheet} has no column {plain.popitem()[0]}")


def set_cell(tables: Tables, sheet: str, row: int, column: str, value: object) -> None:
    table = tables[sheet]
    table.rows[row][[column.name for column in table.sheet.columns].index(column)] = value


def set_setting(tables: Tables, name: str, value: object) -> None:
    next(row for row in tables["Settings"].rows if row[0] == name)[1] = value


class _Fleet:
    def __init__(self, family: Family, random: np.random.Generator) -> None:
        self.family, self.random, self.tables = family, random, Tables.blank()
        self.bases = [f"Base {number + 1}" for number in range(family.bases)]
        self.aircraft = random.choice([12, 18, 24, 24, 36], family.bases)
        self.hours = np.round(self.aircraft * random.uniform(0.8, 1.3, family.bases))
        self.repairs_a_day = 0.0
        self.size_a_day = np.zeros(family.bases)
        set_setting(self.tables, "Plan start", START)
        set_setting(self.tables, "Horizon days", family.days)
        set_setting(self.tables, "Shortfall penalty", family.penalty)

    def add_bases(self) -> None:
        for name, aircraft, hours in zip(self.bases, self.aircraft, self.hours, strict=True):
            days = self.random.integers(2, 6 if self.family.days > 10 else 4)
            row = {
                "Base": name,
                "Aircraft": aircraft,
                "Target availability": 0.5,
                "Flying hours per day": hours,
                "Regular days": days,
                "Regular cost": (40 + 15 * days) * self.family.cost,
                "Emergency days": 1 + (days > 4),
                "Emergency cost": (400 + 90 * days) * self.family.cost,
                "Repair capacity": 1 + self.family.parts // 500,
                "First target day": min(4, self.family.days // 3),
            }
            add_row(self.tables, "Bases", row)

    def add_parts(self) -> None:
        """A few parts cause most removals. Longer horizons get sturdier parts, or nothing would fly."""
        family = self.family
        weight = self.random.lognormal(0, 1.2, family.parts)
        per_hour = weight / weight.sum() * 0.045 * (family.parts / 60) ** 0.4 * (21 / family.days) ** 0.6
        per_hour[: family.bulk_parts] = self.random.uniform(0.3, 1.5, family.bulk_parts)
        for number, rate in enumerate(per_hour):
            self._add_part(f"P-{number:05}", rate, bulk=number < family.bulk_parts)
        for number in np.argsort(-weight[family.bulk_parts :])[: family.grounding_parts] + family.bulk_parts:
            self._ground(number)

    def _add_part(self, name: str, rate: float, *, bulk: bool) -> None:
        random, family = self.random, self.family
        fitted = 40 if bulk else random.choice([1, 1, 1, 2, 2, 4])
        price = 20 if bulk else round(random.lognormal(9.8, 0.9))
        share = 0 if bulk else random.choice([0, 0, 0.2, 0.4, 0.6])
        size = 0.01 if bulk else random.choice([1, 1, 1, 2, 3])
        repair_days = random.integers(2, max(4, min(family.days // 2, 25)))
        row = {
            "Part": name,
            "Quantity per aircraft": fitted,
            "MTBR hours": round(fitted / rate, 1),
            "Variance to mean": random.choice([1, 1, 1.5, 2, 3]),
            "Base repair share": share,
            "Base repair days": random.integers(2, 6) if share else None,
            "Base repair cost": round(0.05 * price) * family.cost,
            "Depot repair days": None if bulk else repair_days,
            "Depot repair cost": round(price * random.uniform(0.1, 0.25)) * family.cost,
            "Size": size,
            "Price": price * family.cost,
            "Purchase days": random.choice([10, 20, 30, 40, 90]),
            "Condemnation share": random.choice([0, 0.05, 0.1]),
        }
        add_row(self.tables, "Parts", row)
        daily = rate * self.hours * (1 - share)
        self.repairs_a_day += 0 if bulk else daily.sum()
        self.size_a_day += daily * size
        self._add_stock(name, daily, repair_days, bulk=bulk, base_repair=share > 0)

    def _add_stock(
        self, part: str, daily: np.ndarray, repair_days: int, *, bulk: bool, base_repair: bool
    ) -> None:
        random, needed = self.random, daily.sum() * self.family.days * self.family.stock
        depot = {"Part": part, "Location": "Depot"}
        serviceable = random.poisson(needed * (1.1 if bulk else random.uniform(0.1, 0.6)))
        carcasses = 0 if bulk else random.poisson(0.9 * needed)
        add_row(self.tables, "Stock", {**depot, "Serviceable": serviceable, "Carcasses": carcasses})
        for base, demand in zip(self.bases, daily, strict=True):
            units = round(demand * self.family.days * random.uniform(0.4, 0.9) + random.uniform(0.1, 0.9))
            broken = random.poisson(3 * demand) if base_repair else 0
            holes = int(units == 0 and random.random() < 2 * demand)
            if units or broken or holes:
                row = {"Serviceable": units, "Carcasses": broken, "Backorders": holes}
                add_row(self.tables, "Stock", {"Part": part, "Location": base, **row})
        for _ in range(min(random.poisson(2 * daily.sum()), 5)):
            when = START + timedelta(days=int(random.integers(1, repair_days + 1)))
            condition = random.choice(["Serviceable", "Carcass"])
            add_row(self.tables, "Pipeline", {**depot, "Date": when, "Quantity": 1, "Condition": condition})

    def _ground(self, number: int) -> None:
        """One base flies the part to destruction, and starts with holes in most aircraft."""
        base = self.random.integers(self.family.bases)
        part, aircraft = f"P-{number:05}", self.aircraft[base]
        mtbr = round(self.hours[base] * self.family.days / (2.0 * aircraft), 1)
        at_base = {"Part": part, "Base": self.bases[base], "Quantity per aircraft": 1, "MTBR hours": mtbr}
        add_row(self.tables, "Part at base", at_base)
        add_row(
            self.tables, "Stock", {"Part": part, "Location": self.bases[base], "Backorders": aircraft - 3}
        )
        add_row(self.tables, "Stock", {"Part": part, "Location": "Depot", "Carcasses": aircraft})

    def add_capacities(self) -> None:
        set_setting(self.tables, "Depot repair capacity", int(np.ceil(1.6 * self.repairs_a_day)))
        for row, size in enumerate(self.size_a_day):
            set_cell(self.tables, "Bases", row, "Regular capacity", max(3, int(np.ceil(1.8 * size))))

    def add_lanes(self) -> None:
        for number, first in enumerate(self.bases):
            for second in self.bases[:number]:
                if self.random.random() < self.family.lanes:
                    terms = {
                        "Days": self.random.integers(1, 3),
                        "Cost": self.random.integers(20, 36) * 10 * self.family.cost,
                        "Max units": self.family.max_units,
                    }
                    add_row(self.tables, "Lanes", {"From": first, "To": second, **terms})
                    add_row(self.tables, "Lanes", {"From": second, "To": first, **terms})

    def add_calendar(self) -> None:
        """The depot's shop closes at weekends, and one base flies an exercise."""
        for saturday in range(5, self.family.days, 7):
            weekend = {"From date": START + timedelta(saturday), "To date": START + timedelta(saturday + 1)}
            add_row(self.tables, "Calendar", {"Location": "Depot", **weekend, "Repair capacity": 0})
        first = START + timedelta(self.family.days // 2)
        exercise = {
            "From date": first,
            "To date": first + timedelta(4),
            "Flying hours per day": 2 * self.hours[0],
        }
        add_row(self.tables, "Calendar", {"Location": self.bases[0], **exercise})

    def set_targets(self) -> None:
        """On the last day, between no orders and all the depot's units and carcasses well shared out."""
        problem = build_problem(self.tables)
        own = problem.serviceable[:, :-1].sum(axis=2)
        worst, best = (
            np.exp(-_last_loss(problem, supply).sum(axis=0)) for supply in (own, _shared_out(problem))
        )
        for row, target in enumerate(worst + self.family.reach * (best - worst)):
            set_cell(
                self.tables, "Bases", row, "Target availability", float(np.clip(target, 0.05, 0.99).round(2))
            )


def _last_loss(problem: Problem, supply: np.ndarray) -> np.ndarray:
    fleet = problem.variance_ratio[:, None], problem.aircraft, problem.fitted, problem.backorders
    return availability_loss(problem.missing[:, :, -1], *fleet, supply)


def _shared_out(problem: Problem) -> np.ndarray:
    """Each base's units once the depot's have gone, a batch at a time, to where they gain most."""
    supply = problem.serviceable[:, :-1].sum(axis=2)
    left = problem.serviceable[:, -1].sum(axis=1) + problem.carcasses[:, -1].sum(axis=1)
    while left.any():
        batch = -(-left // (4 * problem.depot))
        gain = _last_loss(problem, supply) - _last_loss(problem, supply + batch[:, None])
        supply[np.arange(left.size), gain.argmax(axis=1)] += batch
        left -= batch
    return supply

"""What the workbook says of its parts and bases. Parts may be empty or lack figures; Bases must be sound."""

from dataclasses import dataclass

import numpy as np

from planner_gui.model.problem import Floats
from planner_gui.scenario.checks.cells import Records, usable
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.scenario.schema import BASES, CARCASS, PART_AT_BASE, PARTS, PIPELINE, STOCK
from planner_gui.scenario.tables import Tables

MTBR, VARIANCE, BASE_SHARE = "MTBR hours", "Variance to mean", "Base repair share"
BASE_DAYS, DEPOT_DAYS, CONDEMNATION = "Base repair days", "Depot repair days", "Condemnation share"
ESTIMATED = (MTBR, VARIANCE, BASE_SHARE, BASE_DAYS, DEPOT_DAYS, CONDEMNATION)


@dataclass(frozen=True, eq=False)
class Fleet:
    """A figure that the workbook lacks is NaN."""

    parts: list[str]
    descriptions: list[str]
    is_new: bool  # whether the parts come from the history, as Parts is empty
    bases: list[str]
    hours: Floats  # [base], a day
    transport_days: Floats  # [base]
    figures: dict[str, Floats]  # [part], by column
    fitted: Floats  # [part, base]
    own_mtbr: Floats  # [part, base], from Part at base
    spares: Floats  # [part, base or last the depot]: on hand or due, less holes

    @property
    def mtbr(self) -> Floats:
        """[part, base]."""
        return np.where(np.isnan(self.own_mtbr), self.figures[MTBR][:, None], self.own_mtbr)


def fleet_of(tables: Tables, removed: dict[str, str]) -> Fleet:
    """`removed` has the history's parts with their descriptions. Raises WorkbookError for errors in Bases."""
    findings: list[Finding] = []
    bases, listed = Records(tables[BASES.name], findings), Records(tables[PARTS.name], [])
    if errors := [finding for finding in findings if finding.is_error]:
        raise WorkbookError(errors)
    records = {name: record for record, name in reversed(list(listed.each("Part"))) if usable(name)}
    parts = sorted(records, key=records.__getitem__) or sorted(removed)

    def column(name: str) -> Floats:
        values = [listed[name][records[part]] if records else PARTS.column(name).default for part in parts]
        return np.array([value if usable(value) else np.nan for value in values], dtype=float)

    numbers = (
        {name: at for at, name in enumerate(parts)},
        {name_key(name): at for at, name in enumerate(bases["Base"])},
    )
    fitted = _at_bases(tables, "Quantity per aircraft", *numbers)
    described = [listed["Description"][records[part]] if records else removed[part] for part in parts]
    return Fleet(
        parts=parts,
        descriptions=[text if usable(text) else "" for text in described],
        is_new=not records,
        bases=bases["Base"],
        hours=np.array(bases["Flying hours per day"], dtype=float),
        transport_days=np.array(bases["Regular days"], dtype=float),
        figures={name: column(name) for name in ESTIMATED},
        fitted=np.where(
            np.isnan(fitted), np.nan_to_num(column("Quantity per aircraft"), nan=1)[:, None], fitted
        ),
        own_mtbr=_at_bases(tables, MTBR, *numbers),
        spares=_spares(tables, *numbers),
    )


def _at_bases(tables: Tables, column: str, parts: dict[str, int], bases: dict[str, int]) -> Floats:
    values = np.full((len(parts), max(bases.values()) + 1), np.nan)
    for _, part, base, value in Records(tables[PART_AT_BASE.name], []).each("Part", "Base", column):
        if usable(part, base, value) and part in parts and name_key(base) in bases:
            values[parts[part], bases[name_key(base)]] = value
    return values


def _spares(tables: Tables, parts: dict[str, int], bases: dict[str, int]) -> Floats:
    stock = Records(tables[STOCK.name], []).each("Part", "Location", "Serviceable", "Backorders")
    due = Records(tables[PIPELINE.name], []).each("Part", "Location", "Quantity", "Condition")
    spares = np.zeros((len(parts), max(bases.values()) + 2))
    for _, part, place, units, holes in (*stock, *((*row[:4], 0) for row in due if row[4] != CARCASS)):
        if usable(part, place, units, holes) and part in parts:
            spares[parts[part], bases.get(name_key(place), -1)] += units - holes
    return spares

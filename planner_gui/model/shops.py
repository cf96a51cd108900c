"""Two more limits that parts' repairs share: a shop's hours, and the piece parts that depot repairs use."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

NO_SHOP = -1


@dataclass(frozen=True, eq=False)
class Shops:
    """A shop is one row of the Shops sheet, so the same name at two places is two shops."""

    names: tuple[str, ...]  # [shop]
    place: NDArray[np.int64]  # [shop]
    hours: NDArray[np.float64]  # [shop, day]; in an outlook, of all its days together
    shop_of: NDArray[np.int64]  # [part, place], or NO_SHOP where hours set no limit
    repair_hours: NDArray[np.float64]  # [part], all taken on the repair's start day

    def during(self, days: slice) -> "Shops":
        return replace(self, hours=self.hours[:, days])


@dataclass(frozen=True, eq=False)
class PieceParts:
    """A need is one part's use of one piece part in a depot repair. No pair occurs twice.

    Quantities may be fractions, which are expected use and add up unrounded.
    """

    names: tuple[str, ...]  # [piece]
    supply: NDArray[np.float64]  # [piece, day], stock on day 0 and pipeline on its day; not cumulative
    part: NDArray[np.int64]  # [need]
    piece: NDArray[np.int64]  # [need]
    quantity: NDArray[np.float64]  # [need], used on the repair's start day

    def first_days(self, days: int) -> "PieceParts":
        return replace(self, supply=self.supply[:, :days])

    def used_by(self, depot_repairs: NDArray[np.float64] | NDArray[np.int64]) -> NDArray[np.float64]:
        """use[piece, day] = Σ over parts of quantity · depot_repairs[part, day]."""
        use = np.zeros((len(self.names), depot_repairs.shape[1]))
        np.add.at(use, self.piece, self.quantity[:, None] * depot_repairs[self.part])
        return use

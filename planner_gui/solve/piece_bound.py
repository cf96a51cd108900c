"""A tighter bound where a scarce piece part cannot be used up exactly.

With 11 gaskets and a repair that takes 2, the relaxation makes half a repair and no plan can. At prices λ,
any valid plan's objective is at least

    the prices' bound + Σ over parts of regret + Σ over rows of λ · room left

where a part's regret is what its plan costs at λ above its cheapest. Every term is 0 or more. So for a piece
part's row we find the least that its users' regrets and its room can come to in whole repairs, which is a
small knapsack. Rows that share no user add up.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.draws import NO_ROW
from planner_gui.solve.network import Network

_PRICE_FACTORS = np.array([1, 0, 0.5, 0.8, 0.95, 1.05, 1.25, 2, 4])  # each takes one round of pricing
_MOST_SUMS = 500  # in a knapsack. With more, a unit left over is too small a share to matter
_TOLERANCE = 1e-8


class _Row(NamedTuple):
    number: int
    room: float
    part: Ints  # [user]
    quantity: Floats  # [user]
    most: Ints  # [user], repairs


def piece_part_lift(network: Network, price: Floats, cheapest: Callable[[Floats], Floats]) -> float:
    """What may be added to the bound of these prices. `cheapest` gives each part's least priced cost."""
    rows = _rows_apart(network, price)
    if not rows:
        return 0.0
    is_chosen = np.isin(np.arange(price.size), [row.number for row in rows])
    values = np.array([cheapest(np.where(is_chosen, factor * price, price)) for factor in _PRICE_FACTORS])
    return sum(
        _least_waste(row, price[row.number], values[:, row.part] - values[0, row.part]) for row in rows
    )


def _rows_apart(network: Network, price: Floats) -> list[_Row]:
    """Priced rows that share no user, the dearest first."""
    problem, rows, taken = network.problem, [], set[int]()
    if (pieces := problem.piece_parts) is None:
        return []
    row_price = np.where(network.piece_row != NO_ROW, price[network.piece_row], 0)
    for piece, day in sorted(np.argwhere(row_price > 0).tolist(), key=lambda at: -row_price[*at]):
        needs = (pieces.piece == piece) & (pieces.quantity > 0)
        part, quantity, number = pieces.part[needs], pieces.quantity[needs], network.piece_row[piece, day]
        room, carcasses = network.allowance[number], problem.carcasses[part, -1, : day + 1].sum(axis=1)
        most = np.minimum(carcasses, (room + _TOLERANCE) // quantity).astype(np.int64)
        is_exact = (quantity == quantity[0]).all() and room % quantity[0] == 0
        if not is_exact and taken.isdisjoint(part.tolist()) and most.max() < _MOST_SUMS:
            taken.update(part.tolist())
            rows.append(_Row(number, room, part, quantity, most))
    return rows


def _least_waste(row: _Row, price: float, rise: Floats) -> float:
    """min of Σ regret(n) + λ · (room − Σ q·n) over whole repairs n with Σ q·n ≤ room.

    `rise[factor, user]` is how a user's least cost rises when the row's price rises by δ. A plan with n
    repairs then costs δ·q·n more, so regret(n) ≥ rise − δ·q·n for every δ.
    """
    shift, least = price * (_PRICE_FACTORS[:, None] - 1), {0.0: 0.0}  # the least regret, by pieces used
    for quantity, most, own in zip(row.quantity, row.most, rise.T, strict=True):
        used = quantity * np.arange(most + 1)
        regrets = (own[:, None] - shift * used).max(axis=0)
        earlier, least = least, {}
        for before, so_far in earlier.items():
            for more, regret in zip(used.tolist(), regrets.tolist(), strict=True):
                if (total := round(before + more, 10)) <= row.room + _TOLERANCE:
                    least[total] = min(least.get(total, np.inf), so_far + regret)
        if len(least) > _MOST_SUMS:
            return 0.0
    return max(min(regret + price * (row.room - used) for used, regret in least.items()), 0.0)

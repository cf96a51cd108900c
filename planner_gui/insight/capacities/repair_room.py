"""Whether the shops' hours and the piece parts that some orders leave would allow one more repair."""

import numpy as np
from numpy.typing import NDArray

from planner_gui.insight.capacities.usage import has_room
from planner_gui.model.problem import Floats, Problem
from planner_gui.model.replay import Outcome
from planner_gui.model.shops import NO_SHOP


def lacks_hours(problem: Problem, outcome: Outcome, place: int) -> NDArray[np.bool_]:
    """[part, day]: the part's shop at that place has no room for its hours."""
    lacking = np.zeros((len(problem.parts), problem.days), dtype=bool)
    if shops := problem.shops:
        part = np.flatnonzero(shops.shop_of[:, place] != NO_SHOP)
        shop = shops.shop_of[part, place]
        lacking[part] = ~has_room(outcome.shop_load[shop], shops.hours[shop], shops.repair_hours[part, None])
    return lacking


def pieces_left(problem: Problem, outcome: Outcome) -> Floats:
    """[piece, day], at the end of the day."""
    pieces = problem.piece_parts
    return (pieces.supply - outcome.piece_use).cumsum(axis=1) if pieces else outcome.piece_use


def unmet_needs(problem: Problem, outcome: Outcome) -> NDArray[np.bool_]:
    """[need, day]: one more repair that day would lack the piece part, or leave a later repair without."""
    if (pieces := problem.piece_parts) is None:
        return np.zeros((0, problem.days), dtype=bool)
    free = np.minimum.accumulate(pieces_left(problem, outcome)[:, ::-1], axis=1)[:, ::-1]
    return ~has_room(np.zeros(1), free[pieces.piece], pieces.quantity[:, None])


def lacks_pieces(problem: Problem, outcome: Outcome, place: int) -> NDArray[np.bool_]:
    """[part, day]."""
    lacking = np.zeros((len(problem.parts), problem.days), dtype=bool)
    if problem.piece_parts and place == problem.depot:
        np.logical_or.at(lacking, problem.piece_parts.part, unmet_needs(problem, outcome))
    return lacking


def lacks_room(problem: Problem, outcome: Outcome, place: int) -> NDArray[np.bool_]:
    """[part, day]: for want of a start, of hours or of a piece part."""
    no_start = ~has_room(outcome.repair_starts[place], problem.repair_capacity[place], 1)
    return no_start | lacks_hours(problem, outcome, place) | lacks_pieces(problem, outcome, place)

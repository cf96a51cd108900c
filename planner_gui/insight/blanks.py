"""An array marks what is not there with NaN or infinity. JSON and Excel have neither."""

from math import isfinite

from planner_gui.model.problem import Floats


def with_blanks(values: Floats) -> list[float | None]:
    return [value if isfinite(value) else None for value in values.tolist()]

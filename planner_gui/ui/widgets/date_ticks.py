"""Which days to name along an axis, so that the names never collide."""

from datetime import date


def named_days(start: date, days: int, days_per_name: float) -> range:
    """Every day or every other day where there is room; otherwise Mondays, some weeks apart."""
    if days_per_name <= 2:
        return range(0, days, 1 if days_per_name <= 1 else 2)
    first_monday = -start.weekday() % 7
    return range(first_monday if first_monday < days else 0, days, 7 * int(-(-days_per_name // 7)))

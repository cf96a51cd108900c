"""What the verdict says of the stock count and of today's releases."""

from collections.abc import Iterable

from planner_gui.insight.order_book.released import Released
from planner_gui.model.problem import Problem
from planner_gui.wording import count_words, date_words, list_words

_MOST_RUNS = 4


def old_count_words(problem: Problem) -> str:
    counted = problem.stock_counted_on
    if counted is None or counted >= problem.start:
        return ""
    days = count_words((problem.start - counted).days, "day")
    return (
        f"The stock was counted on {date_words(counted)}, {days} before the plan start. "
        "Import a new count before you rely on this plan."
    )


def released_words(released: Released) -> str:
    if not (today := released.today):
        return ""
    verb = "is" if len(today) == 1 else "are"
    numbers = number_words(order.number for order in today)
    words = f"{count_words(len(today), 'order')} for today {verb} already released ({numbers})."
    if released.earlier:
        words += " The plan's cost and gain leave out what was released before it was made."
    return words


def number_words(numbers: Iterable[int]) -> str:
    """Such as "no. 4 to 9 and 12"."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    if len(runs) > _MOST_RUNS:
        return f"between no. {runs[0][0]} and {runs[-1][1]}"
    return "no. " + list_words(
        [str(first) if first == last else f"{first} to {last}" for first, last in runs]
    )

"""A review in words, as tables and as JSON."""

from typing import Any

from planner_gui.insight.history.back_test import BackTest, Forecast
from planner_gui.insight.history.estimates import Estimate, PartEstimates, Review
from planner_gui.insight.history.rates import LEVEL
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.history.fleet import BASE_SHARE, CONDEMNATION
from planner_gui.wording import count_words, date_words, figure, percent, trimmed

_INTERVAL = f"{LEVEL:.0%} interval"
_PART_COLUMNS = (
    ResultColumn("Part"),
    ResultColumn("Description"),
    ResultColumn("Removals", Format.WHOLE),
    ResultColumn("MTBR now", Format.WHOLE),
    ResultColumn("MTBR new", Format.WHOLE),
    ResultColumn(_INTERVAL, help="Of the new MTBR."),
    ResultColumn("Variance", help="Variance to mean, now and new."),
    ResultColumn(
        "Effect", Format.DECIMAL, "Holes in aircraft, more or fewer, that today's spares would leave."
    ),
    ResultColumn("Flag", help="Its recent removals do not fit the workbook's rate."),
)


def heading_words(review: Review) -> str:
    history, removed = review.history, sum(each.removals for each in review.parts)
    what = (
        f"{count_words(removed, 'removal')} of "
        f"{count_words(sum(each.removals > 0 for each in review.parts), 'part')}"
    )
    return f"{what}, from {date_words(history.first)} to {date_words(history.last)}."


def parts_table(review: Review) -> ResultTable:
    """A row for each of the review's parts."""
    fleet, rows = review.fleet, list[tuple[Value, ...]]()
    for each in review.parts:
        mtbr, variance = each.estimates[:2]
        hours = (None if value is None else round(value) for value in (mtbr.old, mtbr.new))
        item = fleet.parts[each.part], fleet.descriptions[each.part] or None, each.removals
        change = f"{_words(variance, variance.old)} → {_words(variance, variance.new)}"
        rows.append((*item, *hours, _interval_words(mtbr), change, each.effect, _flag(review, each.part)))
    flagged = frozenset(at for at, row in enumerate(rows) if row[-1])
    return ResultTable("The parts that move the plan most", _PART_COLUMNS, rows, "", flagged=flagged)


def figures_table(part: PartEstimates) -> ResultTable:
    columns = (
        *map(ResultColumn, ("Figure", "Now", "New", _INTERVAL)),
        ResultColumn("Based on", Format.WHOLE, "Removals or repairs."),
    )
    rows: list[tuple[Value, ...]] = [
        (
            f"{each.column} at {each.base}" if each.base else each.column,
            *(_words(each, value) for value in (each.old, each.new)),
            _interval_words(each),
            each.evidence,
        )
        for each in part.estimates
    ]
    return ResultTable("Figures", columns, rows, "")


def back_test_words(review: Review) -> list[str]:
    if (test := review.back_test) is None:
        return ["The history is too short to test the forecast. That takes four months."]
    months = count_words(test.actual.shape[1] - test.first, "month")
    lines = [
        f"In the last {months} there were {count_words(round(test.total(test.actual)), 'removal')}. "
        f"Estimates made without them forecast {_forecast_words(test, test.estimates)}."
    ]
    if test.workbook:
        better = test.log_likelihood(test.estimates) > test.log_likelihood(test.workbook)
        winner = "The estimates" if better else "The workbook's figures"
        lines[0] += (
            f" The workbook's figures forecast {_forecast_words(test, test.workbook)}. {winner} fit better."
        )
    if flagged := [review.fleet.parts[each.part] for each in review.parts if test.unexplained[each.part]]:
        lines.append(f"The workbook's rate cannot explain the recent removals of {some_of(flagged)}.")
    return lines


def review_json(review: Review) -> dict[str, Any]:
    fleet, test = review.fleet, review.back_test
    return {
        "from": review.history.first.isoformat(),
        "to": review.history.last.isoformat(),
        "interval_level": LEVEL,
        "notes": review.notes,
        "parts": [
            {
                "part": fleet.parts[each.part],
                "removals": each.removals,
                "effect": each.effect,
                "unexplained": bool(test and test.unexplained[each.part]),
                "estimates": [
                    one._asdict()
                    | {"base": one.base or None, "interval": one.interval and list(one.interval)}
                    for one in each.estimates
                ],
            }
            for each in review.parts
        ],
        "changes": [each._asdict() | {"base": each.base or None} for each in review.changes(review.parts)],
        "back_test": test and _back_test_json(review, test),
    }


def _back_test_json(review: Review, test: BackTest) -> dict[str, Any]:
    def scores(forecast: Forecast) -> dict[str, float]:
        total, fit = test.total(forecast.expected), test.log_likelihood(forecast)
        return {"removals": total, "mean_miss": test.miss(forecast), "log_likelihood": fit}

    return {
        "from": review.history.months[test.first].isoformat(),
        "removals": test.total(test.actual),
        "estimates": scores(test.estimates),
        "workbook": test.workbook and scores(test.workbook),
    }


def _forecast_words(test: BackTest, forecast: Forecast) -> str:
    return (
        f"{figure(test.total(forecast.expected))}, "
        f"and missed a part's count by {figure(test.miss(forecast), 1)} on average"
    )


def _flag(review: Review, part: int) -> str | None:
    if not (test := review.back_test) or not test.unexplained[part]:
        return None
    is_more = (test.actual - review.workbook.expected)[part, test.first :].sum() > 0
    return "▲ More lately" if is_more else "▼ Fewer lately"


def _words(estimate: Estimate, value: float | None) -> str:
    if value is None:
        return "as the part" if estimate.base else "none"
    return percent(value, 0) if estimate.column in (BASE_SHARE, CONDEMNATION) else trimmed(value, 2)


def _interval_words(estimate: Estimate) -> str | None:
    if estimate.interval is None:
        return None
    low, high = estimate.interval
    return (
        f"over {_words(estimate, low)}"
        if high > 1000 * max(low, 1)
        else f"{_words(estimate, low)} to {_words(estimate, high)}"
    )

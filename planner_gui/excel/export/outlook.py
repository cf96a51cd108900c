"""A chart of each base on the outlook date: with and without the orders, against its target."""

from planner_gui.excel.export import chart_parts
from planner_gui.excel.export.style import GREEN, GREY, NAVY, Style
from planner_gui.model.plan import Plan
from planner_gui.model.replay import no_orders
from planner_gui.wording import date_words

_DATA = "Chart data"
_WIDTH, _ROWS = 980, 26  # pixels, and the rows that the chart covers
_COLUMNS = 4  # LibreOffice crops a chart that prints from one very wide column
_PALE = "#B8C0CB"


def add_outlook_chart(style: Style, plan: Plan) -> None:
    problem, bases = plan.problem, len(plan.problem.bases)
    sheet = style.add_sheet("Availability chart", "Expected availability of each base against its target.")
    data = chart_parts.add_data_sheet(style, _DATA)
    chart_parts.write_column(data, 0, ["Base", *problem.bases])
    chart_parts.write_column(data, 1, ["With no orders", *no_orders(problem).availability[:, 0].tolist()])
    chart_parts.write_column(data, 2, ["With the orders", *plan.outcome.availability[:, 0].tolist()])
    chart_parts.write_column(
        data, 3, ["Target", *(target or None for target in problem.target[:, 0].tolist())]
    )

    def cells(column: int) -> dict[str, list[str | int]]:
        return {
            "name": [_DATA, 0, column],
            "categories": [_DATA, 1, 0, bases, 0],
            "values": [_DATA, 1, column, bases, column],
        }

    chart, targets = (style.book.add_chart({"type": kind}) for kind in ("column", "line"))
    for column, colour, ink in ((1, _PALE, "black"), (2, NAVY, "white")):
        labels = {"value": True, "num_format": "0%", "position": "inside_base", "font": {"color": ink}}
        chart.add_series(cells(column) | {"fill": {"color": colour}, "gap": 70, "data_labels": labels})
    targets.add_series(
        cells(3) | {"line": chart_parts.NO_LINE, "marker": chart_parts.marker("long_dash", 24, GREEN)}
    )
    chart.combine(targets)
    title = f"Availability on {date_words(problem.availability_date(0))}"
    chart.set_title({"name": title, "name_font": chart_parts.TITLE_FONT})
    chart.set_x_axis({"num_font": chart_parts.AXIS_FONT, "line": {"color": GREY}})
    chart_parts.finish_chart(chart, 0, _WIDTH, _ROWS * chart_parts.ROW_HEIGHT - 8)
    sheet.insert_chart(0, 0, chart, {"y_offset": 4, "description": title})
    sheet.set_column_pixels(0, _COLUMNS - 1, _WIDTH // _COLUMNS)
    sheet.print_area(0, 0, _ROWS - 1, _COLUMNS - 1)
    sheet.set_landscape()

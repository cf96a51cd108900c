"""What the export's charts share: a hidden sheet of data, axes, the frame, and their place on the page."""

import math
from collections.abc import Sequence
from typing import Any

from xlsxwriter.worksheet import Worksheet

from planner_gui.excel.export.style import GREY, NAVY, RULE, Style, write_value
from planner_gui.insight.table import Value

NO_LINE = {"none": True}
AXIS_FONT = {"size": 9, "color": GREY}
TITLE_FONT = {"size": 12, "color": NAVY}
MOST_DATE_LABELS = 7
ROW_HEIGHT = 20  # pixels
WIDTH, ROWS = 490, 14  # of a chart that stands in a pair: in pixels, and the rows that it covers
HEIGHT = ROWS * ROW_HEIGHT - 8
PAIRS_ON_A_PAGE = 4


def add_data_sheet(style: Style, name: str) -> Worksheet:
    """Charts read a hidden sheet, so that sorting or filtering the tables cannot spoil them."""
    data = style.book.add_worksheet(name)
    data.hide()
    return data


def write_column(data: Worksheet, column: int, values: Sequence[Value], cell_format: Any = None) -> None:
    for row, value in enumerate(values):
        write_value(data, row, column, value, cell_format)


def write_labels(style: Style, data: Worksheet, labels: Sequence[Value], name: str | None = "Date") -> None:
    """The first column of a sheet whose other columns each hold a chart's title, a name, and the values."""
    write_column(data, 0, [None, name, *labels], style.format({"num_format": "d mmm"}))


def series_cells(data: str, column: int, length: int) -> dict[str, Any]:
    """One column of such a sheet."""
    return {
        "name": [data, 1, column],
        "categories": [data, 2, 0, length + 1, 0],
        "values": [data, 2, column, length + 1, column],
    }


def set_title(chart: Any, data: str, column: int) -> None:
    """It refers to a cell, because a name given directly could be taken for a formula."""
    chart.set_title({"name": [data, 0, column], "name_font": TITLE_FONT})


def place_in_pairs(sheet: Worksheet, charts: Sequence[tuple[str, Any]]) -> None:
    """Each chart comes with its description.

    Ending on its column's edge, a chart widens with the column where another font stands in for Calibri.
    """
    for number, (description, chart) in enumerate(charts):
        pair, side = divmod(number, 2)
        sheet.insert_chart(pair * ROWS, side, chart, {"y_offset": 4, "description": description})
    rows, page = math.ceil(len(charts) / 2) * ROWS, PAIRS_ON_A_PAGE * ROWS
    sheet.set_column_pixels(0, 1, WIDTH)
    sheet.print_area(0, 0, rows - 1, 1)
    sheet.set_h_pagebreaks(list(range(page, rows, page)))


def marker(shape: str, size: int, colour: str) -> dict[str, Any]:
    return {"type": shape, "size": size, "fill": {"color": colour}, "border": {"color": colour}}


def date_axis(days: int) -> dict[str, Any]:
    return {
        "date_axis": True,
        "num_format": "d mmm",
        "num_font": AXIS_FONT,
        "major_unit": math.ceil(days / MOST_DATE_LABELS),
        "major_unit_type": "days",
        "line": {"color": GREY},
    }


def finish_chart(
    chart: Any, lowest: float, width: int = WIDTH, height: int = HEIGHT, title: str = ""
) -> None:
    """Give it an availability axis from below `lowest` to 100%, and its frame."""
    chart.set_y_axis(
        {
            "min": max(math.ceil(lowest * 10) - 1, 0) / 10,
            "max": 1,
            "name": title,
            "name_font": AXIS_FONT | {"bold": False},
            "num_format": "0%",
            "num_font": AXIS_FONT,
            "line": NO_LINE,
            "major_gridlines": {"visible": True, "line": {"color": RULE}},
        }
    )
    frame_chart(chart, width, height)


def frame_chart(chart: Any, width: int = WIDTH, height: int = HEIGHT) -> None:
    """Give it a legend, a border, and its size in pixels."""
    chart.set_legend({"position": "bottom", "font": {"size": 9}})
    chart.set_chartarea({"border": {"color": RULE}})
    chart.set_size({"width": width, "height": height})
    chart.show_hidden_data()

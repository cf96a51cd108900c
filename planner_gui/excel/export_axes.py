"""What the export's charts share: a hidden sheet of data, the availability axis and the frame."""

import math
from collections.abc import Sequence
from typing import Any

from xlsxwriter.worksheet import Worksheet

from planner_gui.excel.export_style import GREY, RULE, Style, write_value
from planner_gui.insight.listing import Value

NO_LINE = {"none": True}
AXIS_FONT = {"size": 9, "color": GREY}
_MOST_DATE_LABELS = 7


def add_data_sheet(style: Style, name: str) -> Worksheet:
    """Charts read a hidden sheet, so that sorting or filtering the tables cannot spoil them."""
    data = style.book.add_worksheet(name)
    data.hide()
    return data


def write_column(data: Worksheet, column: int, values: Sequence[Value], cell_format: Any = None) -> None:
    for row, value in enumerate(values):
        write_value(data, row, column, value, cell_format)


def marker(shape: str, size: int, colour: str) -> dict[str, Any]:
    return {"type": shape, "size": size, "fill": {"color": colour}, "border": {"color": colour}}


def date_axis(days: int) -> dict[str, Any]:
    return {
        "date_axis": True,
        "num_format": "d mmm",
        "num_font": AXIS_FONT,
        "major_unit": math.ceil(days / _MOST_DATE_LABELS),
        "major_unit_type": "days",
        "line": {"color": GREY},
    }


def finish_chart(chart: Any, lowest: float, width: int, height: int) -> None:
    """Give it an availability axis from below `lowest` to 100%, a legend, and its size in pixels."""
    chart.set_y_axis(
        {
            "min": max(math.ceil(lowest * 10) - 1, 0) / 10,
            "max": 1,
            "num_format": "0%",
            "num_font": AXIS_FONT,
            "line": NO_LINE,
            "major_gridlines": {"visible": True, "line": {"color": RULE}},
        }
    )
    chart.set_legend({"position": "bottom", "font": {"size": 9}})
    chart.set_chartarea({"border": {"color": RULE}})
    chart.set_size({"width": width, "height": height})
    chart.show_hidden_data()

from datetime import date

import pytest
from PySide6.QtCore import Qt

from planner_gui.insight.table import Format, ResultColumn, ResultTable
from planner_gui.ui.widgets.result_view import ResultView
from tests.ui.driving import column_texts

LISTING = ResultTable(
    "Orders",
    (
        ResultColumn("Part"),
        ResultColumn("Date", Format.DATE),
        ResultColumn("Quantity", Format.WHOLE, adds_up=True),
    ),
    [
        ("radar", date(2027, 4, 2), 10),
        ("Pump", date(2027, 3, 9), None),
        ("Radio", date(2027, 3, 9), 9),
        ("Valve", date(2027, 3, 31), 1000),
    ],
    "Nothing to order.",
)


@pytest.fixture
def view(qtbot):
    view = ResultView()
    qtbot.addWidget(view)
    view.show_table(LISTING)
    return view


def parts(view):
    return " ".join(column_texts(view.table.model(), 0))


@pytest.mark.parametrize(
    ("column", "order", "expected"),
    [
        (0, Qt.SortOrder.AscendingOrder, "Pump radar Radio Valve"),
        (1, Qt.SortOrder.AscendingOrder, "Pump Radio Valve radar"),
        (2, Qt.SortOrder.AscendingOrder, "Radio radar Valve Pump"),
        (2, Qt.SortOrder.DescendingOrder, "Valve radar Radio Pump"),
    ],
)
def test_sorting_is_by_value_with_empty_cells_last(view, column, order, expected):
    view.table.sortByColumn(column, order)
    assert parts(view) == expected


def test_filters_combine_and_totals_follow(qtbot, view):
    qtbot.keyClicks(view.search, "RAD")
    assert parts(view) == "radar Radio"
    assert "2 of 4 rows" in view.totals.text() and "Quantity: 19" in view.totals.text()
    view.pick_lists[0].setCurrentText("Tue 9 Mar 2027")
    assert parts(view) == "Radio"
    view.show_table(LISTING)
    assert parts(view) == "Radio"
    qtbot.keyClicks(view.search, " valve")
    assert view.table.empty_words() == "No row matches the filter."


def test_an_empty_table_says_why(view):
    view.show_table(ResultTable("Orders", LISTING.columns, [], "Nothing to order."))
    assert view.table.empty_words() == "Nothing to order."


def test_a_column_that_takes_a_stretched_ones_place_is_fitted(view):
    view.resize(160, 200)
    view.show()
    view.table.show_columns(LISTING, ("Date", "Part"), "Part")
    view.table.show_columns(LISTING, ("Quantity", "Date", "Part"), "Part")
    assert view.table.columnWidth(1) > view.fontMetrics().horizontalAdvance("Wed 31 Mar 2027")

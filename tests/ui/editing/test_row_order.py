import random

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner_gui.ui.editing.sheet.value_filter import ValuePicker
from tests.ui.sheet_driving import ROWS

PUMPS = frozenset(["Pump"])


def test_a_sort_is_by_size_with_empty_cells_last_and_undoes(planner):
    arranger = planner.at("Stock", 0, 0).page.arranger
    arranger.sort(2, descending=True)
    assert planner.shown(2) == ["10", "9", "5", "2", ""]
    arranger.sort(1, descending=False)
    assert planner.shown(2) == ["5", "2", "", "10", "9"]
    assert planner.press("Ctrl+Z", "Ctrl+Z").shown(2) == ["10", "2", "", "9", "5"]
    assert not arranger.isVisible()


def test_sorting_the_calendar_leaves_the_plan_alone_and_says_so(planner):
    before = planner.state()
    planner.at("Calendar", 0, 0).page.arranger.sort(1, descending=False)
    assert planner.shown(0) == ["Alder", "All bases"]
    assert planner.state() == before and not planner.document.modified
    assert "plan is unchanged" in planner.page.arranger.message.text()


def test_edited_and_inserted_rows_stay_where_they_are_seen(planner):
    planner.at("Stock", 0, 2).page.arranger.sort(2, descending=False)
    planner.type("99").press("Return", "Ctrl++", "Down", "Ctrl+-")
    assert planner.shown(2) == ["99", "", "9", "10", ""]


def test_the_headers_button_filters_by_a_search(planner):
    header = planner.at("Stock", 0, 0).view.columns
    QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=header.button_rect(0).center())
    picker = QApplication.activePopupWidget().findChild(ValuePicker)
    assert picker.values.texts == ["00123", "Pump", "Radar"]
    QTest.keyClicks(picker.search, "pu\r")
    assert planner.shown(0) == ["Pump", "Pump"]
    assert "Filtered by Part: 2 of 5 rows shown." in planner.page.arranger.message.text()


@pytest.mark.parametrize(
    ("keys", "serviceable"),
    [
        (["Del"], [10, None, None, None, 5]),
        (["Ctrl+D"], [10, 2, None, 2, 5]),
        (["Ctrl+V"], [10, 6, None, 7, 5, 8]),
        (["Ctrl+-"], [10, None, 5]),
        (["Ctrl+-", "Ctrl+Z", "Ctrl+Y"], [10, None, 5]),
    ],
)
def test_under_a_filter_only_the_rows_shown_change(planner, keys, serviceable):
    planner.at("Stock", 0, 0).page.arranger.filter(0, PUMPS)
    QApplication.clipboard().setText("6\n7\n8\n")
    planner.at("Stock", 1, 2).press("Shift+Down", *keys)
    assert planner.column("Stock", 2) == serviceable
    assert not {"Radar", "00123"} & set(planner.shown(0))


def test_a_problem_leads_to_its_cell_though_a_filter_hides_it(qtbot, planner):
    with qtbot.waitSignal(planner.document.checked):
        planner.at("Stock", 4, 2).type("-1").press("Return")
    planner.page.arranger.filter(0, PUMPS)
    problems = planner.window.browser.show_page("Problems").list
    problems.itemActivated.emit(problems.item(0))
    assert planner.view.currentIndex().data() == "-1"
    assert planner.page.cells.findings_at(planner.view.currentIndex())


def _random_step(draw, planner):
    sheet = draw.choice([*ROWS, "Stock", "Stock", "Parts", "Bases", "Settings"])
    page = planner.at(sheet, 0, -1).page
    cells, commands = page.cells, page.commands
    corner, opposite = ((draw.randrange(cells.rowCount()), draw.randrange(3)) for _ in "12")
    page.view.go_to(*corner)
    page.view.select(corner, opposite)
    words = ["", "3", "1,5", "Pump", "Alder", "2027-03-09", f"New {draw.randrange(99)}"]
    steps = [
        lambda: cells.setData(cells.index(corner[0], draw.randrange(2)), draw.choice(words)),
        lambda: planner.paste("\n".join("\t".join(draw.choices(words, k=2)) for _ in "123")),
        *(commands.cut, commands.paste, commands.clear, commands.fill_down),
        *(planner.history.undo, planner.history.redo),
    ]
    if sheet != "Settings":
        steps += [
            commands.insert_rows,
            commands.delete_rows,
            page.arranger.filter_by_cell,
            page.arranger.clear,
        ]
        steps.append(lambda: page.arranger.sort(corner[1], draw.random() < 0.5))
    draw.choice(steps)()


@pytest.mark.parametrize("seed", range(4))
def test_any_run_of_edits_undoes_to_the_start_and_redoes_to_the_end(planner, dialogs, seed):
    draw, history = random.Random(seed), planner.history
    dialogs.answers = draw.choices(["Rename everywhere", "Change only this sheet", "Cancel"], k=200)
    models = [planner.at(sheet, 0, 0).page.cells for sheet in ROWS]

    def state():
        rows = [list(map(id, table.rows)) for table in planner.tables.values()]
        return planner.state(), rows, [list(model.shown) for model in models]

    states = {0: state()}
    for _ in range(120):
        _random_step(draw, planner)
        states[history.index()] = state()
    assert history.count() > 20 and states[history.count()] != states[0]
    for index in [*range(history.count(), -1, -1), *range(history.count() + 1)]:
        history.setIndex(index)
        assert state() == states[index]
    history.setIndex(0)
    assert not planner.document.modified

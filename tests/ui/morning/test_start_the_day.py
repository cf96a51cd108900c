"""Mornings in the real window, with the program closed between them."""

import os
from datetime import date, datetime, time, timedelta

import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtTest import QTest

from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.morning.files import suggest
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.scenario.morning.questions import Fate
from planner_gui.scenario.order_book.orders import booked_orders
from planner_gui.ui.app import open_window
from planner_gui.ui.importing.command import ImportCommand
from planner_gui.ui.importing.dialog import ImportDialog
from planner_gui.ui.morning import day_field
from planner_gui.ui.morning.dialog import MorningDialog
from planner_gui.ui.morning.questions import QuestionsDialog
from tests.excel.saving.test_moving_dates import DUE, stored, with_due_formulas
from tests.scenario.fleets import add, day, put, tiny_fleet
from tests.ui.driving import column_texts, plan, press, type_into


@pytest.fixture
def workbook(tmp_path):
    """Each of its first four plans must repair a radar that day, which takes ten days."""
    tables = tiny_fleet()
    put(tables, "Parts", 0, Depot_repair_days=10)
    put(tables, "Bases", 0, First_target_day=2)
    tables.set_setting("Horizon days", 20)
    add(tables, "Stock", "Radar", "Depot", 0, 4)
    for number in range(4):
        add(tables, "Overrides", "Must", "repair", "Radar", "Depot", None, day(number), 1)
    save_tables(tables, tmp_path / "fleet.xlsx")
    return tmp_path / "fleet.xlsx"


@pytest.fixture(autouse=True)
def planner_at_dialogs(monkeypatch):
    """Accepts each import dialog, and lists those that were opened."""
    opened = []

    def confirm(dialog):
        opened.append(dialog.windowTitle())
        dialog.import_button.click()
        return dialog.result()

    monkeypatch.setattr(ImportDialog, "exec", confirm)
    return opened


@pytest.fixture
def in_dialog(monkeypatch):
    """Lets `work` stand in for the planner when the dialog next opens."""

    def in_dialog(work, kind=MorningDialog):
        worked = []

        def show(dialog):
            dialog.show()
            worked.append(work(dialog))
            dialog.hide()
            return dialog.result()

        monkeypatch.setattr(kind, "exec", show)
        return worked

    return in_dialog


def count(folder, number, rows):
    path = folder / f"stock {day(number)}.csv"
    path.write_text(f"Part,Location,Serviceable,Carcasses\n{rows}\n")
    written = datetime.combine(day(number), time(6)).timestamp()
    os.utime(path, (written, written))
    return path


def with_chosen_stock(dialog):
    dialog.stock.choose_button.click()
    dialog.start_button.click()


def start_the_day(qtbot, window):
    with qtbot.waitSignal(window.workspace.planning.job.succeeded, timeout=60_000):
        window.morning.action.trigger()


def export(qtbot, window):
    with qtbot.waitSignal(window.exports.job.succeeded, timeout=60_000):
        window.exports.action.trigger()


def button_for(window, command):
    buttons = map(window.toolbar.widgetForAction, window.toolbar.actions())
    return next(each for each in buttons if getattr(each, "defaultAction", lambda: None)() is command)


def test_a_clean_morning_takes_five_clicks_and_no_file_dialog(
    qtbot, opened, workbook, dialogs, in_dialog, tmp_path, monkeypatch, planner_at_dialogs
):
    plan(qtbot, opened)
    opened.releasing.action.trigger()
    dialogs.files = [count(tmp_path, 1, "Radar,Depot,0,3"), tmp_path / f"fleet orders {day(1)}.xlsx"]
    in_dialog(with_chosen_stock)
    start_the_day(qtbot, opened)
    opened.releasing.action.trigger()
    export(qtbot, opened)
    assert len(planner_at_dialogs) == 1
    opened.files.close()
    dialogs.hears_release_offers = True
    dialogs.said.clear()
    dialogs.suggested.clear()
    clicks = []

    def click(button):
        assert button.isVisible()
        assert button.isEnabled()
        clicks.append(button)
        QTest.mouseClick(button, Qt.MouseButton.LeftButton)

    for number in (2, 3):
        clicks.clear()
        count(tmp_path, number, f"Radar,Depot,0,{4 - number}")
        monkeypatch.setattr(day_field, "today", lambda number=number: day(number))
        window = open_window(QSettings(str(tmp_path / "window.ini"), QSettings.Format.IniFormat))
        window.resize(1366, 700)
        in_dialog(lambda dialog: click(dialog.start_button))
        click(window.start_page.recent[0])
        with qtbot.waitSignal(window.workspace.planning.job.succeeded, timeout=60_000):
            click(button_for(window, window.morning.action))
        click(button_for(window, window.releasing.action))
        with qtbot.waitSignal(window.exports.job.succeeded, timeout=60_000):
            click(button_for(window, window.exports.action))
        assert window.close()
        window.deleteLater()

        assert len(clicks) == 5
        assert (dialogs.said, dialogs.suggested, len(planner_at_dialogs)) == ([], [], 1)
        saved = read_tables(workbook)
        assert saved.setting("Plan start") == saved.setting("Stock counted on") == day(number)
        assert [order.date for order in booked_orders(saved)] == list(map(day, range(number + 1)))
        assert (tmp_path / f"fleet orders {day(number)}.xlsx").exists()
        (copy,) = tmp_path.rglob(f"fleet {day(number - 1)}.xlsx")
        assert read_tables(copy).setting("Plan start") == day(number - 1)


@pytest.mark.parametrize(("clock", "offered"), [(3, 3), (31, 31), (32, 1), (0, 1), (-5, 1)])
def test_the_clock_gives_the_date_only_where_it_is_plausible(monkeypatch, clock, offered):
    start = date(2027, 3, 1)
    monkeypatch.setattr(day_field, "today", lambda: start + timedelta(clock))
    assert day_field.likely_start(start) == start + timedelta(offered)


def test_the_last_file_is_not_taken_again_unasked(qtbot, opened, dialogs, in_dialog, tmp_path):
    dialogs.files = [count(tmp_path, 1, "Radar,Depot,0,4")]
    in_dialog(with_chosen_stock)
    start_the_day(qtbot, opened)

    def work(dialog):
        assert (dialog.stock.path, dialog.stock.use.isChecked()) == (tmp_path / f"stock {day(1)}.csv", False)
        assert "same" in dialog.stock.words.text()
        assert "without a count" in dialog.start_button.text()
        dialog.start_button.click()

    in_dialog(work)
    start_the_day(qtbot, opened)
    problem = opened.workspace.planning.plan.problem
    assert (problem.start, problem.stock_counted_on) == (day(2), day(1))


def test_orders_that_were_exported_and_not_released_are_told_of(qtbot, planned, dialogs, in_dialog, tmp_path):
    said = in_dialog(lambda dialog: dialog.unreleased.message.text())
    planned.morning.action.trigger()
    dialogs.files = [tmp_path / "orders.xlsx"]
    export(qtbot, planned)
    planned.morning.action.trigger()
    planned.releasing.action.trigger()
    planned.morning.action.trigger()
    assert ["none was released" in words for words in said] == [False, True, False]


def test_a_day_that_cannot_be_saved_does_not_begin(opened, workbook, dialogs, in_dialog, monkeypatch):
    def refuse(*arguments):
        raise SaveError("It is open in Excel.")

    monkeypatch.setattr("planner_gui.excel.saving.writer.prepare_save", refuse)
    original, document, dialogs.answers = workbook.read_bytes(), opened.workspace.document, ["Cancel"]
    still_open = in_dialog(lambda dialog: (dialog.start_button.click(), dialog.isVisible())[1])
    opened.morning.action.trigger()
    assert still_open == [True]
    assert (document.tables.setting("Plan start"), document.modified) == (day(0), False)
    assert workbook.read_bytes() == original


def test_a_due_date_that_counts_from_the_plan_start_is_asked_about_once(
    qtbot, window, dialogs, in_dialog, tmp_path
):
    path = with_due_formulas(tmp_path / "own.xlsx", "=Start+4")
    window.files.open(path)
    dialogs.answers = ["Save"]
    for _ in range(2):
        in_dialog(lambda dialog: dialog.start_button.click())
        start_the_day(qtbot, window)
    assert ["plain dates" in str(words) for words in dialogs.said] == [True]
    assert stored(path) == [DUE]


def test_target_days_stay_on_their_dates_from_then_on(qtbot, opened, in_dialog):
    in_dialog(lambda dialog: (dialog.keep_dates.click(), dialog.start_button.click()))
    start_the_day(qtbot, opened)
    in_dialog(lambda dialog: dialog.start_button.click())
    start_the_day(qtbot, opened)
    bases = opened.workspace.document.tables["Bases"]
    assert bases.rows[0][bases.sheet.index("First target day")] == 0


@pytest.mark.parametrize(("fate", "on_the_way"), [(Fate.COUNTED, 0), (Fate.COMING, 1)])
@pytest.mark.parametrize("by_import", [False, True])
def test_units_that_were_due_go_where_the_planner_says(
    qtbot, window, workbook, dialogs, in_dialog, tmp_path, fate, on_the_way, by_import
):
    """Two were due, and the count shows one of them."""
    tables = read_tables(workbook)
    add(tables, "Pipeline", "Radar", "Alder", day(0 if by_import else 1), 2)
    save_tables(tables, workbook)
    window.files.open(workbook)
    dialogs.files = [count(tmp_path, 0 if by_import else 1, "Radar,Depot,0,4\nRadar,Alder,1,0")]

    def answer(dialog):
        dialog.questions.buttons[fate].click()
        assert column_texts(dialog.questions.table.rows, 5) == [fate.value]
        dialog.accept()

    if by_import:
        in_dialog(answer, QuestionsDialog)
        window.findChild(ImportCommand).action.trigger()
    else:
        in_dialog(lambda dialog: (dialog.stock.choose_button.click(), answer(dialog)))
        start_the_day(qtbot, window)
    tables = window.workspace.document.tables
    assert sum(row[3] for row in tables["Pipeline"].rows) == on_the_way
    assert [row[2] for row in tables["Stock"].rows if row[1] == "Alder"] == [1]


def test_a_pipeline_file_settles_the_question_and_the_dialog_shrinks_again(
    qtbot, window, workbook, dialogs, in_dialog, tmp_path
):
    tables = read_tables(workbook)
    add(tables, "Pipeline", "Radar", "Alder", day(1), 2)
    save_tables(tables, workbook)
    window.files.open(workbook)
    listing = tmp_path / "due in.csv"
    listing.write_text(f"Part,Location,Date,Quantity\nRadar,Alder,{day(3)},1\n")
    dialogs.files = [count(tmp_path, 1, "Radar,Depot,0,4\nRadar,Alder,1,0"), listing]

    def work(dialog):
        dialog.stock.choose_button.click()
        asked, height = dialog.questions.isVisible(), dialog.height()
        dialog.pipeline.choose_button.click()
        seen = asked, dialog.questions.isVisible(), dialog.height() < height
        dialog.start_button.click()
        return seen

    seen = in_dialog(work)
    start_the_day(qtbot, window)
    assert seen == [(True, False, True)]
    assert [row[:4] for row in window.workspace.document.tables["Pipeline"].rows] == [
        ["Radar", "Alder", day(3), 1]
    ]


def test_import_offers_the_newest_file_like_the_last(opened, dialogs, tmp_path):
    dialogs.files = [count(tmp_path, 0, "Radar,Depot,0,4"), ""]
    opened.findChild(ImportCommand).action.trigger()
    newest = count(tmp_path, 1, "Radar,Depot,0,5")
    opened.findChild(ImportCommand).action.trigger()
    assert dialogs.suggested[-1] == str(newest)


@pytest.mark.parametrize("is_new", [True, False])
def test_a_count_imported_before_the_workbook_got_its_name_leads_to_the_next(
    opened, dialogs, tmp_path, is_new
):
    if is_new:
        opened.workspace.document.load(tiny_fleet(), None)
    dialogs.files = [count(tmp_path, 0, "Radar,Depot,0,4"), tmp_path / "mine.xlsx"]
    opened.findChild(ImportCommand).action.trigger()
    assert opened.files.save_as()
    newest = count(tmp_path, 1, "Radar,Depot,0,5")
    assert suggest(tmp_path / "mine.xlsx", "Stock") == newest


def test_errors_are_mended_first(opened, dialogs):
    type_into(opened, "Stock", 0, "Serviceable", "many")
    press(opened, "Ctrl+Shift+R")
    assert "has errors" in dialogs.said[-1]
    assert opened.browser.current_title == "Problems"


@pytest.mark.parametrize("ticked", [True, False])
def test_only_the_first_morning_offers_the_daily_style(qtbot, opened, workbook, in_dialog, ticked):
    def start(dialog):
        offered = dialog.daily_style.isVisible()
        dialog.daily_style.setChecked(ticked and offered)
        dialog.start_button.click()
        return offered

    offers = in_dialog(start)
    start_the_day(qtbot, opened)
    assert (read_tables(workbook).setting("Planning style") == "daily") == ticked
    assert opened.workspace.planning.plan.problem.is_daily_style == ticked
    start_the_day(qtbot, opened)
    assert offers == [True, False]

from planner_gui.ui import dialogs
from tests.ui.sheet_driving import setting_row


def ask_for(planner, old, new):
    planner.press("Ctrl+H").type(old).press("Tab").type(new)
    return planner.page.find_bar


def test_replace_all_is_one_undo_step_and_counts(planner):
    before = planner.state()
    bar = ask_for(planner.at("Stock", 0, 0), "ALDER", "Birch")
    bar.replace_all_button.click()
    assert planner.column("Stock", 1) == ["Depot", "Birch", "birch", "Depot", "Birch"]
    assert bar.outcome.text() == "Replaced in 2 cells." and planner.history.count() == 1
    planner.press("Esc", "Ctrl+Z")
    assert planner.state() == before


def test_enter_shows_a_match_and_then_replaces_it(planner):
    bar = ask_for(planner.at("Stock", 0, 0), "Alder", "Birch")
    planner.press("Return")
    assert planner.view.cursor_at == (1, 1) and planner.history.count() == 0
    planner.press("Return")
    assert planner.column("Stock", 1)[1::3] == ["Birch", "Alder"] and planner.view.cursor_at == (4, 1)
    planner.press("Return")
    assert bar.outcome.text() == "Replaced in 1 cell. No more matches."


def test_whole_cell_leaves_longer_texts_alone_and_numbers_stay_numbers(planner):
    bar = ask_for(planner.at("Stock", 0, 0), "2", "7")
    bar.whole_cell.click()
    bar.replace_all_button.click()
    assert planner.column("Stock", 2) == [10, 7, None, 9, 5] and planner.column("Stock", 0)[4] == "00123"
    bar.whole_cell.click()
    bar.replace_all_button.click()
    assert planner.column("Stock", 0)[4] == "00173"


def test_only_a_selection_of_several_cells_changes(planner):
    bar = ask_for(planner.at("Stock", 0, 2).press("Ctrl+Space"), "0", "")
    bar.replace_all_button.click()
    assert planner.column("Stock", 2)[0] == 1 and planner.column("Stock", 0)[4] == "00123"
    assert bar.outcome.text() == "Replaced in 1 cell of the selection."


def test_rows_that_a_filter_hides_stay(planner):
    planner.at("Stock", 0, 0).page.arranger.filter(0, frozenset(["Pump"]))
    bar = ask_for(planner.at("Stock", 1, 0), "Alder", "Birch")
    bar.replace_all_button.click()
    assert planner.column("Stock", 1)[1::3] == ["Birch", "Alder"]
    assert bar.outcome.text() == "Replaced in 1 cell. The filter hides 1 match."


def test_both_texts_are_taken_literally_and_a_name_is_followed(planner):
    bar = ask_for(planner.at("Parts", 0, 0), "P.mp", r"\1")
    bar.replace_all_button.click()
    assert bar.outcome.text() == "Not found in any cell."
    bar.entry.setText("ump")
    bar.replace_all_button.click()
    assert planner.column("Parts", 0)[0] == planner.column("Stock", 0)[1] == r"P\1"


def test_a_renaming_that_is_turned_down_replaces_nothing(planner, monkeypatch):
    monkeypatch.setattr(dialogs, "ask", lambda *_: None)
    before, bar = planner.state(), ask_for(planner.at("Bases", 0, 0), "r", "x")
    bar.replace_all_button.click()
    assert planner.state() == before and bar.outcome.text() == "Nothing was replaced."


def test_the_names_of_settings_stay(planner):
    before = planner.state()
    bar = ask_for(planner.at("Settings", setting_row(planner.tables, "Plan start"), 1), "Horizon", "x")
    bar.replace_all_button.click()
    assert planner.state() == before and bar.outcome.text() == "Nothing was replaced."

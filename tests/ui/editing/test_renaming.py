import pytest

from planner_gui.scenario.checks.run import check
from tests.ui.sheet_driving import setting_row


def _replaced(state, old, new):
    return {
        sheet: [[new if str(cell).lower() == old.lower() else cell for cell in row] for row in rows]
        for sheet, rows in state.items()
    }


@pytest.mark.parametrize(("sheet", "row", "old"), [("Parts", 0, "Pump"), ("Bases", 1, "Birch")])
def test_a_new_name_follows_through_every_sheet_in_one_step(planner, sheet, row, old):
    before = planner.state()
    planner.at(sheet, row, 0).type("0042").press("Return")
    assert planner.state() == _replaced(before, old, "0042")
    assert planner.history.undoText() == f"renaming {old}"
    assert planner.press("Ctrl+Z").state() == before and planner.window.browser.current_title == sheet


def test_the_depot_is_renamed_from_and_back_to_its_default(planner):
    before, row = planner.state(), setting_row(planner.tables, "Depot name")
    planner.at("Settings", row, 1).type("Hill").press("Return")
    assert planner.column("Stock", 1) == ["Hill", "Alder", "birch", "Hill", "Alder"]
    assert not any(finding.is_error for finding in check(planner.tables))
    assert planner.at("Settings", row, 1).press("Del").state() == before


@pytest.mark.parametrize(
    ("sheet", "name"), [("Parts", "Radar"), ("Bases", "BIRCH"), ("Bases", "Depot"), ("Bases", "All bases")]
)
def test_a_name_that_is_taken_is_refused(planner, sheet, name):
    planner.at(sheet, 0, 0).type(name).press("Return")
    assert not planner.document.modified and "is taken" in planner.page.objection.message.text()


def test_mending_a_name_that_is_listed_twice_moves_no_rows(planner):
    stock = planner.column("Stock", 0)
    planner.at("Parts", 3, 0).type("Pump").press("Return", "Up").type("Valve").press("Return")
    assert planner.column("Parts", 0)[3] == "Valve" and planner.column("Stock", 0) == stock


def test_names_pasted_in_another_order_rename_nothing(planner, dialogs):
    stock = planner.column("Stock", 0)
    planner.at("Parts", 0, 0).paste("Radar\n00123\nPump\n")
    assert planner.column("Parts", 0) == ["Radar", "00123", "Pump"]
    assert planner.column("Stock", 0) == stock and not dialogs.said


@pytest.mark.parametrize(
    ("answer", "listed", "stocked"),
    [("Rename everywhere", "P1", "P1"), ("Change only this sheet", "P1", "Pump"), ("Cancel", "Pump", "Pump")],
)
def test_new_names_pasted_over_the_column_are_asked_about(planner, dialogs, answer, listed, stocked):
    dialogs.answers = [answer]
    planner.at("Parts", 0, 0).paste("P1\nP2\nP3\n")
    assert "Pump → P1" in dialogs.said[0] and planner.history.count() == (answer != "Cancel")
    assert (planner.column("Parts", 0)[0], planner.column("Stock", 0)[1]) == (listed, stocked)

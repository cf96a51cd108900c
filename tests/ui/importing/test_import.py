from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from planner_gui.ui.importing.command import ImportCommand
from planner_gui.ui.importing.dialog import ImportDialog
from tests.ui.driving import column_texts

DUE = "Matl;Plant;ETA;Qty\nRT-4410;Depot;04/03/2027;2\n"
STOCK = "Part,Location,Serviceable\nRT-4410,Depot,9\n"


@pytest.fixture
def importing(opened, dialogs, tmp_path, monkeypatch):
    """Runs File > Import on a text, and lets `work` use the dialog while it is open."""

    def importing(text, work):
        def run(dialog):
            dialog.show()
            work(dialog)
            assert not dialog.isVisible()
            return dialog.result()

        (tmp_path / "état du jour.csv").write_text(text, encoding="utf-8")
        dialogs.files.append(tmp_path / "état du jour.csv")
        monkeypatch.setattr(ImportDialog, "exec", run)
        opened.findChild(ImportCommand).action.trigger()
        return opened.workspace.document

    return importing


def pick(choices, words):
    choices.setCurrentIndex(choices.findText(words))
    choices.activated.emit(choices.currentIndex())


def confirm(dialog):
    QTest.mouseClick(dialog.import_button, Qt.MouseButton.LeftButton)


def test_there_is_nothing_to_import_into_at_the_start(window):
    assert not window.findChild(ImportCommand).action.isEnabled()


def test_the_first_morning_is_matched_and_the_next_is_only_confirmed(importing, opened, dialogs, tmp_path):
    def match(dialog):
        assert dialog.table.currentText() == "Pipeline"
        assert dialog.rows.model().headerData(0, Qt.Orientation.Horizontal) == "Matl"
        pick(dialog.matching.lists["Part"], "Matl")
        pick(dialog.matching.lists["Location"], "Plant")
        assert not dialog.import_button.isEnabled()
        pick(dialog.answers["dates"], "the day first")
        assert column_texts(dialog.rows.model(), 2) == ["2027-03-04"]
        confirm(dialog)

    importing(DUE, match)
    document = importing(DUE.replace("04/03", "05/03"), confirm)
    assert document.tables["Pipeline"].rows == [["RT-4410", "Depot", date(2027, 3, 5), 2, None]]
    assert dialogs.suggested[-1] == str(tmp_path / "état du jour.csv")
    assert opened.browser.current_title == "Pipeline"
    assert "1 new, 1 removed" in opened.statusBar().currentMessage()


@pytest.mark.parametrize(("button", "count"), [("replace", 1), ("append", 15)])
def test_an_import_is_one_undo_step(importing, opened, button, count):
    before = [list(row) for row in opened.workspace.document.tables["Stock"].rows]
    document = importing(STOCK, lambda dialog: (getattr(dialog, button).click(), confirm(dialog)))
    assert (len(document.tables["Stock"].rows), document.undo_stack.count()) == (count, 1)
    document.undo_stack.undo()
    assert (document.tables["Stock"].rows, document.modified) == (before, False)


def test_a_problem_leads_to_its_cell_and_cancel_changes_nothing(importing, import_memory):
    def look(dialog):
        assert "line 3, column 2" in dialog.problems.item(0).text()
        dialog.problems.setCurrentRow(0)
        assert dialog.rows.currentIndex().data() == "✕ Lakesyde"
        assert dialog.import_button.text() == "&Import anyway"
        QTest.keyClick(dialog, Qt.Key.Key_Escape)

    assert not importing(STOCK + "RT-4410,Lakesyde,1\n", look).modified
    assert not import_memory.exists()


def test_a_file_of_no_use_is_explained(importing, dialogs):
    assert not importing("<html>", confirm).modified
    assert "web page" in dialogs.said[-1]

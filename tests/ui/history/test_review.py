"""Estimate from history in the window."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from planner_gui.locations import samples_folder
from planner_gui.ui.history.dialog import EstimateDialog
from planner_gui.ui.importing.dialog import ImportDialog

LEFT = Qt.MouseButton.LeftButton


def test_only_the_ticked_parts_change_and_one_undo_takes_them_back(opened, dialogs, monkeypatch):
    def use_the_file(dialog):
        QTest.mouseClick(dialog.import_button, LEFT)
        return dialog.result()

    def review(dialog):
        dialog.show()
        assert "Flying hours per day" in dialog.banner.message.text()
        QTest.mouseClick(dialog.banner.button, LEFT)
        tabs = dialog.tabs
        assert (
            "made-up-hours.csv" in dialog.banner.message.text()
            and "The estimates fit better" in tabs.verdict.text()
        )
        assert tabs.rows.result_table.rows[0][::8] == ("RT-4410", "▲ More lately")
        assert tabs.figures.rows.result_table.rows[0][:2] == ("MTBR hours", "120")
        QTest.mouseClick(tabs.all_button, LEFT)
        assert not dialog.accept_button.isEnabled()
        tabs.rows.setData(tabs.rows.index(0, 0), Qt.CheckState.Checked, Qt.ItemDataRole.CheckStateRole)
        assert dialog.accept_button.text() == "&Accept 1 part"
        QTest.mouseClick(dialog.accept_button, LEFT)
        return dialog.result()

    monkeypatch.setattr(ImportDialog, "exec", use_the_file)
    monkeypatch.setattr(EstimateDialog, "exec", review)
    dialogs.files = [samples_folder() / f"made-up-{name}.csv" for name in ("removals", "hours")]
    document = opened.workspace.document
    before = document.tables.copy()["Parts"].rows
    opened.estimating.action.trigger()
    assert [old != new for old, new in zip(before, document.tables["Parts"].rows, strict=True)] == [
        True,
        False,
        False,
        False,
    ]
    assert opened.browser.current_title == "Parts"
    document.undo()
    assert document.tables["Parts"].rows == before and not document.modified

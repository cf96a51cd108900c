import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QImage

from planner_gui.ui.manual.window import ManualWindow
from tests.ui.driving import press

FILLER = "Words.\n\n" * 80


@pytest.fixture
def manual(window, tmp_path):
    folder = tmp_path / "mode d'emploi é"
    folder.mkdir()
    (folder / "index.md").write_text("# Start\n\n[Z](zebra.md) [A](ant.md#what-if)\n\n![wide](wide.png)")
    (folder / "zebra.md").write_text("# Zebra\n\nA **needle** here.")
    (folder / "ant.md").write_text(f"# Ant\n\n{FILLER}## What `if`?\n\nAnother needle.\n\n{FILLER}")
    (tmp_path / "outside.md").write_text("# Outside")
    picture = QImage(3000, 600, QImage.Format.Format_RGB32)
    picture.fill(0)
    assert picture.save(str(folder / "wide.png")) and picture.save(str(tmp_path / "outside.png"))
    manual = ManualWindow(window, folder)
    manual.show()
    return manual


def test_f1_opens_the_manual_and_every_page_fits(window):
    press(window, "F1")
    manual = window.findChild(ManualWindow)
    assert manual.isVisible() and manual.pages
    manual.resize(1100, 700)
    for page, title in manual.pages.items():
        manual.follow(QUrl(page.name))
        assert manual.view.toPlainText().startswith(title)
        assert manual.view.horizontalScrollBar().maximum() == 0, page.name


def test_contents_follow_the_index_and_pictures_fit(qtbot, manual):
    assert list(manual.pages.values()) == ["Start", "Zebra", "Ant"]
    manual.resize(700, 500)
    qtbot.wait(10)
    assert manual.view.document().idealWidth() <= manual.view.viewport().width()


def test_a_link_leads_to_its_heading_and_back(manual):
    view = manual.view
    view.anchorClicked.emit(QUrl("ant.md#what-if"))
    heading = view.document().find("What if?")
    assert view.page.name == "ant.md" and 0 <= view.cursorRect(heading).top() < 50
    manual.back.trigger()
    assert view.page.name == "index.md" and not manual.back.isEnabled()
    manual.forward.trigger()
    assert 0 <= view.cursorRect(view.document().find("What if?")).top() < 50


def test_find_goes_through_every_page_and_round(manual):
    manual.search.setText("NEEDLE")
    for name in ("zebra.md", "ant.md", "zebra.md"):
        manual.find_next.trigger()
        assert (manual.view.page.name, manual.view.textCursor().selectedText()) == (name, "needle")
    manual.search.setText("haystack")
    manual.find_next.trigger()
    assert "Not found" in manual.outcome.text()


@pytest.mark.parametrize(
    "link", ["https://example.invalid/ant.md", "../outside.md", "../outside.png", "gone.md"]
)
def test_nothing_outside_the_manual_is_opened(manual, link):
    manual.view.anchorClicked.emit(QUrl(link))
    assert manual.view.page.name == "index.md" and link in manual.outcome.text()
    assert manual.view.loadResource(2, QUrl(link)).width() == 1

"""Whatever docs/tutorial.md quotes is on the screen at that step."""

import re
from collections import defaultdict

import openpyxl
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QLabel, QPlainTextEdit, QTabBar, QWidget

from planner_gui.locations import manual
from planner_gui.solve.planner import solve
from tests.ui.driving import column_texts
from tests.ui.tutorial_steps import button_name, tutorial_steps

FIGURE = r"\d+(?:[,.]\d+)+%?|\d+%|\d+(?= USD)"


def on_screen(window):
    texts = []
    for widget in filter(QWidget.isVisible, window.findChildren(QWidget)):
        if isinstance(widget, QLabel):
            texts.append(widget.text())
        elif isinstance(widget, QAbstractButton):
            texts.append(button_name(widget))
        elif isinstance(widget, QPlainTextEdit):
            texts.append(widget.toPlainText())
        elif isinstance(widget, QTabBar):
            texts += map(widget.tabText, range(widget.count()))
        elif isinstance(widget, QAbstractItemView):
            model = widget.model()
            columns = range(model.columnCount() if hasattr(widget, "horizontalHeader") else 1)
            texts += [str(text) for column in columns for text in column_texts(model, column)]
    return "\n".join(texts)


def test_the_steps_give_the_tutorials_words_figures_and_pictures(window, dialogs, tmp_path, monkeypatch):
    monkeypatch.setattr("planner_gui.solve.planner.solve", solve)  # the full search, as the reader gets
    dialogs.files = [tmp_path / "orders.xlsx"]
    seen, pictures = defaultdict(str, {1: on_screen(window)}), defaultdict(list)
    for step, picture in tutorial_steps(window):
        seen[step] += on_screen(window)
        pictures[step] += filter(None, [picture])

    page = (manual() / "tutorial.md").read_text(encoding="utf-8")
    sections = {int(step): text for step, text in re.findall(r"^## (\d+)\.(.*?)(?=^## )", page, re.S | re.M)}
    assert list(sections) == list(seen)
    for step, text in sections.items():
        names_and_quotes = [words for _, words in re.findall(r'(\*\*|")(.+?)\1', " ".join(text.split()))]
        assert not [words for words in names_and_quotes if words not in seen[step]], step
        figures = {figure.removesuffix(".00") for figure in re.findall(FIGURE, seen[step])}
        assert set(re.findall(FIGURE, text)) <= figures, step
        assert re.findall(r"images/([\w-]+)\.png", text) == pictures[step]
    assert openpyxl.load_workbook(tmp_path / "orders.xlsx")["Today's orders"].max_row == 1 + 5
    assert not dialogs.said

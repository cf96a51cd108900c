"""Whatever an example in the planner's guide quotes is on the screen at that step."""

import re
from collections import defaultdict

import openpyxl
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QLabel, QPlainTextEdit, QTabBar, QWidget

from planner_gui.locations import manual
from planner_gui.solve.planner import solve
from tests.ui.driving import column_texts
from tests.ui.guide_steps import button_name, guide_steps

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


def test_the_examples_give_the_guides_words_figures_and_pictures(window, dialogs, tmp_path, monkeypatch):
    monkeypatch.setattr("planner_gui.solve.planner.solve", solve)  # the full search, as the reader gets
    dialogs.files = [tmp_path / "orders.xlsx"]
    seen, pictures = defaultdict(str), defaultdict(list)
    for section, picture in guide_steps(window):
        seen[section] += on_screen(window)
        pictures[section] += filter(None, [picture])

    for (page, heading), shown in seen.items():
        text = (manual() / page).read_text(encoding="utf-8").split(f"\n## {heading}\n")[1].split("\n## ")[0]
        names_and_quotes = [words for _, words in re.findall(r'(\*\*|")(.+?)\1', " ".join(text.split()))]
        assert not [words for words in names_and_quotes if words not in shown], page
        figures = {figure.removesuffix(".00") for figure in re.findall(FIGURE, shown)}
        assert set(re.findall(FIGURE, text)) <= figures, page
        assert re.findall(r"images/([\w-]+)\.png", text) == pictures[page, heading]
    assert openpyxl.load_workbook(tmp_path / "orders.xlsx")["Today's orders"].max_row == 1 + 5
    assert not dialogs.said

import random
import re
from datetime import date, timedelta
from itertools import product

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QApplication, QLabel, QTableView

from planner_gui.insight.table import Format, ResultColumn
from planner_gui.scenario.parsing.values import Invalid, shown_text
from planner_gui.scenario.schema import PARTS, PIPELINE, SHEETS
from planner_gui.ui.editing.local_notation import notation_of, read, read_all
from planner_gui.ui.shell.catalogue import pages_of
from planner_gui.wording import date_words, money_words, use_notation
from tests.ui.driving import column_texts, plan, press, type_into

PRICE, DATE = PARTS.column("Price"), PIPELINE.column("Date")
SHEET_NAMES = [sheet.name for sheet in SHEETS]
FOUR = ["de_DE", "fr_FR", "en_GB", "en_US"]


def use(name):
    use_notation(notation_of(QLocale(name)))


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("de_DE", ["1234,5", "09.03.2027", "Tue 09.03.2027", "1.234,50", "85,5%", "12,50 €"]),
        ("fr_FR", ["1234,5", "09/03/2027", "Tue 09/03/2027", "1\u00a0234,50", "85,5%", "12,50 €"]),
        ("en_GB", ["1234.5", "09/03/2027", "Tue 9 Mar 2027", "1,234.50", "85.5%", "12.50 €"]),
        ("en_US", ["1234.5", "3/9/2027", "Tue Mar 9, 2027", "1,234.50", "85.5%", "12.50 €"]),
        ("sv_SE", ["1234,5", "2027-03-09", "Tue 2027-03-09", "1\u00a0234,50", "85,5%", "12,50 €"]),
    ],
)
def test_what_is_shown(name, shown):
    use(name)
    day, money, share = date(2027, 3, 9), ResultColumn("", Format.MONEY), ResultColumn("", Format.PERCENT)
    texts = shown_text(1234.5), shown_text(day), date_words(day), money.text(1234.5), share.text(0.855)
    assert [*texts, money_words(12.5, "€")] == shown
    assert ResultColumn("Part").text("1.2,3") == shown_text("1.2,3") == "1.2,3"


@pytest.mark.parametrize("foreign", [False, True])
def test_what_is_shown_reads_back_in_every_locale(foreign):
    chance, any_ = random.Random(1), (QLocale.Language.AnyLanguage, QLocale.Script.AnyScript)
    for local in sorted(
        {notation_of(each) for each in QLocale.matchingLocales(*any_, QLocale.Country.AnyCountry)}, key=str
    ):
        use_notation(local)
        for _ in range(20 if local.is_local else 0):
            number = round(chance.uniform(0, 10 ** chance.randint(0, 7)), chance.randint(0, 4))
            day, whole = date(2027, 1, 1) + timedelta(chance.randrange(365)), chance.randrange(10**6)
            for column, text, value in (
                (PRICE, shown_text(number), number),
                (PRICE, ResultColumn("", Format.WHOLE).text(whole), whole),
                (PRICE, ResultColumn("", Format.MONEY).text(number), round(number, 2)),
                (DATE, shown_text(day), day),
                (DATE, date_words(day), day),
            ):
                assert read_all(column, [text], foreign=foreign) == [value], (local, text)


@pytest.mark.parametrize(
    ("name", "day", "point", "comma"),
    [("de_DE", (4, 3), 1500, 1.5), ("en_GB", (4, 3), 1.5, 1500), ("en_US", (3, 4), 1.5, 1500)],
)
def test_the_locale_settles_what_is_typed(name, day, point, comma):
    use(name)
    assert read(DATE, "03/04/2027") == date(2027, *day)
    assert (read(PRICE, "1.500"), read(PRICE, "1,500")) == (point, comma)
    assert (read(PRICE, "2.5"), read(DATE, "2027-03-04")) == (2.5, date(2027, 3, 4))


def test_a_mark_that_the_locale_lacks_is_not_guessed():
    use("fr_FR")
    assert isinstance(read(PRICE, "1.500"), Invalid)
    assert (read(PRICE, "1,500"), read(PRICE, "1 500")) == (1.5, 1500)


def test_a_pasted_column_that_proves_another_notation_is_read_in_it():
    use("de_DE")
    assert read_all(PRICE, ["1.500", "2.25"], foreign=True) == [1.5, 2.25]
    assert read_all(DATE, ["03/04/2027", "03/25/2027"], foreign=True) == [date(2027, 3, 4), date(2027, 3, 25)]


@pytest.mark.parametrize(
    ("name", "typed"), list(zip(FOUR, ["1,125", "1,125", "1.125", "1.125"], strict=True))
)
def test_typing_copying_and_pasting_in_the_window(opened, name, typed):
    use(name)
    at, parts = PARTS.index("Price"), opened.workspace.document.tables["Parts"]
    type_into(opened, "Parts", 0, "Price", typed)
    page = opened.browser.show_page("Parts", (0, at))
    assert (parts.rows[0][at], column_texts(page.cells, at)[0]) == (1.125, typed)
    press(opened, "Ctrl+C")
    assert QApplication.clipboard().text() == typed + "\n"
    page.view.go_to(1, at)
    press(opened, "Ctrl+V")
    QApplication.clipboard().clear()
    assert parts.rows[1][at] == 1.125


def test_no_result_page_keeps_a_decimal_point(qtbot, opened):
    use("de_DE")
    plan(qtbot, opened)
    for title in pages_of(opened.workspace.mode):
        page = opened.browser.show_page(title)
        texts = [label.text() for label in page.findChildren(QLabel)] if title not in SHEET_NAMES else []
        for model in (table.model() for table in page.findChildren(QTableView)):
            cells = product(range(model.rowCount()), range(model.columnCount()))
            texts += [str(model.index(*cell).data()) for cell in cells]
        assert not re.findall(
            r"(?<![\d.])\d+\.\d{1,2}(?![\d.]).{0,20}", re.sub(r"\b\d\d\.03\b", "", " | ".join(texts))
        ), title

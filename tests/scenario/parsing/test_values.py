import random
from datetime import date, datetime, timedelta

import pytest

from planner_gui.scenario.parsing.formatted import Padded, Percentage
from planner_gui.scenario.parsing.values import Invalid, cell_text, parse, parse_all
from planner_gui.scenario.schema import BASES, PARTS, PIPELINE

PART, MTBR, PRICE = PARTS.column("Part"), PARTS.column("MTBR hours"), PARTS.column("Price")
AIRCRAFT, TARGET = BASES.column("Aircraft"), BASES.column("Target availability")
SHARE, DAYS = PARTS.column("Base repair share"), PARTS.column("Depot repair days")
CAPACITY = BASES.column("Repair capacity")
DATE, CONDITION = PIPELINE.column("Date"), PIPELINE.column("Condition")

MARCH_15 = [
    *("2027-03-15", "2027/3/15", "2027.03.15", "20270315", "15/03/2027", "3/15/2027", "15.03.2027"),
    *("15.3.27", "3/15/27", "15 Mar 2027", "15-MAR-27", "15MAR27", "15. March 2027"),
    *("Mar. 15, 2027", "March 15th, 2027"),
    *("Monday, March 15, 2027", "15th of March 2027", "2027-Mar-15", "2027-03-15T23:30:00Z", "46461"),
    *("2027-03-15 14:30:00.250+01:00", "3/15/2027 2:30 PM", 46461.0, 46461.75, 20270315.0),
    datetime(2027, 3, 15, 14),
]  # fmt: skip


@pytest.mark.parametrize(
    ("column", "written", "value"),
    [
        *[(PART, name, name) for name in ("00123", "1E5", "NA", "n/a", "-", "=A1", "#N/A", "1,5")],
        (PART, 7001.0, "7001"),
        (PART, Padded(123, "00123"), "00123"),
        (PART, "\u00a0Radar\u00a0dish\u200b ", "Radar dish"),
        (PART, "Re\u0301ne", "R\u00e9ne"),
        (AIRCRAFT, " ", None),
        *[
            (AIRCRAFT, twelve, 12)
            for twelve in ("12", "12.0", "12,0", "+12", "012", "12 ea", Padded(12, "012"))
        ],
        *[(AIRCRAFT, text, 1500) for text in ("1,500", "1 500", "1\u2009500", "1\u202f500", "1’500")],
        (AIRCRAFT, 0.1 * 3 * 10, 3),
        (AIRCRAFT, "１２", 12),
        (PARTS.column("Variance to mean"), "1,250", 1.25),
        (DAYS, "5 days", 5),
        *[(MTBR, text, 1.5) for text in ("1,5", "1.5", "1,50", "1.500", "15e-1", "1,5 h")],
        *[(MTBR, text, 1234567.5) for text in ("1,234,567.5", "1.234.567,5", "1 234 567,5", "12,34,567.5")],
        (MTBR, "0,125", 0.125),
        (MTBR, "1234,567", 1234.567),
        *[
            (PRICE, text, 1200.5)
            for text in ("$1,200.50", "1.200,50 €", "USD 1200.5", "£ 1,200.5", "1200,5kr")
        ],
        (PRICE, "1200,- €", 1200.0),
        *[(TARGET, share, 0.85) for share in ("85%", "85 %", "85\u00a0%", 85, "85", "0,85", "0,850", ".85")],
        (TARGET, Percentage(0.85), 0.85),
        (TARGET, "85,3 %", 0.853),
        (SHARE, 1, 1.0),
        (SHARE, "1,000", 1.0),
        (SHARE, "0.5%", 0.005),
        *[(PRICE, nothing, None) for nothing in ("n/a", "N/A", "NA", "-", "–", "$ -", "NULL")],
        *[(CAPACITY, nothing, None) for nothing in ("No limit", "unlimited")],
        *[(DATE, written, date(2027, 3, 15)) for written in MARCH_15],
        (DATE, "03/03/2027", date(2027, 3, 3)),
        (DATE, "1 Sept 2027", date(2027, 9, 1)),
        *[(CONDITION, word, "Carcass") for word in ("carcass", "Carcasses", "UNSERVICEABLE")],
    ],
)
def test_values_are_understood(column, written, value):
    parsed = parse(column, written)
    assert (parsed, type(parsed)) == (value, type(value))
    assert parse_all(column, [written]) == [value]
    assert parse(column, cell_text(parsed)) == value


@pytest.mark.parametrize(
    ("column", "written", "cause"),
    [
        *[(PRICE, bad, "negative") for bad in (-1, "(5)", "5-", "−5", "-$5", "$-5", "($1,200.00)")],
        *[(AIRCRAFT, bad, "whole") for bad in (2.5, "2,5")],
        *[(AIRCRAFT, bad, "not a number") for bad in (True, "many", "1_0", "n/a", "5%", date(2027, 3, 1))],
        *[
            (MTBR, bad, "not a number")
            for bad in ("nan", "inf", float("nan"), "1,2,3", "1 2", "5-7", "(5", "$5")
        ],
        *[(PRICE, bad, "not a number") for bad in ("5k", "$1.2M", "1.234,567.8", "<5", "5¹", "TBD", "#N/A")],
        (DAYS, "2 weeks", "not a number of days"),
        (CAPACITY, "none", "not a number"),
        *[(MTBR, bad, "too ") for bad in (0, "1e999", float("inf"))],
        *[(TARGET, bad, "too large") for bad in (1, 100, "100%", 850, Percentage(85))],
        (SHARE, 1.5, "1.5% or 150%"),
        (DATE, "03/04/2027", "3 April 2027 or 4 March 2027"),
        (DATE, "27-03-01", "27 March 2001 or 1 March 2027"),
        *[(DATE, bad, "as a date") for bad in ("2027-02-30", 3.0, "Mar 2027", "Mar-27", "13/13/27")],
        *[(DATE, bad, "as a date") for bad in ("March 2027", "3/15", "1 2027", "2027", "202731", True)],
        (DATE, date(1900, 1, 5), "too far"),
        (CONDITION, "Broken", "not a known"),
        (PART, date(2027, 3, 1), "is a date"),
        (PART, 1.2345678901234568e17, "too long"),
    ],
)
def test_a_bad_cell_keeps_what_was_written_and_is_told_the_cause(column, written, cause):
    parsed = parse(column, written)
    assert isinstance(parsed, Invalid)
    assert cell_text(parsed) == cell_text(written) and cause in parsed.message


@pytest.mark.parametrize(
    ("column", "cells", "values"),
    [
        (MTBR, ["1,500", "1,5"], [1.5, 1.5]),
        (MTBR, ["1,500", "2.5"], [1500, 2.5]),
        (MTBR, ["1.500", "2,5", 1.234], [1500, 2.5, 1.234]),
        (MTBR, ["1.500", "1.000.000"], [1500, 1e6]),
        (MTBR, ["1,500", "1,5", "2.5"], [Invalid, 1.5, 2.5]),
        (SHARE, [0.85, 85, "90%"], [0.85, 0.85, 0.9]),
        (SHARE, [0, 0.5, 1], [0, 0.5, 1]),
        (SHARE, [1, 85, 90], [Invalid, 0.85, 0.9]),
        (SHARE, [1, 85, 100], [0.01, 0.85, 1]),
        (SHARE, [1, 1.5, 2, 5], [0.01, 0.015, 0.02, 0.05]),
        (SHARE, [0.5, 2, 5], [Invalid, 0.02, 0.05]),
        (SHARE, [0.3, 0.5, 1.2, 1], [0.3, 0.5, Invalid, 1]),
        (SHARE, [Percentage(1), Percentage(0.005), 2, 85], [1, 0.005, 0.02, 0.85]),
        (DATE, ["03/04/2027", "15/04/2027"], [date(2027, 4, 3), date(2027, 4, 15)]),
        (DATE, ["03/04/2027", "04/15/2027"], [date(2027, 3, 4), date(2027, 4, 15)]),
        (DATE, ["03/04/2027", "15 Apr 2027"], [Invalid, date(2027, 4, 15)]),
        (DATE, ["03/04/27", "15/04/27", "04/15/27"], [Invalid, date(2027, 4, 15), date(2027, 4, 15)]),
        (AIRCRAFT, [1.0, True], [1, Invalid]),
        (PART, [Padded(123, "0123"), Padded(123, "00123"), 123.0], ["0123", "00123", "123"]),
    ],
)
def test_the_rest_of_the_column_settles_an_ambiguity_or_it_is_asked_about(column, cells, values):
    parsed = parse_all(column, cells)
    assert [Invalid if isinstance(value, Invalid) else value for value in parsed] == values
    assert parse_all(column, parsed) == parsed


def test_shown_text_parses_to_the_same_number():
    chance = random.Random(1)
    for column, powers in ((MTBR, (-9, 14)), (SHARE, (-9, 0))):
        numbers = [chance.random() * 10 ** chance.randint(*powers) for _ in range(500)]
        numbers += [round(number, 3) for number in numbers if number > 0.001]
        assert [parse(column, cell_text(number)) for number in numbers] == numbers
        assert parse_all(column, list(map(cell_text, numbers))) == numbers


@pytest.mark.parametrize("marks", [",.", ".,", " ,", "'."])
def test_a_column_in_any_countrys_numbers(marks):
    chance = random.Random(2)
    numbers = [chance.randrange(1, 10 ** chance.randint(1, 10)) / 1000 for _ in range(300)]
    texts = [f"{number:,}".removesuffix(".0").translate(str.maketrans(",.", marks)) for number in numbers]
    assert parse_all(MTBR, texts) == numbers


@pytest.mark.parametrize("spelling", ["%d/%m/%Y", "%m/%d/%y", "%d.%m.%y %H:%M", "%d%b%y", "%A, %B %d, %Y"])
def test_a_column_of_every_date_in_a_year(spelling):
    days = [date(2027, 1, 1) + timedelta(days=number) for number in range(365)]
    assert parse_all(DATE, [day.strftime(spelling) for day in days]) == days


def test_no_text_breaks_the_parser():
    chance = random.Random(3)
    pieces = [*"0123456789.,-/ ()%$e:'²٣", "mar", "2027", "T", "\u2009"]
    for _ in range(5000):
        text = "".join(chance.choices(pieces, k=chance.randint(1, 8)))
        for column in (PRICE, SHARE, DAYS, DATE):
            value = parse(column, text)
            assert isinstance(value, Invalid) or parse(column, cell_text(value)) == value

import random
from datetime import date, datetime

import pytest

from planner_gui.scenario.schema import BASES, PARTS, PIPELINE
from planner_gui.scenario.values import Invalid, cell_text, parse, parse_all

PART, MTBR = PARTS.column("Part"), PARTS.column("MTBR hours")
AIRCRAFT, TARGET = BASES.column("Aircraft"), BASES.column("Target availability")
DATE, CONDITION = PIPELINE.column("Date"), PIPELINE.column("Condition")


@pytest.mark.parametrize(
    ("column", "written", "value"),
    [
        *[(PART, name, name) for name in ("00123", "1E5", "NA", "=A1", "#N/A")],
        (PART, 7001.0, "7001"),
        (PART, "\u00a0Radar ", "Radar"),
        (AIRCRAFT, " ", None),
        (AIRCRAFT, "12", 12),
        (AIRCRAFT, 0.1 * 3 * 10, 3),
        (TARGET, "85.3 %", 0.853),
        (MTBR, "1e3", 1000.0),
        (DATE, "1 Mar 2027", date(2027, 3, 1)),
        (DATE, datetime(2027, 3, 1, 14), date(2027, 3, 1)),
        (CONDITION, "carcass", "Carcass"),
    ],
)
def test_values_are_understood(column, written, value):
    parsed = parse(column, written)
    assert (parsed, type(parsed)) == (value, type(value))


@pytest.mark.parametrize(
    ("column", "written"),
    [
        *[(AIRCRAFT, bad) for bad in (-1, 0, 2.5, True, "many", "1_0", 1e12, date(2027, 3, 1))],
        *[(MTBR, bad) for bad in (0, "1,5", "nan", "inf", "1e999", float("nan"))],
        *[(TARGET, bad) for bad in (1, 85, "100%")],
        *[(DATE, bad) for bad in ("03/04/2027", "2027-02-30", 3.0, date(1900, 1, 5))],
        (CONDITION, "Broken"),
    ],
)
def test_a_bad_cell_keeps_what_was_written(column, written):
    parsed = parse(column, written)
    assert isinstance(parsed, Invalid)
    assert parsed.written is written


def test_shown_text_parses_to_the_same_number():
    chance = random.Random(1)
    for _ in range(500):
        number = chance.random() * 10 ** chance.randint(-9, 14)
        assert parse(MTBR, cell_text(number)) == number


def test_true_is_not_taken_for_an_earlier_one():
    assert [type(value) for value in parse_all(AIRCRAFT, [1.0, True])] == [int, Invalid]

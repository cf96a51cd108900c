import random
import subprocess
import sys
from datetime import date, timedelta

import pytest
from babel.dates import format_date

from planner_gui.scenario.parsing.month_names import LANGUAGES
from planner_gui.scenario.parsing.values import Invalid, parse, parse_all
from planner_gui.scenario.schema import PIPELINE

DATE = PIPELINE.column("Date")
DAYS = [date(2028, 1, 1) + timedelta(days=number) for number in range(0, 731, 5)]

OCTOBER_9 = [
    *("28283", 28283.0, "2028-283", "2028283", 2028283.0, "28.283", "2028/283", "2028-283T10:15:00Z"),
    *("09-OCT-28 11.45.10.123456000 PM", "09-OCT-28 11.45.10,000000 PM +02:00"),
    *("09-OCT-2028 01.00.00.000000 AM EUROPE/BERLIN", "2028-10-09-23.45.10.000000"),
    *("Oct  9 2028 11:45PM", "Oct  9 2028 11:45:10:997PM", "09 Oct 2028 23:45:10:997"),
    *("2028-10-09 23:45:10.1234567 -05:00", "2028-10-09 23:45:10+02", "2028-10-09 23:45:10 CEST"),
    *("Mon Oct 09 23:45:10 2028 PDT", "Mon Oct 09 23:45:10 CEST 2028", "09OCT2028:23:45:10"),
    *("20281009234510", 20281009234510.0, "20.281.009.234.510", "20281009 234510", "20281009T234510Z"),
    *("2028-10-09T23:45:10+02:00[Europe/Paris]", "2028-10-09+02:00", "092345Z OCT 28"),
    *("Mon, 09 Oct 2028 23:45:10 +0200", "Mon Oct 09 2028 23:45:10 GMT+0200 (Central European Summer Time)"),
    *("9. Okt. 2028", "Montag, 9. Oktober 2028 um 14:30", "9 de octubre de 2028", "09-OTT-28", "9 paz 2028"),
]  # fmt: skip


@pytest.mark.parametrize("written", OCTOBER_9)
def test_the_ways_of_supply_systems_and_databases(written):
    assert parse(DATE, written) == date(2028, 10, 9)


@pytest.mark.parametrize("spelling", ["%y%j", "%Y-%j", "%Y%j", "%Y-%m-%d-%H.%M.%S.%f"])
def test_two_years_of_dates(spelling):
    assert parse_all(DATE, [day.strftime(spelling) for day in DAYS]) == DAYS


@pytest.mark.parametrize("language", sorted(LANGUAGES - {"lt", "lv"}))  # these two put words between fields
def test_a_column_in_a_languages_long_form(language):
    assert parse_all(DATE, [format_date(day, "long", language) for day in DAYS]) == DAYS


@pytest.mark.parametrize("language", ["de", "es", "fr", "it", "nl", "pl", "pt", "sv"])
def test_a_column_of_short_month_names(language):
    assert parse_all(DATE, [format_date(day, "dd-MMM-yy", language).upper() for day in DAYS]) == DAYS


@pytest.mark.parametrize("written", ["1er mars 2029", "01.MRZ.2029", "1 Maerz 2029", "1 mrt 2029"])
def test_month_names_as_exports_bend_them(written):
    assert parse(DATE, written) == date(2029, 3, 1)


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        *[(bad, "as a date") for bad in ("27366", "27000", "2027-400", 9063.0, "00000000", "4 Foo 2027")],
        *[(bad, "as a date") for bad in ("2032027", "15.03.27-16.03.27", "Mar 4 12:00", "15 Mar 2027 or so")],
        ("4 jui 2028", "June or July"),
        ("4 listopada 2028", "October or November"),
        ("28/10/25", "28 October 2025 or 25 October 2028"),
        (date(1977, 6, 7), "ordinal date 28283, 9 October 2028"),
    ],
)
def test_what_is_no_one_date_is_refused(written, cause):
    assert cause in parse(DATE, written).message


def test_excels_numbers_are_not_taken_for_ordinal_dates():
    assert parse_all(DATE, [46061.0, "47100"]) == [date(2026, 2, 8), date(2028, 12, 13)]


def test_two_digit_years_are_never_put_at_the_wrong_end():
    chance, settled = random.Random(4), 0
    for _ in range(600):
        days = chance.sample(DAYS, chance.randint(1, 4))
        spelling = chance.choice(["%y-%m-%d", "%d.%m.%y", "%m/%d/%y"])
        read = parse_all(DATE, [day.strftime(spelling) for day in days])
        assert all(isinstance(one, Invalid) or one == day for one, day in zip(read, days, strict=True))
        settled += read == days
    assert settled > 250


def test_english_dates_do_not_load_the_other_languages():
    code = "import sys; from planner_gui.scenario.parsing.dates import dates; dates('Mon, 9 Oct 2028 10:00');"
    subprocess.run([sys.executable, "-c", code + "sys.exit('babel' in sys.modules)"], check=True)

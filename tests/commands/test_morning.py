import json
import os
import re
import time

import pytest

from planner_gui.cli import main
from planner_gui.excel.morning.files import suggest
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.model.orders import OrderKind
from planner_gui.scenario.morning.questions import Fate, Question, Reason, guess_lines
from planner_gui.scenario.order_book.orders import booked_orders
from planner_gui.scenario.order_book.releasing import release
from planner_gui.scenario.roll_forward.releasing import NamedOrder
from tests.scenario.fleets import add, day, tiny_fleet

STOCK, PIPELINE = "Part,Location,Serviceable,Backorders\n", "Part,Location,Date,Quantity\n"


@pytest.fixture
def fleet(tmp_path):
    """Two of the depot's five radars are released for Alder, where they are due on day 2."""
    tables = tiny_fleet()
    add(tables, "Stock", "Radar", "Depot", 5)
    add(tables, "Stock", "Radar", "Alder", 0, Backorders=1)
    order = NamedOrder(OrderKind.REGULAR, "Radar", "Depot", "Alder", 0, 2)
    save_tables(release(tables, [order]), tmp_path / "fleet.xlsx")
    return tmp_path / "fleet.xlsx"


def count(fleet, depot, alder, backorders, name="stock.csv"):
    path = fleet.with_name(name)
    path.write_text(f"{STOCK}Radar,Depot,{depot},0\nRadar,Alder,{alder},{backorders}\n")
    return path


def morning(fleet, number, stock, *more):
    return main(list(map(str, ["morning", fleet, "--to", day(number), "--stock", stock, *more])))


def state(fleet):
    tables = read_tables(fleet)
    pipeline = [(row[2], row[3]) for row in tables["Pipeline"].rows]
    return [row[2] for row in tables["Stock"].rows], pipeline, [o.state for o in booked_orders(tables)]


def test_a_morning_carries_on_in_the_workbook_and_keeps_the_day_before(fleet, capsys):
    before = fleet.read_bytes()
    assert morning(fleet, 2, count(fleet, 3, 1, 0), "--json", "-") == 0
    said = capsys.readouterr()
    assert json.loads(said.out)["plan_start"] == str(day(2))
    assert "Taken as" not in said.err
    assert state(fleet) == ([3, 1], [], ["Arrived"])
    assert read_tables(fleet).setting("Stock counted on") == day(2)
    assert morning(fleet, 2, count(fleet, 3, 1, 0)) == 0
    assert "same as the last" in capsys.readouterr().err
    assert state(fleet) == ([3, 1], [], ["Arrived"])
    assert (fleet.with_name("fleet earlier days") / f"fleet {day(0)}.xlsx").read_bytes() == before


def test_a_guess_names_the_part_and_the_place(fleet, capsys):
    assert morning(fleet, 3, count(fleet, 3, 0, 1)) == 0
    assert re.search(r"due at Alder on .*: 2 × Radar \(order 1\)", capsys.readouterr().err)
    assert state(fleet) == ([3, 0], [(day(4), 2)], ["Open"])


@pytest.mark.parametrize("depot", [5, 3])
def test_a_fresher_count_after_the_release_takes_its_units_once(fleet, depot):
    listing = fleet.with_name("due.csv")
    listing.write_text(f"{PIPELINE}Radar,Alder,{day(2)},2\n")
    for _ in range(2):
        assert morning(fleet, 0, count(fleet, depot, 0, 1), "--pipeline", listing) == 0
        assert state(fleet) == ([5, 0], [], ["Open"])


def test_a_pipeline_file_that_lacks_an_order_says_so_and_keeps_it(fleet, capsys):
    assert morning(fleet, 1, count(fleet, 3, 0, 1)) == 0
    fleet.with_name("due.csv").write_text(f"{PIPELINE}Pump,Birch,{day(3)},1\n")
    assert main(["import", str(fleet), "Pipeline", str(fleet.with_name("due.csv"))]) == 0
    assert "lacks 1 released order: 2 × Radar for Alder (order 1)" in capsys.readouterr().err
    assert state(fleet) == ([3, 0], [(day(3), 1), (day(2), 2)], ["Open"])


def test_a_plain_import_does_not_count_twice_without_a_book(tmp_path):
    tables, fleet = tiny_fleet(), tmp_path / "fleet.xlsx"
    add(tables, "Pipeline", "Radar", "Alder", day(0), 2)
    save_tables(tables, fleet)
    assert main(["import", str(fleet), "Stock", str(count(fleet, 3, 2, 0))]) == 0
    assert state(fleet) == ([3, 2], [], [])


@pytest.mark.parametrize(("number", "depot"), [(1, "many"), (-1, 3)])
def test_a_refused_morning_writes_nothing(fleet, number, depot):
    before = fleet.read_bytes()
    assert morning(fleet, number, count(fleet, depot, 0, 0)) == 2
    assert fleet.read_bytes() == before
    assert not fleet.with_name("fleet earlier days").exists()


def test_an_old_count_is_dated_and_its_units_are_not_counted_twice(fleet, capsys):
    stock, copy = count(fleet, 5, 0, 1), fleet.with_name("copy.xlsx")
    os.utime(stock, (time.mktime(day(0).timetuple()) + 8 * 3600,) * 2)
    assert morning(fleet, 1, stock, "--out", copy) == 0
    assert "1 day old" in capsys.readouterr().err
    assert read_tables(copy).setting("Stock counted on") == day(0)
    assert state(copy) == ([3, 0], [(day(2), 2)], ["Open"])


def test_the_newest_file_like_the_last_is_suggested(fleet):
    assert suggest(fleet, "Stock") is None
    assert morning(fleet, 1, count(fleet, 3, 0, 1, "stock Tue 2 Mar.csv")) == 0
    names = "stock Wed 3 Mar.csv", "stock Thu 4 Mar.csv", "other 5 Mar.csv"
    newer = [count(fleet, 3, 0, 1, name) for name in names]
    newer[1].write_text("Name,Age\nAlder,3\n")
    for age, path in enumerate(newer, 1):
        os.utime(path, (time.time() + age,) * 2)
    assert suggest(fleet, "Stock") == newer[0]
    assert suggest(fleet.with_name("another.xlsx"), "Stock") is None


def test_guesses_are_grouped_and_each_names_its_part_and_place():
    guesses = [
        Question(f"Part {n}", place, 1, day(1), False, None, Reason.NOT_SHOWN, (), fate)
        for n in range(6)
        for place, fate in (("Alder", Fate.COMING), ("Birch", Fate.COMING), ("Cedar", Fate.COUNTED))
    ]
    lines = list(guess_lines(guesses))
    assert [at for at, line in enumerate(lines) if line.startswith("Warning")] == [0, 5] and len(lines) == 8
    for guess in guesses:
        (at,) = (at for at, line in enumerate(lines) if guess.part in line and guess.place in line)
        assert guess.likeliest.lower() in lines[0 if at < 5 else 5]


def test_the_next_morning_is_compared_with_this_ones_plan(fleet, capsys):
    assert morning(fleet, 1, count(fleet, 3, 0, 1)) == 0
    assert "Since" not in capsys.readouterr().out
    assert morning(fleet, 2, count(fleet, 3, 1, 0)) == 0
    assert "Since yesterday" in capsys.readouterr().out

"""Workbooks within the limits that are hard on the solver, and machines that lack what it needs."""

import random
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from planner_gui.cli import main
from planner_gui.excel.reading.reader import read_tables
from planner_gui.insight.cost_curve.points import cost_curve
from planner_gui.insight.cost_curve.table import point_words
from planner_gui.locations import samples_folder
from planner_gui.model.plan import Status
from planner_gui.scenario.build import build, build_problem
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.findings import WorkbookError
from planner_gui.solve import mip
from planner_gui.solve.kernel import bindings
from planner_gui.solve.overrides import must_plan
from planner_gui.solve.planner import solve
from tests.scenario.fleets import add, configure, day, put, tiny_fleet

FILES = Path(__file__).parents[1] / "files" / "hard-to-solve"


def packed_trucks(sizes, trucks):
    """Every part must go on from Alder on the last day, and one truck a day carries 100 to Alder."""
    tables = tiny_fleet()
    tables["Parts"].rows.clear()
    configure(tables, Horizon_days=trucks + 3)
    put(tables, "Bases", 0, Regular_days=1, Regular_capacity=100)
    add(tables, "Lanes", "Alder", "Birch", 1)
    for number, size in enumerate(sizes):
        add(tables, "Parts", f"P{number}", MTBR_hours=5000, Size=size)
        add(tables, "Stock", f"P{number}", "Depot", 1)
        add(tables, "Overrides", "Must", "lateral", f"P{number}", "Alder", "Birch", day(trucks), 1)
    return tables


@pytest.fixture
def no_grace(monkeypatch):
    monkeypatch.setattr(must_plan, "_LEAST_SECONDS", 0.0)


def test_musts_that_a_plan_can_honour_are_never_called_impossible(no_grace, capsys):
    assert build_problem(read_tables(FILES / "musts_10_witness.xlsx")).overrides.must_plan
    status = main(["plan", str(FILES / "musts_10.xlsx"), "--time-limit", "1"])
    said = capsys.readouterr().err
    assert "can honour" not in said
    assert status == 0 or (status == 1 and "was found in the time" in said)


def test_stop_ends_the_search_for_a_plan_that_honours_the_musts():
    threads = threading.active_count()  # one more runs while SCIP does
    with pytest.raises(must_plan.MustsUnsettledError):
        build(read_tables(FILES / "musts_10.xlsx"), stop=lambda: threading.active_count() > threads)


def test_a_search_that_stalls_before_any_plan_goes_on(monkeypatch):
    monkeypatch.setattr(must_plan, "_UNTIL_STALLED", "limits/totalnodes = 0\npresolving/maxrounds = 0\n")
    monkeypatch.setattr(must_plan, "_UNTIL_SETTLED", must_plan._UNTIL_SETTLED + "limits/totalnodes = -1\n")
    assert len(build_problem(packed_trucks([60, 40, 55, 45, 70, 30], 3)).overrides.must_plan) == 12


def test_musts_that_cannot_be_packed_are_named():
    with pytest.raises(WorkbookError) as refusal:
        build(packed_trucks([60, 60, 60, 10], 2))
    assert [found.row for found in refusal.value.findings if found.is_error] == [0, 1, 2]


def test_a_check_only_warns_of_musts_that_it_could_not_settle(monkeypatch):
    monkeypatch.setattr(mip.OrderProgram, "solve", lambda *_: mip.Answer.UNKNOWN)
    findings = [found for found in check(packed_trucks([60, 40], 1)) if found.sheet == "Overrides"]
    assert findings and all("found in the time" in found.message and not found.is_error for found in findings)


def shuttle(units, days, rows_a_day=1):
    tables = tiny_fleet()
    configure(tables, Horizon_days=days + 2, Outlook_days=days + 2)
    for here, there in (("Alder", "Birch"), ("Birch", "Alder")):
        add(tables, "Lanes", here, there, 1, 1)
        add(tables, "Stock", "Radar", here, units)
        for number in list(range(days)) * rows_a_day:
            add(tables, "Overrides", "Must", "lateral", "Radar", here, there, day(number), units)
    return tables


@pytest.mark.parametrize(
    ("tables", "cost"),
    [(read_tables(FILES / "overflow.xlsx"), 600 * 999_999), (shuttle(900_000, 360), 720 * 900_000)],
)
def test_units_that_are_moved_very_often_do_not_overflow(tables, cost):
    plan = solve(build_problem(tables), time_limit=60)
    assert (plan.status, plan.outcome.cost) == (Status.SOLVED, cost)


def test_an_outlooks_musts_that_add_up_past_the_limit_are_refused():
    with pytest.raises(WorkbookError, match="add up to more than the limit"):
        build(shuttle(999_999, 300, rows_a_day=4), outlook=True)


def extreme_fleet(seed):
    pick = random.Random(seed).choice
    money, units = (lambda: pick([0, 1e-9, 1, 1e6, 1e15])), (lambda: pick([0, 1, 3, 999_999]))
    tables = tiny_fleet()
    configure(tables, Horizon_days=pick([1, 2, 9]), Shortfall_penalty=money(), Depot_repair_capacity=units())
    for row, base in enumerate(("Alder", "Birch")):
        put(
            tables,
            "Bases",
            row,
            Aircraft=pick([1, 24, 999_999]),
            Target_availability=pick([0, 0.9, 0.999999]),
        )
        put(tables, "Bases", row, Regular_days=pick([0, 1, 999_999]), Regular_cost=money())
        put(tables, "Bases", row, Regular_capacity=pick([None, money()]))
        add(tables, "Lanes", base, ("Birch", "Alder")[row], pick([0, 1]), money(), pick([None, units()]))
    for row, part in enumerate(("Radar", "Pump")):
        put(tables, "Parts", row, MTBR_hours=pick([0.5, 100, 1e15]), Variance_to_mean=pick([1, 1 + 1e-9, 50]))
        put(tables, "Parts", row, Depot_repair_days=pick([0, 2]), Depot_repair_cost=money(), Size=money())
        put(tables, "Parts", row, Quantity_per_aircraft=pick([0, 1, 50]), Price=money())
        for place in ("Alder", "Birch", "Depot"):
            add(tables, "Stock", part, place, units(), units())
    return tables


@pytest.mark.parametrize("seed", range(16, 28))
def test_extreme_figures_give_a_plan_or_a_named_error(seed):
    try:
        problem = build_problem(extreme_fleet(seed), outlook=seed % 3 == 0)
    except WorkbookError as refusal:
        assert all(found.sheet and found.remedy for found in refusal.findings)
    else:
        plan = solve(problem, time_limit=0.5)
        assert 0 <= plan.lower_bound <= plan.outcome.objective


_WITH_LITTLE_MEMORY = """
import resource, sys
from pathlib import Path
from planner_gui.excel.reading.reader import read_tables
from planner_gui.scenario.build import build_problem
from planner_gui.solve.engine import Engine
from planner_gui.solve.network import build_network
from planner_gui.solve.planner import solve

big, small = (build_problem(read_tables(Path(name))) for name in sys.argv[1:3])
with Engine(build_network(big), bool) as engine:
    engine.run([bool, bool])
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + int(sys.argv[3]), resource.RLIM_INFINITY))
    try:
        engine.tabulate()
    except MemoryError:
        print("no memory")
resource.setrlimit(resource.RLIMIT_AS, (resource.RLIM_INFINITY,) * 2)
print(solve(small, gap=0.2).status)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it limits memory as Linux does")
@pytest.mark.parametrize("room", [1_000_000, 100_000_000])
def test_a_kernel_without_memory_raises_and_the_process_can_plan_on(room):
    books = FILES / "big_tables.xlsx", samples_folder() / "tutorial.xlsx"
    command = [sys.executable, "-c", _WITH_LITTLE_MEMORY, *books, str(room)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stdout) == (0, "no memory\nsolved\n"), done.stderr


@pytest.mark.parametrize("damaged", [False, True])
def test_a_package_without_its_kernel_says_to_install_again(monkeypatch, tmp_path, capsys, damaged):
    def build():
        if not damaged:
            raise RuntimeError("There is no C compiler. Run 'pip install ziglang', then try again.")
        (tmp_path / "kernel.so").write_bytes(b"cut short")
        return tmp_path / "kernel.so"

    monkeypatch.setattr(bindings, "build", build)
    monkeypatch.setattr(bindings, "is_checkout", lambda: False)
    bindings.load_kernel.cache_clear()
    assert main(["plan", str(samples_folder() / "tutorial.xlsx")]) == 1
    said = capsys.readouterr().err
    assert "Install the program again" in said and "pip" not in said


@pytest.mark.parametrize(
    "must", [("emergency", "RT-4410", None, "Northfield"), ("regular", "RT-4410", None, "Northfield")]
)
def test_every_label_on_a_curve_is_true_of_its_point(must):
    tables = read_tables(samples_folder() / "tutorial.xlsx")
    add(tables, "Overrides", "Must", *must, build_problem(tables).start, 2)
    points = cost_curve(solve(build_problem(tables), gap=0.05), points=4).points
    assert point_words(points[0]) == "Only the Must orders" and points[0].cost > 0
    assert all(point.cost <= point.aim.limit for point in points if point_words(point).startswith("Within"))

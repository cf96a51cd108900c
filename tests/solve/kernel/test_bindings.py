"""Python and C cannot disagree in silence."""

import ctypes
import shutil
import subprocess

import numpy as np
import pytest

from planner_gui.solve.engine import Engine
from planner_gui.solve.kernel import build
from planner_gui.solve.kernel.bindings import Kernel, load_kernel
from planner_gui.solve.network import build_network
from planner_gui.solve.planner import solve
from planner_gui.solve.schedule import Schedule
from tests.solve.small_fleets import small_fleet

needs_compiler = pytest.mark.skipif(not shutil.which("cc"), reason="there is no cc to build a changed kernel")


@pytest.fixture
def engine():
    with Engine(build_network(small_fleet(1)), bool) as engine:
        engine.tabulate()
        yield engine


def changed_kernel(folder, name, old, new):
    for source in build.FOLDER.glob("*.[ch]"):
        shutil.copy(source, folder)
    text = (folder / name).read_text()
    assert old in text
    (folder / name).write_text(text.replace(old, new, 1))
    command = ["cc", "-std=c11", "-shared", "-fPIC", *folder.glob("*.c"), "-o", folder / "kernel.so", "-lm"]
    return subprocess.run(command, capture_output=True, text=True)


def test_a_structure_needs_exactly_its_fields_and_whole_numbers_for_its_counts(engine):
    with pytest.raises(TypeError, match="markup"):
        load_kernel().structure("Charge", price=None, weight=None, ceiling=None, tie_break=0, stiffness=1)
    fields = {name: getattr(engine.pointer, name) for name in engine.kernel._fields["Network"]}
    with pytest.raises(TypeError, match="float64"):
        engine.kernel.structure("Network", **fields | engine.pointer.arrays | {"supply": np.ones(3)})


def test_a_call_refuses_the_wrong_array_handle_or_count(engine):
    rows = engine.network.ceiling.size
    for arguments in (
        (engine.pointer, 0, np.empty(rows, np.int32)),
        (engine.pointer, 0, np.empty(2 * rows)[::2]),
        (Schedule(engine).pointer, 0, np.empty(rows)),
        (engine.pointer, 0),
        (engine.pointer, 0, np.empty(rows), 1),
    ):
        with pytest.raises((ctypes.ArgumentError, TypeError)):
            engine.kernel.idle_excess(*arguments)


@needs_compiler
def test_fields_that_change_places_in_c_give_the_same_plan(tmp_path, monkeypatch):
    usual = solve(small_fleet(2), quick=True).outcome.orders
    assert changed_kernel(tmp_path, "kernel.h", "int parts, bases,", "int bases, parts,").returncode == 0
    swapped = Kernel(ctypes.CDLL(str(tmp_path / "kernel.so")))
    for module in ("engine", "schedule"):
        monkeypatch.setattr(f"planner_gui.solve.{module}.load_kernel", lambda: swapped)
    assert usual and solve(small_fleet(2), quick=True).outcome.orders == usual


@needs_compiler
@pytest.mark.parametrize(
    ("old", "new"),
    [("FIELD(Network, int, days)", "FIELD(Network, double, days)"), ("int64_t work,", "int work,")],
)
def test_a_wrong_declaration_does_not_compile(tmp_path, old, new):
    assert changed_kernel(tmp_path, "entry_points.c", old, new).returncode != 0


def test_the_librarys_name_covers_the_flags(monkeypatch):
    usual = build.library_path()
    monkeypatch.setattr(build, "_FLAGS", [*build._FLAGS, "-O2"])
    assert build.library_path() != usual

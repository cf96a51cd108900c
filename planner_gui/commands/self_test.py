"""`depot-planner --self-test`: does this installation work? It writes only to a temporary folder."""

import math
import os
import re
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from planner_gui import locations
from planner_gui.commands import console, linux_libraries
from planner_gui.commands.console import DONE, FAILED
from planner_gui.model.plan import Plan

_SAMPLE = "tutorial.xlsx"
_LEAST_COST = 10_590  # of meeting every target in the sample
_HISTORY = "made-up-removals.csv", "made-up-hours.csv"
_COMMONEST, _PLAIN_MTBR = "RT-4410", 27_822 / 431  # hours over removals, of which it has enough to tell


def run() -> int:
    """Report each check as it ends. Later ones build on earlier ones, so the first failure ends the test."""
    with tempfile.TemporaryDirectory(prefix="depot-planner-", ignore_cleanup_errors=True) as folder:
        for name, check in _Checks(Path(folder)).in_order().items():
            try:
                finding = check()
            except Exception as error:
                console.show(f"FAILED  {name}: {str(error) or type(error).__name__}")
                console.show("The self-test failed. Mend what it names, or install Depot Planner again.")
                return FAILED
            console.show(f"ok      {name}: {finding}")
    console.show("The self-test passed.")
    return DONE


class _Checks:
    """Each returns what it found, or raises. Each imports its own libraries, as they may be the fault."""

    _plan: Plan

    def __init__(self, folder: Path) -> None:
        self._folder, self._export = folder, folder / "orders é.xlsx"
        self._sample = locations.samples_folder() / _SAMPLE

    def in_order(self) -> dict[str, Callable[[], str]]:
        return {
            "Files": self._files,
            "GLOP": partial(_solved, "GLOP", 21),
            "SCIP": partial(_solved, "SCIP", 20),
            "Window": self._window,
            "Plan": self._known_answer,
            "Export": self._read_back,
            "PDF": self._pdf,
            "Printing": _printing,
            "Estimate": self._estimate,
        }

    def _files(self) -> str:
        icon, manual = locations.resources_folder() / "depot-planner.svg", locations.manual()
        for path in (self._sample, icon, manual / "index.md", manual / "images"):
            _require(path.exists(), f"{path} is missing")
        return "the sample, the program's icon and the manual are in place"

    def _window(self) -> str:
        if not linux_libraries.has_display():
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        if missing := linux_libraries.missing_libraries(linux_libraries.uses_x11()):
            raise RuntimeError(linux_libraries.installation_advice(missing))
        from planner_gui.ui.shell.self_test import plan_in_window

        self._plan, pages, platform = plan_in_window(self._sample, self._folder)
        return f"opened ({platform}), planned {_SAMPLE} and drew {pages} pages"

    def _known_answer(self) -> str:
        outcome = self._plan.outcome
        found = f"cost plus penalty is {outcome.objective:,.2f}, and should be {_LEAST_COST:,}"
        _require(math.isclose(outcome.objective, _LEAST_COST), found)
        return f"{len(outcome.orders)} orders, replayed, at the known least cost of {_LEAST_COST:,}"

    def _read_back(self) -> str:
        from python_calamine import CalamineWorkbook

        from planner_gui.excel.export.workbook import export_plan
        from planner_gui.insight.plan_tables import repair_orders, shipments

        export_plan(self._plan, self._export, self._sample)
        with CalamineWorkbook.from_path(self._export) as book:
            for listing in (repair_orders(self._plan), shipments(self._plan)):
                header, *rows = book.get_sheet_by_name(listing.title).to_python()
                for name in ("Part", "Quantity"):
                    written = [row[header.index(name)] for row in rows]
                    _require(written == listing.values(name), f"{listing.title} differs from the plan")
        return "written, and every order's part and quantity read back"

    def _pdf(self) -> str:
        from planner_gui.insight.order_book.released import released_with
        from planner_gui.ui.paper.printout import write_pdf

        path = self._export.with_suffix(".pdf")
        write_pdf(self._plan, released_with(self._plan, None), path)
        content = path.read_bytes()
        pages = len(re.findall(rb"/Type /Page\b", content))
        _require(pages > 1, "it lacks the brief or the work sheets")
        _require(b"/FontFile" in content, "it has no text, as this computer has no fonts")
        return f"the brief and the work sheets are on {pages} pages"

    def _estimate(self) -> str:
        from planner_gui.commands.python_history import estimated

        removals, hours = (self._sample.with_name(name) for name in _HISTORY)
        changes = estimated(self._sample, removals, hours, (None, None), None)["changes"]
        mtbr = {each["part"]: each["new"] for each in changes if each["column"] == "MTBR hours"}[_COMMONEST]
        found = f"{_COMMONEST} has an MTBR of {mtbr:g} hours"
        _require(math.isclose(mtbr, _PLAIN_MTBR, rel_tol=0.05), f"{found}, and not about {_PLAIN_MTBR:.0f}")
        return f"by pandas and SciPy, from the made-up history, {found}"


def _solved(name: str, optimum: int) -> str:
    """Maximise 5x + 4y with 6x + 4y ≤ 24 and x + 2y ≤ 6. GLOP's fractions reach 21, and whole units 20."""
    from ortools.linear_solver import pywraplp

    solver = pywraplp.Solver.CreateSolver(name)
    _require(solver is not None, f"this OR-Tools has no {name}")
    x, y = (solver.Var(0, 9, name != "GLOP", label) for label in "xy")
    solver.Add(6 * x + 4 * y <= 24)
    solver.Add(x + 2 * y <= 6)
    solver.Maximize(5 * x + 4 * y)
    solved = solver.Solve() == solver.OPTIMAL
    _require(solved and math.isclose(solver.Objective().Value(), optimum), "it missed a known optimum")
    return "solved a small program to its known optimum"


def _printing() -> str:
    from planner_gui.ui.paper.commands import can_reach_printers

    if can_reach_printers():
        return "Qt's support for printers loads"
    return "only to PDF, as this computer lacks the CUPS library"


def _require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise RuntimeError(otherwise)

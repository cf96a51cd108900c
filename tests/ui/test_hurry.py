"""Whatever is clicked and whenever, nothing fails and every result shown belongs to the plan shown.

For a longer walk: WALK_SEEDS="1 2 3" WALK_MOVES=2000 pytest tests/ui/test_hurry.py
A seed fixes the planner's choices but not when results land, so a failure prints the moves that led to it.
"""

import os

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication

from planner_gui.scenario.build import build_problem
from planner_gui.ui.mode import Mode
from planner_gui.ui.widgets.result_page import ResultPage
from tests.ui.hurried_planner import HurriedPlanner

SEEDS = os.environ.get("WALK_SEEDS", "1").split()
MOVES = int(os.environ.get("WALK_MOVES", "120"))


def fail_with(fault):
    raise fault


def check_nothing_is_stale(window):
    workspace, page = window.workspace, window.browser.current_page
    for mode, planning in workspace.plannings.items():
        plan, curve, simulation = planning.plan, planning.drawing.curve, planning.simulating.simulation
        assert curve is None or curve.current.plan is plan
        assert simulation is None or simulation.plan is plan
        if plan and not planning.out_of_date:
            problem = build_problem(workspace.document.tables, outlook=mode is Mode.OUTLOOK)
            for name in ("serviceable", "carcasses", "aircraft", "fitted", "repair_capacity"):
                assert np.array_equal(getattr(problem, name), getattr(plan.problem, name))
            assert problem.overrides.musts == plan.problem.overrides.musts
    if isinstance(page, ResultPage) and page.isVisible():
        assert page._shown is workspace.planning.plan


@pytest.mark.parametrize("seed", SEEDS)
def test_a_hurried_planner_breaks_nothing(qtbot, planned, workbook, seed):
    with pytest.MonkeyPatch.context() as patch, qtbot.captureExceptions() as faults:
        planner = HurriedPlanner(planned, workbook, seed, patch)
        patch.setattr("planner_gui.ui.dialogs.fault_words", fail_with)
        for number in range(MOVES):
            move = planner.next_move()
            print(number, move.__name__, "on", planned.browser.current_title, planned.workspace.mode.name)
            move()
            planner.let_events_pass()
            if popup := QApplication.activePopupWidget():
                popup.close()
            if faults:
                raise faults[0][1]
            check_nothing_is_stale(planned)

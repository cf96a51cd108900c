from datetime import date
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication

from planner_gui.ui.mode import Mode
from planner_gui.ui.shell.catalogue import pages_of
from planner_gui.ui.theme import Appearance, Tone, apply_appearance, wash
from planner_gui.ui.widgets.date_ticks import named_days
from tests.ui.driving import plan, press

SMOOTH = Qt.TransformationMode.SmoothTransformation
OUT_OF_REACH = Path(__file__).parents[2] / "cases" / "out-of-reach.xlsx"


@pytest.mark.parametrize("appearance", [Appearance.LIGHT, Appearance.DARK])
@pytest.mark.parametrize("mode", Mode)
def test_every_page_is_reached_by_keyboard_fits_and_follows_the_palette(qtbot, opened, appearance, mode):
    opened.workspace.switch_to(mode)
    plan(qtbot, opened)
    seen = set()
    apply_appearance(appearance)
    for _ in pages_of(mode):
        press(opened, "Ctrl+PgDown")
        QApplication.processEvents()
        seen.add(opened.browser.current_title)
        picture = opened.grab().toImage()
        assert (picture.width(), picture.height()) == (1366, 700)
        assert (picture.scaled(1, 1, mode=SMOOTH).pixelColor(0, 0).lightnessF() < 0.5) == (
            appearance is Appearance.DARK
        )
    assert seen == set(pages_of(mode))


@pytest.mark.parametrize("appearance", [Appearance.LIGHT, Appearance.DARK])
def test_text_can_be_read_on_every_tint(appearance):
    def luminance(colour):
        return np.dot([0.2126, 0.7152, 0.0722], np.array(colour.getRgbF()[:3]) ** 2.2) + 0.05

    apply_appearance(appearance)
    palette = QApplication.palette()
    for tone in Tone:
        pair = luminance(palette.color(QPalette.ColorRole.Text)), luminance(wash(palette, tone, 0.32))
        assert max(pair) / min(pair) >= 4.5


def test_shortfalls_are_signed_in_the_grid_marked_in_the_chart_and_listed_with_b(qtbot, window):
    window.files.open(OUT_OF_REACH)
    result = plan(qtbot, window)
    short = result.outcome.availability < result.problem.target
    assert short.any()
    grid = window.browser.show_page("Overview").grid
    clearly = (result.problem.target - result.outcome.availability) * result.problem.aircraft[:, None] >= 0.1
    for at in np.ndindex(short.shape):
        shown = grid.model().index(*at).data()
        assert (shown[0] == "▼", shown[0] == "≈") == (clearly[at], short[at] and not clearly[at])
        assert shown[0] == "≈" or (int(shown.strip("▼%")) < 100 * result.problem.target[at]) == clearly[at]
    base, day = map(int, np.argwhere(short)[-1])
    grid.setFocus()
    grid.setCurrentIndex(grid.model().index(base, day))
    press(window, "Return")
    assert window.browser.current_title == "Charts"
    page = window.browser.show_page("Charts")
    assert page.chart.day == day and "aircraft short" in page.readout.text()
    assert list(page.chart.curves["Short of target"].getData()[0]) == list(np.flatnonzero(clearly[base]))
    listed = window.browser.show_page("Shortfalls").view.table.rows.result_table
    assert listed.values("Shortfall b") == pytest.approx(result.outcome.shortfall[short])


def test_the_chart_switches_units_and_reads_out_a_day(planned):
    outcome = planned.workspace.planning.plan.outcome
    page = planned.browser.show_page("Charts", (1, 0))
    assert page.chart.curves["With the plan"].getData()[1] == pytest.approx(100 * outcome.availability[1])
    press(planned, "Right")
    assert f"{outcome.availability[1, 1]:.1%} available" in page.readout.text()
    page.unit.setCurrentText("In aircraft")
    assert page.chart.curves["With the plan"].getData()[1] == pytest.approx(outcome.aircraft_up[1])


@pytest.mark.parametrize("days_per_name", [0.4, 1.5, 2.1, 7.5, 30])
def test_named_days_leave_room_for_their_names(days_per_name):
    days = named_days(date(2027, 3, 3), 120, days_per_name)
    assert len(days) > 2 and all(later - earlier >= days_per_name for earlier, later in pairwise(days))

"""Where the days that today's orders decide end, on a chart. Importing this file loads pyqtgraph."""

from PySide6.QtGui import QPalette

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.ui.theme import grey


def decided_line(palette: QPalette, last_day: int) -> pg.InfiniteLine:
    quiet = grey(palette, 0.6)
    words = {"position": 0.04, "color": quiet, "anchors": [(0, 0.5), (0, 0.5)]}
    pen = pg.mkPen(quiet, width=1.5, dash=[6, 3])
    return pg.InfiniteLine(last_day + 0.5, pen=pen, label="← Decided by today's orders", labelOpts=words)

"""A chart with a pointer that the mouse and the arrow keys move. Loads pyqtgraph."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

# isort: split
import pyqtgraph as pg  # after PySide6, so that it picks that binding

from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.widgets.plot_canvas import PlotCanvas

_STEPS: dict[int, int] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


@called_by_qt
class PointedChart(QWidget):
    """A subclass draws on `_plot`, adds `_cursor` to it, and writes `point_at`."""

    def __init__(self, name: str, legend_columns: int) -> None:
        super().__init__()
        self._view = PlotCanvas(legend_columns)
        self._plot = self._view.plot
        self._plot.getAxis("bottom").setStyle(hideOverlappingLabels=False)
        self._cursor = pg.InfiniteLine()
        self._view.scene().sigMouseMoved.connect(self._hover)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.addWidget(self._view, 1)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(name)

    @property
    def pointed(self) -> int:
        return round(self._cursor.value())

    def point_at(self, position: int) -> None:
        """Move the cursor there, or as near as the chart reaches."""
        raise NotImplementedError

    def _hover(self, position: QPointF) -> None:
        if self._plot.vb.sceneBoundingRect().contains(position):
            self.point_at(round(self._plot.vb.mapSceneToView(position).x()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPS:
            self.point_at(self.pointed + _STEPS[event.key()])
        else:
            super().keyPressEvent(event)

"""Each base on the outlook date: with no orders, with them, and its target."""

from math import floor

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from planner_gui.insight.verdict import BaseVerdict, verdict
from planner_gui.model.plan import Plan
from planner_gui.model.replay import no_orders
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.overview.verdict_card import TONES
from planner_gui.ui.theme import Tone, grey, ink
from planner_gui.ui.widgets.table_view import LEFT, RIGHT
from planner_gui.ui.widgets.text import tooltip
from planner_gui.wording import percent

_HEADINGS = ("○ No orders", "● With orders", "| Target")


@called_by_qt
class OutlookChart(QWidget):
    """A row for each base: a line from ○ to ●, and the figures beside it under headings that are the key."""

    def __init__(self) -> None:
        super().__init__()
        self._bases: tuple[BaseVerdict, ...] = ()
        self.shares: list[tuple[float, float, float]] = []  # for each base, in the headings' order
        self._lowest = 0  # percent, at the left of the scale
        self.setAccessibleName("Availability on the outlook date")

    def show_plan(self, plan: Plan) -> None:
        columns = no_orders(plan.problem).availability, plan.outcome.availability, plan.problem.target
        self.shares = list(zip(*(column[:, 0].tolist() for column in columns), strict=True))
        self._bases = verdict(plan).bases
        shown = [share for idle, planned, target in self.shares for share in (idle, planned, target or 1)]
        self._lowest = max(floor(10 * min(shown, default=0) - 0.1), 0) * 10
        self.setAccessibleDescription(" ".join(f"{base.name}: {base.words}" for base in self._bases))
        self.setFixedHeight((len(self._bases) + 1) * self._row_height())
        self.update()

    def _row_height(self) -> int:
        return self.fontMetrics().height() + (16 if len(self._bases) <= 6 else 7)

    def _cell(self, row: int, column: int) -> QRectF:
        """Row 0 holds the headings. The columns are the name, the scale and the three figures."""
        metrics, height = self.fontMetrics(), self._row_height()
        widest = max((metrics.horizontalAdvance(f"▼ {base.name}") for base in self._bases), default=0)
        name, figure = min(widest + 36, self.width() / 4), metrics.horizontalAdvance(_HEADINGS[1]) + 18
        widths = [name, self.width() - name - 3 * figure - 24, figure + 16, figure, figure]
        return QRectF(sum(widths[:column]), row * height, widths[column], height)

    def _x(self, share: float) -> float:
        scale = self._cell(0, 1)
        return scale.left() + scale.width() * (100 * share - self._lowest) / (100 - self._lowest)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for row in range(1, len(self._bases) + 1, 2):
                painter.fillRect(self._cell(row, 0).united(self._cell(row, 4)), grey(self.palette(), 0.04))
            self._paint_scale(painter)
            for base in range(len(self._bases)):
                self._paint_words(painter, base)
                self._paint_marks(painter, base)

    def marks(self) -> range:
        """Of the scale, in percent: as many as have room for their labels."""
        needed = 1.3 * self.fontMetrics().horizontalAdvance("100%")
        steps = (10, 20) if self._lowest < 70 else (5, 10, 20)
        step = next((step for step in steps if self._x(step / 100) - self._x(0) >= needed), 50)
        return range(100, self._lowest - 1, -step)

    def _paint_scale(self, painter: QPainter) -> None:
        height = self._row_height()
        for mark in self.marks():
            x = self._x(mark / 100)
            painter.setPen(grey(self.palette(), 0.12))
            painter.drawLine(QPointF(x, height), QPointF(x, self.height()))
            painter.setPen(grey(self.palette(), 0.7))
            painter.drawText(QRectF(x - 30, 0, 60, height), Qt.AlignmentFlag.AlignCenter, f"{mark}%")
        for column, heading in enumerate(_HEADINGS, 2):
            painter.drawText(self._cell(0, column).adjusted(0, 0, -6, 0), RIGHT, heading)

    def _paint_words(self, painter: QPainter, base: int) -> None:
        said, (idle, planned, target) = self._bases[base], self.shares[base]
        cell = self._cell(base + 1, 0).adjusted(6, 0, -12, 0)
        name = f"{said.standing.sign} {said.name}"
        painter.setPen(ink(self.palette(), TONES[said.standing]) if said.short else grey(self.palette(), 1))
        painter.drawText(
            cell, LEFT, self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, int(cell.width()))
        )
        figures = percent(idle), percent(planned), percent(target) if target else "none"
        for column, figure in enumerate(figures, 2):
            painter.drawText(self._cell(base + 1, column).adjusted(0, 0, -6, 0), RIGHT, figure)

    def _paint_marks(self, painter: QPainter, base: int) -> None:
        palette, (idle, planned, target) = self.palette(), self.shares[base]
        cell, colour = (
            self._cell(base + 1, 1),
            ink(palette, TONES[self._bases[base].standing] if self._bases[base].short else Tone.NOTE),
        )
        start, end = (QPointF(self._x(share), cell.center().y()) for share in (idle, planned))
        if target:
            painter.setPen(QPen(ink(palette, Tone.GOOD), 2.5))
            x = self._x(target)
            painter.drawLine(QPointF(x, cell.top() + 3), QPointF(x, cell.bottom() - 3))
        painter.setPen(QPen(colour, 3))
        painter.drawLine(start, end)
        for place, edge, fill in ((start, grey(palette, 0.6), grey(palette, 0)), (end, colour, colour)):
            painter.setPen(QPen(edge, 2))
            painter.setBrush(fill)
            painter.drawEllipse(place, 5, 5)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            base = event.pos().y() // self._row_height() - 1
            if 0 <= base < len(self._bases):
                words = tooltip(self._bases[base].name, self._bases[base].words)
                QToolTip.showText(event.globalPos(), words, self)
                return True
        return super().event(event)

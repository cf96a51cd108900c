"""One capacity by day: how full it is, over what one more is worth."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from planner_gui.insight.capacities.usage import Capacity
from planner_gui.model.problem import Problem
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone, grey, ink, wash
from planner_gui.ui.widgets.date_ticks import named_days
from planner_gui.ui.widgets.table_view import LEFT, RIGHT
from planner_gui.wording import day_and_month, money_words, weekday

_WIDEST_BAR = 90  # pixels


@called_by_qt
class CapacityChart(QWidget):
    day_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Problem, Capacity] | None = None
        self.day = 0
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Capacity by day")
        self.setMinimumHeight(220)

    def show_capacity(self, problem: Problem, capacity: Capacity) -> None:
        self._shown = problem, capacity
        self.choose(capacity.best_day)

    def choose(self, day: int) -> None:
        if self._shown:
            self.day = min(max(day, 0), self._shown[0].days - 1)
            self.update()
            self.day_changed.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._shown:
            first = self._slot(self._panel(0), 0, self._shown[0].days)
            self.choose(int((event.position().x() - first.left()) // first.width()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self.choose(self.day + (1 if event.key() == Qt.Key.Key_Right else -1))
        else:
            super().keyPressEvent(event)

    def _panel(self, number: int) -> QRectF:
        """Each has its title above it, and the dates are below both."""
        line = self.fontMetrics().height()
        left, height = self.fontMetrics().horizontalAdvance("000,000,000") + 8, (self.height() - 2 * line) / 2
        return QRectF(left, number * height + 2.9 * line, self.width() - left - line, height - 2.9 * line)

    def _slot(self, panel: QRectF, day: int, days: int) -> QRectF:
        return QRectF(
            panel.left() + day * panel.width() / days, panel.top(), panel.width() / days, panel.height()
        )

    def _bar(self, panel: QRectF, day: int, days: int, share: float) -> QRectF:
        slot = self._slot(panel, day, days)
        width, height = min(0.72 * slot.width(), _WIDEST_BAR), share * slot.height()
        return QRectF(slot.center().x() - width / 2, slot.bottom() - height, width, height)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._shown:
            with QPainter(self) as painter:
                self._paint_use(painter, *self._shown)
                self._paint_worth(painter, *self._shown)
                self._paint_dates(painter, self._shown[0])

    def _paint_use(self, painter: QPainter, problem: Problem, capacity: Capacity) -> None:
        panel, palette = self._panel(0), self.palette()
        limits = {day: limit for day, limit in enumerate(capacity.limit.tolist()) if limit < float("inf")}
        top = max(*limits.values(), float(capacity.used.max())) or 1
        title = f"{capacity.unit.capitalize()}s used.   ▬ limit   ▲ full   × closed"
        self._paint_frame(painter, panel, problem.days, title, money_words(top))
        for day in range(problem.days):
            colour = ink(palette, Tone.BAD if capacity.full[day] else Tone.NOTE)
            painter.fillRect(self._bar(panel, day, problem.days, capacity.used[day] / top), colour)
        for day, limit in limits.items():
            bar, line = self._bar(panel, day, problem.days, limit / top), self.fontMetrics().height()
            painter.setPen(QPen(grey(palette, 0.9), 2))
            painter.drawLine(bar.topLeft(), bar.topRight())
            if capacity.full[day]:
                above = QRectF(bar.center().x() - line, bar.top() - line, 2 * line, line)
                painter.drawText(above, Qt.AlignmentFlag.AlignCenter, "▲" if limit else "×")

    def _paint_worth(self, painter: QPainter, problem: Problem, capacity: Capacity) -> None:
        panel, top = self._panel(1), float(capacity.worth.max())
        money = f", in {problem.currency}" if problem.currency else ""
        title = f"Estimated worth of one more {capacity.unit}{money if top else ': nothing'}"
        self._paint_frame(painter, panel, problem.days, title, money_words(top) if top else "")
        for day, worth in enumerate(capacity.worth.tolist()):
            bar = self._bar(panel, day, problem.days, worth / (top or 1))
            painter.fillRect(bar, ink(self.palette(), Tone.GOOD))

    def _paint_frame(self, painter: QPainter, panel: QRectF, days: int, title: str, top: str) -> None:
        palette, line = self.palette(), self.fontMetrics().height()
        if days > 1:
            chosen = self._slot(panel, self.day, days).adjusted(0, -line, 0, 0)
            painter.fillRect(chosen, wash(palette, Tone.NOTE, 0.3 if self.hasFocus() else 0.2))
        painter.setPen(grey(palette, 0.9))
        painter.drawText(QRectF(panel.left(), panel.top() - 2.2 * line, panel.width(), line), LEFT, title)
        for y, figure in ((panel.top(), top), (panel.bottom(), "0")):
            painter.setPen(grey(palette, 0.2))
            painter.drawLine(QPointF(panel.left(), y), QPointF(panel.right(), y))
            painter.setPen(grey(palette, 0.75))
            painter.drawText(QRectF(0, y - line / 2, panel.left() - 6, line), RIGHT, figure)

    def _paint_dates(self, painter: QPainter, problem: Problem) -> None:
        panel, line = self._panel(1), self.fontMetrics().height()
        width = self.fontMetrics().horizontalAdvance("00 Mmm") + 10
        painter.setPen(grey(self.palette(), 0.75))
        for day in named_days(problem.start, problem.days, width * problem.days / max(panel.width(), 1)):
            middle, when = self._slot(panel, day, problem.days).center().x(), problem.availability_date(day)
            box = QRectF(middle - width / 2, panel.bottom(), width, 2 * line)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, f"{weekday(when)}\n{day_and_month(when)}")

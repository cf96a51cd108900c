"""Every base on every day, against its target. Long horizons trade the figures for a view of the whole."""

from math import ceil

from PySide6.QtCore import QAbstractTableModel, QPointF, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QHeaderView,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from planner_gui.insight.target_gap import is_clearly_short, is_short
from planner_gui.model.plan import Plan
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.overview.readout import day_readout
from planner_gui.ui.theme import Tone, grey, ink, wash
from planner_gui.ui.widgets.date_ticks import named_days
from planner_gui.ui.widgets.table_view import LEFT, NO_PARENT, Index, TableView
from planner_gui.ui.widgets.text import tooltip
from planner_gui.wording import day_and_month, percent, weekday

Role = Qt.ItemDataRole
_NARROWEST_DAY, _WIDEST_DAY = 7, 140
_DEEPEST_TINT_AT = 0.15  # of b
_MANY_BASES = 12
_ROWS_ALWAYS_SEEN = 8


def key_words(plan: Plan) -> str:
    last = (
        "Past the line, ▽: short if nobody plans again."
        if plan.problem.is_daily_style
        else "Grey: no target."
    )
    return f"Green: on target.  ≈: a near miss.  ▼: short.  {last}  Click a day for its chart."


@called_by_qt
class _GridModel(QAbstractTableModel):
    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self.plan = plan
        self.short = is_short(plan.outcome)
        self.near = self.short & plan.problem.is_charged & ~is_clearly_short(plan)
        self.last_charged = plan.problem.last_charged_days

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.plan.problem.bases)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self.plan.problem.days

    def _figure(self, at: tuple[int, int]) -> str:
        """Rounding never takes a figure across its target, so that 85% is not red here and green there."""
        share, target = 100 * self.plan.outcome.availability[at], round(100 * self.plan.problem.target[at], 9)
        if not self.short[at]:
            return percent(max(round(share), ceil(target)) / 100, 0)
        if self.near[at]:
            return f"≈{percent(share / 100, 0)}"
        sign = "▽" if at[1] > self.last_charged[at[0]] else "▼"
        return f"{sign}{percent(min(round(share), ceil(target) - 1) / 100, 0)}"

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        at = index.row(), index.column()
        if role == Role.DisplayRole:
            return self._figure(at)
        if role == Role.ToolTipRole:
            return tooltip(*day_readout(self.plan, *at))
        if role == Role.AccessibleTextRole:
            return ". ".join(day_readout(self.plan, *at))
        return None


@called_by_qt
class _Cell(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        model, at, palette = index.model(), (index.row(), index.column()), option.palette
        assert isinstance(model, _GridModel)
        rect = option.rect.adjusted(0, 0, -1, -1)
        short, has_target = model.short[at], model.plan.problem.target[at] > 0
        past_charged = at[1] - model.last_charged[at[0]]
        if past_charged > 0 and has_target:
            painter.fillRect(rect, wash(palette, Tone.WARNING if short else Tone.GOOD, 0.09))
        elif model.near[at]:
            painter.fillRect(rect, wash(palette, Tone.WARNING, 0.25))
        elif short:
            depth = min(model.plan.outcome.shortfall[at] / _DEEPEST_TINT_AT, 1)
            painter.fillRect(rect, wash(palette, Tone.BAD, 0.18 + 0.3 * depth))
        else:
            painter.fillRect(rect, wash(palette, Tone.GOOD, 0.17) if has_target else grey(palette, 0.05))
        if past_charged == 1:
            painter.fillRect(QRect(rect.left(), rect.top(), 2, option.rect.height()), grey(palette, 0.7))
        painter.save()
        painter.setPen(grey(palette, 1 if has_target and past_charged <= 0 else 0.66))
        if rect.width() >= option.fontMetrics.horizontalAdvance("▼88"):
            roomy = rect.width() >= option.fontMetrics.horizontalAdvance("▼88%") + 2
            painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, index.data().rstrip("" if roomy else "%"))
        elif short and not model.near[at]:
            _draw_sign(painter, QRectF(rect), grey(palette, 0.4 if past_charged > 0 else 0.85))
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(QPen(ink(palette, Tone.NOTE), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(rect.adjusted(1, 1, -1, -1))
        painter.restore()


def _draw_sign(painter: QPainter, rect: QRectF, colour: QColor) -> None:
    half, centre = min(rect.width() / 2 - 0.5, 4), rect.center()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawPolygon([centre + QPointF(x * half, y * half) for x, y in ((-1, -0.8), (1, -0.8), (0, 1))])


@called_by_qt
class _Names(QHeaderView):
    """Base names down the side, or dates along the top, where a date may be wider than its column."""

    plan: Plan | None = None

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        names = self.plan.problem.bases if self.plan else ()
        widest = min(max(map(metrics.horizontalAdvance, names), default=0), 12 * metrics.height())
        return QSize(widest + 12, 2 * metrics.height() + 4)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.plan is None:
            return
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), self.palette().base())
            if self.orientation() == Qt.Orientation.Horizontal:
                self._draw_dates(painter, self.plan)
            else:
                self._draw_bases(painter, self.plan)

    def _draw_bases(self, painter: QPainter, plan: Plan) -> None:
        painter.setPen(grey(self.palette(), 1))
        for row, name in enumerate(plan.problem.bases):
            rect = QRect(0, self.sectionViewportPosition(row), self.width() - 8, self.sectionSize(row))
            fitted = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, rect.width())
            painter.drawText(rect, LEFT, fitted)

    def _draw_dates(self, painter: QPainter, plan: Plan) -> None:
        problem, width, metrics = plan.problem, self.sectionSize(0), self.fontMetrics()
        painter.setPen(grey(self.palette(), 0.66))
        if width >= metrics.horizontalAdvance("28 May") - 6:
            with_month = width >= metrics.horizontalAdvance("28 May") + 8
            for day in range(problem.days):
                date = problem.date_of(day)
                number = day_and_month(date) if with_month or day == 0 or date.day == 1 else date.day
                rect = QRect(self.sectionViewportPosition(day), 0, width, self.height())
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
                painter.drawText(rect, flags, f"{weekday(date)}\n{number}")
            return
        room = metrics.horizontalAdvance("28 May") + 8
        for day in named_days(problem.start, problem.days, room / width):
            date, left = problem.date_of(day), self.sectionViewportPosition(day)
            if left + room - 4 <= self.width():
                painter.drawLine(left, 4, left, self.height())
                rect = QRect(left + 4, 0, room, self.height())
                painter.drawText(rect, LEFT, f"{weekday(date)}\n{day_and_month(date)}")


@called_by_qt
class AvailabilityGrid(TableView):
    """No taller than its rows need. A click or Enter chooses a base and day."""

    chosen = Signal(int, int)

    def __init__(self) -> None:
        super().__init__()
        self._model: _GridModel | None = None
        self._dates, self._bases = _Names(Qt.Orientation.Horizontal), _Names(Qt.Orientation.Vertical)
        self.setHorizontalHeader(self._dates)
        self.setVerticalHeader(self._bases)
        for header in (self._dates, self._bases):
            header.setMinimumSectionSize(1)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setItemDelegate(_Cell(self))
        self.setFrameShape(self.Shape.NoFrame)
        self.setShowGrid(False)
        for corner in self.findChildren(QAbstractButton):  # Qt has no switch that hides it
            corner.setMaximumSize(0, 0)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(self.SelectionMode.NoSelection)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setAccessibleName("Availability of each base on each day")
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.clicked.connect(self._choose)

    def show_plan(self, plan: Plan) -> None:
        self._dates.plan = self._bases.plan = plan
        model = _GridModel(plan)
        self.setModel(model)
        self._model = model
        padding = 2 if len(plan.problem.bases) > _MANY_BASES else 7
        self._bases.setDefaultSectionSize(self.fontMetrics().height() + padding)
        self.updateGeometries()
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self._choose(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def _choose(self, index: Index) -> None:
        self.chosen.emit(index.row(), index.column())

    def _fit(self) -> None:
        if self._model is None:
            return
        share = self.viewport().width() // self._model.columnCount()
        self._dates.setDefaultSectionSize(min(max(share, _NARROWEST_DAY), _WIDEST_DAY))
        scroll_bar = self.horizontalScrollBar().sizeHint().height() if share < _NARROWEST_DAY else 0
        frame = self._dates.sizeHint().height() + scroll_bar
        self.setMaximumHeight(frame + self._bases.length())
        self.setMinimumHeight(frame + min(self._bases.length(), _ROWS_ALWAYS_SEEN * self.rowHeight(0)))

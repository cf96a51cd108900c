"""Pages as lists of things to draw, in points on a sheet that fits both A4 and Letter.

They are laid out before anything is drawn, so that each can say how many there are. All text is plain.
"""

from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from planner_gui.insight.table import ResultTable

WIDTH, HEIGHT = 540.0, 745.0
FOOTER = 18.0
INK, NAVY, GREY, RULE = "#1C2128", "#1F3A5F", "#5B6470", "#C5CBD3"
_FINE = 10  # fonts have whole sizes, so text is drawn at ten times its size and scaled down
_PADDING = 4.0
_WRAPPED = int(Qt.TextFlag.TextWordWrap)
_LEFT, _RIGHT = (
    int(side | Qt.AlignmentFlag.AlignVCenter)
    for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)
)


class Page:
    """`y` is how far down it is filled."""

    def __init__(self) -> None:
        self.y = 0.0
        self.drawings: list[Callable[[QPainter], None]] = []

    @property
    def room(self) -> float:
        return HEIGHT - FOOTER - self.y

    def text(
        self,
        box: QRectF,
        words: str,
        size: float,
        *,
        bold: bool = False,
        colour: str = INK,
        right: bool = False,
    ) -> None:
        """One line, cut short if it must be."""
        fitted = _metrics(size, bold).elidedText(
            " ".join(words.split()), Qt.TextElideMode.ElideRight, box.width() * _FINE + 1
        )
        self._write(box, fitted, _font(size, bold), colour, _RIGHT if right else _LEFT)

    def paragraph(self, words: str, size: float = 9, *, bold: bool = False, colour: str = INK) -> None:
        if words:
            height = text_height(words, WIDTH, size, bold)
            self._write(QRectF(0, self.y, WIDTH, height), words, _font(size, bold), colour, _LEFT | _WRAPPED)
            self.y += height + 2

    def heading(self, words: str) -> None:
        self.y += 7
        self.paragraph(words, 10.5, bold=True, colour=NAVY)
        self.line([QPointF(0, self.y - 1), QPointF(WIDTH, self.y - 1)], NAVY)
        self.y += 2

    def line(self, points: list[QPointF], colour: str, width: float = 0.6, dashed: bool = False) -> None:
        pen = QPen(QColor(colour), width, Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)

        def draw(painter: QPainter) -> None:
            painter.setPen(pen)
            painter.drawPolyline(points)

        self.drawings.append(draw)

    def box(self, box: QRectF, colour: str) -> None:
        self.line([box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft(), box.topLeft()], colour)

    def row(
        self,
        table: ResultTable,
        texts: list[str],
        widths: list[float],
        height: float,
        size: float,
        *,
        bold: bool = False,
    ) -> None:
        left = 0.0
        for column, words, width in zip(table.columns, texts, widths, strict=True):
            box = QRectF(left + _PADDING, self.y, width - 2 * _PADDING, height)
            if not column.is_number and _fits_wrapped(words, box, size, bold):
                self._write(box, words, _font(size, bold), INK, _LEFT | _WRAPPED)
            else:
                self.text(box, words, size, bold=bold, right=column.is_number)
            left += width
        self.y += height
        self.line([QPointF(0, self.y), QPointF(WIDTH, self.y)], GREY if bold else RULE)

    def _write(self, box: QRectF, words: str, font: QFont, colour: str, flags: int) -> None:
        def draw(painter: QPainter) -> None:
            painter.save()
            painter.scale(1 / _FINE, 1 / _FINE)
            painter.setFont(font)
            painter.setPen(QColor(colour))
            fine = QRectF(box.topLeft() * _FINE, box.size() * _FINE)
            painter.drawText(fine, flags | Qt.TextFlag.TextDontClip, words)
            painter.restore()

        self.drawings.append(draw)


def _fits_wrapped(words: str, box: QRectF, size: float, bold: bool) -> bool:
    is_narrow = all(text_width(word, size, bold) <= box.width() for word in words.split())
    return is_narrow and text_height(words, box.width(), size, bold) <= box.height()


def row_texts(table: ResultTable) -> list[list[str]]:
    return [
        [column.text(value) for column, value in zip(table.columns, row, strict=True)] for row in table.rows
    ]


def column_widths(
    table: ResultTable, size: float, whole: tuple[str, ...] = (), least: float = 0
) -> list[float]:
    """They fill the page. Where it is too narrow the widest give way, but never the `whole` ones first."""
    cells = zip(table.columns, *row_texts(table), strict=True)
    widths = [
        max(text_width(column.name, size, True), *(text_width(text, size) for text in {"", *texts}))
        + 2 * _PADDING
        + 1
        for column, *texts in cells
    ]
    widths[-1] = max(widths[-1], least)
    giving = [at for at, column in enumerate(table.columns) if column.name not in whole]
    while sum(widths) > WIDTH:
        widest = max(giving, key=widths.__getitem__)
        widths[widest if widths[widest] > 6 * size else widths.index(max(widths))] -= 1
    spare = (WIDTH - sum(widths)) / len(widths)
    return [width + spare for width in widths]


def text_width(words: str, size: float, bold: bool = False) -> float:
    return _metrics(size, bold).horizontalAdvance(words) / _FINE


def text_height(words: str, width: float, size: float, bold: bool = False) -> float:
    return (
        _metrics(size, bold).boundingRect(QRectF(0, 0, width * _FINE, 1e6), _WRAPPED, words).height() / _FINE
    )


@cache
def _font(size: float, bold: bool) -> QFont:
    font = QFont()
    font.setPixelSize(round(size * _FINE))
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def _metrics(size: float, bold: bool) -> QFontMetricsF:
    return QFontMetricsF(_font(size, bold))

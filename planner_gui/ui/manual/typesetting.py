"""Sets a page of Markdown for reading: Qt's own setting has no room between things, and no picture fits."""

from collections.abc import Iterator

from PySide6.QtGui import (
    QFont,
    QPalette,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)

from planner_gui.ui.theme import Tone, grey, ink

_LINE_HEIGHT = 118  # percent
_PROPORTIONAL = 1


def blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def spans(block: QTextBlock) -> list[tuple[QTextCursor, QTextCharFormat]]:
    """Each stretch of one format, selected."""
    found, each = [], block.begin()
    while not each.atEnd():
        fragment, cursor = each.fragment(), QTextCursor(block)
        cursor.setPosition(fragment.position())
        cursor.setPosition(fragment.position() + fragment.length(), QTextCursor.MoveMode.KeepAnchor)
        found.append((cursor, fragment.charFormat()))
        each += 1
    return found


def typeset(document: QTextDocument, palette: QPalette) -> None:
    editing = QTextCursor(document)
    editing.beginEditBlock()  # one layout at the end, and not one for each change
    for block in blocks(document):
        _set_block(block, palette)
        for cursor, look in spans(block):
            if look.isAnchor():
                look.setForeground(ink(palette, Tone.NOTE))
            if level := block.blockFormat().headingLevel():  # Qt forgets a heading's look after code in it
                look.setProperty(QTextFormat.Property.FontSizeAdjustment, 4 - level)
                look.setFontWeight(QFont.Weight.Bold)
            elif look.fontFixedPitch() or _is_code(block):
                look.setFontPointSize(document.defaultFont().pointSizeF() * 0.92)
            cursor.setCharFormat(look)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _set_table(frame, palette)
    editing.endEditBlock()


def _is_code(block: QTextBlock) -> bool:
    return block.isValid() and block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeLanguage)


def _set_block(block: QTextBlock, palette: QPalette) -> None:
    look, cursor = block.blockFormat(), QTextCursor(block)
    if look.headingLevel():
        top, bottom = 22 if block.position() else 0, 8
    elif _is_code(block):
        top, bottom = 0, 0 if _is_code(block.next()) else 12
        look.setBackground(grey(palette, 0.07))
        look.setNonBreakableLines(False)
    else:
        top, bottom = 0, 0 if cursor.currentTable() else 5 if block.textList() else 10
        if not any(span.isImageFormat() for _, span in spans(block)):
            look.setLineHeight(_LINE_HEIGHT, _PROPORTIONAL)
    look.setTopMargin(top)
    look.setBottomMargin(bottom)
    cursor.setBlockFormat(look)


def _set_table(table: QTextTable, palette: QPalette) -> None:
    look = table.format()
    look.setBorderCollapse(True)
    look.setBorder(1)
    look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    look.setBorderBrush(grey(palette, 0.25))
    look.setCellSpacing(0)
    look.setCellPadding(5)
    look.setTopMargin(4)
    look.setBottomMargin(10)
    table.setFormat(look)
    for column in range(table.columns()):
        cell = table.cellAt(0, column)
        header = cell.format()
        header.setBackground(grey(palette, 0.08))
        cell.setFormat(header)

"""Blocks of cells on the clipboard, in the forms that Excel writes and reads."""

import re
from datetime import date
from html import escape

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from planner_gui.scenario.parsing.values import cell_text, shown_text


class CopiedNumber(str):
    """Text that a spreadsheet may take for a number, such as "1,200" or "85%"."""


Copied = str | int | float | date
Block = list[list[str]]

_OURS = "application/x-depot-planner-cells"
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"(?=[\t\n]|\Z)')
_PLAIN = re.compile(r"[^\t\n]*")
_NEEDS_QUOTES = re.compile(r'^"|[\t\n]')
_AS_TEXT = r'''style='mso-number-format:"\@"' sdnum="1033;0;@"'''  # for Excel, and for LibreOffice
_LINE_BREAK = '<br style="mso-data-placement:same-cell">'


def put_block(block: list[list[Copied]]) -> None:
    """As tabbed text, and as HTML, which alone can tell a spreadsheet that 00123 and =A1 are text."""
    content = QMimeData()
    content.setText(to_text([list(map(shown_text, line)) for line in block]))
    content.setHtml(to_html(block))
    content.setData(_OURS, b"1")
    QGuiApplication.clipboard().setMimeData(content)


def was_copied_here() -> bool:
    """Then it is known to be in the window's notation."""
    content = QGuiApplication.clipboard().mimeData()
    return content is not None and content.hasFormat(_OURS)


def take_block() -> Block:
    return from_text(QGuiApplication.clipboard().text())


def to_text(block: Block) -> str:
    return "".join("\t".join(map(_field, line)) + "\n" for line in block)


def _field(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def from_text(text: str) -> Block:
    """Not the csv module: Excel quotes a cell only for a tab or line break in it, and leaves other quotes."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if not text:
        return []
    text = text.removesuffix("\n")
    block = _split_quoted(text) if '"' in text else [line.split("\t") for line in text.split("\n")]
    width = max(map(len, block))
    return [line + [""] * (width - len(line)) for line in block]


def _split_quoted(text: str) -> Block:
    block: Block = [[]]
    at = 0
    while at <= len(text):
        if (field := _QUOTED.match(text, at)) and any(sign in field[1] for sign in '\t\n"'):
            block[-1].append(field[1].replace('""', '"'))
        else:
            field = _PLAIN.match(text, at)
            assert field
            block[-1].append(field[0])
        at = field.end() + 1
        if text[at - 1 : at] == "\n":
            block.append([])
    return block


def to_html(block: list[list[Copied]]) -> str:
    rows = "".join(f"<tr>{''.join(map(_html_cell, line))}</tr>\n" for line in block)
    return (
        '<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head>'
        '<meta http-equiv="Content-Type" content="text/html; charset=utf-8"></head>'
        f"<body><table>\n{rows}</table></body></html>"
    )


def _html_cell(value: Copied) -> str:
    text = cell_text(value)
    if isinstance(value, int | float):  # the attributes hold for a spreadsheet with decimal commas, too
        return f'<td x:num="{text}" sdval="{text}">{shown_text(value)}</td>'
    if not text or isinstance(value, date | CopiedNumber):
        return f"<td>{escape(text)}</td>"
    return f"<td {_AS_TEXT}>" + escape(text).replace("\n", _LINE_BREAK) + "</td>"

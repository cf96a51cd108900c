"""From the bytes of a text file to its text."""

import codecs
import locale
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from planner_gui.scenario.findings import unusable_file

CODE_PAGES = {
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp850": "Western European (DOS 850)",
    "mac-roman": "Western European (Mac)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean (Windows-949)",
    "gb18030": "Simplified Chinese (GB 18030)",
    "cp950": "Traditional Chinese (Big5)",
}
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_SAVE_AS_UTF8 = 'Export it again, or save it in Excel as "CSV UTF-8".'


class Decoded(NamedTuple):
    text: str
    code_page: str = ""  # empty for Unicode, which leaves no choice
    guessed: bool = False


def decode(content: bytes, file_name: str, known_names: Iterable[str], code_page: str = "") -> Decoded:
    """A code page is not marked in a file. Unless given, it is the one that spells the most known names."""
    if encoding := _unicode_encoding(content):
        return Decoded(_decoded(content, encoding, file_name))
    with suppress(UnicodeError):
        return Decoded(content.decode("utf-8"))
    if code_page:
        return Decoded(_decoded(content, code_page, file_name), code_page)
    if mended := _mostly_utf8(content):
        return Decoded(mended, guessed=True)
    telling = sorted({name.casefold() for name in known_names if not name.isascii()})[:200]
    best, most = None, -1
    for page in _likeliest_first():
        with suppress(UnicodeError):
            text = content.decode(page)
            folded = text.casefold()
            spelt = sum(name in folded for name in telling)
            if spelt > most:
                best, most = Decoded(text, page, guessed=not spelt), spelt
    assert best, "the DOS and Mac code pages take any byte"
    return best


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero in every second byte of digits and separators.
    even, odd = content[:4000:2].count(0), content[1:4000:2].count(0)
    if abs(even - odd) > min(len(content), 4000) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _mostly_utf8(content: bytes) -> str | None:
    """A line added by an older program must not garble the rest. Its bytes are taken as Windows-1252."""
    text = content.decode("utf-8", "surrogateescape")
    stray = len(_STRAY_BYTE.findall(text))
    if len(text) - len(text.encode("ascii", "ignore")) - stray < 3 * stray:
        return None
    return _STRAY_BYTE.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), text)


def _likeliest_first() -> list[str]:
    """On Windows, the computer's own code page is the one that Excel writes."""
    return sorted(CODE_PAGES, key=lambda page: page != locale.getencoding())


def _decoded(content: bytes, encoding: str, file_name: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        message = f"Line {line:,} of {file_name} is not {CODE_PAGES.get(encoding, encoding.upper())} text."
        raise unusable_file(message, _SAVE_AS_UTF8) from error

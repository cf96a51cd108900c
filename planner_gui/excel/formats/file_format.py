"""What a file is, by its content and whatever its name says."""

import re
from enum import StrEnum
from io import BytesIO
from zipfile import ZipFile

from planner_gui.scenario.findings import WorkbookError, unusable_file

MOST_UNPACKED_BYTES = 500_000_000

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_BARE_XLS = (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00", b"\x09\x08")  # before Excel 5
_SAVE_AS_XLSX = "Open it in Excel and save it as an Excel Workbook (.xlsx)."
_CHOOSE_WORKBOOK = "Choose an .xlsx, .xlsm, .xlsb, .xls or .ods workbook."


class FileFormat(StrEnum):
    """Each value is the format's usual suffix."""

    XLSX = ".xlsx"  # Strict Open XML too
    XLSM = ".xlsm"
    XLSB = ".xlsb"
    XLS = ".xls"
    ODS = ".ods"

    @property
    def is_open_xml(self) -> bool:
        """Whether `Package` can read and edit its sheets."""
        return self in (FileFormat.XLSX, FileFormat.XLSM)


def file_format(content: bytes) -> FileFormat | None:
    """None for a file that is no workbook, or that cannot be opened."""
    try:
        return identify(content, "")
    except WorkbookError:
        return None


def identify(content: bytes, name: str) -> FileFormat:
    """The format, or WorkbookError with what the file is instead."""
    if content.startswith(_COMPOUND_FILE):
        return _compound_format(content, name)
    if content.startswith(_BARE_XLS):
        return FileFormat.XLS
    if not content.startswith(b"PK"):
        raise _no_workbook(content, name)
    try:
        return _zipped_format(ZipFile(BytesIO(content)), name)
    except WorkbookError:
        raise
    except Exception as error:  # zipfile has a dozen ways to say that an archive is broken
        raise damaged(name) from error


def damaged(name: str) -> WorkbookError:
    remedy = "If it is still being copied or saved, try again. If not, let Excel repair it, or use a backup."
    return unusable_file(f"{name} is damaged or incomplete.", remedy)


def protected(name: str) -> WorkbookError:
    remedy = "Save a copy without the password or sensitivity label, and open that."
    return unusable_file(f"{name} is protected by a password.", remedy)


def _compound_format(content: bytes, name: str) -> FileFormat:
    """Encrypted workbooks, those of Excel 97-2003 and other Office files share this container."""

    def holds(stream: str) -> bool:
        """A stream's entry begins with its name, on a boundary of 128 bytes."""
        entries = re.finditer(re.escape(f"{stream}\0".encode("utf-16-le")), content, re.IGNORECASE)
        return any(entry.start() % 128 == 0 for entry in entries)

    if holds("EncryptedPackage"):
        raise protected(name)
    if holds("Workbook") or holds("Book"):
        return FileFormat.XLS
    if holds("WordDocument") or holds("PowerPoint Document"):
        raise unusable_file(f"{name} is an Office file, but not a workbook.", _CHOOSE_WORKBOOK)
    raise damaged(name)


def _zipped_format(archive: ZipFile, name: str) -> FileFormat:
    unpacked = sum(part.file_size for part in archive.infolist())
    if unpacked > MOST_UNPACKED_BYTES:
        size, most = unpacked / 1e6, MOST_UNPACKED_BYTES / 1e6
        message = f"{name} unpacks to {size:,.0f} MB, and the limit is {most:,.0f} MB."
        raise unusable_file(message, "Save a copy that holds only the planning sheets, and open that.")
    if any(part.flag_bits & 1 for part in archive.infolist()):
        raise protected(name)
    names = {part.lower(): part for part in archive.namelist()}

    def part(path: str) -> bytes:
        return archive.read(names[path]) if path in names else b""

    manifest, types = part("meta-inf/manifest.xml"), part("[content_types].xml")
    if b"encryption-data" in manifest:
        raise protected(name)
    if b"opendocument.spreadsheet" in (part("mimetype") or manifest):
        return FileFormat.ODS
    if manifest or re.search(rb"(wordprocessing|presentation)ml\.\w+\.main", types):
        raise unusable_file(f"{name} is a document or a presentation, not a workbook.", _CHOOSE_WORKBOOK)
    if "_rels/.rels" not in names:
        raise unusable_file(
            f"{name} is a zip archive, not a workbook.", "Unpack it, and choose the workbook."
        )
    if b"workbook.bin" in part("_rels/.rels"):
        return FileFormat.XLSB
    return FileFormat.XLSM if b"macroEnabled.main" in types else FileFormat.XLSX


def _no_workbook(content: bytes, name: str) -> WorkbookError:
    if lock := re.fullmatch(r"~\$(.+)|\.~lock\.(.+)#", name):
        message = f"{name} is not a workbook, but the lock file that marks one as open."
        return unusable_file(message, f"Choose {lock[1] or lock[2]} itself.")
    if not content:
        return unusable_file(f"{name} is empty.", "If it is still being copied or downloaded, try again.")
    is_utf_16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    start = content[:4096].decode("utf-16" if is_utf_16 else "utf-8-sig", "replace").lstrip().lower()
    if start.startswith("%pdf"):
        return unusable_file(f"{name} is a PDF document, not a workbook.", _CHOOSE_WORKBOOK)
    if re.search(r"[\0-\x08]", start):
        return unusable_file(f"{name} is not a workbook.", _CHOOSE_WORKBOOK)
    if start.startswith(("<", "mime-version")):
        is_page = (
            re.search(r"<html|<!doctype html|<table[\s>]|mime-version", start) and "<workbook" not in start
        )
        kind = "a web page (HTML)" if is_page else "an XML file"
        return unusable_file(f"{name} is {kind}, not a workbook.", _SAVE_AS_XLSX)
    remedy = "Open a planning workbook, and import this file into one of its tables."
    return unusable_file(f"{name} is a text file, such as CSV, not a workbook.", remedy)

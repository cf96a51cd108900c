"""What a file is, by its content and whatever its name says."""

from enum import StrEnum
from io import BytesIO
from zipfile import BadZipFile, ZipFile

COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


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
    """None for a file that is no workbook."""
    if content.startswith(COMPOUND_FILE):
        return FileFormat.XLS
    try:
        archive = ZipFile(BytesIO(content))
        types = archive.read("[Content_Types].xml") if "content.xml" not in archive.namelist() else None
    except (BadZipFile, KeyError):
        return None
    if types is None:
        return FileFormat.ODS
    if b"sheet.binary.macroEnabled.main" in types:
        return FileFormat.XLSB
    return FileFormat.XLSM if b"macroEnabled.main" in types else FileFormat.XLSX

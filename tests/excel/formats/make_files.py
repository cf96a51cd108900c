"""Makes the files in `files/` from made-up data, with LibreOffice.

Run it as `python -m tests.excel.formats.make_files`. The two `password` files are empty workbooks, which
LibreOffice saved with the password "secret".
"""

import subprocess
import tempfile
from datetime import date, datetime
from pathlib import Path

from xlsxwriter import Workbook

from tests.excel.workbooks import sheets, write

FILES = Path(__file__).with_name("files")


def write_cells(path):
    """Each kind of cell, in a workbook that counts its dates from 1904."""
    with Workbook(path, {"date_1904": True}) as book:
        page = book.add_worksheet("Cells")
        for at, (value, code) in enumerate(
            [
                (123, "00000"),
                (1560001234567, "0000-00-000-0000"),
                (0.85, "0%"),
                (85, '0"%"'),
                (1234.5, "#,##0.00"),
                (date(2027, 3, 1), "dd/mm/yyyy"),
                (datetime(2027, 3, 1, 14, 30), "yyyy-mm-dd hh:mm"),
            ]
        ):
            page.write(0, at, value, book.add_format({"num_format": code}))
        page.write_row("A2", ["00123", "two  spaces", "two\nlines", "Größe", 7, 7, 7])
        for at, (formula, result) in enumerate(
            [("=1/0", "#DIV/0!"), ("=NA()", "#N/A"), ("=2+3", 5), ("=T(A2)", ""), ("=T(A1)", "")]
        ):
            page.write_formula(2, at, formula, None, result)
        page.merge_range("A4:B5", "merged", book.add_format())
        page.write_column("A6", ["hidden", "last"])
        page.set_row(5, options={"hidden": True})
        page.set_column("C:C", options={"hidden": True})
    return path


def convert(paths, suffix, folder, profile=None):
    """LibreOffice takes seconds to fill a new `profile` folder, so conversions into one folder share it."""
    profile = profile or Path(folder, "profile")
    options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", suffix]
    subprocess.run(["soffice", *options, "--outdir", folder, *paths], check=True, capture_output=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sources = [write_cells(Path(scratch, "cells.xlsx")), write(Path(scratch, "fleet.xlsx"), sheets())]
        for kind in ("xls", "ods"):
            convert(sources, kind, FILES, Path(scratch, "profile"))

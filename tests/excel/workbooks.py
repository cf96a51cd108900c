"""Workbooks as another program would write them."""

from datetime import date

from xlsxwriter import Workbook


def sheets():
    return {
        "Settings": [["Setting", "Value"], ["Plan start", date(2027, 3, 1)], ["Horizon days", 6]],
        "Bases": [
            ["Base", "Aircraft", "Target availability", "Flying hours per day", "Regular days"],
            ["Alder", 4, 0.9, 10, 2],
        ],
        "Parts": [
            ["Part", "MTBR hours", "Shelf"],
            ["Radar", 100, "R1"],
            ["Pump", 50, "P2"],
            ["Fan", 70, "F3"],
        ],
    }


def write(path, content, **options):
    """A tuple stands for a formula and its stored result."""
    with Workbook(path, {"default_date_format": "yyyy-mm-dd", **options}) as book:
        for title, rows in content.items():
            page = book.add_worksheet(title)
            for line, row in enumerate(rows):
                for at, cell in enumerate(row):
                    if isinstance(cell, tuple):
                        page.write_formula(line, at, cell[0], None, cell[1])
                    else:
                        page.write(line, at, cell)
    return path

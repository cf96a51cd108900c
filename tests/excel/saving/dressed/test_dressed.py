"""Workbooks dressed at random stay whole through edits, imports and sorts.

DRESSED_SEEDS=100-600 in the environment tries other seeds.
"""

import os
import shutil
import subprocess
from datetime import datetime
from random import Random
from types import SimpleNamespace

import openpyxl
import pytest
from openpyxl.utils import get_column_letter, range_boundaries

from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.validity.check import new_faults
from tests.excel.saving.dressed import books
from tests.excel.saving.dressed.changes import ADDED, edit_and_save, import_report

SEEDS = range(*map(int, os.environ.get("DRESSED_SEEDS", "0-40").split("-")))
pytestmark = pytest.mark.filterwarnings("ignore:Sparkline Group extension")
ALWAYS_RECALCULATE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>"""


def worked_on(path, seed):
    random = Random(seed)
    sheets = [books.DressedSheet.at_random(title, random) for title in books.INPUTS]
    books.write(path, sheets, random)
    case = SimpleNamespace(path=path, sheets=sheets, steps=[], faults=new_faults(path.read_bytes()))
    for _ in range(random.randint(1, 3)):
        try:
            case.steps.append(random.choice([edit_and_save, import_report])(path, sheets, random))
        except Exception as error:  # it fails this seed's tests, and not those of all
            case.faults.append(repr(error))
            break
        case.faults += new_faults(path.read_bytes())
        for sheet in sheets:
            sheet.note_size()
    return case


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dressed")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DEPOT_PLANNER_IMPORTS", str(folder / "imports.json"))
        return {seed: worked_on(folder / f"{seed}.xlsx", seed) for seed in SEEDS}


@pytest.fixture(scope="module")
def calculated(cases, tmp_path_factory):
    """The folder of every workbook as LibreOffice has recalculated it."""
    if not shutil.which("soffice"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("LibreOffice is not installed.")
    folder, profile = tmp_path_factory.mktemp("calculated"), tmp_path_factory.mktemp("profile")
    (profile / "user").mkdir()
    (profile / "user" / "registrymodifications.xcu").write_text(ALWAYS_RECALCULATE)
    command = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "xlsx"]
    paths = [case.path for case in cases.values()]
    for at in range(0, len(paths), 200):  # so that a long run's command line stays short
        subprocess.run([*command, "--outdir", folder, *paths[at : at + 200]], check=True, timeout=600)
    return folder


@pytest.fixture(params=SEEDS)
def case(request, cases):
    found = cases[request.param]
    print(found.path, found.steps, *((sheet.title, sheet.own, sheet.has) for sheet in found.sheets), sep="\n")
    assert found.faults == []
    return found


def column(page, sheet, header):
    """The cells under a header, one for each item."""
    [at] = [cell.column for cell in page[sheet.top + 1] if cell.value == header]
    return [page.cell(sheet.top + 2 + number, at) for number in range(len(sheet.items))]


def values(cells):
    return [cell.value for cell in cells]


def test_the_file_is_valid_and_keeps_its_tables_and_rules(case):
    tables, book = read_tables(case.path), openpyxl.load_workbook(case.path)
    for sheet in case.sheets:
        table, page, width = tables[sheet.title], book[sheet.title], len(books.INPUTS[sheet.title])
        assert [row[: width + 1] for row in table.rows] == [
            [*item.cells(sheet.title), item.added] for item in sheet.items
        ]
        check_rules(page, sheet)
        check_remarks(page, sheet)
        if "table" in sheet.has:
            check_excel_table(page.tables[f"{sheet.title}List"], sheet)
    for cell in column(book["Pipeline"], case.sheets[1], "Date"):
        assert isinstance(cell.value, str) or (isinstance(cell.value, datetime) and "d" in cell.number_format)


def check_rules(page, sheet):
    letter, first = get_column_letter(sheet.units_at + 1), sheet.top + 2
    units = range_boundaries(f"{letter}{first}:{letter}{first + max(len(sheet.items), 1) - 1}")
    checked = [range_boundaries(str(rule.sqref)) for rule in page.data_validations.dataValidation]
    assert checked == [units] * ("validation" in sheet.has)
    coloured = [(range_boundaries(str(on.sqref)), on.rules[0].formula) for on in page.conditional_formatting]
    assert coloured == [(units, [f"${letter}{first}>250"])] * ("colours" in sheet.has)


def check_remarks(page, sheet):
    cells = [cell for row in page.iter_rows() for cell in row]
    noted = [
        cell
        for cell, item in zip(column(page, sheet, "Part"), sheet.items, strict=True)
        if item is sheet.watched
    ]
    assert [cell for cell in cells if cell.comment] == noted * ("note" in sheet.has)
    footers = [cell for cell in cells if cell.value == books.FOOTER]
    assert [merge.start_cell for merge in page.merged_cells] == footers and len(footers) == (
        "footer" in sheet.has
    )
    if "spill" in sheet.has and sheet.items:
        assert (
            column(page, sheet, "Hundreds")[0].value.text.lstrip("=") == f"{sheet.span(sheet.units_at)}*100"
        )


def check_excel_table(table, sheet):
    _, top, _, bottom = range_boundaries(table.ref)
    assert (top, bottom - top) == (sheet.top + 1, max(len(sheet.items), 1) + ("total" in sheet.has))
    if any(item.added for item in sheet.items):
        assert ADDED[sheet.title][0] in table.column_names


def test_libreoffice_computes_what_the_planner_expects(case, calculated):
    book = openpyxl.load_workbook(calculated / case.path.name, data_only=True)
    for at, sheet in enumerate(case.sheets, 1):
        page, expected = book[sheet.title], [value for _, value in sheet.summary()]
        assert [book["Summary"].cell(line + 1, at).value for line in range(len(expected))] == expected
        assert {name: values(column(page, sheet, name)) for name in sheet.own} == sheet.own_values()
        if "spill" in sheet.has:
            check_spill(page, sheet)
        if "side" in sheet.has:
            check_side_table(page, sheet)


def check_spill(page, sheet):
    """A spill that has shrunk to one cell looks like a sum, so its area stays. Only Excel spills it anew."""
    shown = slice(None if sheet.fewest > 1 else 1)
    assert values(column(page, sheet, "Hundreds"))[shown] == [100 * item.units for item in sheet.items][shown]


def check_side_table(page, sheet):
    """Beside the rows it stays where it is. Below them, it may move up or down as a whole."""
    [corner] = [cell for row in page.iter_rows() for cell in row if cell.value == "Tariff"]
    assert sheet.side_moves or corner.row == sheet.side_top + 1
    rows = page.iter_rows(corner.row + 1, corner.row + 1 + len(sheet.rates), corner.column, corner.column + 1)
    assert [values(row) for row in rows] == [*sheet.rates, [None, None]]

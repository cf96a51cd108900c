"""An empty workbook to fill in, laid out from the schema."""

from io import BytesIO
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook

from planner_gui.excel.atomic_write import SaveError, replacing
from planner_gui.insight.daily_style import RECOMMENDATION
from planner_gui.scenario.columns import Column, ColumnKind, Names, Sheet
from planner_gui.scenario.schema import ALL_BASES, SETTING_COLUMNS, SETTINGS, SHEETS

_LAST_ROW = 1_048_575
PICK_LISTS = "Pick lists"
_LISTED_BASES = 100
_LONGEST_PROMPT = 255  # Excel's limit
_INTRODUCTION = (
    "Fill in Settings, Bases and Parts; the other sheets may stay empty. Dark headers and bold settings are "
    "required. Select a header to see what it means. Sheets and columns of your own are kept, and not read. "
    + RECOMMENDATION
)
_ALIGNMENTS = {ColumnKind.TEXT: "left", ColumnKind.CHOICE: "center"}
_NUMBER_FORMATS = {ColumnKind.TEXT: "@", ColumnKind.CHOICE: "@", ColumnKind.DATE: "yyyy-mm-dd"}


def write_template(path: Path | str) -> None:
    """Write the empty workbook, or raise SaveError."""
    if Path(path).suffix.lower() != ".xlsx":
        raise SaveError(f"{Path(path).name} is not a workbook's name. Choose one that ends in .xlsx.")
    with replacing(path) as temporary:
        temporary.write_bytes(template_content())


def template_content(introduction: str = _INTRODUCTION) -> bytes:
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        _write_about(book, introduction)
        for sheet in SHEETS:
            page = book.add_worksheet(sheet.name)
            _write_headers(book, page, sheet)
            if sheet is SETTINGS:
                _write_settings(book, page)
        _write_pick_lists(book)
    return content.getvalue()


def _write_about(book: Any, introduction: str) -> None:
    page = _printable(book.add_worksheet("About"))
    page.hide_gridlines(2)
    page.set_column(0, 0, 16, book.add_format({"bold": True}))
    page.set_column(1, 1, 90)
    page.write_string(0, 0, "Depot Planner workbook", book.add_format({"bold": True, "font_size": 16}))
    page.write_string(2, 0, "About", book.add_format({"bold": True, "valign": "top"}))
    page.write_string(2, 1, introduction, book.add_format({"text_wrap": True, "valign": "top"}))
    page.set_row(2, 15 * (len(introduction) // 85 + 2))
    for row, sheet in enumerate(SHEETS, start=3):
        page.write_string(row, 0, sheet.name)
        page.write_string(row, 1, sheet.help)


def _write_headers(book: Any, page: Any, sheet: Sheet) -> None:
    _printable(page).repeat_rows(0)
    page.freeze_panes(1, 1)
    page.set_row(0, 32)
    for at, column in enumerate(sheet.columns):
        fill, ink = ("#1F3864", "#FFFFFF") if column.required else ("#D9E1F2", "#000000")
        look = {"bold": True, "text_wrap": True, "valign": "vcenter", "bg_color": fill, "font_color": ink}
        look["align"] = _ALIGNMENTS.get(column.kind, "right")
        width = {"Description": 34, "Part": 22}.get(column.name, 16)
        page.set_column(at, at, width, book.add_format(_look(column)))
        page.write_string(0, at, column.name, book.add_format(look))
        page.data_validation(0, at, 0, at, _prompt(column))
        if column.choices:
            page.data_validation(1, at, _LAST_ROW, at, {"validate": "list", "source": list(column.choices)})
        elif column.refers_to:
            page.data_validation(1, at, _LAST_ROW, at, _pick_list(column.refers_to))


def _pick_list(names: Names) -> dict[str, str]:
    """Another name gets only a warning: it may be about to be listed."""
    return {
        "validate": "list",
        "source": f"=Pick_{names.name.lower()}",
        "error_type": "warning",
        "error_message": f"This is not the name of {names}.",
    }


def _write_pick_lists(book: Any) -> None:
    """A drop-down takes one range, so a hidden sheet lists All bases, the depot and the bases together.

    LibreOffice calculates formulas with OFFSET on opening, so the lists are right after a save from here.
    """
    page = book.add_worksheet(PICK_LISTS)
    page.hide()
    page.write_string(0, 0, ALL_BASES)
    depot = 'IFERROR(VLOOKUP("Depot name",OFFSET(Settings!$A$1,0,0,999,2),2,FALSE)&"","")'
    page.write_formula(1, 0, f'=IF({depot}="","Depot",{depot})', None, "Depot")
    for row in range(2, _LISTED_BASES + 2):
        page.write_formula(row, 0, '=OFFSET(Bases!$A$1,ROW()-2,0)&""', None, "")
    bases = "COUNTA(Bases!$A:$A)"
    for names, area in {
        Names.PART: "OFFSET(Parts!$A$1,1,0,MAX(1,COUNTA(Parts!$A:$A)-1),1)",
        Names.BASE: f"OFFSET(Bases!$A$1,1,0,MAX(1,{bases}-1),1)",
        Names.PLACE: f"OFFSET('{PICK_LISTS}'!$A$2,0,0,{bases},1)",
        Names.PLACES: f"OFFSET('{PICK_LISTS}'!$A$1,0,0,{bases}+1,1)",
    }.items():
        book.define_name(f"Pick_{names.name.lower()}", f"={area}")


def _write_settings(book: Any, page: Any) -> None:
    page.set_column(0, 0, 28)
    page.set_column(1, 1, 16)
    page.set_column(2, 2, 150, book.add_format({"font_color": "#595959", "indent": 1}))
    for row, setting in enumerate(SETTING_COLUMNS, start=1):
        page.write_string(row, 0, setting.name, book.add_format({"bold": setting.required}))
        page.write_blank(row, 1, None, book.add_format({**_look(setting), "align": "left"}))
        page.write_string(row, 2, setting.guidance)


def _printable(page: Any) -> Any:
    page.set_landscape()
    page.fit_to_pages(1, 0)
    return page


def _look(column: Column) -> dict[str, str]:
    """Names are formatted as text, or Excel would turn a typed 00123 into 123."""
    return {
        "num_format": _NUMBER_FORMATS.get(column.kind, "General"),
        "align": _ALIGNMENTS.get(column.kind, "right"),
    }


def _prompt(column: Column) -> dict[str, str]:
    return {"validate": "any", "input_title": column.name, "input_message": column.guidance[:_LONGEST_PROMPT]}

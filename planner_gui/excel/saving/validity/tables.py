"""The rules for an Excel table, which must agree with the cells under it."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from planner_gui.excel.saving.areas import Area, address, valid_area
from planner_gui.excel.saving.validity.cells import CellScan, Lookups, unescaped
from planner_gui.excel.saving.validity.fault import Fault
from planner_gui.excel.saving.validity.formulas import formula_flaw
from planner_gui.excel.saving.validity.parts import below, number, repeated


def table_faults(title: str, table: Element, scan: CellScan, lookups: Lookups) -> Iterator[Fault]:
    owner, area = f"The table {table.get('displayName')} on {title}", valid_area(table.get("ref"))
    if area is None:
        yield Fault(owner, "has no usable range")
        return
    headers, totals = number(table.get("headerRowCount"), 1), number(table.get("totalsRowCount"), 0)
    if area.top + headers > area.bottom - totals:
        yield Fault(owner, "has no data row")
    yield from (Fault(owner, flaw) for flaw in _column_flaws(table, area, lookups))
    for found in below(table, "autoFilter"):
        yield from filter_faults(owner, found)
        if not headers or valid_area(found.get("ref")) != area._replace(bottom=area.bottom - totals):
            yield Fault(owner, "has a filter that does not cover just its header and data")
    for sort in (*table.iterfind(".//{*}sortState"), *table.iterfind(".//{*}sortCondition")):
        if not ((sorted_area := valid_area(sort.get("ref"))) and area.holds(sorted_area)):
            yield Fault(owner, "is sorted by cells outside it")
    for at, column in enumerate(below(table, "tableColumns/tableColumn"), area.left):
        name, label = unescaped(column.get("name", "")), unescaped(column.get("totalsRowLabel", ""))
        if headers and (not _shows(scan, area.top, at, name) or (area.top, at) in scan.formulas):
            yield Fault(title, f"must hold {name!r}, its table column's name", address(area.top, at))
        if totals and label and not _shows(scan, area.bottom, at, label):
            yield Fault(title, f"must hold {label!r}, its table's total label", address(area.bottom, at))


def filter_faults(owner: str, found: Element) -> Iterator[Fault]:
    area = valid_area(found.get("ref"))
    if area is None:
        yield Fault(owner, "has a filter with no usable range")
    elif any(number(on.get("colId")) > area.right - area.left for on in below(found, "filterColumn")):
        yield Fault(owner, "is filtered by a column outside its filter")


def _shows(scan: CellScan, line: int, column: int, text: str) -> bool:
    return scan.texts.get((line, column), "").replace("\r\n", "\n") == text.replace("\r\n", "\n")


def _column_flaws(table: Element, area: Area, lookups: Lookups) -> Iterator[str]:
    columns = below(table, "tableColumns/tableColumn")
    counts = {number(group.get("count"), len(columns)) for group in below(table, "tableColumns")}
    if {len(columns), *counts} != {area.right - area.left + 1}:
        yield "is not as wide as its list of columns"
    for key in ("name", "id"):
        values = [column.get(key, "") for column in columns]
        if repeated(values) or not all(values):
            yield f"has a column whose {key} is missing or repeated"
    for element in table.iter():
        if any(
            key.endswith("xfId") and number(value) >= lookups.rule_styles for key, value in element.items()
        ):
            yield "has a style that does not exist"
        if element.tag.endswith("Formula") and (flaw := formula_flaw(element.text or "")):
            yield flaw

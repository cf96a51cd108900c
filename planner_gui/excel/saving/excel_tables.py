"""What Excel's Format as Table makes: a part beside the sheet that names a range and each of its columns."""

import re
from dataclasses import dataclass
from html import unescape
from xml.sax.saxutils import quoteattr

from planner_gui.excel.formats.package import Package
from planner_gui.excel.formats.sheet_xml import attribute, element
from planner_gui.excel.saving.areas import Area, area_of
from planner_gui.excel.saving.package_edits import append_child, related


@dataclass
class ExcelTable:
    package: Package
    part: str
    area: Area  # with its header and its row of totals

    def can_take(self, line: int, at: int) -> bool:
        """Whether the column with this header cell can join. A query decides its own table's columns."""
        is_plain = attribute(self.package[self.part], "tableType") in (None, "worksheet")
        return is_plain and (line, at) == (self.area.top, self.area.right + 1)

    def calculated_columns(self) -> dict[int, str]:
        """Their formulas by the sheet's column, as they would stand in the table's first row."""
        columns = enumerate(element("tableColumn").findall(self.package[self.part]), start=self.area.left)
        formulas = ((at, element("calculatedColumnFormula").search(content)) for at, (_, content) in columns)
        return {at: unescape(formula[2]) for at, formula in formulas if formula and formula[2]}

    def add_column(self, name: str) -> None:
        """At the right. Excel calls the file damaged unless the header cell holds the same name."""
        xml = self.package[self.part]
        number = 1 + max(int(attribute(own, "id") or 0) for own, _ in element("tableColumn").findall(xml))
        self.package[self.part] = widened(xml, self.area.top, self.area.right)
        append_child(
            self.package, self.part, "tableColumns", f'tableColumn id="{number}" name={quoteattr(name)}'
        )
        self.area = self.area._replace(right=self.area.right + 1)


def excel_tables(package: Package, sheet: str) -> list[ExcelTable]:
    areas = {part: area_of(attribute(package[part], "ref")) for part in related(package, sheet, "table")}
    return [ExcelTable(package, part, area) for part, area in areas.items() if area]


def widened(xml: str, header_line: int, right: int) -> str:
    """Give one more column to the table, filter and sort that start at a header and end in column `right`."""

    def widen(match: re.Match[str]) -> str:
        area = area_of(match[2])
        if area is None or area.right != right or area.top > header_line + 1:
            return match[0]
        return f"{match[1]}{area._replace(right=right + 1)}"

    return re.sub(r"""(<(?:\w+:)?(?:table|autoFilter|sortState)\b[^<>]*?\sref=["'])([^"']*)""", widen, xml)

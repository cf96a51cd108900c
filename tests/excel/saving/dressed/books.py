"""Made-up workbooks, dressed at random with what planners add to a sheet."""

import re
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import accumulate, product
from zipfile import ZipFile

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name

PARTS = [f"Pump {number}" for number in range(1, 21)]
PLACES = ["Alder", "Birch", "Depot"]
START = date(2027, 3, 1)
FOOTER = "Note: these figures were checked by the supply desk on Monday."
STALE = -1  # the stored result of the Summary's formulas, which only a recalculation puts right
INPUTS = {"Stock": ["Part", "Location", "Serviceable"], "Pipeline": ["Part", "Location", "Date", "Quantity"]}
DRESSINGS = (
    "table", "total", "side", "side table", "spill", "validation", "colours", "filter", "shared", "note",
    "footer", "sparklines",
)  # fmt: skip
FIXED = {
    "Settings": [["Setting", "Value"], ["Plan start", START.isoformat()], ["Horizon days", 6]],
    "Bases": [
        ["Base", "Aircraft", "Target availability", "Flying hours per day", "Regular days"],
        *([base, 4, 0.9, 10, 2] for base in PLACES[:2]),
    ],
    "Parts": [["Part", "MTBR hours"], *([part, 100] for part in PARTS)],
}


@dataclass(eq=False)
class Item:
    """A row as the planner thinks of it, wherever it stands."""

    part: str
    place: str
    units: int
    day: date
    remark: str | None = None
    added: object = None  # its value in a column that the file lacks at first

    def cells(self, title):
        return [self.part, self.place, *([self.day] if title == "Pipeline" else []), self.units]


@dataclass
class DressedSheet:
    """`items` is kept up to date by plain list operations, and all expectations follow from it."""

    title: str
    top: int  # the header's row, from 0
    left: int
    own: list  # the headers of the planner's columns
    has: set
    side_top: int
    rates: list  # the side table's rows
    unused: list  # parts and places that no row has had
    items: list = field(default_factory=list)
    watched: Item | None = None  # the row that a formula in the Summary points to
    fewest: int = 99  # rows that it has had at any save
    side_moves: bool = False  # whether the side table has stood wholly below the rows

    @classmethod
    def at_random(cls, title, random):
        def some(*names):
            return [name for name in names if random.random() < 0.5]

        top = random.choice([0, 0, 2])
        sheet = cls(
            title,
            top,
            left=random.choice([0, 0, 1]),
            own=some("Remark", "Doubled", "Running"),
            has=set(some(*DRESSINGS)),
            side_top=top + random.choice([0, 0, 1, 3]),
            rates=[[f"Rate {n}", random.randint(2, 99)] for n in range(random.randint(1, 9))],
            unused=random.sample(list(product(PARTS, PLACES)), len(PARTS) * len(PLACES)),
        )
        sheet.items = [sheet.new_item(random) for _ in range(random.randint(2, 7))]
        for number, item in enumerate(sheet.items):
            item.remark = f"Ask desk {number}" if "Remark" in sheet.own else None
        sheet.watched = random.choice(sheet.items)
        sheet.note_size()
        return sheet

    def note_size(self):
        self.fewest = min(self.fewest, len(self.items))
        self.side_moves |= self.side_top > self.top + len(self.items)

    def new_item(self, random):
        return Item(*self.unused.pop(), random.randint(1, 500), START + timedelta(random.randint(1, 40)))

    @property
    def headers(self):
        return INPUTS[self.title] + self.own

    @property
    def units_at(self):
        return self.left + len(INPUTS[self.title]) - 1

    @property
    def spill_at(self):
        return self.left + len(self.headers) + 2

    @property
    def side_at(self):
        return self.spill_at + 2

    def span(self, column, fixed=""):
        letter = fixed + xl_col_to_name(column) + fixed
        return f"{letter}{self.top + 2}:{letter}{self.top + 1 + len(self.items)}"

    def own_values(self):
        units = [item.units for item in self.items]
        values = {
            "Remark": [item.remark for item in self.items],
            "Doubled": [2 * count for count in units],
            "Running": list(accumulate(units)),
        }
        return {name: values[name] for name in self.own}

    def summary(self):
        """Each formula on another sheet, as first written, and what it must give for today's items."""
        title, total = self.title, sum(item.units for item in self.items)
        units, places = (f"{title}!{self.span(at, '$')}" for at in (self.units_at, self.left + 1))
        letter, is_there = xl_col_to_name(self.units_at), self.watched in self.items
        watched = f"{title}!{letter}{self.top + 2 + self.items.index(self.watched)}" if is_there else ""
        at_depot = sum(item.units for item in self.items if item.place == "Depot")
        yield f"=SUM({units})", total
        yield f'=SUMIF({places},"Depot",{units})', at_depot
        yield f"=SUM({title}Units)", total
        yield f'=IFERROR({watched},"gone")', self.watched.units if is_there else "gone"
        if "table" in self.has:
            yield f"=SUM({title}List[{INPUTS[title][-1]}])", total
        if "total" in self.has:
            yield f"={title}!{letter}{self.top + 2 + len(self.items)}", total
        if "side" in self.has:
            letter, first = xl_col_to_name(self.side_at + 1), self.side_top + 2
            rates = f"{title}!{letter}{first}:{letter}{first + len(self.rates) - 1}"
            yield f"=SUM({rates})", sum(rate for _, rate in self.rates)


def write(path, sheets, random):
    with Workbook(path) as book:
        summary = book.add_worksheet("Summary")  # first, so that its time format is the first style
        summary.write_number(
            "H1", 0.75, book.add_format({"num_format": random.choice(["h:mm", "[h]:mm", "0"])})
        )
        for title, rows in FIXED.items():
            page = book.add_worksheet(title)
            for line, row in enumerate(rows):
                page.write_row(line, 0, row)
        day_format = random.choice([None, "yyyy-mm-dd", "d mmm yy", "dd/mm/yyyy hh:mm"])
        for at, sheet in enumerate(sheets):
            page = book.add_worksheet(sheet.title)
            _write_rows(page, sheet, day_format and book.add_format({"num_format": day_format}))
            _write_beside(page, sheet)
            _write_remarks(page, sheet)
            _write_rules(page, sheet, book.add_format({"font_color": "red"}))
            book.define_name(f"{sheet.title}Units", f"={sheet.title}!{sheet.span(sheet.units_at, '$')}")
            for line, (formula, _) in enumerate(sheet.summary()):
                summary.write_formula(line, at, formula, None, STALE)
    _share_formulas(path, sheets)


def _share_formulas(path, sheets):
    """Excel stores a filled-down formula once, in its first cell. XlsxWriter cannot."""
    with ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for number, sheet in enumerate(sheets, len(FIXED) + 2):
        if "shared" in sheet.has and "Running" in sheet.own:
            name, area = f"xl/worksheets/sheet{number}.xml", sheet.span(sheet.left + len(sheet.headers) - 1)
            running = r"<f>(SUM\(\w\$.*?)</f>"
            first = rf'<f t="shared" ref="{area}" si="0">\1</f>'
            xml = re.sub(running, first, parts[name].decode(), count=1)
            parts[name] = re.sub(running, '<f t="shared" si="0"/>', xml).encode()
    with ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def _write_rows(page, sheet, day_format):
    top, left, last = sheet.top, sheet.left, sheet.top + len(sheet.items)
    letter, values = xl_col_to_name(sheet.units_at), sheet.own_values()
    doubled = f"={sheet.title}List[[#This Row],[{INPUTS[sheet.title][-1]}]]*2"
    if top:
        page.write(0, left, "Kept by the supply desk")
    page.write_row(top, left, sheet.headers)
    if "table" in sheet.has:
        _add_table(page, sheet, doubled)
    elif "filter" in sheet.has:
        page.autofilter(top, left, last, left + len(sheet.headers) - 1)
    for number, item in enumerate(sheet.items):
        row = top + 1 + number
        for at, cell in enumerate(item.cells(sheet.title), left):
            if isinstance(cell, date):
                page.write(row, at, cell if day_format else cell.isoformat(), day_format)
            else:
                page.write(row, at, cell)
        texts = {
            "Remark": item.remark,
            "Doubled": doubled if "table" in sheet.has else f"={letter}{row + 1}*2",
            "Running": f"=SUM({letter}${top + 2}:{letter}{row + 1})",
        }
        for at, name in enumerate(sheet.own, sheet.units_at + 1):
            page.write(row, at, texts[name], *([] if name == "Remark" else [None, values[name][number]]))
    if "total" in sheet.has:
        total = f"=SUM({sheet.span(sheet.units_at)})"
        if "table" in sheet.has:
            total = f"=SUBTOTAL(109,{sheet.title}List[{INPUTS[sheet.title][-1]}])"
        page.write(last + 1, left, "Total")
        page.write_formula(last + 1, sheet.units_at, total, None, sum(item.units for item in sheet.items))


def _add_table(page, sheet, doubled):
    columns = [
        {"header": name, **({"formula": doubled} if name == "Doubled" else {})} for name in sheet.headers
    ]
    if has_total := "total" in sheet.has:
        columns[0]["total_string"] = "Total"
        columns[sheet.units_at - sheet.left]["total_function"] = "sum"
    options = {"name": f"{sheet.title}List", "columns": columns, "total_row": has_total}
    bottom = sheet.top + len(sheet.items) + has_total
    page.add_table(sheet.top, sheet.left, bottom, sheet.left + len(columns) - 1, options)


def _write_beside(page, sheet):
    if "spill" in sheet.has:
        page.write(sheet.top, sheet.spill_at, "Hundreds")
        page.write_dynamic_array_formula(
            sheet.span(sheet.spill_at), f"={sheet.span(sheet.units_at)}*100", None, 1
        )
    if "side" in sheet.has:
        top, left, headers = sheet.side_top, sheet.side_at, ["Tariff", "Euros"]
        if "side table" in sheet.has:
            columns = [{"header": name} for name in headers]
            page.add_table(top, left, top + len(sheet.rates), left + 1, {"columns": columns})
        for row, cells in enumerate([headers, *sheet.rates], top):
            page.write_row(row, left, cells)


def _write_remarks(page, sheet):
    row, letter = sheet.top + 1 + sheet.items.index(sheet.watched), xl_col_to_name(sheet.units_at)
    if "note" in sheet.has:
        page.write_comment(row, sheet.left, "Counted twice")
    if "sparklines" in sheet.has:
        page.add_sparkline(row, sheet.left + 1, {"range": f"{letter}{row + 1}:{letter}{row + 1}"})
    if "footer" in sheet.has:
        below = sheet.top + len(sheet.items) + 3
        page.merge_range(below, sheet.left, below, sheet.left + 2, FOOTER, None)


def _write_rules(page, sheet, red):
    units = sheet.span(sheet.units_at)
    if "validation" in sheet.has:
        page.data_validation(units, {"validate": "integer", "criteria": ">=", "value": 0})
    if "colours" in sheet.has:
        rule = {"type": "formula", "criteria": f"=${units.split(':')[0]}>250", "format": red}
        page.conditional_format(units, rule)

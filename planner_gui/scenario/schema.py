"""Every sheet, column and setting of the workbook, declared once.

The reader, the checks, the template, the window's editors and docs/workbook.md all follow from this.
"""

from dataclasses import replace

from planner_gui.scenario.columns import Column, ColumnKind, Names, Sheet
from planner_gui.scenario.parsing import conditions
from planner_gui.scenario.parsing.headings import Headings, heading_key

FORMAT_VERSION = 2
STYLE, ONE_OFF, DAILY, WORTH = "Planning style", "one-off", "daily", "Aircraft-day worth"
ALL_BASES = "All bases"
SERVICEABLE, CARCASS = conditions.SERVICEABLE, conditions.CARCASS
MUST, NEVER_RULE, AT_MOST = "Must", "Never", "At most"
OPEN, ARRIVED, CANCELLED = "Open", "Arrived", "Cancelled"
COUNTED_ON, LAST_NUMBER, CARRIED_TO = "Stock counted on", "Last order number", "Orders carried to"

_TEXT, _WHOLE, _NUMBER, _SHARE, _DATE = (
    ColumnKind.TEXT,
    ColumnKind.WHOLE,
    ColumnKind.NUMBER,
    ColumnKind.SHARE,
    ColumnKind.DATE,
)
_NO_LIMIT = "no limit"
LARGEST_ORDER_NUMBER = 999_999_999
_PER_SIZE = "money per unit of size"
_PART_NUMBER = ("Part number", "Part no", "P/N", "NSN", "NIIN", "Stock number", "LRU", "Item")
_PLACE = ("Base", "Site", "Station", "Place")
ANY_CONDITION = ("On hand", "Quantity on hand", "On hand quantity", "QOH", "SOH", "Quantity")
"""Headers for units in Stock that leave their condition to another column, if there is one."""

# fmt: off
SETTING_COLUMNS = (
    Column("Plan start", _DATE, "The first day of the plan, day 0.", required=True,
           spellings=("Start date", "Plan start date")),
    Column("Horizon days", _WHOLE, "Days to plan. Choose more than your longest repair plus transport; "
                                   "the daily style needs only 21.",
           "days", required=True, minimum=1, maximum=366, spellings=("Horizon", "Planning horizon")),
    Column("Outlook days", _WHOLE, "How far the outlook looks. Choose more than most purchases take.",
           "days", default=45, minimum=1, maximum=366, spellings=("Outlook",)),
    Column("Depot name", _TEXT, "What the other sheets call the depot.", default="Depot",
           spellings=("Depot",)),
    Column("Depot repair capacity", _WHOLE, "How many repairs the depot can start.",
           "starts per day", empty=_NO_LIMIT),
    Column("Depot repair horizon days", _WHOLE, "The daily plan starts no depot repair on this day or later.",
           "days", empty="the horizon"),
    Column(STYLE, ColumnKind.CHOICE,
           "Choose daily if you plan every morning: it grounds fewer aircraft for about the same money.",
           default=ONE_OFF, choices=(ONE_OFF, DAILY), since=2),
    Column(WORTH, _NUMBER,
           "In the daily style, the most to pay for one more aircraft for one day, above target too.",
           "money per aircraft-day", empty="three quarters of a usual repair, or five shipments", since=2),
    Column("Shipping look-ahead days", _WHOLE,
           "In the one-off style, today's shipments serve only needs so many days past regular transport. "
           "The daily style does this better, and ignores it.", "days", empty="the horizon"),
    Column("Shortfall penalty", _NUMBER, "The most to pay to avoid one aircraft below target for a "
                                         "day. Leave it empty if targets come first.",
           "money per aircraft-day", default=1_000_000),
    Column("Purchase budget", _NUMBER, "The most that the outlook may spend on new units. Repairs are extra.",
           "money", empty=_NO_LIMIT, spellings=("Budget",)),
    Column("Currency", _TEXT, "A label for money. Nothing is converted.", empty="none"),
    Column("Format version", _WHOLE, "The version of this workbook's layout.",
           default=1, minimum=1),
    Column(COUNTED_ON, _DATE, "The date of the figures in Stock.", empty="unknown"),
    Column(LAST_NUMBER, _WHOLE, "Kept by the program, so that no order number is used twice.",
           default=0, maximum=LARGEST_ORDER_NUMBER),
    Column(CARRIED_TO, _DATE,
           "Kept by the program: Stock and Pipeline allow for the released orders dated before it.",
           empty="the plan start"),
)

SETTINGS = Sheet("Settings", "Plan-wide values, headed Setting and Value.", required=True, columns=(
    Column("Setting", _TEXT, "The name of the setting.", required=True,
           spellings=("Parameter", "Name", "Key")),
    Column("Value", _TEXT, "Its value.", empty="the setting's default"),
))

BASES = Sheet("Bases", "One row for each base that flies aircraft.", required=True, columns=(
    Column("Base", _TEXT, "The base's name.", required=True,
           spellings=("Base name", "Location", "Site", "Station")),
    Column("Aircraft", _WHOLE, "How many aircraft the base has.", "aircraft", required=True, minimum=1,
           spellings=("Number of aircraft", "PAA", "Tails")),
    Column("Target availability", _SHARE, "The share of aircraft that should lack no part. 0 sets no target.",
           required=True, below_maximum=True,
           spellings=("Availability target", "Availability goal", "Target")),
    Column("Flying hours per day", _NUMBER, "The flying of the whole base, not of one aircraft.",
           "hours per day", required=True,
           spellings=("Daily flying hours", "Flight hours per day", "FH per day")),
    Column("Regular days", _WHOLE, "Regular transport time from the depot.", "days", required=True,
           spellings=("Order and ship time", "OST")),
    Column("Regular cost", _NUMBER, "The cost of regular transport.", _PER_SIZE, default=0),
    Column("Emergency days", _WHOLE, "Emergency transport time from the depot.",
           "days", empty="no emergency transport"),
    Column("Emergency cost", _NUMBER, "The cost of emergency transport.", _PER_SIZE, default=0),
    Column("Regular capacity", _NUMBER, "How much can leave the depot for this base by regular transport.",
           "size units per day", empty=_NO_LIMIT),
    Column("Repair capacity", _WHOLE, "How many repairs of known carcasses the base can start.",
           "starts per day", empty=_NO_LIMIT),
    Column("Repair horizon days", _WHOLE, "The daily plan starts no repair at the base on this day or later.",
           "days", empty="the horizon"),
    Column("First target day", _WHOLE, "The daily plan's first day with a target. The plan start is day 0.",
           "day number", default=0),
    Column("Last target day", _WHOLE, "The daily plan's last day with a target, itself included.",
           "day number", empty="the last day"),
    Column("Shortfall penalty", _NUMBER, "This base's own penalty for an aircraft below target.",
           "money per aircraft-day", empty="the setting"),
    Column(WORTH, _NUMBER, "In the daily style, this base's own worth of one more aircraft for one day.",
           "money per aircraft-day", empty="the setting", since=2),
))

PARTS = Sheet("Parts", "One row for each repairable part.", required=True, columns=(
    Column("Part", _TEXT, "The part's number or name.", required=True, spellings=_PART_NUMBER),
    Column("Description", _TEXT, "Shown beside the part in orders.", empty="none",
           spellings=("Nomenclature", "Noun", "Part description")),
    Column("Quantity per aircraft", _WHOLE, "How many are installed on one aircraft. 0 means not fitted.",
           "units", default=1, spellings=("QPA", "Quantity per application")),
    Column("MTBR hours", _NUMBER, "Mean flying hours between removals of one installed unit.",
           "hours", required=True, above_minimum=True,
           spellings=("MTBR", "MTBUR", "MTBUR hours", "Mean time between removals")),
    Column("Variance to mean", _NUMBER, "1 if removals come singly, 2 to 4 if they come in bunches. "
                                        "Estimate from history works it out.",
           default=1, minimum=1, spellings=("VMR", "VTMR", "Variance to mean ratio")),
    Column("Base repair share", _SHARE, "The share of removals that the base repairs itself, unordered.",
           default=0,
           spellings=("Base repair rate", "RTS", "PBR"),
           complements=("NRTS", "NRTS rate", "NRTS share")),
    Column("Base repair days", _WHOLE, "Repair time at a base. Required if Base repair share is above 0.",
           "days", empty="no base repair", spellings=("Base repair time", "BRT")),
    Column("Base repair cost", _NUMBER, "The cost of a repair ordered at a base.",
           "money per unit", default=0),
    Column("Depot repair days", _WHOLE, "Repair time at the depot.", "days", empty="no depot repair",
           spellings=("Depot repair time", "DRT")),
    Column("Depot repair cost", _NUMBER, "The cost of a repair at the depot.", "money per unit", default=0),
    Column("Size", _NUMBER, "What one unit counts for in transport costs and regular capacity.",
           "size units", default=1, spellings=("Unit size",)),
    Column("Price", _NUMBER, "The price of a new unit. Only the outlook buys.",
           "money per unit", empty="cannot be bought",
           spellings=("Unit price", "Purchase price", "Unit cost")),
    Column("Purchase days", _WHOLE, "From order to the depot. The outlook buys if it is below Outlook days.",
           "days", default=0, spellings=("Purchase lead time", "Procurement lead time", "PLT")),
    Column("Condemnation share", _SHARE,
           "The share of future carcasses that is scrapped, and so lost to the outlook.", default=0,
           spellings=("Condemnation rate", "Condemnation", "Scrap rate")),
    Column("Shop", _TEXT, "The shop in Shops whose hours a repair takes.", empty="none"),
    Column("Repair hours", _NUMBER, "The shop's work on one unit, all counted on the day it starts.",
           "hours", empty="none; a part with a Shop needs them", since=2),
))

_PART = Column("Part", _TEXT, "A part listed in Parts.", required=True, refers_to=Names.PART,
               spellings=_PART_NUMBER)
_STOCKED = replace(_PART, help="A part listed in Parts, or a piece part.", or_piece_part=True)

STOCK = Sheet("Stock", "What is on hand at the plan start. Rows for one part and place add up.", columns=(
    _STOCKED,
    Column("Location", _TEXT, "Where the units are.", required=True, refers_to=Names.PLACE, spellings=_PLACE),
    Column("Serviceable", _WHOLE, "Units ready to install.", "units", default=0,
           spellings=("Serviceable quantity", "RFI", *ANY_CONDITION)),
    Column("Carcasses", _WHOLE, "Failed units that wait for repair.", "units", default=0,
           spellings=("Carcass", "Unserviceable", "NRFI")),
    Column("Backorders", _WHOLE, "Holes in aircraft: at bases only, up to aircraft × quantity per aircraft.",
           "units", default=0, spellings=("Holes", "Due out")),
))

PIPELINE = Sheet("Pipeline", "What is already on its way or in repair.", columns=(
    _STOCKED,
    Column("Location", _TEXT, "Where the units will arrive.", required=True, refers_to=Names.PLACE,
           spellings=(*_PLACE, "Destination")),
    Column("Date", _DATE, "When they arrive. A date before the plan start counts as day 0.",
           required=True, spellings=("Arrival date", "Due date", "ETA", "EDD")),
    Column("Quantity", _WHOLE, "How many arrive.", "units", required=True,
           spellings=("Quantity due", "Due in")),
    Column("Condition", ColumnKind.CHOICE, "Whether they arrive ready to install or in need of repair.",
           default=SERVICEABLE, choices=(SERVICEABLE, CARCASS), choice_spellings=conditions.SPELLINGS,
           spellings=("Condition code", "Cond", "Cond code", "Supply condition", "Supply condition code",
                      "SCC")),
))

LANES = Sheet("Lanes", "Where one base can send units to another. One row for each direction.", columns=(
    Column("From", _TEXT, "The base that sends.", required=True, refers_to=Names.BASE,
           spellings=("From base", "Origin")),
    Column("To", _TEXT, "The base that receives.", required=True, refers_to=Names.BASE,
           spellings=("To base", "Destination")),
    Column("Days", _WHOLE, "Transport time along the lane.", "days", required=True,
           spellings=("Transit days", "Transport days")),
    Column("Cost", _NUMBER, "The cost of transport along the lane.", _PER_SIZE, default=0,
           spellings=("Transport cost",)),
    Column("Max units", _WHOLE, "The most that can leave along the lane.",
           "units per part and day", empty=_NO_LIMIT, spellings=("Maximum units",)),
))
# fmt: on


def _replacing(sheet: Sheet, *names: str, empty: str = "") -> tuple[Column, ...]:
    """Optional columns that replace the sheet's columns of the same names."""
    empty = empty or f"as in {sheet.name}"
    return tuple(replace(sheet.column(name), required=False, default=None, empty=empty) for name in names)


_NO_CHANGE = "no change"

# fmt: off
CALENDAR = Sheet(
    "Calendar", "Values that differ on some dates. A later row replaces an earlier row's value.",
    ordered=True, columns=(
        Column("Location", _TEXT, "Where the change holds. All bases leaves the depot out.",
               required=True, refers_to=Names.PLACES, spellings=_PLACE),
        Column("From date", _DATE, "The first date of the change.", required=True,
               spellings=("Start date", "From", "Date")),
        Column("To date", _DATE, "The last date of the change, itself included.", empty="the From date",
               spellings=("End date", "To", "Until")),
        *_replacing(BASES, "Flying hours per day", "Target availability", empty=_NO_CHANGE),
        Column("Repair capacity", _WHOLE, "How many repairs can start at the place. 0 closes its shop.",
               "starts per day", empty=_NO_CHANGE),
        *_replacing(BASES, "Regular capacity", empty=_NO_CHANGE),
        Column("Extra repair days", _WHOLE, "Added to repairs that start at the place on these dates.",
               "days", empty=_NO_CHANGE),
        Column("Repair cost factor", _NUMBER, "Multiplies the cost of repairs that start on these dates.",
               empty=_NO_CHANGE),
        Column("Transport cost factor", _NUMBER,
               "Multiplies the cost of transport that leaves for the base on these dates.", empty=_NO_CHANGE),
        Column("Weekdays", _TEXT, "Only on these days of the week, such as Sat, Sun or Mon-Fri.",
               empty="every day", since=2),
        Column("Shop", _TEXT, "The shop whose hours change.", empty="every shop at the place"),
        Column("Shop hours", _NUMBER, "Replaces the shop's Hours per day. 0 closes it.",
               "hours per day", empty=_NO_CHANGE, since=2),
    ),
)

PART_AT_BASE = Sheet("Part at base", "Values that differ for one part at one base.", columns=(
    _PART,
    Column("Base", _TEXT, "A base listed in Bases.", required=True, refers_to=Names.BASE,
           spellings=("Location", "Site", "Station")),
    *_replacing(PARTS, "Quantity per aircraft", "MTBR hours", "Base repair share", "Base repair days",
                "Base repair cost"),
    *_replacing(BASES, "Regular days", "Regular cost", "Emergency days", "Emergency cost"),
))

SHOPS = Sheet("Shops", "The hours of work that each shop can take in.", since=2, columns=(
    Column("Shop", _TEXT, "The shop's name, as Parts gives it.", required=True, spellings=("Shop name",)),
    Column("Location", _TEXT, "Where the shop is.", empty="the depot", refers_to=Names.PLACE,
           spellings=_PLACE),
    Column("Hours per day", _NUMBER, "The repair hours that can start there each day.", "hours per day",
           required=True),
))

REPAIR_PARTS = Sheet("Repair parts", "The piece parts that one depot repair uses.", since=2, columns=(
    _PART,
    Column("Needs", _TEXT, "A piece part, which is not in Parts. "
                           "Stock and Pipeline hold its units at the depot.",
           required=True, spellings=("Piece part",)),
    Column("Quantity", _NUMBER, "How many one repair uses. 0.25 means one in every four repairs.", "units",
           default=1),
))

_ANY = "any, but a Must needs it"

OVERRIDES = Sheet("Overrides", "Orders that every plan must hold, or that none may.", columns=(
    Column("Rule", ColumnKind.CHOICE,
           "Must requires one order. Never forbids, and At most limits, each order that it matches.",
           required=True, choices=(MUST, NEVER_RULE, AT_MOST)),
    Column("Kind", ColumnKind.CHOICE, "The kind of order. Rows of kind buy act in the outlook only.",
           required=True, choices=("repair", "regular", "emergency", "lateral", "buy")),
    replace(_PART, required=False, empty=_ANY),
    Column("From", _TEXT, "The shop that repairs, or the place that sends.",
           empty="any, or what the Kind implies", refers_to=Names.PLACE),
    Column("To", _TEXT, "The base that receives.",
           empty="any, or what the Kind implies", refers_to=Names.PLACE),
    Column("Date", _DATE, "When the order starts or leaves. A purchase needs none.", empty=_ANY),
    Column("Quantity", _WHOLE, "The least for Must, and the most for At most.",
           "units", empty="none, for Never"),
))

RELEASED_ORDERS = Sheet("Released orders", "The order book, which the program keeps.", since=2, columns=(
    Column("Order", _WHOLE, "The order's number, which is never used twice.", required=True, minimum=1,
           maximum=LARGEST_ORDER_NUMBER),
    Column("Released on", _DATE, "The plan start when it was released.", empty="the Date"),
    Column("Kind", ColumnKind.CHOICE, "The kind of order.", required=True,
           choices=("repair", "regular", "emergency", "lateral")),
    replace(_PART, spellings=()),
    Column("From", _TEXT, "The shop that repairs, or the place that sends.", required=True,
           refers_to=Names.PLACE),
    Column("To", _TEXT, "Where the units arrive.", required=True, refers_to=Names.PLACE),
    Column("Date", _DATE, "When the order starts or leaves.", required=True),
    Column("Due", _DATE, "When its units arrive.", required=True),
    Column("Quantity", _WHOLE, "How many units it is for.", "units", required=True, minimum=1),
    Column("State", ColumnKind.CHOICE, "Change it in the window, which moves the units too.", default=OPEN,
           choices=(OPEN, ARRIVED, CANCELLED), choice_spellings=(("Canceled", CANCELLED),)),
    Column("First due", _DATE, "When a postponed order was due at first.", empty="not postponed"),
))

LAST_PLAN = Sheet("Last plan", "What the program keeps of the last released plan, for comparing.", columns=(
    Column("Planned on", _DATE, "That plan's start.", empty="none"),
    Column("What", _TEXT, "A kind of order, short or backorder.", empty="none"),
    Column("Part", _TEXT, "The part.", empty="none", refers_to=Names.PART),
    Column("From", _TEXT, "The shop that repairs, or the place that sends.", empty="none",
           refers_to=Names.PLACE),
    Column("To", _TEXT, "The place that receives, or that lacks.", empty="none", refers_to=Names.PLACE),
    Column("Date", _DATE, "The date that the row speaks of.", empty="none"),
    Column("Quantity", _NUMBER, "How many.", empty="none"),
))
# fmt: on

SHEETS = (
    SETTINGS,
    BASES,
    PARTS,
    STOCK,
    PIPELINE,
    LANES,
    CALENDAR,
    PART_AT_BASE,
    OVERRIDES,
    SHOPS,
    REPAIR_PARTS,
)
"""The planner's inputs."""
RECORD_SHEETS = (RELEASED_ORDERS, LAST_PLAN)
"""The program's records. A workbook gets one when it first has rows, and they may name what has gone."""
ALL_SHEETS = (*SHEETS, *RECORD_SHEETS)

SETTING_HEADINGS = Headings(SETTING_COLUMNS)


def setting_named(name: object) -> Column | None:
    match = SETTING_HEADINGS.match(name)
    return match.column if match and not match.wrong_unit else None


def sheet_named(title: str, among: tuple[Sheet, ...] = SHEETS) -> Sheet | None:
    """The sheet that a title stands for, in the singular or the plural."""
    return next((sheet for sheet in among if heading_key(sheet.name) == heading_key(title)), None)

"""The columns of a list of removals, and of the hours flown. Neither is a sheet of the workbook."""

from planner_gui.scenario.columns import Column, ColumnKind, Names, Sheet
from planner_gui.scenario.schema import BASES, PARTS

AT_BASE, TO_DEPOT, CONDEMNED, NO_FAULT = "repaired at base", "sent to depot", "condemned", "no fault found"
SCHEDULED, UNSCHEDULED = "scheduled", "unscheduled"
SERIAL, STARTED, FINISHED = "Serial number", "Repair started", "Repair finished"

_OUTCOMES = {
    AT_BASE: ("RTS", "base repair", "base", "repaired locally"),
    TO_DEPOT: ("NRTS", "BCM", "depot repair", "depot", "repaired at depot"),
    CONDEMNED: ("scrapped", "scrap", "BER"),
    NO_FAULT: ("NFF", "CND", "RTOK", "no defect", "cannot duplicate"),
}
_PLACE = (*BASES.column("Base").spellings, "Customer", "Operator", "Airline", "Company")

# fmt: off
REMOVALS = Sheet("Removals", "One row for each time that units were taken off an aircraft.", columns=(
    Column("Part", ColumnKind.TEXT, "The part that was removed.", required=True, refers_to=Names.PART,
           spellings=PARTS.column("Part").spellings),
    Column("Date", ColumnKind.DATE, "When it was removed.", required=True,
           spellings=("Removal date", "Date removed", "Removed on", "Removed")),
    Column("Base", ColumnKind.TEXT, "Where it was removed.", empty="the whole fleet", refers_to=Names.BASE,
           spellings=_PLACE),
    Column("Quantity", ColumnKind.WHOLE, "How many were removed.", "units", default=1,
           spellings=("Quantity removed", "Removals")),
    Column("Outcome", ColumnKind.CHOICE, "What became of them.", empty="unknown", choices=tuple(_OUTCOMES),
           choice_spellings=tuple((word, choice) for choice, words in _OUTCOMES.items() for word in words),
           spellings=("Disposition", "Action taken", "Result")),
    Column(STARTED, ColumnKind.DATE, "When the repair began.", empty="unknown",
           spellings=("Repair start", "Inducted", "Induction date")),
    Column(FINISHED, ColumnKind.DATE, "When the repair ended.", empty="still open",
           spellings=("Repair end", "Repair completed", "Completed", "Completion date")),
    Column("Type", ColumnKind.CHOICE, "Whether the removal was planned.", default=UNSCHEDULED,
           choices=(UNSCHEDULED, SCHEDULED), spellings=("Maintenance type", "Removal type"),
           choice_spellings=(("planned", SCHEDULED), ("unplanned", UNSCHEDULED))),
    Column(SERIAL, ColumnKind.TEXT, "It tells a repeated row from a second removal.", empty="unknown",
           spellings=("S/N", "Serial")),
    PARTS.column("Description"),
))

HOURS = Sheet("Hours flown", "One row for each base and day, or each base and month.", columns=(
    Column("Base", ColumnKind.TEXT, "The base that flew.", required=True, refers_to=Names.BASE,
           spellings=_PLACE),
    Column("Date", ColumnKind.DATE, "A day, or a month such as 2027-03.", required=True, takes_months=True,
           spellings=("Month", "Day", "Period")),
    Column("Flying hours", ColumnKind.NUMBER, "Of all the base's aircraft together.", "hours", required=True,
           spellings=("Hours flown", "Flight hours", "Hours", "FH")),
))
# fmt: on

"""The condition codes of military supply and of the aviation trade, and which of them the plan can use."""

from planner_gui.scenario.columns import name_key
from planner_gui.scenario.parsing.headings import heading_key

SERVICEABLE, CARCASS = "Serviceable", "Carcass"

# fmt: off
_CODES = {
    SERVICEABLE: ("A", "B", "C", "RFI", "SV", "SVC", "Serv", "NE", "FN", "OH", "OHC", "New", "Factory new",
                  "New surplus", "Overhauled", "Repaired", "Inspected", "Ready for issue"),
    CARCASS: ("E", "F", "NRFI", "U/S", "UNS", "Unsvc", "Unserv", "AR", "Unserviceable", "Repairable",
              "Reparable", "As removed", "Awaiting repair", "Not ready for issue"),
}
# Real codes whose units are neither ready to install nor free to be repaired, or that have two meanings.
_UNSETTLED = {
    "awaiting a test or modification": ("D",),
    "incomplete or awaiting parts": ("G", "AWP", "Awaiting parts"),
    "condemned or scrap": ("H", "P", "S", "V", "BER", "Condemned", "Scrap", "Scrapped"),
    "suspended": ("J", "K", "L", "N", "Q", "R", "X", "Suspended", "Quarantine", "Quarantined", "Blocked"),
    "in work": ("M", "In work", "In repair", "WIP"),
    "installed": ("Installed", "Fitted"),
    "either new surplus or not serviceable": ("NS",),
    "either repaired or repairable": ("RP", "Rep"),
}
# fmt: on

SPELLINGS = tuple((code, condition) for condition, codes in _CODES.items() for code in codes)
"""Each known code, with the condition that it stands for."""

_CONDITIONS = {heading_key(code): condition for code, condition in SPELLINGS}
_CONDITIONS |= {heading_key(word): CARCASS for word in (CARCASS, "Carcasses")}
_CONDITIONS[heading_key(SERVICEABLE)] = SERVICEABLE
_MEANINGS = {heading_key(code): meaning for meaning, codes in _UNSETTLED.items() for code in codes}


def condition_of(code: object) -> str | None:
    """SERVICEABLE or CARCASS, or None where the planner must say. "F - Reparable" is read by its halves."""
    if not isinstance(code, str):
        return None
    if known := _CONDITIONS.get(heading_key(code)):
        return known
    halves = name_key(code).replace("(", "-").replace(":", "-").split("-")
    said = {_CONDITIONS.get(heading_key(half)) for half in halves}
    return said.pop() if len(said) == 1 else None


def unsettled_meaning(code: object) -> str | None:
    """Such as "suspended", for a real code that is never guessed."""
    return _MEANINGS.get(heading_key(code)) if isinstance(code, str) else None


def is_condition_code(code: object) -> bool:
    return bool(condition_of(code) or unsettled_meaning(code))

"""How errors and warnings are told apart: by a sign as well as by colour."""

from collections.abc import Iterable

from planner_gui.scenario.findings import Finding
from planner_gui.ui.theme import Tone

SIGNS = {Tone.BAD: "✕", Tone.WARNING: "!"}


def worst_tone(findings: Iterable[Finding]) -> Tone:
    return Tone.BAD if any(finding.is_error for finding in findings) else Tone.WARNING


def finding_words(finding: Finding) -> str:
    return f"{finding.severity.capitalize()}: {finding.message} {finding.remedy}"

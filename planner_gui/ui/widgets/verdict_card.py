"""A plan's verdict, at the top of an overview."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout

from planner_gui.insight.verdict import Verdict
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Card


class VerdictCard(Card):
    def __init__(self) -> None:
        super().__init__()
        self.headline = text.label(scale=1.35, bold=True, wrap=True)
        self.details = text.label(wrap=True)
        self._proof = text.note()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(14, 9, 14, 10)
        layout.setSpacing(3)
        for line in (self.headline, self.details, self._proof):
            line.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            layout.addWidget(line)

    def show_verdict(self, said: Verdict) -> None:
        self.set_tone(Tone.GOOD if said.all_met else Tone.BAD)
        self.headline.setText(f"{'✓' if said.all_met else '▼'} {said.headline}")
        self.details.setText("\n".join(filter(None, (f"{said.cost} {said.gain}", said.limit, said.penalty))))
        self._proof.setText(f"{said.gap} {said.ending}".strip())

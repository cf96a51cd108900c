"""A plan's verdict, at the top of an overview."""

from planner_gui.insight.verdict import Verdict
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import WordsCard


class VerdictCard(WordsCard):
    def __init__(self) -> None:
        lines = text.label(scale=1.35, bold=True, wrap=True), text.label(wrap=True), text.note()
        super().__init__(*lines)
        self.headline, self.details, self._proof = lines

    def show_verdict(self, said: Verdict) -> None:
        self.set_tone(Tone.GOOD if said.all_met else Tone.BAD)
        self.headline.setText(f"{'✓' if said.all_met else '▼'} {said.headline}")
        self.details.setText("\n".join(filter(None, (f"{said.cost} {said.gain}", said.limit, said.penalty))))
        self._proof.setText(f"{said.gap} {said.ending}".strip())

"""A plan's verdict, at the top of an overview."""

from planner_gui.insight.verdict import Verdict
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import WordsCard


class VerdictCard(WordsCard):
    def __init__(self) -> None:
        headline, old_count = text.label(scale=1.35, bold=True, wrap=True), text.label(bold=True, wrap=True)
        lines = headline, old_count, text.label(wrap=True), text.note()
        super().__init__(*lines)
        self.headline, self.old_count, self.details, self._proof = lines

    def show_verdict(self, said: Verdict) -> None:
        good = Tone.WARNING if said.old_count else Tone.GOOD
        self.set_tone(good if said.all_met else Tone.BAD)
        self.old_count.setText(said.old_count)
        self.old_count.setVisible(bool(said.old_count))
        self.headline.setText(f"{'✓' if said.all_met else '▼'} {said.headline}")
        self.details.setText(
            "\n".join(
                filter(
                    None, (said.later, f"{said.cost} {said.gain}", said.released, said.limit, said.penalty)
                )
            )
        )
        self._proof.setText(f"{said.worth} {said.gap} {said.ending}".strip())

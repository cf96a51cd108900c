"""A plan's verdict in two or three lines, with its arithmetic behind a link."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtWidgets import QLabel

from planner_gui.insight.target_gap import Standing
from planner_gui.insight.verdict import Verdict
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import WordsCard

TONES = {
    Standing.MET: Tone.GOOD,
    Standing.NEAR: Tone.WARNING,
    Standing.SHORT: Tone.BAD,
    Standing.UNFINISHED: Tone.WARNING,
}


@called_by_qt
class VerdictCard(WordsCard):
    why_asked = Signal()

    def __init__(self) -> None:
        headline, old_count = text.label(scale=1.35, bold=True, wrap=True), text.label(bold=True, wrap=True)
        lines = headline, old_count, text.label(wrap=True), text.note(), QLabel()
        super().__init__(*lines)
        self.headline, self.old_count, self.details, self.arithmetic, self.links = lines
        self._is_short = False
        self.arithmetic.hide()
        self.links.setTextInteractionFlags(
            Qt.TextInteractionFlag.LinksAccessibleByMouse | Qt.TextInteractionFlag.LinksAccessibleByKeyboard
        )
        self.links.linkActivated.connect(self._follow)

    def show_verdict(self, said: Verdict) -> None:
        is_doubtful = said.old_count and said.standing is Standing.MET
        self.set_tone(Tone.WARNING if is_doubtful else TONES[said.standing])
        self.old_count.setText(said.old_count)
        self.old_count.setVisible(bool(said.old_count))
        self.headline.setText(f"{said.standing.sign} {said.headline}")
        self.details.setText("\n".join(said.lines))
        self.arithmetic.setText("\n".join(said.arithmetic))
        self._is_short = not said.all_met
        self._name_links()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.links.clear()  # a label keeps the colour that its links had when they were set
            self._name_links()

    def _follow(self, link: str) -> None:
        if link == "why":
            self.why_asked.emit()
        else:
            self.arithmetic.setVisible(self.arithmetic.isHidden())
            self._name_links()

    def _name_links(self) -> None:
        figures = "How this is worked out" if self.arithmetic.isHidden() else "Hide the arithmetic"
        self.links.setText(
            '<a href="why">Why short?</a> &nbsp;&nbsp; ' * self._is_short + f'<a href="figures">{figures}</a>'
        )

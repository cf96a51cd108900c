"""A page that shows the plan, says so when the plan is out of date, and invites one when there is none."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton, QStackedWidget, QVBoxLayout, QWidget

from planner_gui.insight.order_book.released import Released
from planner_gui.model.plan import Plan
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.mode import Mode
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.page import Page
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.widgets.scrolling import scrolling
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words

_UNFINISHED = "Unfinished: the search was stopped, so orders may be missing or cost more than they need."


@called_by_qt
class ResultPage(Page):
    """A subclass fills `content` and writes `show_plan`, which is called only while the page is in view."""

    out_of_date_words = "Out of date: the inputs have changed since this plan."
    shows_releases = False  # whether `show_plan` is called again when the order book changes

    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self._shown: Plan | None = None
        self._released: Released | None = None
        self.banner = Banner()
        self.content = QWidget()
        self.invitation = _Invitation()
        self._stack = QStackedWidget()
        self._stack.addWidget(self.invitation)
        self._stack.addWidget(self.content)
        self.body.addWidget(self.banner)
        self.body.addWidget(self._stack, 1)
        for button in (self.banner.button, self.invitation.button):
            button.clicked.connect(workspace.plan_requested)
        workspace.results_changed.connect(self._refresh)
        workspace.document.checked.connect(self._refresh)

    def show_plan(self, plan: Plan) -> None:
        raise NotImplementedError

    def follow_plan(self, plan: Plan) -> None:
        """Called after any change around the plan in view, such as to its curve or to what is running."""

    def fill_with_scrolling(self, sheet: QWidget) -> None:
        layout = QVBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(scrolling(sheet))

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        planning = self.workspace.planning
        plan, running = planning.plan, planning.job.running
        self._stack.setCurrentWidget(self.content if plan else self.invitation)
        if plan is None:
            self.note.clear()
            self.invitation.invite(planning.mode, running, len(self.workspace.document.errors))
        else:
            if plan is not self._shown or (self.shows_releases and planning.released is not self._released):
                self.show_plan(plan)
            self.follow_plan(plan)
        self._shown, self._released = plan, planning.released
        if plan and running:
            self.banner.say(Tone.NOTE, "Planning again. These are the results of the last plan.")
        elif planning.out_of_date:
            self.banner.say(Tone.WARNING, self.out_of_date_words, "Plan again")
        elif plan and plan.is_unfinished:
            self.banner.say(Tone.WARNING, _UNFINISHED, "Finish it")
        else:
            self.banner.hide()


class _Invitation(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.heading, self._detail = text.label(scale=1.3, bold=True), text.note()
        self.button = QPushButton(autoDefault=True)
        self.button.setMinimumSize(150, 34)
        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        layout.addStretch(2)
        for line in (self.heading, self._detail):
            line.setAlignment(Qt.AlignmentFlag.AlignCenter)
            layout.addWidget(line)
        layout.addWidget(self.button, alignment=Qt.AlignmentFlag.AlignCenter)
        layout.addStretch(3)

    def invite(self, mode: Mode, running: bool, errors: int) -> None:
        heading, purpose = mode.description.empty_heading, mode.description.purpose
        if running:
            words = "Planning…", "Stop ends the search early and keeps the best plan so far.", ""
        elif errors:
            words = heading, f"The workbook has {count_words(errors, 'error')} to mend.", "Show problems"
        else:
            words = heading, purpose, "Plan (F5)"
        self.heading.setText(words[0])
        self._detail.setText(words[1])
        self.button.setText(words[2])
        self.button.setVisible(not running)

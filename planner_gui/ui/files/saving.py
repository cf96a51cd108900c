"""One save, with the questions that come before it. Nothing is lost or overwritten without a yes."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from weakref import WeakSet

from PySide6.QtWidgets import QMainWindow

from planner_gui.excel.atomic_write import SaveError, fingerprint, fingerprint_of_file
from planner_gui.insight.what_if.pair import Comparison
from planner_gui.model.plan import Plan
from planner_gui.ui import dialogs
from planner_gui.ui.files.disk_watch import DiskWatch
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import list_words

_COPY, _AGAIN = "Save a &copy…", "&Try again"
_CLEAN = (
    "A clean copy holds the planning tables with all your edits, but not your own sheets, columns, formulas "
    "or formats. The original stays as it is."
)
_KEEP = "&Keep the changes"
_TRIAL = (
    "Saving makes them your real figures. If they were only a trial, cancel, and choose "
    "Plan > Go back to the baseline."
)
_UNCALCULATED = ". Its formulas are calculated when Excel opens it, or by Ctrl+Shift+F9 in LibreOffice."


class Saving:
    """`choose_path(ending, suffix)` asks for a file name, and suggests the workbook's with these."""

    def __init__(
        self,
        window: QMainWindow,
        workspace: Workspace,
        watch: DiskWatch,
        choose_path: Callable[[str, str], Path | None],
    ) -> None:
        self._window, self._workspace, self._document = window, workspace, workspace.document
        self._watch, self._choose_path = watch, choose_path
        self._told: set[str] = set()  # every save starts from the file as opened, so its losses recur
        self._document.replaced.connect(self._told.clear)
        self._kept_trials: WeakSet[Plan] = WeakSet()  # the baselines whose changes were meant to stay

    def must_convert(self) -> bool:
        """Whether the document's file is still the one in a format that cannot be written."""
        from planner_gui.excel.saving.writer import needs_converting  # slow to import, so not at start-up

        tables = self._document.tables
        return needs_converting(tables) and self._document.on_disk == fingerprint(tables.source)

    def may_convert(self) -> bool:
        """Say what an .xlsx copy will lack, before a name for it is asked for."""
        from planner_gui.excel.saving.converted import NOT_CONVERTED  # slow to import, so not at start-up

        if not self.must_convert():
            return True
        headline = f"{self._document.name} is in a format that Depot Planner reads but cannot write."
        if not dialogs.ask(self._window, headline, NOT_CONVERTED, "Save an .xlsx &copy…"):
            return False
        self._told.add(NOT_CONVERTED)
        return True

    def save_to(self, path: Path | None) -> bool:
        """Whether it was saved, there or as a copy."""
        self._document.finish_typing()
        self._watch.paused = True
        try:
            while path:
                outcome = self._attempt(path)
                if isinstance(outcome, bool):
                    return outcome
                if outcome == _COPY:
                    path = self._choose_path(" copy", "")
            return False
        finally:
            self._watch.paused = False

    def _attempt(self, path: Path) -> bool | str:
        from planner_gui.excel.saving.writer import CannotEditError, prepare_save  # slow to import

        document, message = self._document, f"Saving {path.name}…"
        try:
            prepared = wait_for(self._window, message, partial(prepare_save, document.tables, path))
            accepts_losses = partial(self._accepts_losses, prepared.losses.sentences())
            for question in (self._keeps_trial, accepts_losses, self._accepts_overwriting):
                if (answer := question(path)) is not True:
                    return answer
            wait_for(self._window, message, prepared.write)
        except CannotEditError as error:
            return self._offer_clean_copy(error)
        except SaveError as error:
            detail = f"{error}\n\nYour edits are still here."
            return dialogs.ask(self._window, "The workbook was not saved.", detail, _AGAIN, _COPY) or False
        prepared.take_addresses(document.tables)
        document.mark_saved(path, fingerprint(prepared.content))
        self._workspace.announced.emit(f"Saved {path}{_UNCALCULATED if prepared.losses.uncalculated else ''}")
        return True

    def _offer_clean_copy(self, reason: SaveError) -> bool:
        """The window goes on with the copy, as after Save as."""
        from planner_gui.excel.reading.reader import read_tables  # slow to import, so not at start-up
        from planner_gui.excel.saving.writer import clean_copy, save_tables

        detail = f"{reason}\n\n{_CLEAN}"
        if not dialogs.ask(self._window, "The workbook was not saved.", detail, "Save a &clean copy…"):
            return False
        if (path := self._choose_path(" clean copy", ".xlsx")) is None:
            return False
        try:
            if self._is_own_file(path):
                raise SaveError("The copy would replace the original. Choose another name.")
            copy = clean_copy(self._document.tables)
            wait_for(self._window, f"Saving {path.name}…", partial(save_tables, copy, path))
        except SaveError as error:
            dialogs.warn(self._window, "The copy was not saved.", f"{error}\n\nYour edits are still here.")
            return False
        self._document.load(wait_for(self._window, f"Opening {path.name}…", partial(read_tables, path)), path)
        self._document.saved.emit()
        self._workspace.announced.emit(f"Saved {path}")
        return True

    def _keeps_trial(self, path: Path) -> bool | str:
        """Release and Start the day save too, and would make a what-if the fleet's real figures."""
        trials = self._unsaved_trials() if self._document.modified and self._is_own_file(path) else []
        if not trials:
            return True
        sheets = dict.fromkeys(change.sheet for trial in trials for change in trial.inputs if change.sheet)
        headline = f"The workbook holds a what-if, with changes in {list_words(list(sheets))}."
        answer = dialogs.ask(self._window, headline, _TRIAL, _KEEP, _COPY)
        if answer == _KEEP:
            self._kept_trials.update(trial.baseline for trial in trials)
        return answer == _KEEP or answer or False

    def _unsaved_trials(self) -> list[Comparison]:
        """A baseline of another day differs anyway."""
        return [
            trial
            for planning in self._workspace.plannings.values()
            if (trial := planning.comparison)
            and trial.baseline not in self._kept_trials
            and trial.baseline.problem.start == trial.plan.problem.start
            and any(change.sheet for change in trial.inputs)
        ]

    def _accepts_losses(self, losses: list[str], path: Path) -> bool | str:
        untold = [loss for loss in losses if loss not in self._told]
        if not untold:
            return True
        answers = ("&Save", _COPY) if self._is_own_file(path) else ("&Save",)
        answer = dialogs.ask(self._window, "Not everything can be kept.", "\n\n".join(untold), *answers)
        if answer == "&Save":
            self._told.update(untold)
        return answer == "&Save" or answer or False

    def _accepts_overwriting(self, path: Path) -> bool | str:
        """Asked last, so that little time passes between looking at the file and replacing it."""
        if not self._is_own_file(path) or fingerprint_of_file(path) == self._document.on_disk:
            return True
        answer = dialogs.ask(
            self._window,
            f"{path.name} was changed by another program.",
            "If you replace it, those changes are lost. To keep them, save your version as a copy.",
            _COPY,
            "&Replace it",
        )
        return answer == "&Replace it" or answer or False

    def _is_own_file(self, path: Path) -> bool:
        try:
            return self._document.path is not None and path.samefile(self._document.path)
        except OSError:
            return False

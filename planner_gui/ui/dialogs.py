"""Every question and message that interrupts the planner."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from planner_gui.errors import ExplainedError
from planner_gui.ui.faults.log import FaultLog

Button = QMessageBox.StandardButton
_WORKBOOKS = "Workbooks (*.xlsx *.xlsm *.xlsb *.xls *.ods)"

fault_log: FaultLog | None = None  # while a `FaultReporter` is watching


def tell(parent: QWidget, headline: str, detail: str) -> None:
    _show(parent, QMessageBox.Icon.Information, headline, detail, {"OK": Button.Ok})


def warn(parent: QWidget | None, headline: str, detail: str) -> None:
    _show(parent, QMessageBox.Icon.Warning, headline, detail, {"OK": Button.Ok})


def ask(parent: QWidget, headline: str, detail: str, *answers: str, cancel: str = "Cancel") -> str | None:
    """One of the answers (at most two; the first is the default), or None for Cancel."""
    buttons = dict(zip(answers, (Button.Yes, Button.No), strict=False))
    pressed = _show(parent, QMessageBox.Icon.Question, headline, detail, {**buttons, cancel: Button.Cancel})
    return next((answer for answer, button in buttons.items() if button == pressed), None)


def _show(
    parent: QWidget | None, icon: QMessageBox.Icon, headline: str, detail: str, buttons: dict[str, Button]
) -> int:
    box = QMessageBox(icon, "Depot Planner", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{headline}\n\n{detail}")
    for words, button in buttons.items():
        box.addButton(button).setText(words)
    box.setDefaultButton(next(iter(buttons.values())))
    pressed = box.exec()
    box.deleteLater()
    return pressed


def file_to_open(parent: QWidget, folder: Path) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(
        parent, "Open a workbook", str(folder), f"{_WORKBOOKS};;All files (*)"
    )
    return Path(name) if name else None


def file_to_write(
    parent: QWidget, caption: str, suggestion: Path, kind: str = "Excel workbooks"
) -> Path | None:
    """A path with the suggestion's suffix, or None for Cancel."""
    suffix = suggestion.suffix
    name, _ = QFileDialog.getSaveFileName(parent, caption, str(suggestion), f"{kind} (*{suffix})")
    if not name or name.lower().endswith(suffix):
        return Path(name) if name else None
    path = Path(name + suffix)  # the dialog has asked about another name than this one
    if path.exists() and not ask(parent, f"{path.name} already exists.", "Replace it?", "Replace"):
        return None
    return path


def fault_words(error: BaseException) -> str:
    """For an error that the planner did not cause. Every such error comes this way, so it is logged here."""
    log = fault_log.path if fault_log and fault_log.record(error) else None
    if isinstance(error, ExplainedError):
        return str(error)
    if isinstance(error, MemoryError):
        return "The computer ran out of memory. Close other programs, or shorten the horizon."
    where = f" For whoever supports the program, it is noted, with none of your data, in {log}" if log else ""
    return f"This is a fault in Depot Planner, not in your workbook.{where}"

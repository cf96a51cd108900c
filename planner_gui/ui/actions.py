"""Makes a menu command in one line."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from planner_gui.ui.icons import icon

Key = QKeySequence.StandardKey


def action(
    parent: QObject,
    name: str,
    run: Callable[[], object],
    *keys: str | Key,
    icon_name: str = "",
    tip: str = "",
) -> QAction:
    command = QAction(name, parent)
    # A key bound twice is ambiguous to Qt and does nothing, and the standard keys differ between desktops.
    sequences = [
        sequence
        for key in keys
        for sequence in ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key))
    ]
    command.setShortcuts(list({sequence.toString(): sequence for sequence in sequences}.values()))
    if icon_name:
        command.setIcon(icon(icon_name))
    if tip:
        shortcut = command.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        command.setToolTip(f"{tip} ({shortcut})" if shortcut else tip)
    command.triggered.connect(lambda: run())
    return command

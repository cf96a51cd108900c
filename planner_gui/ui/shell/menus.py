"""The menu bar and the toolbar."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QMouseEvent
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QMenu, QToolBar, QToolButton, QWidget

from planner_gui.ui import dialogs
from planner_gui.ui.actions import Key, action
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.files.commands import FileCommands
from planner_gui.ui.files.exporting import ExportCommands
from planner_gui.ui.order_book.commands import ReleaseCommands
from planner_gui.ui.paper.commands import PrintCommands
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.shell.about import ABOUT, program_name
from planner_gui.ui.shell.browser import Browser
from planner_gui.ui.shell.mode_switch import ModeSwitch
from planner_gui.ui.shell.plan_commands import PlanCommands
from planner_gui.ui.shell.start_page import samples
from planner_gui.ui.theme import Appearance, apply_appearance
from planner_gui.ui.what_if.commands import WhatIfCommands
from planner_gui.ui.widgets.text import without_mnemonic
from planner_gui.ui.workspace import Workspace


@dataclass(frozen=True)
class WindowParts:
    """What the menus and the toolbar offer. The window makes these, and hands them over."""

    workspace: Workspace
    preferences: Preferences
    browser: Browser
    files: FileCommands
    plans: PlanCommands
    releasing: ReleaseCommands
    exports: ExportCommands
    printing: PrintCommands
    what_if: WhatIfCommands
    full_lp_actions: list[QAction]
    mode_switch: ModeSwitch
    limit_notice: QWidget
    import_actions: list[QAction]
    morning_action: QAction
    show_manual: Callable[[], None]


@called_by_qt
class _OneClickButton(QToolButton):
    """Plan turns into Stop under the pointer, so the second click of a double click must do nothing."""

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        event.accept()


def add_menus(window: QMainWindow, parts: WindowParts) -> None:
    _file_menu(window, parts)
    _edit_menu(window, parts)
    _view_menu(window, parts)
    _plan_menu(window, parts)
    _help_menu(window, parts)


def add_toolbar(window: QMainWindow, parts: WindowParts) -> QToolBar:
    files, plans = parts.files, parts.plans
    toolbar = window.addToolBar("Toolbar")
    toolbar.setMovable(False)
    toolbar.setContentsMargins(8, 0, 8, 0)
    if layout := toolbar.layout():
        layout.setSpacing(8)
    toolbar.toggleViewAction().setVisible(False)
    toolbar.setIconSize(QSize(20, 20))
    toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)

    def add_button(command: QAction) -> QToolButton:
        button = _OneClickButton(autoRaise=True, toolButtonStyle=toolbar.toolButtonStyle())
        button.setDefaultAction(command)
        button.setMinimumHeight(32)
        button.setIconSize(toolbar.iconSize())
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        toolbar.addWidget(button)
        return button

    add_button(files.open_action)
    add_button(files.save_action)
    toolbar.addSeparator()
    add_button(parts.morning_action)
    toolbar.addSeparator()
    toolbar.addWidget(parts.mode_switch)
    plan_or_stop = add_button(plans.plan_action)
    add_button(parts.releasing.action)
    add_button(parts.exports.action)
    add_button(parts.printing.print_action)
    toolbar.addWidget(_at_right(parts.limit_notice))

    def swap() -> None:
        plan_or_stop.removeAction(plan_or_stop.defaultAction())
        plan_or_stop.setDefaultAction(plans.stop_action if plans.running_job else plans.plan_action)

    plans.running_changed.connect(swap)
    return toolbar


def _at_right(widget: QWidget) -> QWidget:
    """In a holder, too, because a toolbar decides for itself whether its own widgets show."""
    holder = QWidget()
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addStretch()
    layout.addWidget(widget)
    return holder


def _plan_menu(window: QMainWindow, parts: WindowParts) -> None:
    plans, menu = parts.plans, window.menuBar().addMenu("&Plan")
    menu.addAction(parts.morning_action)
    menu.addSeparator()
    menu.addActions(list(parts.mode_switch.commands.values()))
    menu.addSeparator()
    menu.addActions([plans.plan_action, plans.stop_action, plans.remove_limit_action])
    menu.addSeparator()
    menu.addActions([parts.releasing.action, parts.releasing.undo_action])
    menu.addSeparator()
    menu.addActions(parts.what_if.actions)
    menu.addSeparator()
    menu.addActions(parts.full_lp_actions)


def _file_menu(window: QMainWindow, parts: WindowParts) -> None:
    files, menu = parts.files, window.menuBar().addMenu("&File")
    menu.addActions([files.new_action, files.open_action])
    recent = menu.addMenu("Open &recent")
    menu.aboutToShow.connect(lambda: _list_files(files, recent, parts.preferences.recent_files()))
    _list_files(files, menu.addMenu("Open a sa&mple"), samples())
    menu.addSeparator()
    menu.addActions(parts.import_actions)
    menu.addSeparator()
    menu.addActions([files.save_action, files.save_as_action, parts.exports.action, parts.exports.as_action])
    menu.addSeparator()
    menu.addActions([parts.printing.print_action, parts.printing.pdf_action])
    menu.addSeparator()
    menu.addActions([files.close_action, action(window, "E&xit", window.close, "Ctrl+Q")])


def _list_files(files: FileCommands, menu: QMenu, paths: list[Path]) -> None:
    menu.clear()
    menu.setEnabled(bool(paths))
    for number, path in enumerate(paths, 1):
        name = f"&{number}  {without_mnemonic(path.name)}"
        menu.addAction(action(menu, name, partial(files.open, path)))
        menu.actions()[-1].setStatusTip(str(path))


def _edit_menu(window: QMainWindow, parts: WindowParts) -> None:
    """Undo and Redo, then the commands of the page in view."""
    document = parts.workspace.document
    stack, menu = document.undo_stack, window.menuBar().addMenu("&Edit")
    undo = action(window, "&Undo", document.undo, Key.Undo, icon_name="undo")
    redo = action(window, "&Redo", document.redo, "Ctrl+Y", Key.Redo, icon_name="redo")
    menu.addActions([undo, redo])
    menu.addSeparator()

    def name_steps() -> None:
        undo.setEnabled(stack.canUndo())
        redo.setEnabled(stack.canRedo())
        undo.setText(f"&Undo {stack.undoText()}".strip())
        redo.setText(f"&Redo {stack.redoText()}".strip())

    def follow_page() -> None:
        for command in menu.actions()[3:]:
            menu.removeAction(command)
        menu.addActions(parts.browser.page_actions())

    document.edited.connect(name_steps)
    parts.browser.page_changed.connect(follow_page)
    name_steps()


def _view_menu(window: QMainWindow, parts: WindowParts) -> None:
    menu, browser = window.menuBar().addMenu("&View"), parts.browser
    menu.addActions(browser.actions())
    menu.addSeparator()
    appearances, group = menu.addMenu("&Appearance"), QActionGroup(window)

    def choose(appearance: Appearance) -> None:
        parts.preferences.set_appearance(appearance)
        apply_appearance(appearance)

    for appearance in Appearance:
        choice = group.addAction(action(window, f"&{appearance}", partial(choose, appearance)))
        choice.setCheckable(True)
        choice.setChecked(appearance is parts.preferences.appearance())
        appearances.addAction(choice)


def _help_menu(window: QMainWindow, parts: WindowParts) -> None:
    menu = window.menuBar().addMenu("&Help")
    menu.addAction(action(window, "&Manual", parts.show_manual, "F1"))
    menu.addAction(
        action(window, "&About Depot Planner", lambda: dialogs.tell(window, program_name(), ABOUT))
    )

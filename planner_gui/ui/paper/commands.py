"""Print, with its preview, and Save as PDF."""

import sys
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPluginLoader
from PySide6.QtWidgets import QMainWindow

from planner_gui.excel.atomic_write import SaveError
from planner_gui.ui import dialogs
from planner_gui.ui.actions import Key, action
from planner_gui.ui.files.exporting import ExportCommands
from planner_gui.ui.workspace import Workspace

if TYPE_CHECKING:
    from PySide6.QtPrintSupport import QPrinter

    from planner_gui.ui.paper.pages import Page


class PrintCommands(QObject):
    def __init__(self, window: QMainWindow, workspace: Workspace, exports: ExportCommands) -> None:
        super().__init__(window)
        self._window, self._workspace, self._exports = window, workspace, exports
        tip = "See and print the one-page brief, and a work sheet for each shop and dock"
        self.print_action = action(self, "&Print…", self.preview, Key.Print, icon_name="print", tip=tip)
        self.print_action.setIconText("Print")
        self.pdf_action = action(self, "Save as P&DF…", self.save_pdf, "Ctrl+Shift+P")
        workspace.results_changed.connect(self._enable)
        self._enable()

    def preview(self) -> None:
        from PySide6.QtPrintSupport import QPrinter, QPrintPreviewDialog  # not at start-up

        from planner_gui.ui.paper.printout import printout, usual_layout

        if not (plan := self._exports.plan_to_hand_out("Print")):
            return
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageLayout(usual_layout())
        preview = QPrintPreviewDialog(printer, self._window)
        preview.setWindowTitle("Print")
        preview.resize(self._window.size() * 0.9)
        preview.paintRequested.connect(partial(_print, printout(plan, self._workspace.planning.released)))
        preview.exec()
        preview.deleteLater()

    def save_pdf(self) -> None:
        from planner_gui.ui.paper.printout import write_pdf  # not at start-up

        if not (plan := self._exports.plan_to_hand_out("Save")):
            return
        suggestion = self._exports.usual_path(plan).with_suffix(".pdf")
        if path := dialogs.file_to_write(self._window, "Save as PDF", suggestion, "PDF files"):
            try:
                write_pdf(plan, self._workspace.planning.released, path)
            except SaveError as error:
                dialogs.warn(self._window, "The PDF was not saved.", f"{error}\n\nThe plan is still here.")
            else:
                self._exports.say_written("The brief and the work sheets are in", path)

    def _enable(self) -> None:
        planning = self._workspace.planning
        for command in (self.print_action, self.pdf_action):
            command.setEnabled(planning.plan is not None and not planning.job.running)


def can_reach_printers() -> bool:
    """Whether Qt has what it needs, without asking for any printer. On Linux that is a plugin for CUPS."""
    import PySide6.QtPrintSupport  # noqa: F401

    return sys.platform != "linux" or QPluginLoader("printsupport/cupsprintersupport").load()


def _print(pages: "list[Page]", printer: "QPrinter") -> None:
    """Qt leaves it to the program to keep to the pages that were asked for."""
    from planner_gui.ui.paper.printout import paint

    asked = printer.pageRanges()
    paint([page for at, page in enumerate(pages, 1) if asked.isEmpty() or asked.contains(at)], printer)

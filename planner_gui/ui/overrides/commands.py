"""Pin, Forbid and Change quantity: each writes rows of Overrides as one undo step, and plans again."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from math import isfinite
from typing import cast

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QInputDialog, QMainWindow, QWidget

from planner_gui.insight.orders.story import order_words
from planner_gui.insight.overrides.marks_and_cost import override_marks
from planner_gui.model.orders import Order
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.schema import OVERRIDES
from planner_gui.scenario.tables import Tables
from planner_gui.ui import dialogs
from planner_gui.ui.actions import action
from planner_gui.ui.editing.edits import Edit
from planner_gui.ui.overrides.edits import OverrideEdits
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.widgets.text import tooltip
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words

_MOST_UNITS = 1_000_000
_MOST_REASONS = 3


class OverrideCommands(QObject):
    """The commands for the orders selected on one page."""

    def __init__(self, page: QWidget, workspace: Workspace) -> None:
        super().__init__(page)
        self._page, self._workspace = page, workspace
        self._plan: Plan | None = None
        self._orders: list[Order] = []
        self.pin = self._command("Pin", OverrideEdits.pin, "Keep at least this quantity in every plan")
        self.forbid = self._command("Forbid", OverrideEdits.forbid, "Plan without this order")
        self.forbid_always = self._command(
            "Forbid on any date", OverrideEdits.forbid_on_any_date, "Plan without it, on this or another date"
        )
        self.change = action(self, "Change quantity…", self._ask_quantity, tip="Plan with exactly so many")
        self.release = action(self, "Remove the override", self._release, tip="Leave this order to the plan")
        self.actions = [self.pin, self.forbid, self.forbid_always, self.change, self.release]

    def follow(self, plan: Plan, selected: list[int]) -> None:
        self._plan, self._orders = plan, [plan.outcome.orders[at] for at in selected]
        marks = override_marks(plan) if selected else []
        for command in self.actions:
            command.setEnabled(bool(selected) and not self._workspace.planning.job.running)
        self.change.setEnabled(self.pin.isEnabled() and len(selected) == 1)
        self.release.setEnabled(self.pin.isEnabled() and any(marks[at] for at in selected))
        self.forbid_always.setVisible(plan.problem.has_order_dates)

    def pin_one_more(self, plan: Plan, orders: Iterable[Order]) -> bool:
        """On top of what is pinned already. Says whether it was done."""
        pinned = {must.slot: must.quantity for must in plan.problem.overrides.musts}
        self._plan = plan
        self._orders = [order._replace(quantity=pinned.get(order.slot, 0) + 1) for order in orders]
        return self._overrule("Order", OverrideEdits.pin)

    def _command(self, name: str, change: Callable[[OverrideEdits, Order], None], tip: str) -> QAction:
        return action(self, name, partial(self._overrule, name, change), tip=tip)

    def _ask_quantity(self) -> None:
        assert self._plan
        order = self._orders[0]
        question = tooltip(order_words(self._plan.problem, order), "Exactly how many units? 0 forbids it.")
        units, agreed = QInputDialog.getInt(
            self._page, "Change quantity", question, int(order.quantity), 0, max(_MOST_UNITS, order.quantity)
        )
        if agreed:
            self._overrule("Change quantity", lambda rows, order: rows.set_quantity(order, units))

    def _release(self) -> None:
        if edits := self._edits(OverrideEdits.release):
            self._commit("Remove the override", edits)
        else:
            self._workspace.page_requested.emit(OVERRIDES.name, None)
            self._workspace.announced.emit("No row names just that order. Change the wider rule here.")

    def _overrule(self, name: str, change: Callable[[OverrideEdits, Order], None]) -> bool:
        edits = self._edits(change)
        if not edits:
            self._workspace.announced.emit("The Overrides sheet already says so.")
        elif self._can_be_honoured(edits):
            self._commit(name, edits)
            return True
        return False

    def _edits(self, change: Callable[[OverrideEdits, Order], None]) -> list[Edit]:
        assert self._plan
        document = self._workspace.document
        document.finish_typing()
        rows = OverrideEdits(document.tables[OVERRIDES.name], self._plan.problem)
        for order in self._orders:
            change(rows, order)
        return rows.edits()

    def _can_be_honoured(self, edits: list[Edit]) -> bool:
        """Tried on a copy, so that a refusal leaves the workbook and the plan as they were."""
        assert self._plan
        tables, window = self._workspace.document.tables.copy(), cast(QMainWindow, self._page.window())
        for edit in edits:
            edit.apply(tables[edit.sheet])
        reasons = wait_for(window, "Checking the override…", partial(_refusals, tables, self._plan.problem))
        if reasons:
            way_out = "Nothing was changed. Ask for less, or first change what is in the way."
            detail = "\n\n".join((*reasons[:_MOST_REASONS], way_out))
            dialogs.warn(self._page, "That override cannot be honoured.", detail)
        return not reasons

    def _commit(self, name: str, edits: list[Edit]) -> None:
        self._workspace.document.edit(f"{name} ({count_words(len(self._orders), 'order')})", edits)
        self._workspace.plan_requested.emit()


def _refusals(tables: Tables, planned: Problem) -> list[str]:
    """Why no plan can honour these tables' overrides. Errors on other sheets are left to planning."""
    from planner_gui.solve.overrides.must_plan import (
        LimitTooLowError,
        MustsUnsettledError,
        check_spending_limit,
    )  # slow to import

    errors = [finding for finding in check(tables) if finding.is_error]
    if not errors and (planned.is_outlook or isfinite(planned.spending_limit)):
        try:  # `check` only warns of a Must that the outlook cannot honour, and knows no spending limit
            problem = build_problem(tables, outlook=planned.is_outlook)
            check_spending_limit(replace(problem, spending_limit=planned.spending_limit))
        except WorkbookError as refusal:
            errors = [finding for finding in refusal.findings if finding.is_error]
        except (LimitTooLowError, MustsUnsettledError) as error:
            return [str(error)]
    return [f"Overrides, {error.cell}: {error.message}" for error in errors if error.sheet == OVERRIDES.name]

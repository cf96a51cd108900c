"""Asks when released orders are now due."""

from datetime import date

from PySide6.QtCore import QDate
from PySide6.QtWidgets import QCheckBox, QDateEdit, QDialog, QDialogButtonBox, QFormLayout, QWidget


def ask_due_date(
    parent: QWidget, numbers: str, earliest: date, suggested: date, reopened: bool
) -> tuple[date, bool] | None:
    """The date, and whether Stock counts the units of orders that were taken to have arrived."""
    dialog = QDialog(parent)
    dialog.setWindowTitle("New due date")
    due = QDateEdit()
    due.setCalendarPopup(True)
    due.setDisplayFormat("ddd d MMM yyyy")
    due.setMinimumDate(QDate(earliest.year, earliest.month, earliest.day))
    due.setDate(QDate(suggested.year, suggested.month, suggested.day))
    due.setCurrentSection(QDateEdit.Section.DaySection)
    counted = QCheckBox("Stock counts the units as arrived, so take them out", dialog)
    counted.setChecked(True)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    form = QFormLayout(dialog)
    form.addRow(f"Order {numbers} is now &due on", due)
    form.addRow(counted)
    counted.setVisible(reopened)
    form.addRow(buttons)
    accepted, chosen = dialog.exec(), due.date()
    dialog.deleteLater()
    return (date(chosen.year(), chosen.month(), chosen.day()), counted.isChecked()) if accepted else None

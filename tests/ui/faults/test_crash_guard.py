"""An error in a method that Qt calls is raised, where it would otherwise crash the process."""

from importlib import import_module
from pkgutil import walk_packages

import pytest
from PySide6.QtWidgets import QWidget

from planner_gui import ui
from planner_gui.ui.faults.crash_guard import called_by_qt, overridden


def own_classes():
    for found in walk_packages(ui.__path__, f"{ui.__name__}."):
        for value in vars(import_module(found.name)).values():
            if isinstance(value, type) and value.__module__ == found.name:
                yield value


def test_every_override_is_guarded():
    methods = [vars(cls)[name] for cls in own_classes() for name in overridden(cls)]
    assert len(methods) > 50
    assert not [method.__qualname__ for method in methods if not hasattr(method, "__wrapped__")]


def test_an_error_raised_in_c_reaches_the_caller(qtbot):
    @called_by_qt
    class Faulty(QWidget):
        def showEvent(self, event):
            return 1 / 0

    widget = Faulty()
    qtbot.addWidget(widget)
    with pytest.raises(ZeroDivisionError):
        widget.show()

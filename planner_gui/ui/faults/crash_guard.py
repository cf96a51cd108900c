"""Keeps an error in a method that Qt calls from crashing the process.

Python 3.11 makes the exception object for an error raised in C, such as an IndexError, only once something
catches it. PySide6 6.12 reads that object before then, and dies. Caught and raised again, the error is
reported like any other.
"""

from collections.abc import Callable
from functools import wraps
from inspect import isfunction
from typing import Any, TypeVar

Class = TypeVar("Class", bound=type)


def called_by_qt(cls: Class) -> Class:
    """For every class that overrides a method of Qt's, such as `paintEvent` or `data`."""
    for name in overridden(cls):
        setattr(cls, name, _catching(vars(cls)[name]))
    return cls


def overridden(cls: type) -> list[str]:
    """The names of the methods of Qt's that this class itself overrides."""
    qt = [base for base in cls.__mro__ if base.__module__.startswith("PySide6.")]
    own = [name for name, value in vars(cls).items() if isfunction(value) and not name.startswith("_")]
    return [name for name in own if any(name in vars(base) for base in qt)]


def _catching(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def caught(*arguments: Any, **named: Any) -> Any:
        try:
            return method(*arguments, **named)
        except BaseException:
            raise

    return caught

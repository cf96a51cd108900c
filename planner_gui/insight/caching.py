"""Findings that the window, the export and the JSON all ask for are worked out once."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

Subject = TypeVar("Subject")
Found = TypeVar("Found")


def once_each(find: Callable[[Subject], Found]) -> Callable[[Subject], Found]:
    """Unlike `functools.cache`, it lets go of a plan or simulation that nothing else holds."""
    known: WeakKeyDictionary[Subject, Found] = WeakKeyDictionary()

    @wraps(find)
    def cached(subject: Subject) -> Found:
        if subject not in known:
            known[subject] = find(subject)
        return known[subject]

    return cached

"""The terminal during a search or a simulation: a progress bar, and Ctrl+C to stop."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

from planner_gui.insight.cost_curve.points import CostCurve
from planner_gui.insight.verdict import progress_words
from planner_gui.model.plan import Plan

_BAR = "|{bar:10}| {elapsed}{postfix}"  # short, to leave room for the figures in 80 columns
_TICK_SECONDS = 0.5


@contextmanager
def stop_on_interrupt() -> Iterator[Callable[[], bool]]:
    """Yields whether Ctrl+C has been pressed. A second press interrupts as usual."""
    pressed = threading.Event()

    def on_interrupt(_signal: int, _frame: FrameType | None) -> None:
        if pressed.is_set():
            raise KeyboardInterrupt
        pressed.set()

    usual = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, usual)


@contextmanager
def progress_bar(curve_points: int = 0) -> Iterator[Callable[[Plan | CostCurve], None] | None]:
    """Yields the search's progress callback, or None off a terminal.

    The bar fills as the gap closes, and then again as the curve gets its points.
    """
    if sys.stderr is None or not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    finished = threading.Event()
    with tqdm(
        total=1.0, bar_format=_BAR, leave=False, dynamic_ncols=True, postfix="planning; Ctrl+C stops"
    ) as bar:

        def report(found: Plan | CostCurve) -> None:
            if isinstance(found, Plan):
                done, words = 1 - found.gap, progress_words(found)
            else:
                points = len(found.points)
                done, words = points / curve_points, f"curve: {points} of {curve_points} points; Ctrl+C stops"
            bar.n = min(max(done, 0.0), 1.0)
            bar.set_postfix_str(words)

        def keep_time() -> None:
            while not finished.wait(_TICK_SECONDS):
                bar.refresh()

        clock = threading.Thread(target=keep_time, daemon=True)
        clock.start()
        try:
            yield report
        finally:
            finished.set()
            clock.join()


@contextmanager
def share_bar(doing: str) -> Iterator[Callable[[float], None] | None]:
    """Yields a callback for the share that is done, or None off a terminal."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    look = "{percentage:3.0f}% " + _BAR
    with tqdm(total=1.0, bar_format=look, leave=False, dynamic_ncols=True, miniters=0, postfix=doing) as bar:

        def report(share: float) -> None:
            bar.update(min(share, 1.0) - bar.n)

        yield report

"""One search's hold on the kernel: its memory, its threads, and the means to stop them."""

import ctypes
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from functools import partial
from typing import NamedTuple, Self, TypeVar

import numpy as np

from planner_gui.model.problem import Floats
from planner_gui.solve.kernel.library import NETWORK_ARRAYS, NetworkStruct, address, library
from planner_gui.solve.network import Network

THREADS = 2
"""Fixed, so that the plan does not depend on the machine."""

_POLL_SECONDS = 0.02

Result = TypeVar("Result")


class SearchInterrupted(Exception):
    """Stop was pressed, or time ran out."""


class Curve(NamedTuple):
    """G and its lower convex hull for one part, base and day, from the least S that the base can have."""

    first: int
    loss: Floats
    hull: Floats


class Engine:
    """A context in which the kernel works on one network."""

    def __init__(self, network: Network, interrupted: Callable[[], bool]) -> None:
        self.network = network
        self.kernel = library()
        self._interrupted = interrupted
        self._arrays = _kernel_arrays(network)
        parts, stores, days = network.supply.shape
        sizes = parts, network.problem.depot, stores, len(network.kinds), days, network.ceiling.size
        self._struct = NetworkStruct(
            *sizes,
            network.broad_rows,
            network.spending.row,
            0,
            network.spending.usage,
            *map(address, self._arrays),
        )
        self.pointer = ctypes.addressof(self._struct)
        self._memory = ExitStack()
        self._threads = ThreadPoolExecutor(THREADS, thread_name_prefix="search")

    def __enter__(self) -> Self:
        self.own(self.pointer, self.kernel.curves_free)
        return self

    def __exit__(self, *exception: object) -> None:
        self._struct.stop = 1
        self._threads.shutdown()
        self._memory.close()

    def own(self, pointer: int, free: Callable[[int], None]) -> int:
        """Free this memory when the search ends."""
        self._memory.callback(free, pointer)
        return pointer

    def tabulate(self) -> None:
        """Work out G for every part, base, day and supply. All else needs this first."""
        self.kernel.curves_new(self.pointer)
        self.run(partial(self.kernel.curves_tabulate, self.pointer, k, THREADS) for k in range(THREADS))
        self.idle = self.idle_excess(hull=False)

    def idle_excess(self, *, hull: bool) -> Floats:
        """Each row's excess over its allowance when nothing is ordered."""
        excess = np.empty(self.network.ceiling.size)
        self.kernel.idle_excess(self.pointer, hull, address(excess))
        return excess

    def curve(self, part: int, row: int) -> Curve:
        ends = np.zeros(2, dtype=np.int32)
        self.kernel.curve_read(self.pointer, part, row, address(ends), None)
        values = np.empty((2, ends[1] - ends[0] + 1))
        self.kernel.curve_read(self.pointer, part, row, address(ends), address(values))
        return Curve(int(ends[0]), *values)

    def _check(self) -> None:
        if self._struct.stop or self._interrupted():
            self._struct.stop = 1
            raise SearchInterrupted

    def run(self, tasks: Iterable[Callable[[], Result]], cancel: Callable[[], object] = bool) -> list[Result]:
        """Run the tasks side by side. If interrupted, they end early and their results are void."""
        self._check()
        futures = [in_background(self._threads, task) for task in tasks]
        while wait(futures, _POLL_SECONDS).not_done:
            if self._interrupted() or any(future.done() and future.exception() for future in futures):
                self._struct.stop = 1
                cancel()
        results = [future.result() for future in futures]
        if self._struct.stop:
            raise SearchInterrupted
        return results


def in_background(threads: ThreadPoolExecutor, task: Callable[[], Result]) -> Future[Result]:
    try:
        return threads.submit(task)
    except RuntimeError as error:  # how Python says that there is no room for another thread's stack
        raise MemoryError from error


def _kernel_arrays(network: Network) -> list[np.ndarray]:
    problem = network.problem
    sources = {**vars(problem), **vars(network), "variance": problem.variance_ratio}
    return [np.ascontiguousarray(sources[name], dtype=dtype) for name, dtype in NETWORK_ARRAYS.items()]

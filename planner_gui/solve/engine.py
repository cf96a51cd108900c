"""One search's hold on the kernel: its memory, its threads, and the means to stop them."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from functools import partial
from typing import NamedTuple, Self, TypeVar

import numpy as np

from planner_gui.model.problem import Floats
from planner_gui.solve.daily_costs import kernel_fields
from planner_gui.solve.kernel.bindings import Handle, Kernel, load_kernel
from planner_gui.solve.network import Network

_MOST_THREADS = 16  # beyond that they only wait for memory
_POLL_SECONDS = 0.02
_NETWORK_ARRAYS = (
    *("supply", "origin", "destination", "duration", "cost", "delay", "factor"),
    *("rule", "min_units", "max_units", "allowance", "ceiling"),
)

Result = TypeVar("Result")


def thread_count() -> int:
    """One for each core that the process may use, or DEPOT_PLANNER_THREADS. No result depends on it."""
    asked = os.environ.get("DEPOT_PLANNER_THREADS", "")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(int(asked) if asked.isdecimal() else min(cores, _MOST_THREADS), 1)


class SearchInterrupted(Exception):
    """Stop was pressed, or time ran out."""


class LossTable(NamedTuple):
    """G and its lower convex hull for one part, base and day, from the least S that the base can have."""

    first: int
    loss: Floats
    hull: Floats


class Engine:
    """A context in which the kernel works on one network."""

    def __init__(self, network: Network, interrupted: Callable[[], bool]) -> None:
        self.network = network
        self.kernel = load_kernel()
        self._interrupted = interrupted
        self.pointer = _shared_network(self.kernel, network)
        self._memory = ExitStack()
        self._scratches: list[Handle] = []  # one for each thread
        self._threads = ThreadPoolExecutor(thread_count(), thread_name_prefix="search")

    def __enter__(self) -> Self:
        self.own(self.pointer, self.kernel.loss_tables_free)
        return self

    def __exit__(self, *exception: object) -> None:
        self.pointer.stop = 1
        self._threads.shutdown()
        self._memory.close()

    def own(self, pointer: Handle, free: Callable[[Handle], None]) -> Handle:
        """Free this memory when the search ends."""
        self._memory.callback(free, pointer)
        return pointer

    def tabulate(self) -> None:
        """Work out G for every part, base, day and supply. All else needs this first."""
        self.kernel.loss_tables_new(self.pointer)
        for _ in range(min(thread_count(), self.pointer.parts)):
            self._scratches.append(self.own(self.kernel.scratch_new(self.pointer), self.kernel.scratch_free))
        self.share_out(lambda scratch, counter: self.kernel.loss_tables_fill(self.pointer, counter))
        self.idle = self.idle_excess(hull=False)

    def idle_excess(self, *, hull: bool) -> Floats:
        """Each row's excess over its allowance when nothing is ordered."""
        excess = np.empty(self.network.ceiling.size)
        self.kernel.idle_excess(self.pointer, hull, excess)
        return excess

    def loss_table(self, part: int, row: int) -> LossTable:
        ends = np.zeros(2, dtype=np.int32)
        self.kernel.loss_table_read(self.pointer, part, row, ends, None)
        values = np.empty((2, ends[1] - ends[0] + 1))
        self.kernel.loss_table_read(self.pointer, part, row, ends, values)
        return LossTable(int(ends[0]), *values)

    def share_out(self, work: Callable[[Handle, np.ndarray], None]) -> None:
        """Call `work(scratch, counter)` on every thread. Each takes its next part from the one counter."""
        counter = np.zeros(1, dtype=np.int32)
        self.run(partial(work, scratch, counter) for scratch in self._scratches)

    def _check(self) -> None:
        if self.pointer.stop or self._interrupted():
            self.pointer.stop = 1
            raise SearchInterrupted

    def run(self, tasks: Iterable[Callable[[], Result]], cancel: Callable[[], object] = bool) -> list[Result]:
        """Run the tasks side by side. If interrupted, they end early and their results are void."""
        self._check()
        futures = [in_background(self._threads, task) for task in tasks]
        while wait(futures, _POLL_SECONDS).not_done:
            if self._interrupted() or any(future.done() and future.exception() for future in futures):
                self.pointer.stop = 1
                cancel()
        results = [future.result() for future in futures]
        if self.pointer.stop:
            raise SearchInterrupted
        return results


def in_background(threads: ThreadPoolExecutor, task: Callable[[], Result]) -> Future[Result]:
    try:
        return threads.submit(task)
    except RuntimeError as error:  # how Python says that there is no room for another thread's stack
        raise MemoryError from error


def _shared_network(kernel: Kernel, network: Network) -> Handle:
    problem, (parts, stores, days) = network.problem, network.supply.shape
    draws = network.draws
    return kernel.structure(
        "Network",
        parts=parts,
        bases=problem.depot,
        stores=stores,
        routes=len(network.kinds),
        days=days,
        rows=network.ceiling.size,
        broad_rows=network.broad_rows,
        spending_row=network.spending.row,
        spending_usage=network.spending.usage,
        stop=0,
        row=draws.row,
        lasting=draws.lasting,
        most_draws=draws.most_of_a_part,
        draw_start=draws.start,
        draw_limit=draws.limit,
        draw_usage=draws.usage,
        **kernel_fields(network),
        **{name: getattr(network, name) for name in _NETWORK_ARRAYS},
    )

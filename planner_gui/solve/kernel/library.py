"""The kernel's structures and functions, as ctypes sees them. Each call releases the GIL."""

import ctypes
from ctypes import c_double, c_int, c_int64, c_uint64, c_void_p
from functools import cache
from subprocess import CalledProcessError
from typing import Any

import numpy as np

from planner_gui.errors import ExplainedError
from planner_gui.locations import is_checkout
from planner_gui.solve.kernel.build import build

NETWORK_SIZES = ("parts", "bases", "stores", "routes", "days", "rows", "broad_rows", "spending_row")
NETWORK_ARRAYS = {
    "supply": np.int32,
    "origin": np.int32,
    "destination": np.int32,
    "duration": np.int32,
    "cost": np.float64,
    "usage": np.float64,
    "delay": np.int32,
    "factor": np.float64,
    "rule": np.int32,
    "least": np.int32,
    "most": np.int32,
    "row": np.int32,
    "allowance": np.float64,
    "ceiling": np.float64,
    "missing": np.float64,
    "variance": np.float64,
    "aircraft": np.int32,
    "fitted": np.int32,
    "backorders": np.int32,
}


class NetworkStruct(ctypes.Structure):
    _fields_ = (
        *((name, c_int) for name in (*NETWORK_SIZES, "stop")),
        ("spending_usage", c_double),
        *(
            (name, c_void_p)
            for name in (*NETWORK_ARRAYS, "curves", "tables", "bent", "first_day", "least_plans")
        ),
    )


class ChargeStruct(ctypes.Structure):
    _fields_ = (
        ("price", c_void_p),
        ("weight", c_void_p),
        ("ceiling", c_void_p),
        ("toll", c_double),
        ("stiffness", c_double),
        ("markup", c_double),
    )


_TYPES = {"p": c_void_p, "i": c_int, "l": c_int64, "u": c_uint64, "d": c_double, "": None}

# Arguments, then result, in the letters of _TYPES.
_SIGNATURES = {
    "curves_new": "p:",
    "curves_tabulate": "pii:",
    "curves_free": "p:",
    "curve_read": "piipp:",
    "idle_excess": "pip:",
    "bench_new": "p:p",
    "bench_free": "p:",
    "schedule_new": "ppp:p",
    "schedule_as_least": "p:",
    "schedule_free": "p:",
    "schedule_copy": "pp:",
    "schedule_objective": "p:d",
    "schedule_cost": "p:d",
    "schedule_sweep": "pppip:",
    "schedule_tidy": "pp:",
    "schedule_read": "pp:i",
    "schedule_write": "ppi:",
    "judged": "pp:d",
    "shaker_new": "ppppu:p",
    "shaker_free": "p:",
    "shaker_learn": "pp:",
    "shaker_run": "pld:",
    "mix_new": "ppp:p",
    "mix_free": "p:",
    "mix_cost": "p:d",
    "mix_settle": "ppi:",
    "mix_price": "ppppipp:",
    "mix_round": "pp:",
    "mix_read": "pipp:i",
    "mix_write": "ppp:",
    "greedy_pick": "p:i",
}


@cache
def library() -> ctypes.CDLL:
    try:
        kernel = ctypes.CDLL(str(build()))
    except (OSError, RuntimeError, CalledProcessError) as error:
        raise ExplainedError(_missing_words(error)) from error

    def unless_out_of_memory(result: Any, *_: object) -> Any:
        if kernel.ran_out_of_memory():
            raise MemoryError
        return result

    for name, signature in _SIGNATURES.items():
        arguments, result = signature.split(":")
        function = getattr(kernel, f"call_{name}")
        function.argtypes = [_TYPES[letter] for letter in arguments]
        function.restype = _TYPES[result]
        function.errcheck = unless_out_of_memory
        setattr(kernel, name, function)
    return kernel


def _missing_words(error: Exception) -> str:
    """Only someone with a checkout can build the kernel. A package comes with it."""
    if is_checkout():
        return f"The solver's kernel could not be built or loaded. {error}"
    return (
        "A part of Depot Planner, its solver, is missing or damaged; a virus scanner may have removed it. "
        "Install the program again. Your workbooks and settings are not affected."
    )


def address(array: np.ndarray | None) -> int | None:
    """The caller keeps the array alive for as long as the kernel uses it."""
    return None if array is None else array.ctypes.data

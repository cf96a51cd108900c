"""The kernel as Python sees it. Each call releases the GIL.

Python declares nothing of its own, so it cannot disagree with C. The compiled library describes its
functions and shared structures (see entry_points.c), and they are bound from that description. Arrays must
have the declared element type, handles the declared structure, and a structure exactly its fields by name.
"""

import ctypes
import re
from collections.abc import Callable
from functools import cache
from subprocess import CalledProcessError
from typing import Any

import numpy as np

from planner_gui.errors import ExplainedError
from planner_gui.locations import is_checkout
from planner_gui.solve.kernel.build import build

Handle = Any
"""A pointer to one of the kernel's structures."""

_NUMBERS: dict[str, Any] = {
    "int": ctypes.c_int,
    "int64_t": ctypes.c_int64,
    "uint64_t": ctypes.c_uint64,
    "double": ctypes.c_double,
}
_ELEMENTS = {name: np.dtype(number) for name, number in _NUMBERS.items()}
_DECLARATION = re.compile(r"\s*(?:const\s+)?(\w+)\s*(\*?)\s*(\w*)\s*")  # such as "const int *parts"
_INPUT = 1  # ctypes' flag for a parameter that must be given


class _Field(ctypes.Structure):
    """One row of `shared_fields`. All of it is pointers and sizes, which have one layout everywhere."""

    _fields_ = (
        ("structure", ctypes.c_char_p),
        ("declaration", ctypes.c_char_p),
        ("offset", ctypes.c_size_t),
        ("structure_size", ctypes.c_size_t),
    )


class Kernel:
    """Has each entry point as a method, whose arguments may be given by their names in C."""

    def __init__(self, library: ctypes.CDLL) -> None:
        self._library = library
        self._structures: dict[str, Any] = {}
        self._fields: dict[str, dict[str, tuple[str, bool]]] = {}  # each field's type, and whether an array
        fields = _shared_fields(library)
        for name in dict.fromkeys(field.structure for field in fields):
            self._lay_out(name.decode(), [field for field in fields if field.structure == name])

    def __getattr__(self, name: str) -> Callable[..., Any]:
        """Binds an entry point when it is first used."""
        signature = ctypes.c_char_p.in_dll(self._library, f"signature_{name}").value or b""
        result, parameters = signature.decode().rstrip(")").split("(")
        declared = [_declared(parameter) for parameter in parameters.split(",")]
        types = (self._type(kind, is_pointer) for kind, is_pointer, _ in [_declared(result), *declared])
        names = tuple((_INPUT, parameter) for *_, parameter in declared)
        function = ctypes.CFUNCTYPE(*types)((f"call_{name}", self._library), names)
        function.errcheck = self._unless_out_of_memory
        setattr(self, name, function)
        return function

    def structure(self, name: str, **values: Any) -> Any:
        """A shared structure. It keeps its arrays alive, as copies where their type or order differs."""
        fields = self._fields[name]
        if values.keys() != fields.keys():
            raise TypeError(f"{name} lacks, or needs, the fields {sorted(values.keys() ^ fields.keys())}.")
        made = self._structures[name]()
        made.arrays = {}
        for field, (kind, is_array) in fields.items():
            value = values[field]
            if is_array and value is not None:
                array = np.asarray(value).astype(_ELEMENTS[kind], order="C", casting="same_kind", copy=False)
                made.arrays[field], value = array, array.ctypes.data
            setattr(made, field, value)
        return made

    def _lay_out(self, name: str, fields: list[_Field]) -> None:
        """Fields stand at C's offsets. What lies between them is the kernel's own."""
        members, end, self._fields[name] = [], 0, {}
        for field in sorted(fields, key=lambda field: field.offset):
            kind, is_array, own_name = _declared(field.declaration.decode())
            own_type = ctypes.c_void_p if is_array else _NUMBERS[kind]
            members += [(f"_before_{own_name}", ctypes.c_byte * (field.offset - end)), (own_name, own_type)]
            end = field.offset + ctypes.sizeof(own_type)
            self._fields[name][own_name] = kind, is_array
        members.append(("_rest", ctypes.c_byte * (fields[0].structure_size - end)))
        self._structures[name] = type(name, (ctypes.Structure,), {"_fields_": members})

    def _type(self, kind: str, is_pointer: bool) -> Any:
        if not is_pointer:
            return None if kind == "void" else _NUMBERS[kind]
        if kind in _NUMBERS:
            return _array_of(kind)
        return ctypes.POINTER(self._structures.setdefault(kind, type(kind, (ctypes.Structure,), {})))

    def _unless_out_of_memory(self, result: Any, *_: object) -> Any:
        if self._library.ran_out_of_memory():
            raise MemoryError
        return result


@cache
def load_kernel() -> Kernel:
    try:
        return Kernel(ctypes.CDLL(str(build())))
    except (OSError, RuntimeError, CalledProcessError) as error:
        raise ExplainedError(_missing_words(error)) from error


def _declared(declaration: str) -> tuple[str, bool, str]:
    """The type, whether it is a pointer to that, and the name."""
    found = _DECLARATION.fullmatch(declaration)
    if not found:
        raise TypeError(f"The kernel's declaration {declaration!r} cannot be bound.")
    return found[1], bool(found[2]), found[3]


def _shared_fields(library: ctypes.CDLL) -> list[_Field]:
    count = ctypes.c_int.in_dll(library, "shared_field_count").value
    return list((_Field * count).in_dll(library, "shared_fields"))


@cache
def _array_of(kind: str) -> type:
    """The parameter type for None or a contiguous array. If the kernel keeps it, so must the caller."""
    element = _ELEMENTS[kind]

    def from_param(_: type, array: np.ndarray | None) -> ctypes.c_void_p:
        if array is not None and not (array.dtype == element and array.flags.c_contiguous):
            raise TypeError(f"a contiguous array of {element} is needed")
        return ctypes.c_void_p(None if array is None else array.ctypes.data)

    return type(f"{kind}_array", (ctypes.c_void_p,), {"from_param": classmethod(from_param)})


def _missing_words(error: Exception) -> str:
    """Only someone with a checkout can build the kernel. A package comes with it."""
    if is_checkout():
        return f"The solver's kernel could not be built or loaded. {error}"
    return (
        "A part of Depot Planner, its solver, is missing or damaged; a virus scanner may have removed it. "
        "Install the program again. Your workbooks and settings are not affected."
    )

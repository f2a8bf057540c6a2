"""Missing values, as pandas, Polars, Arrow and masked arrays mark them."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from fastasp._base.types import Array

EXACT_IN_FLOAT = 2**53

_MARKERS = {"NAType", "NaTType", "MaskedConstant"}  # the types of pd.NA, pd.NaT and np.ma.masked


def is_gap(value: object) -> bool:
    if isinstance(value, float | np.floating):
        return math.isnan(value)
    if isinstance(value, np.datetime64 | np.timedelta64):
        return bool(np.isnat(value))
    return value is None or is_marker(value)


def is_marker(value: object) -> bool:
    return type(value).__name__ in _MARKERS


def without_markers(values: Sequence[Any] | Array) -> Sequence[Any] | Array:
    """The values, with None in place of each library's own marker."""
    if _MARKERS.isdisjoint(kind.__name__ for kind in set(map(type, values))):
        return values
    return [None if is_marker(value) else value for value in values]


def has_nulls(values: Any) -> bool:
    """Whether an array marks values as missing in a mask, which `np.asarray` may ignore."""
    if isinstance(values, np.ndarray):
        return hasattr(values, "mask") and bool(values.mask.any())
    if hasattr(values, "chunks") and hasattr(values, "null_count"):
        return any(map(has_nulls, values.chunks))
    if not hasattr(type(values), "null_count") or hasattr(values, "columns"):
        return False
    count = values.null_count() if callable(values.null_count) else values.null_count
    return bool(count) or has_nulls(getattr(values, "dictionary", None))


def as_array(values: Any) -> Array:
    """Like `np.asarray`, but nulls stay missing, and large integers among them stay exact."""
    if isinstance(values, np.ndarray):
        return np.array(values.tolist(), object) if has_nulls(values) else np.asarray(values)
    if hasattr(getattr(values, "type", None), "index_type") and has_nulls(values):
        # Arrow would turn a null in a dictionary array into the last category.
        values = values.cast(values.type.value_type)
    array = np.asarray(values)
    if array.dtype.kind == "f" and array.ndim == 1 and np.isnan(array).any():
        largest = float(np.abs(array).max(initial=0, where=np.isfinite(array)))
        if largest >= EXACT_IN_FLOAT:
            return np.fromiter(python_values(values), object)
    return array


def python_values(column: Iterable[Any]) -> list[Any]:
    for method in "tolist", "to_pylist", "to_list":
        if hasattr(column, method):
            return list(getattr(column, method)())
    return list(column)

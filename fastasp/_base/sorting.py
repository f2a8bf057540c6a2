"""Sorts of whole columns by the kernels, which are faster than NumPy's stable sort."""

import numpy as np

from fastasp._base.run import Run
from fastasp._base.types import Array, Indices
from fastasp._native import core

_TOP_BIT = np.uint64(1 << 63)
_SHORT = 1000  # NumPy sorts so few values in less time than it takes to call the kernels


def order_of(values: Array, descending: bool = False) -> Indices:
    """The positions of the values in sorted order. Ties keep their order, and NaN comes last."""
    has_keys = type(values) is np.ndarray and np.can_cast(values.dtype, float)
    if len(values) < _SHORT or not has_keys:
        return _order_by_numpy(values, descending).astype(np.int32)
    ranks, distinct = core.rank(Run(), _keys(values, descending))
    ranks += 1  # the key 0 has the rank -1
    return core.group(Run(), len(distinct) + 1, ranks)[1]


def sorted_distinct(integers: Array) -> Array:
    """`np.unique` of integers that are not negative."""
    if len(integers) < _SHORT:
        return np.unique(integers)
    keys = integers.astype(np.uint64) + 1
    distinct = core.rank(Run(), keys)[1]  # without the key 0, which is why 1 was added
    return (distinct - 1).astype(integers.dtype)


def first_places(numbers: Array) -> Array:
    """Where each number first appears, if they appear in the order 0, 1, 2 and so on."""
    return np.flatnonzero(np.diff(np.maximum.accumulate(numbers), prepend=-1))


def _keys(values: Array, descending: bool) -> Array:
    """Unsigned integers that rise in the order wanted."""
    if values.dtype.kind == "f":
        # Adding 0 turns -0 into 0. The bits of a negative float rise as its value falls.
        bits = (values.astype(np.float64) + 0.0).view(np.uint64)
        keys = np.where(bits >= _TOP_BIT, ~bits, bits | _TOP_BIT)
    elif values.dtype.kind == "i":
        keys = values.astype(np.int64).view(np.uint64) ^ _TOP_BIT
    else:
        keys = values.astype(np.uint64)
    return np.where(values == values, ~keys if descending else keys, ~np.uint64(0))


def _order_by_numpy(values: Array, descending: bool) -> Array:
    if descending and values.dtype.kind not in "fm":
        # Negating is no use for text, flags or unsigned numbers. Reversing twice keeps ties.
        return np.asarray(len(values) - 1 - np.argsort(values[::-1], kind="stable")[::-1])
    return np.argsort(-values if descending else values, kind="stable")

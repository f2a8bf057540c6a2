"""An array that is known by its header, and not yet loaded."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from fastasp._base.types import Array
from fastasp._io.read.limits import DECLARED_NODES
from fastasp._io.read.source import Source


class Stored(NamedTuple):
    name: str  # empty where the format has no names
    shape: tuple[int, ...]
    load: Callable[[], Any] | None = None  # None unless it holds numbers
    holds: str = ""  # what it is, unless that is a plain array of numbers
    is_cells: bool = False  # whether it loads as a list of matrices

    @property
    def title(self) -> str:
        return repr(self.name) if self.name else "the array"

    @property
    def is_matrix(self) -> bool:
        is_square = len(self.shape) == 2 and self.shape[0] == self.shape[1]
        return is_square and self.load is not None and not self.is_cells

    @property
    def is_stack(self) -> bool:
        has_squares = len(self.shape) == 3 and len(set(self.shape)) < 3
        return self.is_cells or (has_squares and self.load is not None)

    def __str__(self) -> str:
        return f"{self.title} of shape {self.shape}" + f" ({self.holds})" * bool(self.holds)


def check_size(source: Source, shape: tuple[int, ...], entry_bytes: int) -> None:
    """Refuse a negative or oversized shape before anything is allocated.

    With `entry_bytes` of 0, as for a sparse matrix, only the number of nodes is limited.
    """
    if min(shape, default=0) < 0:
        raise source.error(f"the file is damaged: an array has the shape {shape}")
    source.require_unpacked(math.prod(shape) * entry_bytes, f"an array of shape {shape}")
    if not (entry_bytes and all(shape)) and max(shape, default=0) > DECLARED_NODES.value:
        raise source.error(DECLARED_NODES.refusal(f"the declared shape {shape}"))
    if not entry_bytes:
        source.require_nodes(max(shape, default=0))


def native(values: Array) -> Array:
    """The values in a type and byte order that both SciPy and the kernels take."""
    dtype = values.dtype.newbyteorder("=")
    return np.require(values, np.float32 if dtype == np.float16 else dtype, "A")


def check_indices(indices: Array, pointers: Array, limit: int) -> None:
    """SciPy's C trusts the indices of a compressed matrix, and crashes on bad ones."""
    if pointers[0] or pointers[-1] > len(indices) or not (pointers[1:] >= pointers[:-1]).all():
        raise ValueError("the pointers of a sparse matrix are out of order")
    used = indices[: pointers[-1]]
    if not ((used >= 0) & (used < limit)).all():
        raise ValueError("a sparse matrix has indices outside its shape")

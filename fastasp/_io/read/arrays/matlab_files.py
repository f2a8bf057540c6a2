"""The arrays in a MATLAB file of version 5 to 7.

SciPy's `loadmat` trusts the types and sizes in a file, and a wrong one can crash the process.
So the elements are walked and checked here.
"""

import math
import struct
import zlib
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any, TypeAlias

import numpy as np

from fastasp._base.errors import optional
from fastasp._base.types import Array
from fastasp._io.read.arrays.stored import Stored, check_indices, check_size, native
from fastasp._io.read.limits import UNPACKED_SIZE
from fastasp._io.read.source import Source

_Element: TypeAlias = tuple[int, memoryview]  # its type and its bytes

_HEADER_BYTES = 128
_TAG_WITHIN = 1 << 16
_UINT8, _DOUBLE, _MATRIX, _COMPRESSED = 2, 9, 14, 15
_TYPES = {1: "b", 2: "B", 3: "h", 4: "H", 5: "i", 6: "I", 7: "f", 9: "d", 12: "q", 13: "Q"}
_CELL, _SPARSE, _OPAQUE = 1, 5, 17
_CLASSES = dict(enumerate("dfbBhHiIqQ", 6))  # the type of each numeric class of dense array
_OTHER_CLASSES = {_CELL: "cells, not all square matrices", 2: "a struct", 4: "text"}
_COMPLEX, _LOGICAL = 0x800, 0x200


def in_mat(source: Source) -> list[Stored]:
    order = "<" if source.data[126:_HEADER_BYTES] == b"IM" else ">"
    version = struct.unpack_from(f"{order}H", source.data, 124)[0] >> 8
    if version == 2:
        raise source.error(
            "this is a MATLAB v7.3 file, which is HDF5. Load it in MATLAB, and save it again with "
            "save('new.mat', '-v7')"
        )
    if version != 1:
        raise ValueError(f"the header has the unknown version {version}")
    found, room = [], UNPACKED_SIZE.value
    for kind, body in _elements(memoryview(source.data)[_HEADER_BYTES:], order):
        if kind == _COMPRESSED:
            # A variable starts with its size, so one that is too large need not be unpacked.
            tag = zlib.decompressobj().decompress(body[:_TAG_WITHIN], 8)
            size = 8 + struct.unpack(f"{order}II", tag)[1]
            if (room := room - size) < 0:
                raise source.error(UNPACKED_SIZE.refusal("the unpacked size"))
            source.require_memory(2 * size, "unpacking a variable")
            inflated = _inflated(body, size + 8)
            kind, body = next(_elements(memoryview(inflated), order))
        found.append(_stored(source, (kind, body), order))
    return [each for each in found if each.name]  # MATLAB's own bookkeeping has no name


def _inflated(packed: memoryview, most: int) -> bytes:
    inflater = zlib.decompressobj()
    data = inflater.decompress(packed, most)
    if not inflater.eof:
        raise ValueError("a compressed variable ends early, or runs past its size")
    return data


def _elements(data: memoryview, order: str) -> Iterator[_Element]:
    at = 0
    while at < len(data):
        kind, size = struct.unpack_from(f"{order}II", data, at)
        if kind >> 16:  # a small element, whose data is in the second half of its 8-byte tag
            kind, size, start, end = kind & 0xFFFF, kind >> 16, at + 4, at + 8
        else:
            start, end = at + 8, at + 8 + size + (0 if kind == _COMPRESSED else -size % 8)
        if start + size > min(end, len(data)):
            raise ValueError(f"an element declares {size:,} bytes, but holds fewer")
        yield kind, data[start : start + size]
        at = end


def _stored(source: Source, element: _Element, order: str, in_cell: bool = False) -> Stored:
    kind, body = element
    if kind != _MATRIX:
        raise ValueError(f"a variable has the type {kind}")
    if not body:
        return Stored("", (0, 0))
    parts = _elements(body, order)
    flags = struct.unpack(f"{order}II", next(parts)[1])[0]
    array_class = flags & 0xFF
    if array_class == _OPAQUE:  # a table or a string, which has no shape
        return Stored(str(next(parts)[1], "utf-8", "replace"), (), holds="a MATLAB object")
    (_, sizes), (_, name_bytes) = islice(parts, 2)
    shape = struct.unpack(f"{order}{len(sizes) // 4}i", sizes)
    name = str(name_bytes, "utf-8", "replace")
    if array_class == _SPARSE or array_class in _CLASSES:
        load = partial(_matrix, source, flags, shape, list(islice(parts, 5)), order)
        return Stored(name, shape, load, "sparse" * (array_class == _SPARSE))
    if array_class == _CELL and not in_cell:
        cells = [_stored(source, part, order, in_cell=True) for part in parts]
        if len(cells) != math.prod(shape):
            raise ValueError(f"{name!r} has the shape {shape}, but {len(cells):,} cells")
        loads = [cell.load for cell in cells if cell.load and cell.is_matrix and cell.shape[0] > 1]
        if cells and len(loads) == len(cells):
            return Stored(name, shape, lambda: [load() for load in loads], "cells", is_cells=True)
    return Stored(name, shape, holds=_OTHER_CLASSES.get(array_class, "not numbers"))


def _matrix(
    source: Source, flags: int, shape: tuple[int, ...], parts: list[_Element], order: str
) -> Any:
    array_class, is_complex = flags & 0xFF, bool(flags & _COMPLEX)
    is_sparse = array_class == _SPARSE
    entry_bytes = 0 if is_sparse else struct.calcsize(_CLASSES[array_class])
    check_size(source, shape, entry_bytes * (1 + is_complex))
    if len(parts) != 1 + is_complex + 2 * is_sparse:
        raise ValueError("a matrix has too few or too many parts")
    for kind, body in parts:
        if kind not in _TYPES:
            raise ValueError(f"a matrix has values of the unknown type {kind}")
        if not is_sparse:
            found = len(body) // struct.calcsize(_TYPES[kind])
            source.check_count(math.prod(shape), found, "values")
    if is_sparse:
        return _sparse(shape, parts, order)
    # MATLAB may store whole numbers in a smaller type than their class has.
    values = _values(parts, order, bool if flags & _LOGICAL else _CLASSES[array_class])
    return values.reshape(shape, order="F")


def _sparse(shape: tuple[int, ...], parts: list[_Element], order: str) -> Any:
    rows, pointers = (np.frombuffer(body, order + _TYPES[kind]) for kind, body in parts[:2])
    check_indices(rows, pointers, shape[0])
    count, stored = pointers[-1], parts[2:]
    # MATLAB writes the values of a logical matrix as one byte each, but calls them doubles.
    if stored[0][0] == _DOUBLE and len(stored[0][1]) == count > 0:
        values = _values([(_UINT8, stored[0][1])], order, bool)
    else:
        values = _values(stored, order, _TYPES[stored[0][0]])
    compressed = values[:count], native(rows[:count]), native(pointers)
    return optional("scipy.sparse").csc_array(compressed, shape=shape)


def _values(parts: list[_Element], order: str, dtype: Any) -> Array:
    """From a real part, and perhaps an imaginary one."""
    real, *others = (np.frombuffer(body, order + _TYPES[kind]) for kind, body in parts)
    if not others:
        return real.astype(dtype)
    (imaginary,) = others
    return np.asarray(real + 1j * imaginary, complex)

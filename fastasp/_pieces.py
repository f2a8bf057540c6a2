"""Works on long arrays in pieces, since Python handles Ctrl-C only between its calls into C."""

import gc
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any

import numpy as np

from fastasp._types import Array

_PIECE = 1 << 17


def pieces(count: int, width: int = 1) -> Iterator[slice]:
    """Slices that cover `count` rows of `width` values each."""
    step = max(_PIECE // max(width, 1), 1)
    return (slice(start, min(start + step, count)) for start in range(0, count, step))


def built(shape: int | tuple[int, int], dtype: Any, piece_at: Callable[[slice], Any]) -> Array:
    """An array whose rows `at` are `piece_at(at)`."""
    whole = np.empty(shape, dtype)
    for at in pieces(*whole.shape):
        whole[at] = piece_at(at)
    return whole


def each(values: Sequence[Any] | Array) -> Iterable[Any]:
    """The values, for a call such as `set(map(...))` that would take them all without a pause."""
    if len(values) <= _PIECE:
        return values
    return chain.from_iterable(values[at] for at in pieces(len(values)))


def plain(values: Array) -> Iterator[Any]:
    """The items of `values.tolist()`."""
    return chain.from_iterable(values[at].tolist() for at in pieces(len(values)))


def taken(values: Array, rows: Array) -> Array:
    """`values[rows]`, where `rows` holds positions or a flag for each row."""
    if type(values) is not np.ndarray:  # pieces would lose what a subclass adds, such as a mask
        return values[rows]
    positions = positions_of(rows) if rows.dtype == bool else rows
    whole = np.empty((len(positions), *values.shape[1:]), values.dtype)
    for at in pieces(len(positions)):
        whole[at] = values[positions[at]]
    return whole


def positions_of(flags: Array) -> Array:
    """`np.flatnonzero(flags)`."""
    if len(flags) <= _PIECE:
        return np.flatnonzero(flags)
    whole, filled = np.empty(np.count_nonzero(flags), np.int64), 0
    for at in pieces(len(flags)):
        found = np.flatnonzero(flags[at])
        whole[filled : filled + len(found)] = found + at.start
        filled += len(found)
    return whole


def renumbering(kept: Array) -> Array:
    """Each flagged row's place among the flagged: `np.cumsum(kept, dtype=np.int32) - 1`."""
    places, last = np.empty(len(kept), np.int32), -1
    for at in pieces(len(kept)):
        places[at] = np.cumsum(kept[at], dtype=np.int32) + last
        last = places[at.stop - 1]
    return places


def counts_of(numbers: Array) -> Array:
    """`np.bincount(numbers, minlength=1)`."""
    if len(numbers) <= _PIECE:
        return np.bincount(numbers, minlength=1)
    counts = built(int(numbers.max()) + 1, np.intp, lambda _: 0)
    for at in pieces(len(numbers)):
        np.add.at(counts, numbers[at], 1)
    return counts


def first_places(numbers: Array) -> Array:
    """Where each number first appears, if they appear in the order 0, 1, 2 and so on."""
    is_new, top = np.empty(len(numbers), bool), np.int64(-1)
    for at in pieces(len(numbers)):
        tops = np.maximum.accumulate(np.append(top, numbers[at]))
        is_new[at], top = tops[1:] > tops[:-1], tops[-1]
    return positions_of(is_new)


def list_lengths(offsets: Array, dtype: Any) -> Array:
    """`np.diff(offsets).astype(dtype)`."""
    return built(len(offsets) - 1, dtype, lambda at: offsets[1:][at] - offsets[at])


def repeated(values: Array, offsets: Array) -> Array:
    """`np.repeat(values, np.diff(offsets))`, for offsets that start at 0."""
    whole = np.empty(offsets[-1], values.dtype)
    for at in pieces(len(values)):
        bounds = offsets[at.start : at.stop + 1]
        whole[bounds[0] : bounds[-1]] = values[at].repeat(np.diff(bounds))
    return whole


def joined(arrays: Sequence[Array]) -> Array:
    """`np.concatenate(arrays)`."""
    dtype = np.result_type(*{array.dtype for array in arrays})
    whole, filled = np.empty((sum(map(len, arrays)), *arrays[0].shape[1:]), dtype), 0
    for array in arrays:
        for at in pieces(len(array)):
            whole[filled + at.start : filled + at.stop] = array[at]
        filled += len(array)
    return whole


def chunks(data: bytes | memoryview) -> Iterator[memoryview]:
    return (memoryview(data)[at] for at in pieces(len(data)))


def joined_bytes(parts: Iterable[bytes | memoryview]) -> bytes:
    """`b"".join(parts)`."""
    whole = io.BytesIO()
    for part in parts:
        whole.writelines(chunks(part) if len(part) > _PIECE else [part])
    return whole.getvalue()


def release(objects: Array) -> None:
    """Empty an array of objects, since freeing millions of them at once is a long call too."""
    for at in pieces(len(objects)):
        objects[at] = None


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pauses Python's garbage collector while millions of objects are made.

    It would walk them again and again, and Ctrl-C must wait for each walk.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()

"""Finding a label's number, as fast as the kind of label allows."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import Any

import numpy as np

from fastasp._base.sorting import order_of
from fastasp._base.types import Array, Indices

# Integer labels get a direct table if their range is at most this many times their count.
_TABLE_SLACK = 8


class ValueLookup:
    """Numbers any values in order of first appearance.

    Hashable values go in a dict. Others go in a sorted list, the chain, if they can be ordered,
    and are found by bisection. The rest, such as dicts, are compared one by one.
    """

    def __init__(self) -> None:
        self.count = 0
        self._hashed: dict[Any, int] = {}
        self._chain: list[Any] = []
        self._chain_numbers: list[int] = []
        self._others: list[tuple[Any, int]] = []

    def number(self, values: Iterable[Any]) -> Indices:
        """The values' numbers. New values get the next ones."""
        return np.fromiter((self._number(value, add=True) for value in values), np.int32)

    def find(self, value: Any) -> int:
        """The value's number, or -1."""
        return self._number(value, add=False)

    def _number(self, value: Any, add: bool) -> int:
        if isinstance(value, set):
            value = frozenset(value)
        try:
            number = self._hashed.get(value, -1)
        except TypeError:
            return self._number_unhashable(value, add)
        if number < 0 and add:
            number = self._hashed[value] = self._next()
        return number

    def _number_unhashable(self, value: Any, add: bool) -> int:
        if isinstance(value, np.ndarray):
            value = value.tolist()  # arrays have no plain == or <
        chain = self._chain
        try:
            at = bisect_left(chain, value)
            if at < len(chain) and chain[at] == value:
                return self._chain_numbers[at]
            # `value < value` raises TypeError for a value that has no order, even when the chain is
            # empty and bisection has compared nothing.
            fits = not value < value and (at == len(chain) or value < chain[at])
        except TypeError:
            at, fits = 0, False
        for other, number in self._others:
            if other == value:
                return number
        if not add:
            return -1
        number = self._next()
        if fits:
            chain.insert(at, value)
            self._chain_numbers.insert(at, number)
        else:
            self._others.append((value, number))
        return number

    def _next(self) -> int:
        self.count += 1
        return self.count - 1


class IntegerLookup:
    """Finds distinct int64 labels with no Python loop: by table if dense, else by bisection."""

    def __init__(self, labels: Array) -> None:
        self._least = int(labels.min()) if len(labels) else 0
        self._greatest = int(labels.max()) if len(labels) else -1
        self._sorted: Array | None = None
        if self._greatest - self._least < _TABLE_SLACK * len(labels):
            self._numbers = np.full(self._greatest - self._least + 1, -1, np.int32)
            self._numbers[labels - self._least] = np.arange(len(labels), dtype=np.int32)
        else:
            self._numbers = order_of(labels)
            self._sorted = labels[self._numbers]

    def find(self, value: Any) -> int:
        if type(value) is not int:
            # None of these equals an integer. They are kept from int(), since a Ctrl-C that arrives
            # while it fails can be lost in its error.
            if isinstance(value, str | bytes | list):
                return -1
            # As in a dict, whatever equals an integer is that integer.
            try:
                if not np.isscalar(value) or int(value) != value:  # type: ignore[arg-type]
                    return -1
            except (TypeError, ValueError, OverflowError):
                return -1
            value = int(value)  # type: ignore[arg-type]
        if not self._least <= value <= self._greatest:
            return -1
        if self._sorted is None:
            return int(self._numbers[value - self._least])
        return int(self.find_all(np.array([value], np.int64))[0])

    def find_all(self, values: Array) -> Indices:
        if not (len(self._numbers) and len(values)):
            return np.full(len(values), -1, np.int32)
        near = np.minimum(np.maximum(values, self._least), self._greatest)
        if self._sorted is None:
            numbers, missing = self._numbers.take(near - self._least), near != values
        else:
            at = np.searchsorted(self._sorted, near)
            numbers, missing = self._numbers.take(at), self._sorted[at] != values
        numbers[missing] = -1
        return np.asarray(numbers)

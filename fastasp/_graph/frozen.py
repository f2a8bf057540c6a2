"""Containers that refuse to be changed, which is how a graph stays immutable."""

from collections.abc import Iterable
from typing import Any, NoReturn

import numpy as np

from fastasp._base.types import Array


class FrozenList(list[Any]):
    """A real list, for the libraries that treat tuples differently, but read-only."""

    def _refuse(self, *args: object, **kwargs: object) -> NoReturn:
        raise TypeError("a graph is immutable: change a copy, made with list(...)")

    append = extend = insert = remove = pop = clear = sort = reverse = _refuse
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse

    def __reduce__(self) -> tuple[type, tuple[list[Any]]]:
        return list, (list(self),)


def frozen(array: Array) -> Array:
    array.setflags(write=False)
    return array


def object_array(values: Iterable[Any]) -> Array:
    """One entry per value. `np.array` would unpack tuples and turn 1 beside "a" into "1"."""
    return np.fromiter(values, dtype=object)

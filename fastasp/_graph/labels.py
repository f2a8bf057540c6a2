"""The two-way map between a graph's labels and the node numbers that the kernels use."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, TypeAlias

import numpy as np

from fastasp._base.caching import cached_property
from fastasp._base.errors import ArgumentError, NodeNotFound
from fastasp._base.gaps import as_array, is_gap
from fastasp._base.run import Run
from fastasp._base.sorting import first_places
from fastasp._base.types import Array, Indices, Label
from fastasp._graph.frozen import FrozenList, frozen, object_array
from fastasp._graph.lookup import IntegerLookup, ValueLookup
from fastasp._native import core

Key: TypeAlias = Callable[[Label], Any] | None

_SUGGESTION_CANDIDATES = 50_000  # labels compared for a "did you mean", which must be quick
_NUMBER = re.compile(r"\s*[-+]?\d+(\.\d*)?\s*")
_INTEGER = re.compile(r"[-+]?\d{1,600}")


class Labels:
    """Distinct labels, in node order: an int64 array if they are all integers, else objects."""

    def __init__(self, array: Array, key: Key = None) -> None:
        self.array = frozen(array)
        self.key = key

    @classmethod
    def of(cls, values: Sequence[Label] | Array, key: Key = None) -> "Labels":
        """Labels that are known to be distinct."""
        integers = as_integers(values)
        if integers is None:
            return cls(object_array(_plain(values)), key)
        return cls(integers.copy() if isinstance(values, np.ndarray) else integers, key)

    @classmethod
    def numbering(
        cls, values: Sequence[Label] | Array, key: Key = None
    ) -> "tuple[Labels, Indices]":
        """The distinct values in order of first appearance, and the number of each value."""
        integers = None if key else as_integers(values)
        if integers is not None:
            numbers, firsts = core.number_integers(Run(), integers)
            return cls(integers[firsts]), numbers
        items = _plain(values)
        lookup = ValueLookup()
        numbers = lookup.number(map(key, items) if key else items)
        distinct = [items[first] for first in first_places(numbers).tolist()]
        if not set(map(type, distinct)) <= {str, int}:
            for label in distinct:
                if label is not None and is_gap(label):
                    raise missing_end("NaN" if isinstance(label, float | np.floating) else label)
        return cls.of(distinct, key), numbers

    def __len__(self) -> int:
        return len(self.array)

    @cached_property
    def as_list(self) -> FrozenList:
        return FrozenList(self.array.tolist())

    @cached_property
    def _lookup(self) -> IntegerLookup | ValueLookup:
        if self.array.dtype != object and not self.key:
            return IntegerLookup(self.array)
        lookup = ValueLookup()
        lookup.number(map(self.key, self.as_list) if self.key else self.as_list)
        return lookup

    def at(self, indices: Array | Sequence[int]) -> list[Label]:
        return list(self.array.take(indices).tolist())

    def subset(self, indices: Array) -> "Labels":
        return Labels(self.array[indices], self.key)

    def find(self, label: Label) -> int:
        """The label's node number, or -1."""
        if self.key:
            try:
                label = self.key(label)
            except (TypeError, AttributeError, LookupError, ValueError):
                return -1  # not the kind of value that the nodes are
        return self._lookup.find(label)

    def find_all(self, labels: Sequence[Label] | Array) -> Indices:
        if isinstance(self._lookup, IntegerLookup):
            integers = as_integers(labels)
            if integers is not None:
                return self._lookup.find_all(integers)
        return np.fromiter(map(self.find, _plain(labels)), np.int32, len(labels))

    def index(self, label: Label) -> int:
        index = self.find(label)
        if index < 0:
            raise self.not_found(label)
        return index

    def indices(self, labels: Sequence[Label] | Array, where: str = "") -> Indices:
        indices = self.find_all(labels)
        if len(indices) and indices.min() < 0:
            raise self.not_found(labels[int(indices.argmin())], where)
        return indices

    def listed(self, nodes: Any, where: str = "") -> Sequence[Label] | Array:
        """The labels named by one node, a collection of nodes, or a boolean per node.

        A collection that is itself a label, such as a tuple, means that one node.
        """
        nodes = nodes.item() if isinstance(nodes, np.ndarray) and not nodes.ndim else nodes
        if isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable):
            return [nodes]
        if not isinstance(nodes, Iterator) and self.find(nodes) >= 0:
            return [nodes]
        sequence, first = as_sequence(nodes), self.array[:1].tolist()
        if is_mask(sequence) and not is_mask(first):
            return self.array[flagged(sequence, len(self), f"nodes{where}")]
        could_be_one = isinstance(nodes, tuple) and first and isinstance(first[0], tuple) and nodes
        return [nodes] if could_be_one and self.find_all(sequence).max() < 0 else sequence

    def select(self, nodes: Any, where: str = "") -> Indices:
        """The numbers of one node or several, in the order given."""
        if isinstance(nodes, str | int):
            return np.array([self.index(nodes)], np.int32)
        # A shortcut for a list of one label, since the general path costs as much as a small
        # search.
        is_one = type(nodes) is list and len(nodes) == 1 and type(nodes[0]) in (str, int)
        if is_one and not self.key and (index := self.find(nodes[0])) >= 0:
            return np.array([index], np.int32)
        return self.indices(self.listed(nodes, where), where)

    def not_found(self, label: Label, where: str = "") -> NodeNotFound:
        label = label.item() if isinstance(label, np.generic) else label
        nearest = self._nearest(str(label))
        hint = f"; did you mean {nearest[0]!r}?" if nearest else ""
        return NodeNotFound(f"{label!r}{where} is not a node of the graph{hint}")

    def _nearest(self, text: str) -> list[Label]:
        from difflib import get_close_matches

        for spelling in (text, text.strip(), text.upper(), text.lower(), *_as_integer(text)):
            if (index := self.find(spelling)) >= 0:
                return self.at([index])
        # A number that looks like another is no misspelling of it: 51142 is not gene 1142.
        if _NUMBER.fullmatch(text):
            return []
        texts = ((str(v).casefold(), v) for v in islice(self.array, _SUGGESTION_CANDIDATES))
        by_text = {own: v for own, v in texts if not _NUMBER.fullmatch(own)}
        matches = [by_text[match] for match in get_close_matches(text.casefold(), by_text, n=1)]
        return [v.item() if isinstance(v, np.generic) else v for v in matches]


def missing_end(what: object) -> ArgumentError:
    return ArgumentError(f"{what} cannot be a node: drop the rows that have a missing end")


def as_sequence(values: Iterable[Any]) -> Sequence[Any] | Array:
    """Something that can be indexed by position: a pandas column, for one, cannot."""
    if hasattr(values, "__array__"):
        return as_array(values)
    return values if isinstance(values, list | tuple | range) else list(values)


def is_mask(values: Sequence[Any] | Array) -> bool:
    if isinstance(values, np.ndarray) and values.dtype != object:
        return values.dtype == bool
    return len(values) > 0 and all(isinstance(value, bool | np.bool_) for value in values)


def flagged(mask: Sequence[Any] | Array, count: int, what: str) -> Array:
    if np.shape(mask) != (count,):
        raise ArgumentError(f"there are {len(mask):,} flags for {count:,} {what}")
    return np.flatnonzero(mask)


def as_integers(values: Sequence[Any] | Array) -> Array | None:
    """The values as a flat int64 array, if they are all integers that fit one."""
    if isinstance(values, np.ndarray) and values.dtype != object:
        if values.dtype.kind not in "iu" or values.ndim != 1:
            return None
        if values.dtype.kind == "u" and len(values) and int(values.max()) >> 63:
            return None
        return np.require(values, np.int64, ["C", "A", "E"])
    if isinstance(values, range):
        fits = max(abs(values.start), abs(values.stop)) >> 62 == 0
        return np.arange(values.start, values.stop, values.step, dtype=np.int64) if fits else None
    if not all(kind is int or issubclass(kind, np.integer) for kind in set(map(type, values))):
        return None
    try:
        return np.fromiter(map(int, values), np.int64, len(values))
    except OverflowError:
        return None


def _plain(values: Sequence[Any] | Array) -> Sequence[Any]:
    if not isinstance(values, np.ndarray):
        return values
    # tolist() would turn nanosecond times into bare integers.
    return list(values) if values.dtype.kind in "mM" else list(values.tolist())


def _as_integer(text: str) -> list[int]:
    # Match first, since a Ctrl-C that arrives while int() fails can be lost in its ValueError.
    return [int(bare)] if _INTEGER.fullmatch(bare := text.strip()) else []

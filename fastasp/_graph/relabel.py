"""`Graph.relabel`: names in place of labels."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError
from fastasp._base.gaps import is_gap
from fastasp._base.sorting import first_places
from fastasp._base.types import Array
from fastasp._graph.data import named_column, rows_of
from fastasp._graph.frozen import object_array
from fastasp._graph.labels import Labels
from fastasp._graph.parts import Parts

_NAMES_AT_ONCE = 10_000


def new_labels(parts: Parts, names: Any) -> Array:
    """Each node's name in a mapping or a column, or else its label."""
    if isinstance(names, str):
        given = _in_column(named_column(parts.node_data, names, "nodes"))
    elif hasattr(names, "items") and not hasattr(type(names), "columns"):  # a pandas Series too
        given = _in_mapping(parts.labels, names)
    else:
        raise ArgumentTypeError(
            "names must be a mapping from labels to names, or the name of a column of node data, "
            f"not a {type(names).__name__}"
        )
    return names_or_labels(parts.labels, given)


def names_or_labels(labels: Labels, names: Iterable[Any]) -> Array:
    pairs = zip(labels.array.tolist(), names, strict=True)
    return object_array(label if _is_blank(name) else name for label, name in pairs)


def with_labels(parts: Parts, labels: Labels) -> Parts:
    """The old labels are kept as the node data "id"."""
    return parts._replace(labels=labels, node_data={**parts.node_data, "id": parts.labels.array})


def relabelled(parts: Parts, new: Array, merge: bool = False) -> Parts:
    """The graph with a new label per node. Merged nodes have the place and data of the first."""
    labels, numbers = Labels.numbering(new)
    renamed = with_labels(parts, labels)
    if len(labels) == len(new):
        return renamed
    if not merge:
        second = int(np.argmax(numbers != np.arange(len(new))))
        one, other = parts.labels.at([int(numbers[second]), second])
        raise ArgumentError(
            f"{one!r} and {other!r} would both be {new[second]!r}. "
            "To make them one node, pass merge=True"
        )
    ends = numbers[parts.ends]
    return renamed._replace(ends=ends, node_data=rows_of(renamed.node_data, first_places(numbers)))


def _in_column(column: Array) -> Iterable[Any]:
    values: list[Any] = column.tolist()
    # One gap turns a column of integers, such as Entrez ids, into floats.
    has_gaps = column.dtype.kind == "f" and column.ndim == 1 and np.isnan(column).any()
    if has_gaps and all(value.is_integer() for value in values if value == value):
        return (int(value) if value == value else None for value in values)
    return values


def _in_mapping(labels: Labels, names: Any) -> Iterable[Any]:
    # A dict can be asked for each label. That saves indexing the labels.
    if type(names) is dict and not labels.key:
        old = labels.array.tolist()
        if set(map(type, old)) <= {str, int}:
            return map(_unboxed, map(names.get, old))
    given, items = np.empty(len(labels), object), iter(names.items())
    while batch := list(islice(items, _NAMES_AT_ONCE)):
        found = labels.find_all([label for label, _ in batch])
        for v, (label, name) in zip(found.tolist(), batch, strict=True):
            if v < 0 or _is_blank(name):
                continue
            if given[v] is not None and given[v] != name:
                raise ArgumentError(f"{label!r} has two names, {given[v]!r} and {name!r}")
            given[v] = _unboxed(name)
    return given


def _unboxed(name: Any) -> Any:
    return name.item() if isinstance(name, np.str_ | np.number) else name


def _is_blank(name: Any) -> bool:
    if isinstance(name, str):
        return not name.strip()
    return is_gap(name)

"""`Graph.relabel`: names in place of labels."""

from typing import Any

import numpy as np

from fastasp._errors import ArgumentError, ArgumentTypeError
from fastasp._graph.data import named_column, rows_of
from fastasp._graph.labels import Labels
from fastasp._graph.parts import Parts
from fastasp._types import Array, Label


def new_labels(parts: Parts, names: Any) -> list[Label]:
    """Each node's name in a mapping or a column, or else its label."""
    if isinstance(names, str):
        given = _in_column(named_column(parts.node_data, names, "nodes"))
    elif hasattr(names, "items") and not hasattr(type(names), "columns"):  # a pandas Series too
        given = _in_mapping(parts.labels, list(names.items()))
    else:
        raise ArgumentTypeError(
            "names must be a mapping from labels to names, or the name of a column of node data, "
            f"not a {type(names).__name__}"
        )
    pairs = zip(parts.labels.as_list, given, strict=True)
    return [label if _is_blank(name) else name for label, name in pairs]


def relabelled(parts: Parts, new: list[Label], merge: bool = False) -> Parts:
    """The graph with a new label per node. Merged nodes have the place and data of the first."""
    labels, numbers = Labels.numbering(new)
    node_data = {**parts.node_data, "id": parts.labels.array}
    if len(labels) == len(new):
        return parts._replace(labels=labels, node_data=node_data)
    if not merge:
        second = int(np.argmax(numbers != np.arange(len(new))))
        one, other = parts.labels.at([int(numbers[second]), second])
        raise ArgumentError(
            f"{one!r} and {other!r} would both be {new[second]!r}. "
            "To make them one node, pass merge=True"
        )
    firsts = np.unique(numbers, return_index=True)[1]
    return parts._replace(
        labels=labels, ends=numbers[parts.ends], node_data=rows_of(node_data, firsts)
    )


def _in_column(column: Array) -> list[Any]:
    values: list[Any] = column.tolist()
    if column.dtype.kind == "f" and column.ndim == 1:
        # One gap turns a column of integers, such as Entrez ids, into floats.
        present = [value for value in values if value == value]
        if len(present) < len(values) and all(value.is_integer() for value in present):
            return [int(value) if value == value else None for value in values]
    return values


def _in_mapping(labels: Labels, items: list[tuple[Label, Any]]) -> list[Any]:
    given: list[Any] = [None] * len(labels)
    found = labels.find_all([label for label, _ in items])
    for v, (label, name) in zip(found.tolist(), items, strict=True):
        if v < 0 or _is_blank(name):
            continue
        if given[v] is not None and given[v] != name:
            raise ArgumentError(f"{label!r} has two names, {given[v]!r} and {name!r}")
        given[v] = name.item() if isinstance(name, np.str_ | np.number) else name
    return given


def _is_blank(name: Any) -> bool:
    if isinstance(name, str):
        return not name.strip()
    if isinstance(name, float | np.floating):
        return bool(name != name)
    return name is None or type(name).__name__ == "NAType"  # pandas' NA, without importing it

"""Turns what users pass as edges into labels and an array of node numbers."""

import os
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError
from fastasp._base.gaps import has_nulls
from fastasp._base.types import Array, Indices, Label
from fastasp._graph.labels import Key, Labels, as_sequence, missing_end


def number_ends(
    ends: Sequence[Label] | Array, nodes: Iterable[Label] | None, key: Key
) -> tuple[Labels, Indices]:
    """The labels and an (m, 2) array, from the ends listed as source, target, source, ..."""
    if nodes is None:
        labels, numbers = Labels.numbering(ends, key)
    else:
        labels = declared_labels(nodes, key)
        numbers = labels.indices(ends, ", an end of an edge,")
    return labels, numbers.reshape(-1, 2)


def declared_labels(nodes: Iterable[Label], key: Key = None) -> Labels:
    if isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable):
        raise ArgumentTypeError(f"nodes must be a collection of labels, not {nodes!r}")
    if has_nulls(nodes):
        raise missing_end("a null")
    listed = as_sequence(nodes)
    if isinstance(listed, range) and not key:  # it cannot repeat itself
        return Labels.of(listed)
    labels, numbers = Labels.numbering(listed, key)
    if len(labels) < len(listed):
        repeat = int(np.argmax(numbers != np.arange(len(listed))))
        raise ArgumentError(f"nodes lists {labels.at([numbers[repeat]])[0]!r} twice")
    return labels


def flat_ends(edges: Any) -> Sequence[Label] | Array:
    """The ends of pairs or of an (m, 2) array, listed as source, target, source, ..."""
    if isinstance(edges, str | bytes | os.PathLike) or not isinstance(edges, Iterable):
        raise ArgumentTypeError(
            f"edges must be pairs or an (m, 2) array, not a {type(edges).__name__}. "
            "To load a file, use fastasp.read"
        )
    if hasattr(edges, "is_directed"):  # iterating would give its nodes
        raise ArgumentTypeError("this is already a graph: use Graph.from_networkx or from_igraph")
    if has_nulls(edges):
        raise missing_end("a null")
    if hasattr(edges, "__array__"):
        array = np.asarray(edges)
        if array.ndim == 2 and array.shape[1] == 2:
            return array.ravel()
        if array.ndim != 1 and len(array):
            raise ArgumentError(
                f"an array of edges must have the shape (m, 2), not {array.shape}. "
                "For a matrix, use Graph.from_adjacency"
            )
        edges = array.tolist()
    ends: list[Label] = []
    for position, edge in enumerate(edges):
        try:
            source, target = [edge] if isinstance(edge, str | bytes) else edge
        except (TypeError, ValueError):
            raise ArgumentError(f"edge {position} is not a pair of nodes: {edge!r}") from None
        ends += source, target
    return ends

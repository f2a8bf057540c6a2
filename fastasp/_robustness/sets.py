"""Turns the sets that users knock out into arrays of node numbers, one at a time."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from fastasp._errors import ArgumentError, ArgumentTypeError
from fastasp._graph.edges import flat_ends
from fastasp._graph.incidence import edge_keys
from fastasp._graph.lookup import IntegerLookup
from fastasp._graph.model import Graph
from fastasp._types import Array, Indices


def named_sets(sets: Any) -> Iterable[tuple[Any, Any]]:
    """Each set with its name, or else its position."""
    if isinstance(sets, str | bytes) or not isinstance(sets, Iterable):
        raise ArgumentTypeError(f"sets must be a collection of sets, not {sets!r}")
    if isinstance(sets, Mapping):
        return sets.items()
    return enumerate(np.asarray(sets) if hasattr(sets, "__array__") else sets)


def node_sets(graph: Graph, sets: Iterable[tuple[Any, Any]]) -> Iterator[tuple[Any, Indices]]:
    labels = graph._labels
    for name, members in sets:
        listed = labels.listed(members)
        if _is_mask(listed):
            yield name, _flagged(listed, graph.num_nodes, name, "node")
        else:
            yield name, labels.indices(listed, f" in set {name!r}")


def edge_sets(graph: Graph, sets: Iterable[tuple[Any, Any]]) -> Iterator[tuple[Any, Indices]]:
    """Each set as source, target, source, ..."""
    known = IntegerLookup(np.unique(edge_keys(graph._ends, graph.directed)))
    for name, members in sets:
        if isinstance(members, np.ndarray | list) and _is_mask(members):
            yield name, graph._ends[_flagged(members, graph.num_edges, name, "edge")].ravel()
            continue
        try:
            ends = graph._labels.indices(flat_ends(members), f" in set {name!r}")
        except (ArgumentError, ArgumentTypeError) as error:
            raise ArgumentError(f"set {name!r} must be a collection of pairs: {error}") from None
        pairs = ends.reshape(-1, 2)
        if (absent := known.find_all(edge_keys(pairs, graph.directed)) < 0).any():
            pair = tuple(graph._labels.at(pairs[absent.argmax()]))
            raise ArgumentError(f"{pair!r} in set {name!r} is not an edge of the graph")
        yield name, ends


def _is_mask(members: Sequence[Any] | Array) -> bool:
    if isinstance(members, np.ndarray):
        return members.dtype == bool
    return len(members) > 0 and all(isinstance(member, bool | np.bool_) for member in members)


def _flagged(mask: Sequence[Any] | Array, count: int, name: Any, what: str) -> Indices:
    if np.shape(mask) != (count,):
        raise ArgumentError(f"set {name!r} has {len(mask):,} flags for {count:,} {what}s")
    return np.flatnonzero(mask).astype(np.int32)


def as_lists(sets: Sequence[Array]) -> tuple[Array, Indices]:
    """The offsets and items that the kernels take."""
    offsets = np.cumsum([0, *map(len, sets)], dtype=np.uint32)
    return offsets, np.concatenate([np.empty(0, np.int32), *sets], dtype=np.int32)

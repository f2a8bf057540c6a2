"""Turns the sets that users knock out into arrays of node numbers."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Sized
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError, FastaspError
from fastasp._base.sorting import sorted_distinct
from fastasp._base.types import Array, Indices
from fastasp._graph.edges import flat_ends
from fastasp._graph.incidence import edge_keys
from fastasp._graph.labels import flagged, is_mask
from fastasp._graph.matrices import is_sparse
from fastasp._graph.missing import Missing
from fastasp._graph.model import Graph

_LABELS_AT_ONCE = 1 << 13


def named_sets(graph: Graph, sets: Any) -> tuple[Iterable[tuple[Any, Any]], int | None]:
    """Each set with its name, or else its position; and their number, if that is known."""
    if is_sparse(sets):
        flags = sets.tocsr()
        return ((i, flags[[i]].toarray()[0] != 0) for i in range(flags.shape[0])), flags.shape[0]
    if isinstance(sets, str | bytes) or not np.iterable(sets):
        raise ArgumentTypeError(f"sets must be a collection of sets, not {sets!r}")
    count = len(sets) if isinstance(sets, Sized) else None
    if isinstance(sets, Mapping):
        return sets.items(), count
    rows: Any = np.asarray(sets) if hasattr(sets, "__array__") else sets
    if hasattr(sets, "reindex") and rows.ndim == 2 and is_mask(rows.ravel()):
        # A pandas frame of flags says which node each column is, if its columns are labels.
        columns = np.asarray(getattr(sets, "columns", ()))
        if graph._labels.find_all(columns).max(initial=-1) >= 0:
            return enumerate(columns[row.astype(bool)] for row in rows), count
    return enumerate(rows), count


def node_sets(
    graph: Graph, sets: Iterable[tuple[Any, Any]], missing: str = "raise"
) -> Iterator[tuple[Any, Indices]]:
    """Each set's name and node numbers.

    Labels are looked up for many sets at once, since a lookup per set costs as much as a knockout.
    """
    unknown = Missing(missing)
    waiting: list[tuple[Any, int, int]] = []
    labels: list[Any] = []

    def flushed() -> Iterator[tuple[Any, Indices]]:
        spans, own = waiting.copy(), labels.copy()
        waiting.clear()
        labels.clear()
        found = graph._labels.find_all(own)
        if unknown.skips and found.min(initial=0) < 0:
            before = [0, *np.cumsum(found >= 0).tolist()]
            spans = [(name, before[start], before[end]) for name, start, end in spans]
            found = unknown.known(own, found)
        all_known = found.min(initial=0) >= 0
        for name, start, end in spans:
            yield name, found[start:end] if all_known else one_by_one(name, own[start:end])

    def one_by_one(name: Any, members: Any) -> Indices:
        return unknown.select(graph._labels, members, f" in set {name!r}")

    try:
        for name, members in sets:
            plain = None if graph._labels.key else _plain_labels(members)
            if plain is None or len(labels) > _LABELS_AT_ONCE:
                yield from flushed()
            if plain is None:
                yield name, one_by_one(name, members)
            else:
                waiting.append((name, len(labels), len(labels) + len(plain)))
                labels.extend(plain)
    except FastaspError:
        yield from flushed()
        raise
    yield from flushed()
    unknown.warn()


def _plain_labels(members: Any) -> Collection[Any] | None:
    """The members, if they can only be a collection of labels: not one label, and not flags."""
    if type(members) is np.ndarray and members.ndim == 1 and members.dtype.kind in "iuU":
        members = members.tolist()
    is_plain = type(members) in (list, set) and members and type(next(iter(members))) in (int, str)
    return members if is_plain else None


def edge_sets(
    graph: Graph, sets: Iterable[tuple[Any, Any]], missing: str = "raise"
) -> Iterator[tuple[Any, Indices]]:
    """Each set as source, target, source, ... Any pair that is no edge counts as missing."""
    unknown = Missing(missing)
    known = sorted_distinct(edge_keys(graph._ends, graph.directed))
    for name, members in sets:
        if isinstance(members, np.ndarray | list) and is_mask(members):
            yield (
                name,
                graph._ends[flagged(members, graph.num_edges, f"edges in set {name!r}")].ravel(),
            )
            continue
        try:
            listed = flat_ends(members)
        except (ArgumentError, ArgumentTypeError) as error:
            raise ArgumentError(f"set {name!r} must be a collection of pairs: {error}") from None
        if unknown.skips:
            ends = graph._labels.find_all(listed)
        else:
            ends = graph._labels.indices(listed, f" in set {name!r}")
        pairs = ends.reshape(-1, 2)
        # An unknown end is -1, which makes a negative key, and no edge has one.
        keys = edge_keys(pairs, graph.directed)
        if (absent := known.searchsorted(keys) == known.searchsorted(keys, "right")).any():
            given = listed[2 * int(absent.argmax()) :][:2]
            pair = tuple(v.item() if isinstance(v, np.generic) else v for v in given)
            if not unknown.skips:
                raise ArgumentError(f"{pair!r} in set {name!r} is not an edge of the graph")
            unknown.add(int(absent.sum()), pair)
            ends = pairs[~absent].ravel()
        yield name, ends
    unknown.warn("edge")


def as_lists(sets: Sequence[Array]) -> tuple[Array, Indices]:
    """The offsets and items that the kernels take."""
    offsets = np.cumsum([0, *map(len, sets)], dtype=np.uint32)
    return offsets, np.concatenate([np.empty(0, np.int32), *sets], dtype=np.int32)


def rows_as_lists(rows: Indices) -> tuple[Array, Indices]:
    """`as_lists` for sets of one size."""
    return np.arange(len(rows) + 1, dtype=np.uint32) * np.uint32(rows.shape[1]), rows.ravel()


def sizes_of(sets: Iterable[Indices]) -> Array:
    return np.array(list(map(len, sets)), np.int64)

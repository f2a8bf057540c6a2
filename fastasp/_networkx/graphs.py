"""A NetworkX graph as the backend searches it: in hops, or by an attribute of its edges."""

from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from fastasp._base.gaps import EXACT_IN_FLOAT
from fastasp._base.types import Array
from fastasp._graph.coerce import as_graph
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._paths.weights import longest_safe_length, with_lengths


class Measured(NamedTuple):
    graph: Graph
    whole: bool  # every length is an integer, so sums are exact and NetworkX gives ints

    @property
    def exact_method(self) -> str:
        """The fastest method that rounds as NetworkX does: along each path from its source."""
        return "auto" if self.whole else "bfs"

    def plain(self, values: Array) -> list[Any]:
        """Distances or their sums, as Python numbers of the type that NetworkX gives."""
        if self.whole and values.dtype.kind == "f":
            _require_exact(values.max(initial=0))
            values = values.astype(np.int64)
        return values.tolist()  # type: ignore[no-any-return]


class Converted:
    """What NetworkX caches for a graph."""

    __networkx_backend__ = "fastasp"

    def __init__(self, original: Any) -> None:
        self.original = original
        self._graph: Graph | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        # NetworkX pickles its cache with the graph, and that pickle must load without fastasp. So
        # this unpickles as None, which NetworkX takes for a cache miss.
        return type(None), ()

    @property
    def graph(self) -> Graph:
        # A view's cache is not cleared when the graph under it changes.
        if self._graph is None or hasattr(self.original, "_graph"):
            self._graph = as_graph(self.original)
        return self._graph

    def by(self, weight: Any) -> Measured:
        """The graph with lengths from the attribute `weight`, or in hops if that is None.

        Unsuitable weights raise NotImplementedError, which tells NetworkX that the call is
        declined.
        """
        # Weights are never kept, since `G[u][v][weight] = x` does not clear the cache.
        return Measured(self.graph, True) if weight is None else _weighted(self.original, weight)

    def is_directed(self) -> bool:
        return bool(self.original.is_directed())

    def is_multigraph(self) -> bool:
        return bool(self.original.is_multigraph())

    @property
    def is_tiny(self) -> bool:
        return len(self.original) < 2


def is_converted(original: Any) -> bool:
    cache = getattr(original, "__networkx_cache__", None) or {}
    held = cache.get("backends", {}).get("fastasp", {}).values()
    return any(isinstance(each, Converted) and each._graph is not None for each in held)


def undispatched(name: str) -> Any:
    function = getattr(nx, name)
    while not hasattr(function, "orig_func"):  # under a decorator
        function = function.__wrapped__
    return function.orig_func


def by_networkx(name: str, G: Converted, *args: Any, **kwargs: Any) -> Any:
    return undispatched(name)(G.original, *args, **kwargs)


def _weighted(original: Any, weight: Any) -> Measured:
    number = {node: position for position, node in enumerate(original)}
    ends: list[int] = []
    values = []
    for u, v, data in original.edges(data=True):
        ends += number[u], number[v]
        values.append(data.get(weight, 1))
    lengths, whole = _lengths(values, len(number))
    pairs = np.array(ends, np.int32).reshape(-1, 2)
    graph = Graph._from_parts(Labels.of(list(number)), pairs, original.is_directed())
    return Measured(with_lengths(graph, lengths), whole)


def _lengths(values: list[Any], n: int) -> tuple[Array, bool]:
    kinds = set(map(type, values))
    # NetworkX adds a Fraction, a Decimal or a float32 in its own arithmetic.
    if odd := [kind for kind in kinds if not issubclass(kind, int | float | np.integer)]:
        raise NotImplementedError(f"fastasp does not add weights of type {odd[0].__name__}")
    try:
        lengths = np.array(values, np.float64) + 0.0  # so that -0 is 0
    except OverflowError:
        raise NotImplementedError("a weight is too large for a float") from None
    # To NetworkX, an edge of infinite length is still a path.
    if not ((lengths >= 0) & (lengths <= longest_safe_length(n))).all():
        raise NotImplementedError("fastasp needs weights that are finite and at least 0")
    whole = not any(issubclass(kind, float) for kind in kinds)
    if whole:
        _require_exact(lengths.max(initial=0) * n)
    return lengths, whole


def _require_exact(greatest: float) -> None:
    if greatest >= EXACT_IN_FLOAT:
        raise NotImplementedError("sums of these integer weights are too large to stay exact")

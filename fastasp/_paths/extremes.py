"""The greatest and least eccentricities, by bounds (Takes and Kosters 2011).

If v and w reach each other, the triangle inequality puts v's eccentricity between
ecc(w) - d(w, v) and ecc(w) + d(v, w), and it is at least d(v, w). A few searches from well-chosen
nodes therefore rule out nearly all of a real graph. The sweep measures whatever is left.
"""

from collections.abc import Callable

import numpy as np

from fastasp._errors import DisconnectedError
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.nodes import source_totals
from fastasp._paths.weights import TIE, Weights, has_lengths, measured, refuses_weight
from fastasp._progress import Meter, Progress
from fastasp._query import NO_CUTOFF, query_of
from fastasp._run import Run
from fastasp._types import Array, GraphLike, Label

# Searching goes on until it has cost about as much as sweeping the open nodes would.
_SEARCHES_PER_SWEEP = 16
_SWEPT_PER_SEARCH = 200
_LANES_PER_SEARCH = 30  # the same by lengths

_ROUNDING = 1e-12  # a bound from sums of lengths is loosened by this much


class _Bounds:
    def __init__(self, graph: Graph, connected_for: str | None = None) -> None:
        self._adjacency = adjacency = graph._adjacency
        weak = core.components(Run(), adjacency)
        self._strong = core.components(Run(), adjacency, strong=True) if graph.directed else weak
        if connected_for and self._strong.any():
            raise DisconnectedError(
                f"the {connected_for} needs a path between every pair, but the graph has "
                f"{self._strong.max() + 1:,} {'strong ' * graph.directed}components"
            )
        self._degree = np.diff(adjacency.out[0])
        self._sizes = np.bincount(weak)[weak]
        self._by_lengths = has_lengths(graph)
        self.tie = 1 + TIE if self._by_lengths else 1
        self.upper: Array = ((self._sizes - 1) * (self._degree > 0)).astype(np.int32)
        if adjacency.lengths is not None:
            self.upper = self.upper * (adjacency.lengths[0].max(initial=0) * (1 + _ROUNDING))
        self.lower = np.zeros_like(self.upper)

    def settle(
        self, matters: Callable[[], Array], greatest: bool, threads: int | None, progress: Progress
    ) -> None:
        """Tighten the bounds until every node that `matters` has equal ones."""
        with Meter(progress) as meter:
            run = Run(threads, meter.report)
            searches = last = 0
            per_search = _LANES_PER_SEARCH if self._by_lengths else _SWEPT_PER_SEARCH
            while (open_nodes := matters() & (self.lower < self.upper)).any():
                # A round here passes over all nodes, but a swept source only over its component.
                sweep_cost = self._sizes[open_nodes].sum() // len(open_nodes)
                if searches >= _SEARCHES_PER_SWEEP + sweep_cost // per_search:
                    nodes = np.flatnonzero(open_nodes).astype(np.int32)
                    exact = source_totals(run, self._adjacency, query_of(nodes))[2]
                    self.lower[nodes] = self.upper[nodes] = exact
                    return
                # By turns: the best candidate, and a node of the other extreme to bound the rest.
                others = (self.lower < self.upper) & (self._strong == self._strong[last])
                if searches % 2 and others.any():
                    last = self._most_extreme(others, not greatest)
                else:
                    last = self._most_extreme(open_nodes, greatest)
                (self._search_lengths if self._by_lengths else self._search)(last)
                searches += 1

    def _most_extreme(self, among: Array, greatest: bool) -> int:
        score = np.where(among, self.upper if greatest else -self.lower, -np.inf)
        tied = np.flatnonzero(score == score.max())
        return int(tied[self._degree[tied].argmax()])

    def _search(self, w: int) -> None:
        start = np.array([w], np.int32), np.zeros(1, np.int32), NO_CUTOFF
        inward = outward = core.bfs(Run(), self._adjacency, *start)
        if self._adjacency.directed:
            inward = core.bfs(Run(), self._adjacency.reversed(), *start)
        farthest, mutual = outward.max(), self._strong == self._strong[w]
        np.maximum(self.lower, inward, out=self.lower)
        np.maximum(self.lower, (farthest - outward) * mutual, out=self.lower)
        np.minimum(self.upper, np.where(mutual, farthest + inward, NO_CUTOFF), out=self.upper)

    def _search_lengths(self, w: int) -> None:
        query, found = query_of(np.array([w], np.int32)), np.zeros((2, 1, self._adjacency.n))
        core.length_distances(Run(), self._adjacency, query, found[0])
        if self._adjacency.directed:
            core.length_distances(Run(), self._adjacency.reversed(), query, found[1])
        found[found == np.inf] = 0
        outward, inward = found[0, 0], found[int(self._adjacency.directed), 0]
        farthest, less, more = outward.max(), 1 - _ROUNDING, 1 + _ROUNDING
        is_open = self.lower < self.upper
        mutual = is_open & (self._strong == self._strong[w])
        np.maximum(self.lower, inward * less, out=self.lower, where=is_open)
        np.maximum(self.lower, farthest * less - outward * more, out=self.lower, where=mutual)
        np.minimum(self.upper, (farthest + inward) * more, out=self.upper, where=mutual)
        self.lower[w] = self.upper[w] = farthest

    def greatest(self) -> float:
        return self._plain(self.lower.max(initial=0))

    def least(self) -> float:
        return self._plain(self.upper.min() if len(self.upper) else 0)

    def _plain(self, bound: float) -> float:
        return float(bound) if self._by_lengths else int(bound)


@refuses_weight
def diameter(
    g: GraphLike,
    *,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> float:
    """The longest finite distance; 0 if there is none.

    Here and in `radius`, `center` and `periphery`, `length` and `strength` are as in `path_stats`.

    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
    >>> diameter(g), radius(g), center(g), periphery(g)
    (3, 2, ['b', 'c'], ['a', 'd'])
    """
    bounds = _Bounds(measured(g, length, strength))
    bounds.settle(lambda: bounds.upper > bounds.greatest(), True, threads, progress)
    return bounds.greatest()


@refuses_weight
def radius(
    g: GraphLike,
    *,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> float:
    """The least eccentricity. Raises DisconnectedError unless every pair has a path."""
    bounds = _Bounds(measured(g, length, strength), "radius")
    bounds.settle(lambda: bounds.lower < bounds.least(), False, threads, progress)
    return bounds.least()


@refuses_weight
def center(
    g: GraphLike,
    *,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> list[Label]:
    """The nodes of least eccentricity. Raises DisconnectedError unless every pair has a path."""
    graph = measured(g, length, strength)
    bounds = _Bounds(graph, "center")
    bounds.settle(lambda: bounds.lower <= bounds.least() * bounds.tie, False, threads, progress)
    return graph._labels.at(np.flatnonzero(bounds.upper <= bounds.least() * bounds.tie))


@refuses_weight
def periphery(
    g: GraphLike,
    *,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> list[Label]:
    """The nodes of greatest eccentricity. Raises DisconnectedError unless every pair has a path."""
    graph = measured(g, length, strength)
    bounds = _Bounds(graph, "periphery")
    bounds.settle(lambda: bounds.upper * bounds.tie >= bounds.greatest(), True, threads, progress)
    return graph._labels.at(np.flatnonzero(bounds.lower * bounds.tie >= bounds.greatest()))

"""The greatest and least eccentricities, by bounds (Takes and Kosters 2011).

If v and w reach each other, the triangle inequality puts v's eccentricity between
ecc(w) - d(w, v) and ecc(w) + d(v, w), and it is at least d(v, w). A few searches from well-chosen
nodes therefore rule out nearly all of a real graph. The sweep measures whatever is left.
"""

from collections.abc import Callable

import numpy as np

from fastasp._errors import DisconnectedError
from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._progress import Meter, Progress
from fastasp._query import NO_CUTOFF, query_of
from fastasp._run import Run
from fastasp._types import Array, GraphLike, Label

# Searching goes on until it has cost about as much as sweeping the open nodes would.
_SEARCHES_PER_SWEEP = 16
_SWEPT_PER_SEARCH = 200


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
        self.lower = np.zeros(graph.num_nodes, np.int32)
        self._sizes = np.bincount(weak)[weak]
        self.upper = ((self._sizes - 1) * (self._degree > 0)).astype(np.int32)

    def settle(
        self, matters: Callable[[], Array], greatest: bool, threads: int | None, progress: Progress
    ) -> None:
        """Tighten the bounds until every node that `matters` has equal ones."""
        with Meter(progress) as meter:
            run = Run(threads, meter.report)
            searches = last = 0
            while (open_nodes := matters() & (self.lower < self.upper)).any():
                # A round here passes over all nodes, but a swept source only over its component.
                sweep_cost = self._sizes[open_nodes].sum() // len(open_nodes)
                if searches >= _SEARCHES_PER_SWEEP + sweep_cost // _SWEPT_PER_SEARCH:
                    nodes = np.flatnonzero(open_nodes).astype(np.int32)
                    exact = core.source_totals(run, self._adjacency, query_of(nodes))[2]
                    self.lower[nodes] = self.upper[nodes] = exact
                    return
                # By turns: the best candidate, and a node of the other extreme to bound the rest.
                others = (self.lower < self.upper) & (self._strong == self._strong[last])
                if searches % 2 and others.any():
                    last = self._most_extreme(others, not greatest)
                else:
                    last = self._most_extreme(open_nodes, greatest)
                self._search(last)
                searches += 1

    def _most_extreme(self, among: Array, greatest: bool) -> int:
        score = np.where(among, self.upper if greatest else -self.lower, -NO_CUTOFF)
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

    def greatest(self) -> int:
        return int(self.lower.max(initial=0))

    def least(self) -> int:
        return int(self.upper.min()) if len(self.upper) else 0


def diameter(g: GraphLike, *, threads: int | None = None, progress: Progress = False) -> int:
    """The longest finite distance; 0 if there is none.

    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
    >>> diameter(g), radius(g), center(g), periphery(g)
    (3, 2, ['b', 'c'], ['a', 'd'])
    """
    bounds = _Bounds(as_graph(g))
    bounds.settle(lambda: bounds.upper > bounds.greatest(), True, threads, progress)
    return bounds.greatest()


def radius(g: GraphLike, *, threads: int | None = None, progress: Progress = False) -> int:
    """The least eccentricity. Raises DisconnectedError unless every pair has a path."""
    bounds = _Bounds(as_graph(g), "radius")
    bounds.settle(lambda: bounds.lower < bounds.least(), False, threads, progress)
    return bounds.least()


def center(g: GraphLike, *, threads: int | None = None, progress: Progress = False) -> list[Label]:
    """The nodes of least eccentricity. Raises DisconnectedError unless every pair has a path."""
    graph = as_graph(g)
    bounds = _Bounds(graph, "center")
    bounds.settle(lambda: bounds.lower <= bounds.least(), False, threads, progress)
    return graph._labels.at(np.flatnonzero(bounds.upper == bounds.least()))


def periphery(
    g: GraphLike, *, threads: int | None = None, progress: Progress = False
) -> list[Label]:
    """The nodes of greatest eccentricity. Raises DisconnectedError unless every pair has a path."""
    graph = as_graph(g)
    bounds = _Bounds(graph, "periphery")
    bounds.settle(lambda: bounds.upper >= bounds.greatest(), True, threads, progress)
    return graph._labels.at(np.flatnonzero(bounds.lower == bounds.greatest()))

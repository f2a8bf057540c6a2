"""The greatest and least eccentricities, by bounds (Takes and Kosters 2011).

If v and w reach each other, the triangle inequality puts v's eccentricity between
ecc(w) - d(w, v) and ecc(w) + d(v, w), and it is at least d(v, w). A few searches from well-chosen
nodes therefore rule out nearly all of a real graph. The sweep measures whatever is left.

A round is one such search and the update of the bounds, which passes over every node several times.
So if the whole histogram is cheap, as for a tree, it is computed first and gives the diameter.
Otherwise the rounds stop once they have cost about as much as sweeping the undecided nodes would.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fastasp._base.errors import DisconnectedError
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import NO_CUTOFF, query_of
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike, Indices, Label
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.weights import TIE, Weights, has_lengths, in_its_unit, measured, refuses_weight

# A round's cost per node and per arc, in ns. The histogram is computed if its forecast is within
# _FEW_ROUNDS rounds plus _FIXED_NS.
_ROUND_NODE_NS, _ROUND_ARC_NS, _FEW_ROUNDS = 25, 1, 8
# Rounds may take this share of the sweep's forecast, which ignores most of its shortcuts.
_SWEEP_SHARE = 0.15
_FIXED_NS = 500_000  # NumPy's overhead for _FEW_ROUNDS rounds, however small the graph
# By lengths there is no forecast. So allow _ROUNDS_BY_LENGTHS rounds, and one more for every
# _LANES_PER_SEARCH sources left to sweep, which cost about as much as one search.
_ROUNDS_BY_LENGTHS, _LANES_PER_SEARCH = 16, 30

# If paths are long, the cells measure every node in about the time of this many rounds.
_ROUNDS_FOR_CELLS = 64
_ROUNDING = 1e-12  # a bound from sums of lengths is loosened by this much


class _Survey(NamedTuple):
    diameter: int | None = None  # if the histogram was cheap
    rounds: float = 0  # otherwise the histogram's forecast, in rounds


def _survey(graph: Graph, threads: int | None) -> _Survey:
    if has_lengths(graph):
        return _Survey()
    adjacency, trace = graph._adjacency, core.Trace()
    round_ns = 1 + adjacency.n * _ROUND_NODE_NS + len(adjacency.out[1]) * _ROUND_ARC_NS
    query = query_of()._replace(trace=trace, most_ns=_FEW_ROUNDS * round_ns + _FIXED_NS)
    if counts := core.histogram(Run(threads), adjacency, query):
        return _Survey(len(counts) - 1)
    return _Survey(None, trace.plan["work_ns"] / round_ns)


def _distances_by_lengths(adjacency: core.Adjacency, source: int) -> tuple[Array, int]:
    """The distances from a node, with 0 where it has no path, and how many nodes it reaches."""
    found = np.zeros((1, adjacency.n))
    core.distances(Run(), adjacency, query_of(np.array([source], np.int32)), found)
    unreached = found == np.inf
    found[unreached] = 0
    return found[0], adjacency.n - int(np.count_nonzero(unreached))


class _Bounds:
    def __init__(self, graph: Graph, survey: _Survey, connected_for: str | None = None) -> None:
        self._adjacency = adjacency = graph._adjacency
        weak = core.components(Run(), adjacency)
        self._strong = core.components(Run(), adjacency, strong=True) if graph.directed else weak
        if connected_for and self._strong.any():
            raise DisconnectedError(
                f"the {connected_for} needs a path between every pair, but the graph has "
                f"{self._strong.max() + 1:,} {'strong ' * graph.directed}components"
            )
        n = adjacency.n
        self._degree = degree = np.diff(adjacency.out[0]).astype(np.int32)
        self._sizes = sizes = np.bincount(weak, minlength=1)[weak]
        self._by_lengths = has_lengths(graph)
        self.tie = 1 + TIE if self._by_lengths else 1
        kind = np.float64 if self._by_lengths else np.int32
        longest = adjacency.lengths[0].max(initial=0) * (1 + _ROUNDING) if adjacency.lengths else 1
        self.upper: Array = ((sizes - 1) * (degree > 0) * longest).astype(kind)
        self.lower: Array = np.zeros(n, kind)
        self._survey = survey
        # The share of its component that the last search by lengths reached.
        self._share_reached = 1.0
        if survey.diameter is not None:
            np.minimum(self.upper, survey.diameter, out=self.upper)
        # In a connected graph, a node that is not next to all others has eccentricity 2 or more.
        if not self._by_lengths and not self._strong.any():
            self.lower[:] = np.where(degree < n - 1, 2, n > 1)

    def settle(
        self, matters: Callable[[], Array], greatest: bool, threads: int | None, progress: Progress
    ) -> None:
        """Tighten the bounds until every node that `matters` has equal ones."""
        nodes = self.narrow(matters, greatest)
        if len(nodes):
            with Meter(progress) as meter:
                exact = core.source_totals(
                    Run(threads, meter.report), self._adjacency, query_of(nodes)
                )
            self.lower[nodes] = self.upper[nodes] = exact[2]

    def narrow(self, matters: Callable[[], Array], greatest: bool) -> Indices:
        """Tighten the bounds while that pays. Gives the nodes that matter and are undecided."""
        searches = last = 0
        while (open_nodes := matters() & (self.lower < self.upper)).any():
            if searches >= self._sweep_in_rounds(open_nodes):
                break
            if searches == _ROUNDS_FOR_CELLS and self._has_cells(open_nodes):
                break
            # Alternate between the likeliest candidate and a node of the opposite extreme, whose
            # distances tighten the bounds of the rest.
            others = (self.lower < self.upper) & (self._strong == self._strong[last])
            if searches % 2 and others.any():
                last = self._most_extreme(others, not greatest)
            else:
                last = self._most_extreme(open_nodes, greatest)
            (self._search_lengths if self._by_lengths else self._search)(last)
            searches += 1
        return np.flatnonzero(open_nodes).astype(np.int32)

    def _has_cells(self, open_nodes: Array) -> bool:
        query = query_of(np.flatnonzero(open_nodes).astype(np.int32))
        return core.counts_on_cells(Run(), self._adjacency, query, True)

    def _sweep_in_rounds(self, open_nodes: Array) -> float:
        if self._by_lengths:
            # A round passes over all nodes, but a swept source only over what it reaches.
            reach = self._sizes.sum(where=open_nodes) / len(open_nodes)
            return float(_ROUNDS_BY_LENGTHS + reach * self._share_reached / _LANES_PER_SEARCH)
        # The histogram was cheap, but may owe that to shortcuts that eccentricities cannot use.
        if self._survey.diameter is not None:
            return 2 * _FEW_ROUNDS
        return max(_FEW_ROUNDS / 2, self._survey.rounds * float(open_nodes.mean()) * _SWEEP_SHARE)

    def _most_extreme(self, among: Array, greatest: bool) -> int:
        """Ties go to the highest degree, and then to the earliest node."""
        score = np.where(among, self.upper if greatest else -self.lower, -np.inf)
        tied = np.flatnonzero(score == score.max())
        return int(tied[self._degree[tied].argmax()])

    def _search(self, w: int) -> None:
        start = np.array([w], np.int32), np.zeros(1, np.int32), NO_CUTOFF
        inward = outward = core.bfs(Run(), self._adjacency, *start)
        if self._adjacency.directed:
            inward = core.bfs(Run(), self._adjacency.reversed(), *start)
        farthest = outward.max()
        lower, upper, mutual = self.lower, self.upper, self._strong == self._strong[w]
        np.maximum(lower, inward, out=lower)
        np.maximum(lower, (farthest - outward) * mutual, out=lower)
        np.minimum(upper, np.where(mutual, farthest + inward, NO_CUTOFF), out=upper)

    def _search_lengths(self, w: int) -> None:
        outward, reached = _distances_by_lengths(self._adjacency, w)
        inward = outward
        if self._adjacency.directed:
            inward = _distances_by_lengths(self._adjacency.reversed(), w)[0]
        self._share_reached = reached / self._sizes[w]
        farthest, less, more = outward.max(), 1 - _ROUNDING, 1 + _ROUNDING
        lower, upper = self.lower, self.upper
        is_open = lower < upper
        mutual = is_open & (self._strong == self._strong[w])
        np.maximum(lower, inward * less, out=lower, where=is_open)
        np.maximum(lower, farthest * less - outward * more, out=lower, where=mutual)
        np.minimum(upper, (farthest + inward) * more, out=upper, where=mutual)
        self.lower[w] = self.upper[w] = farthest

    def greatest(self) -> float:
        return self._plain(self.lower.max(initial=0))

    def reach_greatest(self, bounds: Array) -> Array:
        """Which of `bounds` tie with the greatest lower bound, or pass it."""
        return np.asarray(bounds * self.tie >= self.greatest())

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
    """The longest finite distance between two nodes.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    int or float
        A float with `length` or `strength`. It is 0 if no pair has a path.

    Examples
    --------
    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
    >>> diameter(g)
    3
    """
    graph, unit = in_its_unit(measured(g, length, strength))
    return unit * _diameter(graph, threads, progress)


def _diameter(graph: Graph, threads: int | None, progress: Progress) -> float:
    survey = _survey(graph, threads)
    if survey.diameter is not None:
        return survey.diameter
    bounds = _Bounds(graph, survey)
    nodes = bounds.narrow(lambda: bounds.upper > bounds.greatest(), True)
    if not len(nodes):
        return bounds.greatest()
    # From a third of the nodes on, search from all: only all pairs can use every shortcut.
    query = query_of(nodes if 3 * len(nodes) < graph.num_nodes else None)
    with Meter(progress) as meter:
        longest = core.path_sums(Run(threads, meter.report), graph._adjacency, query)[2]
    return max(bounds.greatest(), longest if has_lengths(graph) else int(longest))


@refuses_weight
def radius(
    g: GraphLike,
    *,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> float:
    """The least eccentricity of any node.

    A node's eccentricity is its distance to the node farthest from it.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    int or float
        A float with `length` or `strength`.

    Raises
    ------
    DisconnectedError
        Unless every pair has a path.

    Examples
    --------
    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
    >>> radius(g)
    2
    """
    graph, unit = in_its_unit(measured(g, length, strength))
    bounds = _Bounds(graph, _survey(graph, threads), "radius")
    bounds.settle(lambda: bounds.lower < bounds.least(), False, threads, progress)
    return unit * bounds.least()


@refuses_weight
def center(
    g: GraphLike,
    *,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> list[Label]:
    """The nodes of least eccentricity.

    A node's eccentricity is its distance to the node farthest from it.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    list
        Their labels, in the order of `g.nodes`.

    Raises
    ------
    DisconnectedError
        Unless every pair has a path.

    Examples
    --------
    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
    >>> center(g)
    ['b', 'c']
    """
    graph, _ = in_its_unit(measured(g, length, strength))
    bounds = _Bounds(graph, _survey(graph, threads), "center")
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
    """The nodes of greatest eccentricity.

    A node's eccentricity is its distance to the node farthest from it.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    list
        Their labels, in the order of `g.nodes`.

    Raises
    ------
    DisconnectedError
        Unless every pair has a path.

    Examples
    --------
    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
    >>> periphery(g)
    ['a', 'd']
    """
    graph, _ = in_its_unit(measured(g, length, strength))
    bounds = _Bounds(graph, _survey(graph, threads), "periphery")
    bounds.settle(lambda: bounds.reach_greatest(bounds.upper), True, threads, progress)
    return graph._labels.at(np.flatnonzero(bounds.reach_greatest(bounds.lower)))

"""Bottleneck shortest paths from one source, and between all pairs."""

import math
from numbers import Real
from typing import Any

import numpy as np

from fastasp._base.caching import cached_property
from fastasp._base.errors import ArgumentError, one_of
from fastasp._base.machine import require_memory
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike, Label
from fastasp._bottleneck.capacities import Capacities
from fastasp._graph.frozen import frozen
from fastasp._graph.structure import topological_indices
from fastasp._native import core
from fastasp._table import Table


class _Result:
    _network: Capacities

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_network": vars(self._network)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _network=Capacities.from_fields(state["_network"]))


class BottleneckPaths(_Result):
    """The frontier from one source to every node, as `bottleneck_paths` finds it.

    A frontier lists the (capacity, length) of each path that no other beats on both counts. Read it
    with `frontier`, `best` and `path`.

    Examples
    --------
    >>> import fastasp as fa
    >>> data = {"capacity": [10, 10, 5], "length": [1, 1, 1]}
    >>> g = fa.Graph([("s", "a"), ("a", "t"), ("s", "t")], edge_data=data)
    >>> fa.bottleneck_paths(g, "s").frontier("t")
    [(10, 2), (5, 1)]
    """

    def __init__(self, network: Capacities, source: int, offsets: Array, points: Array) -> None:
        self._network, self._source, self._offsets, self._points = network, source, offsets, points
        self._graph = network.graph

    def __repr__(self) -> str:
        source = self._graph._labels.at([self._source])[0]
        return f"<BottleneckPaths from {source!r}: {len(self._points) - 1:,} frontier points>"

    def _points_at(self, v: int) -> Array:
        return self._points[self._offsets[v] : self._offsets[v + 1]]

    def frontier(self, t: Label) -> list[tuple[Any, Any]]:
        """Every trade-off between capacity and length among the paths to `t`.

        Parameters
        ----------
        t : label
            The node to reach.

        Returns
        -------
        list of tuple
            Every undominated (capacity, length), widest first. It is empty if there is no path.

        Examples
        --------
        >>> import fastasp as fa
        >>> data = {"capacity": [10, 10, 5], "length": [1, 1, 1]}
        >>> g = fa.Graph([("s", "a"), ("a", "t"), ("s", "t")], edge_data=data)
        >>> fa.bottleneck_paths(g, "s").frontier("t")
        [(10, 2), (5, 1)]
        """
        return self._network.pairs(self._points_at(self._graph.index(t)))

    def best(self, t: Label) -> tuple[Any, Any] | None:
        """The capacity and length of the widest path to `t`, and the shortest of those.

        Parameters
        ----------
        t : label
            The node to reach.

        Returns
        -------
        tuple or None
            (capacity, length), or None if there is no path.

        Examples
        --------
        >>> import fastasp as fa
        >>> data = {"capacity": [10, 10, 5], "length": [1, 1, 1]}
        >>> g = fa.Graph([("s", "a"), ("a", "t"), ("s", "t")], edge_data=data)
        >>> fa.bottleneck_paths(g, "s").best("t")
        (10, 2)
        """
        return next(iter(self.frontier(t)), None)

    def path(
        self, t: Label, min_capacity: float | None = None, *, edges: bool = False
    ) -> list[Any] | None:
        """The best path to `t`, or the shortest that is wide enough.

        Parameters
        ----------
        t : label
            The node to reach.
        min_capacity : float, optional
            Take the shortest path that is at least this wide. By default, the best path.
        edges : bool, default False
            Give positions in `g.edges` in place of labels.

        Returns
        -------
        list or None
            The path's labels or edge positions, or None if there is no such path.

        Examples
        --------
        >>> import fastasp as fa
        >>> data = {"capacity": [10, 10, 5], "length": [1, 1, 1]}
        >>> g = fa.Graph([("s", "a"), ("a", "t"), ("s", "t")], edge_data=data)
        >>> fa.bottleneck_paths(g, "s").path("t")
        ['s', 'a', 't']
        >>> fa.bottleneck_paths(g, "s").path("t", min_capacity=3)
        ['s', 't']
        """
        if min_capacity is not None and not (
            isinstance(min_capacity, Real) and min_capacity == min_capacity
        ):
            raise ArgumentError(f"min_capacity must be a number, not {min_capacity!r}")
        frontier = self.frontier(t)
        usable = (
            len(frontier[:1])
            if min_capacity is None
            else sum(c >= min_capacity for c, _ in frontier)
        )
        if not usable:
            return None
        # Walk back from `t`. At each node, follow the last edge of its shortest path that is wide
        # enough. The edge's other end is the sum of its ends minus this node.
        nodes, steps = [self._graph.index(t)], []
        width = self._points_at(nodes[0])["width"][usable - 1]
        while nodes[-1] != self._source:
            points = self._points_at(nodes[-1])
            steps.append(int(points["edge"][points["width"] >= width][-1]))
            nodes.append(int(self._graph._ends[steps[-1]].sum(dtype=np.int64)) - nodes[-1])
        return steps[::-1] if edges else self._graph._labels.at(nodes[::-1])

    def _table(self, whole_frontier: bool, min_capacity: float | None = None) -> Table:
        """A row per point, or per node for its best point. The source itself is left out."""
        targets = np.repeat(np.arange(self._graph.num_nodes), np.diff(self._offsets))
        points, targets = self._points[targets != self._source], targets[targets != self._source]
        if min_capacity is not None:
            wide = self._network.capacities(points) >= min_capacity
            points, targets = points[wide], targets[wide]
        if not whole_frontier:
            edge = (
                np.diff(targets, prepend=-1)
                if min_capacity is None
                else np.diff(targets, append=-1)
            )
            points, targets = points[edge != 0], targets[edge != 0]
        labels = self._graph._labels.array
        return Table(
            {
                "source": labels[np.full(len(targets), self._source)],
                "target": labels[targets],
                "capacity": self._network.capacities(points),
                "length": self._network.lengths(points),
            }
        )


class BottleneckClosure(_Result):
    """The frontier of every pair of nodes, as `bottleneck_closure` finds it.

    The methods are those of `BottleneckPaths`, with a source first.

    Attributes
    ----------
    capacity, length : ndarray
        The n × n capacities and lengths of the best paths, in the order of `g.nodes`.

    Examples
    --------
    >>> import fastasp as fa
    >>> data = {"capacity": [10, 10, 5], "length": [1, 1, 1]}
    >>> g = fa.Graph([("s", "a"), ("a", "t"), ("s", "t")], edge_data=data)
    >>> fa.bottleneck_closure(g).length[0].tolist()
    [0.0, 1.0, 2.0]
    """

    def __init__(
        self, network: Capacities, offsets: Array, points: list[Array], traced: bool
    ) -> None:
        self._network, self._offsets, self._points, self._traced = network, offsets, points, traced
        self._last_traced: BottleneckPaths | None = None

    def __repr__(self) -> str:
        count = sum(map(len, self._points)) - len(self._points)
        return f"<BottleneckClosure of {len(self._points):,} nodes: {count:,} frontier points>"

    def _row(self, source: int) -> BottleneckPaths:
        return BottleneckPaths(self._network, source, self._offsets[source], self._points[source])

    def frontier(self, s: Label, t: Label) -> list[tuple[Any, Any]]:
        """Every trade-off between capacity and length among the paths from `s` to `t`.

        Parameters
        ----------
        s : label
            The node to start from.
        t : label
            The node to reach.

        Returns
        -------
        list of tuple
            Every undominated (capacity, length), widest first. It is empty if there is no path.

        Examples
        --------
        >>> import fastasp as fa
        >>> data = {"capacity": [10, 10, 5], "length": [1, 1, 1]}
        >>> g = fa.Graph([("s", "a"), ("a", "t"), ("s", "t")], edge_data=data)
        >>> fa.bottleneck_closure(g).frontier("s", "t")
        [(10, 2), (5, 1)]
        """
        return self._row(self._network.graph.index(s)).frontier(t)

    def best(self, s: Label, t: Label) -> tuple[Any, Any] | None:
        """The capacity and length of the widest path from `s` to `t`, and the shortest of those.

        Parameters
        ----------
        s : label
            The node to start from.
        t : label
            The node to reach.

        Returns
        -------
        tuple or None
            (capacity, length), or None if there is no path.

        Examples
        --------
        >>> import fastasp as fa
        >>> data = {"capacity": [10, 10, 5], "length": [1, 1, 1]}
        >>> g = fa.Graph([("s", "a"), ("a", "t"), ("s", "t")], edge_data=data)
        >>> fa.bottleneck_closure(g).best("s", "t")
        (10, 2)
        """
        return self._row(self._network.graph.index(s)).best(t)

    def path(
        self, s: Label, t: Label, min_capacity: float | None = None, *, edges: bool = False
    ) -> list[Any] | None:
        """The best path from `s` to `t`, or the shortest that is wide enough.

        Parameters
        ----------
        s : label
            The node to start from.
        t : label
            The node to reach.
        min_capacity : float, optional
            Take the shortest path that is at least this wide. By default, the best path.
        edges : bool, default False
            Give positions in `g.edges` in place of labels.

        Returns
        -------
        list or None
            The path's labels or edge positions, or None if there is no such path.

        Examples
        --------
        >>> import fastasp as fa
        >>> data = {"capacity": [10, 10, 5], "length": [1, 1, 1]}
        >>> g = fa.Graph([("s", "a"), ("a", "t"), ("s", "t")], edge_data=data)
        >>> fa.bottleneck_closure(g).path("s", "t")
        ['s', 'a', 't']
        >>> fa.bottleneck_closure(g).path("s", "t", min_capacity=3)
        ['s', 't']
        """
        source = self._network.graph.index(s)
        row = self._row(source) if self._traced else self._last_traced
        if row is None or row._source != source:
            # The last edges that Floyd-Roy-Warshall records may go round a cycle of length 0 and
            # never lead back to the source, so search from the source again.
            row = self._last_traced = paths_from(self._network, source, "general")
        return row.path(t, min_capacity, edges=edges)

    @property
    def capacity(self) -> Array:
        """The n × n capacities of the best paths: 0 where there is none."""
        return self._best[0]

    @property
    def length(self) -> Array:
        """The n × n lengths of the best paths: inf where there is none."""
        return self._best[1]

    @cached_property
    def _best(self) -> tuple[Array, Array]:
        n = len(self._points)
        require_memory(16 * n * n, "a pair of float64 matrices", "Use best(s, t).")
        capacity, length = np.zeros((n, n)), np.full((n, n), math.inf)
        for s, (offsets, points) in enumerate(zip(self._offsets, self._points, strict=True)):
            reached = np.diff(offsets) > 0
            reached[s] = False
            best = points[offsets[:-1][reached]]
            capacity[s, reached] = self._network.capacities(best)
            length[s, reached] = self._network.lengths(best)
            capacity[s, s], length[s, s] = math.inf, 0
        return frozen(capacity), frozen(length)


def bottleneck_paths(
    g: GraphLike,
    source: Label,
    *,
    capacity: str = "capacity",
    length: str | None = "length",
    method: str = "auto",
) -> BottleneckPaths:
    """From `source`, the widest paths and of those the shortest, with every trade-off between.

    A path's capacity, or width, is the least of its edges' capacities.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    source : label
        The node to start from.
    capacity : str, default "capacity"
        The column of edge data that holds the capacities.
    length : str or None, default "length"
        The column of edge data that holds the lengths. None counts hops.
    method : {"auto", "dag", "general"}
        "dag" goes in topological order, so it needs a directed graph with no cycle. "auto" takes it
        wherever it can.

    Returns
    -------
    BottleneckPaths
        The frontier, best pair and path to each node.

    Raises
    ------
    ArgumentError
        If a capacity or length is negative or not a number, or a length is infinite.

    Examples
    --------
    >>> from fastasp import Graph
    >>> data = {"capacity": [10, 10, 5], "length": [1, 1, 1]}
    >>> r = bottleneck_paths(Graph([("s", "a"), ("a", "t"), ("s", "t")], edge_data=data), "s")
    >>> r.frontier("t"), r.path("t"), r.path("t", min_capacity=3)
    ([(10, 2), (5, 1)], ['s', 'a', 't'], ['s', 't'])
    """
    network = Capacities(g, capacity, length)
    return paths_from(network, network.graph.index(source), method)


def paths_from(network: Capacities, source: int, method: str = "auto") -> BottleneckPaths:
    graph, order = network.graph, None
    if one_of("method", method, ("auto", "dag", "general")) == "dag":
        order = topological_indices(graph)
    elif method == "auto" and graph.directed:
        order = core.topological_order(Run(), graph._adjacency)
        order = order if len(order) == graph.num_nodes else None
    offsets, points = network.search(Run(), np.array([source], np.int32), order)
    return BottleneckPaths(network, source, offsets[0], points[0])


def bottleneck_closure(
    g: GraphLike,
    *,
    capacity: str = "capacity",
    length: str | None = "length",
    method: str = "auto",
    threads: int | None = None,
    progress: Progress = False,
) -> BottleneckClosure:
    """The widest paths and of those the shortest, as in `bottleneck_paths`, between all pairs.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    capacity : str, default "capacity"
        The column of edge data that holds the capacities.
    length : str or None, default "length"
        The column of edge data that holds the lengths. None counts hops.
    method : {"auto", "frw"}
        "auto" searches from each node. "frw" is Floyd-Roy-Warshall, which is slower.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    BottleneckClosure
        The frontier, best pair and path between any two nodes.

    Raises
    ------
    ArgumentError
        If a capacity or length is negative or not a number, or a length is infinite.

    Examples
    --------
    >>> from fastasp import Graph
    >>> g = Graph([(1, 2), (2, 3)], directed=True, edge_data={"capacity": [7, 4]})
    >>> c = bottleneck_closure(g, length=None)
    >>> c.best(1, 3), c.best(3, 1), c.capacity[0].tolist()
    ((4, 2), None, [inf, 7.0, 4.0])
    """
    frw = one_of("method", method, ("auto", "frw")) == "frw"
    network = Capacities(g, capacity, length)
    n = network.graph.num_nodes
    way_out = "Ask for one source at a time with bottleneck_paths."
    require_memory(8 * n * n, f"the closure of {n:,} nodes, at the least,", way_out)
    with Meter(progress, "nodes") as meter:
        run = Run(threads, meter.report)
        return BottleneckClosure(network, *network.search(run, None, frw=frw), traced=not frw)

"""The distances themselves: from one set of sources, or as a matrix."""

from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError
from fastasp._base.machine import require_memory
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike, Indices
from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.arguments import (
    DEFAULT_DTYPE,
    cutoff_depth,
    distance_type_for,
    query_for,
    starting_levels,
    too_long_for,
)
from fastasp._paths.weights import Weights, measured, refuses_weight


def bfs(g: GraphLike, sources: Any, *, cutoff: int | None = None, reverse: bool = False) -> Indices:
    """The number of hops to each node from the nearest source, by breadth-first search.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sources : label, list of labels or mapping
        Where the search starts. A mapping gives each node the level at which it starts, which is
        otherwise 0.
    cutoff : int, optional
        Nodes further than this count as having no path. By default there is no limit.
    reverse : bool, default False
        Follow edges backwards.

    Returns
    -------
    ndarray of int32
        A distance per node, in the order of `g.nodes`, with -1 for no path.

    Raises
    ------
    NodeNotFound
        If a label is not a node of the graph.

    Examples
    --------
    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
    >>> bfs(g, "a", cutoff=2).tolist(), bfs(g, {"a": 0, "d": 1}).tolist()
    ([0, 1, 2, -1], [0, 1, 2, 1])
    """
    graph = as_graph(g)
    adjacency = graph._adjacency.reversed() if reverse else graph._adjacency
    return core.bfs(Run(), adjacency, *starting_levels(graph, sources), cutoff_depth(cutoff))


@refuses_weight
def distances(
    g: GraphLike,
    sources: Any = None,
    targets: Any = None,
    *,
    cutoff: float | None = None,
    length: Weights = None,
    strength: Weights = None,
    dtype: Any = DEFAULT_DTYPE,
    out: Array | None = None,
    method: str = "auto",
    threads: int | None = None,
    progress: Progress = False,
) -> Array:
    """The matrix of distances, with a row per source and a column per target.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sources : label or list of labels, optional
        Where the paths start. By default, all nodes.
    targets : label or list of labels, optional
        Where the paths end. By default, all nodes.
    cutoff : float, optional
        Pairs further apart than this count as having no path. By default there is no limit.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    dtype : dtype, optional
        int8 to int64, float32 or float64. The default is int32, or float64 with `length` or
        `strength`, which need a float type.
    out : ndarray, optional
        An array of the result's shape, such as a `numpy.memmap`. It is filled and returned, in its
        own dtype. By default a new one is made.
    method : {"auto", "bitset", "bfs"}
        "bitset" is the SIMD sweep of many sources at once, and "bfs" a queue from each source.
        "auto" takes the one expected to be faster.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    ndarray
        Rows and columns are in the order given, or that of `g.nodes`. No path is -1, or inf in a
        float matrix.

    Raises
    ------
    NodeNotFound
        If a label is not a node of the graph.
    OverflowError
        If a distance does not fit `dtype`.
    MemoryError
        If the matrix is larger than the memory that is left, and there is no `out`.

    Examples
    --------
    >>> from fastasp import Graph
    >>> distances(Graph([("a", "b"), ("b", "c")], directed=True), ["c", "a"]).tolist()
    [[-1, -1, 0], [0, 1, 2]]
    """
    graph = measured(g, length, strength)
    rows, columns = (None if v is None else graph._labels.select(v) for v in (sources, targets))
    height, width = (graph.num_nodes if v is None else len(v) for v in (rows, columns))
    query = query_for(graph, rows, columns, cutoff, method)
    with Meter(progress) as meter:
        matrix = _matrix(graph, (height, width), dtype, out)
        run = Run(threads, meter.report, filling=matrix.nbytes if out is None else 0)
        try:
            core.distances(run, graph._adjacency, query, matrix)
        except OverflowError:
            raise too_long_for(matrix.dtype) from None
    return matrix


def _matrix(graph: Graph, shape: tuple[int, int], asked: Any, out: Array | None) -> Array:
    dtype = distance_type_for(graph, asked)
    if out is None:
        require_memory(
            shape[0] * shape[1] * dtype.itemsize,
            f"a {shape[0]:,} by {shape[1]:,} matrix of {dtype.type.__name__}",
            "Ask for fewer sources or a narrower dtype, or pass a numpy.memmap as `out`.",
        )
        return np.empty(shape, dtype)
    if not isinstance(out, np.ndarray):
        raise ArgumentTypeError(f"out must be a NumPy array, not a {type(out).__name__}")
    if out.shape != shape:
        raise ArgumentError(f"out has the shape {out.shape}, but the distances have {shape}")
    if not out.flags.writeable:
        raise ArgumentError("out is read-only")
    if dtype not in (distance_type_for(graph, out.dtype), distance_type_for(graph, DEFAULT_DTYPE)):
        raise ArgumentError(f"out holds {out.dtype}, but dtype is {dtype}")
    return out

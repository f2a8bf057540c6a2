"""Components and orders."""

from fastasp._graph.coerce import as_graph
from fastasp._native import core
from fastasp._run import Run
from fastasp._types import GraphLike, Indices


def connected_components(g: GraphLike) -> Indices:
    """A component number per node, ignoring direction. Numbers follow the earliest nodes.

    >>> from fastasp import Graph
    >>> connected_components(Graph([("a", "b"), ("c", "d"), ("e", "a")])).tolist()
    [0, 0, 1, 1, 0]
    """
    return core.components(Run(), as_graph(g)._adjacency)

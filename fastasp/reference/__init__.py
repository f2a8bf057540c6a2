"""The kernels' twins in pure Python: written to be read, and used to check the C."""

from fastasp._errors import one_of as _one_of
from fastasp._graph.coerce import as_graph as _as_graph
from fastasp._graph.model import Graph as _Graph
from fastasp._paths.result import PathStats as _PathStats
from fastasp._types import GraphLike as _GraphLike
from fastasp.reference import _bitsets, _queues

__all__ = ["path_stats"]


def path_stats(g: _GraphLike, method: str = "bitset") -> _PathStats:
    """As `fastasp.path_stats`, by "bitset" (big integers as sets) or "bfs" (a queue).

    >>> from fastasp import Graph
    >>> path_stats(Graph([(1, 2), (2, 3)]), method="bfs").histogram
    [0, 4, 2]
    """
    graph = _as_graph(g)
    twin = _bitsets if _one_of("method", method, ("bitset", "bfs")) == "bitset" else _queues
    n = graph.num_nodes
    return _PathStats(twin.histogram(_neighbour_lists(graph)), n * (n - 1))


def _neighbour_lists(graph: _Graph, reverse: bool = False) -> list[list[int]]:
    """Built from the edges as given, so that a twin shares no C code with its kernel."""
    neighbours: list[set[int]] = [set() for _ in range(graph.num_nodes)]
    for source, target in graph._ends.tolist():
        if not (graph.directed and reverse):
            neighbours[source].add(target)
        if not graph.directed or reverse:
            neighbours[target].add(source)
    return [sorted(each) for each in neighbours]

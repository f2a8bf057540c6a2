"""The first argument of every public function."""

from fastasp._errors import ArgumentTypeError
from fastasp._graph.model import Graph
from fastasp._types import GraphLike


def as_graph(g: GraphLike) -> Graph:
    if isinstance(g, Graph):
        return g
    raise ArgumentTypeError(
        f"expected a graph, not a {type(g).__name__}. Build one with fastasp.Graph or fastasp.read"
    )

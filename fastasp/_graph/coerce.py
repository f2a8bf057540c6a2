"""Turns the graph argument of a public function into a Graph."""

import sys

from fastasp._base.errors import ArgumentTypeError
from fastasp._base.types import GraphLike
from fastasp._graph.matrices import is_sparse, matrix_parts
from fastasp._graph.model import Graph
from fastasp._graph.peers import igraph_parts, networkx_parts, networkx_structure


def is_graph(g: object) -> bool:
    """Whether `g` is a fastasp, NetworkX or igraph graph. A matrix does not count."""
    return isinstance(g, Graph) or _is_of("networkx", g) or _is_of("igraph", g)


def _is_of(peer: str, g: object) -> bool:
    # A library's graph can exist only if the library is loaded, so there is no need to import it.
    return peer in sys.modules and isinstance(g, sys.modules[peer].Graph)


def as_graph(g: GraphLike, *, data: bool = False) -> Graph:
    """`g` as a Graph. Without `data`, a conversion keeps only what hop distances depend on."""
    if isinstance(g, Graph):
        return g
    if _is_of("networkx", g):
        return Graph._from_parts(*(networkx_parts(g) if data else networkx_structure(g)))
    if _is_of("igraph", g):
        return Graph._from_parts(*igraph_parts(g, data))
    if is_sparse(g):
        return Graph._from_parts(*matrix_parts(g, None, None))
    raise ArgumentTypeError(
        f"expected a graph, not a {type(g).__name__}. Build one with fastasp.Graph or fastasp.read"
    )

"""The graph of an adjacency matrix, whichever kind of file it came from."""

from collections.abc import Iterable
from typing import Any

from fastasp._base.types import Label
from fastasp._graph.matrices import matrix_parts
from fastasp._graph.model import Graph
from fastasp._io.read.source import Source


def graph_of_matrix(source: Source, matrix: Any, nodes: Iterable[Label] | None = None) -> Graph:
    parts = matrix_parts(matrix, nodes, source.directed)
    source.direction(parts.directed, f"as the matrix is {'not ' * parts.directed}symmetric")
    if parts.directed and source.directed is None:
        rows, columns = parts.ends.T
        if not ((rows < columns).any() and (rows > columns).any()):
            source.doubt(
                "one triangle of the matrix is all zeros",
                option="If it is half of a symmetric one, pass --undirected (directed=False); "
                "if not, --directed",
            )
    return Graph._from_parts(*parts._replace(declared="entries"))

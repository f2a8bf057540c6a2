"""The binary form that `Graph.save` writes."""

from fastasp._graph import binary
from fastasp._graph.model import Graph
from fastasp._io.read.source import Source
from fastasp._io.store import container


def read(source: Source) -> Graph:
    source.note("a saved graph")
    with container.opened(source.name, source.mapped or source.data) as contents:
        parts, adjacency = binary.unpacked(contents)
    directed = source.direction(parts.directed)
    if directed == parts.directed:
        return Graph._from_parts(*parts, adjacency)
    return Graph._from_parts(*parts._replace(directed=directed))

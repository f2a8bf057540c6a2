"""Counted lists: the number of nodes, the number of edge lines, then pairs of ids from 0."""

from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._io.read.delimited.comments import declared_direction
from fastasp._io.read.delimited.rows import Rows
from fastasp._io.read.delimited.separator import sample_table
from fastasp._io.read.delimited.values import integers_in, node_ids_in
from fastasp._io.read.source import Source


def read(source: Source) -> Graph:
    source.note("a counted list")
    sample = sample_table(source)
    rows = Rows.split(source, sample.separator, sample.start)
    if len(rows) < 2:
        raise source.error("a counted list starts with the numbers of nodes and of edges")
    rows[:2].require_width(1, 1)
    n, m = integers_in(source, rows[:2].column(0), "a count").tolist()
    n = source.node_count(n, rows.offset(0))
    edges = rows[2:]
    edges.require_width(2, 2)
    source.check_count(m, len(edges), "edges")
    ends = node_ids_in(source, edges.pairs(0, 1), 0, n).reshape(-1, 2)
    return Graph._from_parts(Labels.of(range(n)), ends, source.direction(declared_direction(rows)))

"""DIMACS: a problem line `p KIND n m`, then arcs `a u v weight` or edges `e u v`."""

import re

import numpy as np

from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._graph.parts import Declared
from fastasp._io.read.both_ways import settle_direction
from fastasp._io.read.delimited.rows import Rows, field_lengths
from fastasp._io.read.delimited.values import integers_in, node_ids_in, numbers_in
from fastasp._io.read.source import Source

_COMMENT = re.compile(rb"(?<![^\r\n])c")
_ARC_COLUMNS = {"max": ["capacity"], "min": ["lower", "capacity", "cost"]}


def read(source: Source) -> Graph:
    source.note("DIMACS")
    source.data = _COMMENT.sub(b"#", source.data)
    rows = Rows.split(source)
    if not len(rows) or len(problem := rows.cells(0)) != 4 or problem[0] != "p":
        raise source.error("a DIMACS file starts with the line `p KIND nodes edges`")
    n, m = integers_in(source, rows.fields[2:4], "a size").tolist()
    n, rows = source.node_count(n, rows.offset(0)), rows[1:]

    kinds = rows.first_bytes(rows.column(0))
    unknown = ~np.isin(kinds, list(b"aen")) | (field_lengths(rows.column(0)) != 1)
    if unknown.any():
        raise rows.error(int(unknown.argmax()), "a line must start with a, e, n or c")
    edges, kinds = rows[kinds != ord("n")], kinds[kinds != ord("n")]
    edges.require_width(3)
    # Files of the kinds "edge" and "col" often declare twice as many edges as they list.
    if m != 2 * len(edges) or problem[1] not in ("edge", "col"):
        source.check_count(m, len(edges), "edges")
    ends = node_ids_in(source, edges.pairs(1, 2), 1, n).reshape(-1, 2)
    data = {
        name: numbers_in(source, edges.column(position), f"the {name}")
        for position, name in enumerate(_ARC_COLUMNS.get(problem[1], ["weight"]), 3)
        if position < edges.widths.max(initial=0)
    }
    declared: Declared = "lengths" if problem[1] == "sp" and data else None
    said = False if len(edges) else None
    directed, ends, edge_data = settle_direction(source, ends, data, kinds == ord("a"), said)
    return Graph._from_parts(
        Labels.of(range(1, n + 1)), ends, directed, edge_data=edge_data, declared=declared
    )

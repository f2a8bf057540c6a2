"""Cytoscape's SIF: a node, a type of interaction, and any number of targets; or a lone node."""

import numpy as np

from fastasp._graph.model import Graph
from fastasp._io.read.delimited.rows import SPACES, Rows, field_lengths, shared_texts
from fastasp._io.read.delimited.values import labels_in
from fastasp._io.read.source import Source


def read(source: Source) -> Graph:
    source.note("SIF")
    # As in Cytoscape, a tab anywhere means that names may hold spaces.
    has_tabs = any(b"\t" in line for _, line in source.lines())
    rows = Rows.split(source, "\t" if has_tabs else SPACES)
    row_of, place = rows.places()
    filled = field_lengths(rows.fields) > 0
    is_target = (place > 1) & filled
    has_type = field_lengths(rows.column(1)) > 0
    edge_rows = row_of[is_target]
    has_targets = np.zeros(len(rows), bool)
    has_targets[edge_rows] = True
    if (odd := has_type != has_targets).any():
        raise rows.error(int(odd.argmax()), "expected a lone node, or a node, a type and targets")

    is_node = is_target | (place == 0)
    labels, numbers = labels_in(source, rows.fields[is_node])
    sources, targets = (numbers[which[is_node]] for which in (place == 0, is_target))
    ends = np.column_stack([sources[edge_rows], targets])
    types = shared_texts(source, rows.column(1))[edge_rows]
    return Graph._from_parts(labels, ends, source.direction(), edge_data={"interaction": types})

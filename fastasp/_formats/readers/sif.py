"""Cytoscape's SIF: a node, a type of interaction, and any number of targets; or a lone node."""

import numpy as np

from fastasp._formats.source import Source
from fastasp._formats.tables.rows import SPACES, Rows, field_lengths, shared_texts
from fastasp._formats.tables.values import labels_in
from fastasp._graph.model import Graph
from fastasp._pieces import built, pieces, taken


def read(source: Source) -> Graph:
    source.note("SIF")
    # As in Cytoscape, a tab anywhere means that names may hold spaces.
    has_tabs = any(b"\t" in line for _, line in source.lines())
    rows = Rows.split(source, "\t" if has_tabs else SPACES)
    row_of, place = rows.places()
    filled = field_lengths(rows.fields) > 0
    is_target = (place > 1) & filled
    has_type = field_lengths(rows.column(1)) > 0
    edge_rows = taken(row_of, is_target)
    has_targets = np.zeros(len(rows), bool)
    for at in pieces(len(edge_rows)):
        has_targets[edge_rows[at]] = True
    if (odd := has_type != has_targets).any():
        raise rows.error(int(odd.argmax()), "expected a lone node, or a node, a type and targets")

    is_node = is_target | (place == 0)
    labels, numbers = labels_in(source, taken(rows.fields, is_node))
    sources, targets = (taken(numbers, taken(which, is_node)) for which in (place == 0, is_target))
    ends = built(
        (len(targets), 2),
        np.int32,
        lambda at: np.column_stack([sources[edge_rows[at]], targets[at]]),
    )
    types = taken(shared_texts(source, rows.column(1)), edge_rows)
    return Graph._from_parts(labels, ends, source.direction(), edge_data={"interaction": types})

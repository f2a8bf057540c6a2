"""Cytoscape's SIF: a node, a type of interaction, and any number of targets; or a lone node."""

import numpy as np

from fastasp._formats.source import Source
from fastasp._formats.tables.rows import SPACES, Rows, field_lengths, field_texts
from fastasp._formats.tables.values import labels_in
from fastasp._graph.frozen import object_array
from fastasp._graph.model import Graph


def read(source: Source) -> Graph:
    source.note("SIF")
    # As in Cytoscape, a tab anywhere means that names may hold spaces.
    has_tabs = any(b"\t" in line for _, line in source.lines())
    rows = Rows.split(source, "\t" if has_tabs else SPACES)
    row_of, place = rows.places()
    filled = field_lengths(rows.fields) > 0
    is_target = (place > 1) & filled
    has_type = field_lengths(rows.column(1)) > 0
    has_targets = np.bincount(row_of[is_target], minlength=len(rows)) > 0
    if (odd := has_type != has_targets).any():
        raise rows.error(int(odd.argmax()), "expected a lone node, or a node, a type and targets")

    is_node = is_target | (place == 0)
    labels, numbers = labels_in(source, rows.fields[is_node])
    node_at = np.zeros(len(rows.fields), np.int32)
    node_at[is_node] = numbers
    edge_rows = row_of[is_target]
    ends = np.column_stack([node_at[rows.starts[edge_rows]], node_at[is_target]])
    types = object_array(field_texts(source, rows.column(1)))[edge_rows]
    return Graph._from_parts(labels, ends, source.direction(), edge_data={"interaction": types})

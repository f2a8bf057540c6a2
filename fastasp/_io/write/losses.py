"""What of a graph would not come back from a format."""

import numpy as np

from fastasp._base.errors import counted
from fastasp._base.types import Array
from fastasp._graph.model import Graph
from fastasp._io.read.delimited.false_nodes import false_node
from fastasp._io.read.delimited.values import PLAIN_INTEGER
from fastasp._io.write.parquet import KEPT_TYPES, ONLY_IN_PARQUET

EDGE_TABLES = ("csv", "tsv", "parquet", "xlsx")


def losses(graph: Graph, kind: str) -> list[str]:
    lost = []
    if kind in EDGE_TABLES:
        lone = graph.num_nodes - np.count_nonzero(np.bincount(graph._ends.ravel(), minlength=1))
        lost += [counted(int(lone), "node") + " without edges"] * bool(lone)
        lost += [counted(len(graph.node_data), "column") + " of node data"] * bool(graph.node_data)
        lost += [counted(len(graph._attributes), "graph attribute")] * bool(graph._attributes)
        if found := false_node(graph._labels, graph._ends):
            lost.append(f"the label {found[0]!r}, which reads as a gap or as another node")
    if not _keeps_labels(graph._labels.array, kind):
        lost.append("the types of the labels, or their padding")
    if kind != "parquet":
        columns = *graph.node_data.items(), *graph.edge_data.items()
        lost += [f"the type of {name!r}" for name, column in columns if _is_typed(column)]
    return lost


def _types_in(column: Array) -> set[type]:
    return set(map(type, column.flat)) if column.dtype == object else set()


def _keeps_labels(labels: Array, kind: str) -> bool:
    types = _types_in(labels)
    kept = (int, float, *KEPT_TYPES) if kind == "parquet" else (int, str)
    if types == {str} and kind != "parquet":
        is_padded = kind in EDGE_TABLES and any(text != text.strip() for text in labels)
        return not (is_padded or all(map(PLAIN_INTEGER.fullmatch, labels)))
    return len(types) < 2 and all(issubclass(each, kept) for each in types)


def _is_typed(column: Array) -> bool:
    return column.dtype.kind in "mM" or any(
        issubclass(t, ONLY_IN_PARQUET) for t in _types_in(column)
    )

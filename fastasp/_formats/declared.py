"""What the formats that declare their nodes have in common."""

from typing import Any

import numpy as np

from fastasp._errors import counted
from fastasp._formats.source import Source
from fastasp._formats.tables.values import typed_labels
from fastasp._graph.data import Columns, columns_from_records, rows_of
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._types import Array


class Declared:
    """Collects nodes and edges with their attributes. An edge may come before its nodes."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._numbers: dict[str, int] = {}
        self._nodes: list[dict[str, Any]] = []
        self._edges: list[dict[str, Any]] = []
        self._ends: list[tuple[str, int]] = []
        self._is_arc: list[bool | None] = []

    def add_node(self, offset: int, name: str | None, record: dict[str, Any]) -> None:
        if not name:
            raise self._source.error_at(offset, "a node has no id")
        if name in self._numbers:
            raise self._source.error_at(offset, f"node {name!r} is declared twice")
        self._numbers[name] = len(self._nodes)
        self._nodes.append(record)

    def add_edge(
        self,
        offset: int,
        ends: tuple[str | None, str | None],
        record: dict[str, Any],
        is_arc: bool | None = None,
    ) -> None:
        for end in ends:
            if not end:
                raise self._source.error_at(offset, "an edge lacks its source or its target")
            self._ends.append((end, offset))
        self._edges.append(record)
        self._is_arc.append(is_arc)

    def graph(self, arcs_by_default: bool | None) -> Graph:
        for end, offset in self._ends:
            if end not in self._numbers:
                raise self._source.error_at(offset, f"an edge names the undeclared node {end!r}")
        ends = np.array([self._numbers[end] for end, _ in self._ends], np.int32).reshape(-1, 2)
        is_arc = np.array([arcs_by_default if a is None else a for a in self._is_arc], bool)
        directed, ends, edge_data = settle_direction(
            self._source, ends, columns_from_records(self._edges), is_arc, arcs_by_default
        )
        labels = Labels.of(typed_labels(list(self._numbers)))
        node_data = columns_from_records(self._nodes)
        return Graph._from_parts(labels, ends, directed, node_data, edge_data)


def settle_direction(
    source: Source, ends: Array, data: Columns, is_arc: Array, declared: bool | None
) -> tuple[bool, Array, Columns]:
    """The direction, ends and data. Any arc makes a graph directed, with its edges both ways."""
    directed = source.direction(True if is_arc.any() else declared)
    if directed and is_arc.any() and not is_arc.all():
        source.note(f"{counted(int((~is_arc).sum()), 'undirected edge')} kept both ways")
        ends, data = with_both_ways(ends, data, ~is_arc)
    return directed, ends, data


def with_both_ways(ends: Array, data: Columns, which: Array) -> tuple[Array, dict[str, Array]]:
    """Append the reverse of each flagged edge."""
    turned = np.flatnonzero(which & (ends[:, 0] != ends[:, 1]))
    rows = np.concatenate([np.arange(len(ends)), turned])
    return np.vstack([ends, ends[turned, ::-1]]), rows_of(data, rows)

"""What the formats that declare their nodes have in common."""

from array import array
from typing import Any

import numpy as np

from fastasp._base.errors import ReadError
from fastasp._base.types import Indices
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._graph.relabel import with_labels
from fastasp._io.read.attributes import Attributes
from fastasp._io.read.both_ways import settle_direction
from fastasp._io.read.delimited.values import PLAIN_INTEGER, typed_labels, typed_numbering
from fastasp._io.read.source import Source
from fastasp._io.read.texts import Texts

_UNSAID = 2  # in place of an edge's flag for being an arc


def by_integer_labels(source: Source, graph: Graph, column: str) -> Graph:
    """The graph with its nodes called by this column, if that holds a distinct integer for each.

    Writers number the nodes afresh and keep the user's integers as labels. Going by the ids would
    answer for other nodes than the user means.
    """
    texts = list(map(str, graph.node_data[column].tolist())) if column in graph.node_data else []
    if not texts or len(set(texts)) < len(texts) or not all(map(PLAIN_INTEGER.fullmatch, texts)):
        return graph
    if texts == list(map(str, graph._labels.array.tolist())):
        return graph
    source.note("nodes go by their labels, which are integers other than their ids")
    parts = with_labels(graph._parts, Labels(typed_labels(texts)))
    return Graph._from_parts(*parts, graph._adjacency)


class Declared:
    """Collects nodes and edges. An edge may come before its nodes.

    Each comes with its offset in the file, for errors. JSON gives none, so an error counts instead.
    """

    def __init__(self, source: Source) -> None:
        self._source = source
        self.data = {owner: Attributes(source, owner) for owner in ("node", "edge")}
        self._offsets = {owner: array("q") for owner in ("node", "edge")}
        self._nodes, self._ends = Texts(source), Texts(source)
        self._is_arc = bytearray()
        self.attributes: dict[str, Any] = {}  # of the whole graph

    def add_node(self, name: str | None, offset: int = -1) -> int:
        """Returns the node's row in `data`."""
        row = self._next_row("node", offset)
        if not name:
            raise self._error("node", row, "a node has no id")
        self._nodes.append(name)
        return row

    def add_edge(
        self, source: str | None, target: str | None, is_arc: bool | None, offset: int = -1
    ) -> int:
        """Returns the edge's row in `data`. `is_arc` is None unless the edge itself says."""
        row = self._next_row("edge", offset)
        if not (source and target):
            raise self._error("edge", row, "an edge lacks its source or its target")
        self._ends.append(source)
        self._ends.append(target)
        self._is_arc.append(_UNSAID if is_arc is None else is_arc)
        return row

    def graph(self, arcs_by_default: bool | None) -> Graph:
        labels, ends = self._numbered()
        flags = np.frombuffer(self._is_arc, np.uint8)
        is_arc = flags != 0 if arcs_by_default else flags == 1
        said = False if len(flags) and _UNSAID not in self._is_arc else arcs_by_default
        directed, ends, edge_data = settle_direction(
            self._source, ends, self.data["edge"].take_columns(len(ends)), is_arc, said
        )
        node_data = self.data["node"].take_columns(len(labels))
        return Graph._from_parts(labels, ends, directed, node_data, edge_data, self.attributes)

    def _numbered(self) -> tuple[Labels, Indices]:
        """The labels and the ends. The nodes are numbered first, so each must get its own row."""
        labels, numbers = typed_numbering(self._nodes, self._ends)
        n = len(self._nodes)
        if (repeated := numbers[:n] != np.arange(n, dtype=np.int32)).any():
            row = int(repeated.argmax())
            name = str(labels.array[numbers[row]])
            raise self._error("node", row, f"node {name!r} is declared twice")
        if len(labels) > n:
            row, name = int((numbers[n:] == n).argmax()) // 2, str(labels.array[n])
            raise self._error("edge", row, f"an edge names the undeclared node {name!r}")
        return labels, numbers[n:].reshape(-1, 2)

    def _next_row(self, owner: str, offset: int) -> int:
        self._offsets[owner].append(offset)
        return len(self._offsets[owner]) - 1

    def _error(self, owner: str, row: int, why: str) -> ReadError:
        if (offset := self._offsets[owner][row]) < 0:
            return self._source.error(f"{owner} {row + 1} of the JSON: {why}")
        return self._source.error_at(offset, why)

"""The Graph class."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from fastasp._errors import ValueOverflowError
from fastasp._graph.data import Columns, columns_of, rows_of
from fastasp._graph.edges import flat_ends, number_ends
from fastasp._graph.frozen import FrozenList, frozen
from fastasp._graph.labels import Key, Labels
from fastasp._native import core
from fastasp._run import Run
from fastasp._types import Array, Indices, Label


class Graph:
    """An immutable graph, which keeps its edges as given and in order.

    `edges` is an iterable of pairs or an (m, 2) array. Any value can be a node. `nodes` fixes the
    order and adds nodes without edges; by default nodes come in order of first appearance. Values
    with the same `key(value)` are one node, which keeps its first spelling. `node_data` and
    `edge_data` map a name to one value per node or edge.

    >>> g = Graph([("a", "b"), ("b", "c")], edge_data={"score": [0.9, 0.4]})
    >>> g
    <undirected Graph: 3 nodes, 2 edges>
    >>> g.nodes, g.index("c")
    (['a', 'b', 'c'], 2)
    """

    def __init__(
        self,
        edges: Iterable[Any],
        *,
        nodes: Iterable[Label] | None = None,
        directed: bool = False,
        key: Key = None,
        node_data: Mapping[str, Any] | None = None,
        edge_data: Mapping[str, Any] | None = None,
    ) -> None:
        labels, ends = number_ends(flat_ends(edges), nodes, key)
        self._assemble(
            labels,
            ends,
            directed,
            columns_of(node_data, len(labels), "node"),
            columns_of(edge_data, len(ends), "edge"),
        )

    def _assemble(
        self,
        labels: Labels,
        ends: Array,
        directed: bool,
        node_data: Columns | None,
        edge_data: Columns | None,
        adjacency: core.Adjacency | None = None,
    ) -> None:
        if len(labels) > core.MAX_NODES or len(ends) > core.MAX_EDGES:
            raise ValueOverflowError(
                f"a graph holds at most {core.MAX_NODES:,} nodes and {core.MAX_EDGES:,} edges, "
                f"not {len(labels):,} and {len(ends):,}"
            )
        self._labels = labels
        self._ends: Indices = frozen(np.require(ends, np.int32, ["C", "A", "E"]))
        self._adjacency = adjacency or core.build_adjacency(
            Run(), len(labels), self._ends, bool(directed)
        )
        self._node_data = {name: frozen(column) for name, column in (node_data or {}).items()}
        self._edge_data = {name: frozen(column) for name, column in (edge_data or {}).items()}

    @classmethod
    def _from_parts(
        cls,
        labels: Labels,
        ends: Array,
        directed: bool,
        node_data: Columns | None = None,
        edge_data: Columns | None = None,
        adjacency: core.Adjacency | None = None,
    ) -> "Graph":
        """A graph that takes over these arrays. `ends` holds node numbers."""
        graph = cls.__new__(cls)
        graph._assemble(labels, ends, directed, node_data, edge_data, adjacency)
        return graph

    def __reduce__(self) -> tuple[Any, ...]:
        parts = self._labels, self._ends, self.directed, self._node_data, self._edge_data
        return Graph._from_parts, parts

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        return f"<{kind} Graph: {self.num_nodes:,} nodes, {self.num_edges:,} edges>"

    @property
    def nodes(self) -> list[Label]:
        """The labels, as a read-only list. Every per-node array follows this order."""
        return self._labels.as_list

    @cached_property
    def _edge_list(self) -> FrozenList:
        sources, targets = (self._labels.at(column) for column in self._ends.T)
        return FrozenList(zip(sources, targets, strict=True))

    @property
    def edges(self) -> list[tuple[Label, Label]]:
        """The (source, target) pairs, as a read-only list, with any repeats and self-loops."""
        return self._edge_list

    @property
    def num_nodes(self) -> int:
        return self._adjacency.n

    @property
    def num_edges(self) -> int:
        """The number of edges as given, with any repeats and self-loops."""
        return len(self._ends)

    @property
    def _num_distinct_edges(self) -> int:
        return len(self._adjacency.out[1]) // (1 if self.directed else 2)

    @property
    def directed(self) -> bool:
        return self._adjacency.directed

    @property
    def node_data(self) -> Columns:
        """A read-only array per name, with one value per node."""
        return MappingProxyType(self._node_data)

    @property
    def edge_data(self) -> Columns:
        """A read-only array per name, with one value per edge."""
        return MappingProxyType(self._edge_data)

    def index(self, v: Label) -> int:
        """The position of a node in `nodes`."""
        return self._labels.index(v)

    def largest_component(self) -> "Graph":
        """The largest weak component; on a tie, the one with the earliest node."""
        kept = self._in_largest_component()
        return self if kept.all() else self._induced(kept)

    def _in_largest_component(self) -> Array:
        component = core.components(Run(), self._adjacency)
        return np.asarray(component == np.bincount(component, minlength=1).argmax())

    def _induced(self, kept: Array) -> "Graph":
        """The subgraph on the nodes flagged in `kept`."""
        renumbered = np.cumsum(kept, dtype=np.int32) - 1
        inside = kept[self._ends[:, 0]] & kept[self._ends[:, 1]]
        return Graph._from_parts(
            self._labels.subset(kept),
            renumbered[self._ends[inside]],
            self.directed,
            rows_of(self._node_data, kept),
            rows_of(self._edge_data, inside),
        )

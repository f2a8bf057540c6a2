"""The Graph class."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Any

import numpy as np

from fastasp._base.caching import cached_property
from fastasp._base.errors import ValueOverflowError
from fastasp._base.run import Run
from fastasp._base.types import Array, Indices, Label
from fastasp._graph import frames, matrices, peers
from fastasp._graph.data import Columns, columns_of, rows_of
from fastasp._graph.edges import number_ends
from fastasp._graph.frozen import FrozenList, frozen
from fastasp._graph.incidence import Incidence, distinct
from fastasp._graph.labels import Key, Labels
from fastasp._graph.lengths import Weights
from fastasp._graph.missing import Missing
from fastasp._graph.parts import Declared, Parts
from fastasp._graph.relabel import new_labels, relabelled
from fastasp._graph.simple import simplified
from fastasp._graph.threshold import kept_edges
from fastasp._io.store import FilePath
from fastasp._native import core


class Graph:
    """An immutable graph, which keeps its edges as given and in order.

    Parameters
    ----------
    edges : iterable of pairs, or (m, 2) array
        The source and target of each edge. Any value can be a node, and is called its label.
    nodes : iterable, optional
        Fixes the order and adds nodes without edges. By default nodes come in order of first
        appearance.
    directed : bool, default False
        Whether each edge leads only from its source to its target.
    key : callable, optional
        Values with the same `key(value)` are one node, which keeps its first spelling.
    node_data : mapping, optional
        From a name to one value per node.
    edge_data : mapping, optional
        From a name to one value per edge.

    Examples
    --------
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
        labels, ends = number_ends(frames.flat_ends_of(edges), nodes, key)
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
        attributes: Mapping[Any, Any] | None = None,
        declared: Declared = None,
        adjacency: core.Adjacency | None = None,
    ) -> None:
        if len(labels) > core.MAX_NODES or len(ends) > core.MAX_EDGES:
            raise ValueOverflowError(
                f"a graph holds at most {core.MAX_NODES:,} nodes and {core.MAX_EDGES:,} edges, "
                f"not {len(labels):,} and {len(ends):,}"
            )
        self._labels = labels
        self._attributes = dict(attributes or {})
        self._declared = declared
        self._notes: list[str] = []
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
        attributes: Mapping[Any, Any] | None = None,
        declared: Declared = None,
        adjacency: core.Adjacency | None = None,
    ) -> "Graph":
        """A graph that takes over these arrays. `ends` holds node numbers."""
        graph = cls.__new__(cls)
        graph._assemble(
            labels, ends, directed, node_data, edge_data, attributes, declared, adjacency
        )
        return graph

    @property
    def _parts(self) -> Parts:
        return Parts(
            self._labels,
            self._ends,
            self.directed,
            self._node_data,
            self._edge_data,
            self._attributes,
            self._declared,
        )

    def __getstate__(self) -> tuple[Any, ...]:
        """Users' pickles hold this, so it must keep its layout."""
        return self._labels.array, self._labels.key, *self._parts[1:]

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._assemble(Labels(*state[:2]), *state[2:])

    @classmethod
    def from_frame(
        cls, frame: Any, source: Any, target: Any, *, nodes: Any = None, directed: bool = False
    ) -> "Graph":
        """Make a graph with an edge per row of a pandas, Polars or Arrow table.

        Parameters
        ----------
        frame : table
            The edges. Columns other than `source` and `target` become edge data.
        source : str
            The name of the column that holds each edge's first node.
        target : str
            The name of the column that holds each edge's second node.
        nodes : iterable or table, optional
            Fixes the order and adds nodes without edges. A table has the labels in its first column
            and node data in the others. By default nodes come in order of first appearance.
        directed : bool, default False
            Whether each edge leads only from its source to its target.

        Returns
        -------
        Graph
            Its edges are in the order of the rows.

        Examples
        --------
        >>> import pandas as pd
        >>> frame = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "km": [3, 5]})
        >>> g = Graph.from_frame(frame, "from", "to")
        >>> g.edges, g.edge_data["km"].tolist()
        ([('a', 'b'), ('b', 'c')], [3, 5])
        """
        return cls._from_parts(*frames.frame_parts(frame, source, target, directed, nodes))

    @classmethod
    def from_adjacency(
        cls, matrix: Any, *, nodes: Iterable[Label] | None = None, directed: bool | None = None
    ) -> "Graph":
        """Make a graph with an edge per nonzero entry of a dense or sparse matrix.

        Parameters
        ----------
        matrix : (n, n) array_like or SciPy sparse matrix
            Entry (i, j) is the edge from node i to node j. Infinity is no edge, and nor is NaN on
            the diagonal.
        nodes : iterable, optional
            A label for each row. By default, 0 to n - 1.
        directed : bool, optional
            By default the graph is directed unless the matrix is symmetric but for rounding. If
            false, an entry and its mirror are two edges unless they agree.

        Returns
        -------
        Graph
            The entries' values are its edge data "weight".

        Examples
        --------
        >>> Graph.from_adjacency([[0, 2], [2, 0]], nodes=["a", "b"]).edges
        [('a', 'b')]
        """
        return cls._from_parts(*matrices.matrix_parts(matrix, nodes, directed))

    @classmethod
    def from_networkx(cls, G: Any) -> "Graph":
        """Make a graph from the nodes, edges and attributes of a NetworkX graph.

        Parameters
        ----------
        G : networkx.Graph
            Of any kind: directed or not, with or without repeated edges.

        Returns
        -------
        Graph
            The attributes are its node data and edge data.

        Examples
        --------
        >>> import networkx as nx
        >>> Graph.from_networkx(nx.path_graph(3)).edges
        [(0, 1), (1, 2)]
        """
        return cls._from_parts(*peers.networkx_parts(G))

    @classmethod
    def from_igraph(cls, G: Any) -> "Graph":
        """Make a graph from the nodes, edges and attributes of an igraph graph.

        Parameters
        ----------
        G : igraph.Graph
            Directed or not.

        Returns
        -------
        Graph
            Its labels are the vertex names if all differ, else the vertex ids.

        Examples
        --------
        >>> import igraph
        >>> Graph.from_igraph(igraph.Graph([(0, 1), (1, 2)])).edges
        [(0, 1), (1, 2)]
        """
        return cls._from_parts(*peers.igraph_parts(G, data=True))

    def to_networkx(self) -> Any:
        """Convert to a NetworkX graph, with the data as attributes.

        Returns
        -------
        networkx.Graph
            Directed if this graph is, and a multigraph if any edge is repeated.

        Examples
        --------
        >>> Graph([("a", "b")], edge_data={"km": [3]}).to_networkx().edges["a", "b"]
        {'km': 3}
        """
        return peers.to_networkx(self._parts)

    def to_igraph(self) -> Any:
        """Convert to an igraph graph.

        Returns
        -------
        igraph.Graph
            Labels other than 0 to n - 1 become the vertex attribute "name".

        Examples
        --------
        >>> Graph([("a", "b")]).to_igraph().vs["name"]
        ['a', 'b']
        """
        return peers.to_igraph(self._parts)

    def to_scipy(self) -> Any:
        """Convert to a SciPy sparse adjacency matrix.

        Returns
        -------
        scipy.sparse.csr_array
            A one for each edge, however often it repeats. Rows and columns follow `nodes`.

        Examples
        --------
        >>> Graph([("a", "b"), ("a", "b")]).to_scipy().toarray().tolist()
        [[0.0, 1.0], [1.0, 0.0]]
        """
        return matrices.to_scipy(self._parts)

    def save(self, path: FilePath, *, lenient: bool = False) -> None:
        """Write the graph in the format of the path's suffix, or else in the binary form.

        The formats are CSV, TSV, Parquet, Excel, GraphML and JSON. `fastasp.read` loads them all.

        Parameters
        ----------
        path : str or path-like
            The file to write. An old file is replaced atomically.
        lenient : bool, default False
            Write with a warning even if the format would lose nodes or data, or change their types.

        Raises
        ------
        ArgumentError
            If the suffix is that of a format that fastasp cannot write, or the format would lose
            something.

        Examples
        --------
        >>> import pathlib, tempfile
        >>> folder = tempfile.TemporaryDirectory()
        >>> from fastasp import read
        >>> path = pathlib.Path(folder.name, "network.fastasp")
        >>> Graph([("a", "b")]).save(path)
        >>> read(path).edges
        [('a', 'b')]
        >>> folder.cleanup()
        """
        from fastasp._io.write.graphs import save_graph  # it needs this class

        save_graph(self, path, lenient=lenient)

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        count = self._num_distinct_edges
        remark = "" if count == self.num_edges else f" ({count:,} distinct)"
        return f"<{kind} Graph: {self.num_nodes:,} nodes, {self.num_edges:,} edges{remark}>"

    @property
    def nodes(self) -> list[Label]:
        """The labels, as a read-only list. Every per-node array follows this order."""
        return self._labels.as_list

    @cached_property
    def _edge_list(self) -> FrozenList:
        sources, targets = (self._labels.array[column].tolist() for column in self._ends.T)
        return FrozenList(zip(sources, targets, strict=True))

    @property
    def edges(self) -> list[tuple[Label, Label]]:
        """The (source, target) pairs, as a read-only list, with any repeats and self-loops."""
        return self._edge_list

    @property
    def num_nodes(self) -> int:
        """The number of nodes."""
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
        """Whether each edge leads only from its source to its target."""
        return self._adjacency.directed

    @property
    def node_data(self) -> Columns:
        """A read-only array per name, with one value per node."""
        return MappingProxyType(self._node_data)

    @property
    def edge_data(self) -> Columns:
        """A read-only array per name, with one value per edge."""
        return MappingProxyType(self._edge_data)

    @property
    def notes(self) -> list[str]:
        """What `read` decided about the file, and what it left out. Empty for other graphs."""
        return list(self._notes)

    def index(self, v: Label) -> int:
        """The position of a node in `nodes`, and so in every per-node array.

        Parameters
        ----------
        v : label
            A node of the graph.

        Returns
        -------
        int
            Counted from 0.

        Raises
        ------
        NodeNotFound
            If a label is not a node of the graph.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
        >>> g.index("c")
        2
        """
        return self._labels.index(v)

    @cached_property
    def _incidence(self) -> Incidence:
        return Incidence(self.num_nodes, self._ends)

    @cached_property
    def _with_edges(self) -> core.Adjacency:
        return self._adjacency.with_edges(self._ends)

    @cached_property
    def _for_counting(self) -> dict[bool, tuple["Graph | None", float]]:
        """The cache of `_paths.betweenness.for_counting`. None stands for this graph."""
        return {}

    @cached_property
    def _measured(self) -> dict[tuple[str, Any] | None, tuple[Array, "Graph"]]:
        """The cache of `_paths.weights.measured`, by kind and column. None is for an array."""
        return {}

    @cached_property
    def _either_way(self) -> core.Adjacency:
        """Each node's distinct neighbours in either direction, without itself."""
        if not self.directed:
            return self._adjacency
        return core.build_adjacency(Run(), self.num_nodes, self._ends, False)

    def _links(self, v: Label, out: bool, into: bool) -> tuple[Indices, Indices]:
        both = not self.directed
        return self._incidence.links(self.index(v), out or both, into or both)

    def neighbors(self, v: Label) -> list[Label]:
        """The distinct nodes that share an edge with a node, in either direction.

        Parameters
        ----------
        v : label
            A node of the graph.

        Returns
        -------
        list
            Their labels, in the order of the edges.

        Raises
        ------
        NodeNotFound
            If a label is not a node of the graph.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
        >>> g.neighbors("b")
        ['a', 'c']
        """
        return self._labels.at(distinct(self._links(v, True, True)[1]))

    def out_neighbors(self, v: Label) -> list[Label]:
        """The distinct nodes that a node points to.

        Parameters
        ----------
        v : label
            A node of the graph.

        Returns
        -------
        list
            Their labels. In an undirected graph, every edge at the node counts.

        Raises
        ------
        NodeNotFound
            If a label is not a node of the graph.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("a", "b"), ("a", "c"), ("c", "a")], directed=True)
        >>> g.out_neighbors("a")
        ['b', 'c']
        """
        return self._labels.at(distinct(self._links(v, True, False)[1]))

    def in_neighbors(self, v: Label) -> list[Label]:
        """The distinct nodes that point to a node.

        Parameters
        ----------
        v : label
            A node of the graph.

        Returns
        -------
        list
            Their labels. In an undirected graph, every edge at the node counts.

        Raises
        ------
        NodeNotFound
            If a label is not a node of the graph.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("a", "b"), ("a", "c"), ("c", "a")], directed=True)
        >>> g.in_neighbors("a")
        ['c']
        """
        return self._labels.at(distinct(self._links(v, False, True)[1]))

    def degree(self, v: Label) -> int:
        """The number of edge ends at a node.

        Parameters
        ----------
        v : label
            A node of the graph.

        Returns
        -------
        int
            Repeats all count, and a self-loop counts twice. `degrees` counts distinct neighbours
            instead.

        Raises
        ------
        NodeNotFound
            If a label is not a node of the graph.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("a", "b"), ("a", "c"), ("c", "a")], directed=True)
        >>> g.degree("a")
        4
        """
        return len(self._links(v, True, True)[0])

    def degrees(self) -> Array:
        """Each node's number of distinct neighbours, in either direction.

        Returns
        -------
        ndarray of int64
            In the order of `nodes`. Repeats and self-loops add none, unlike in `degree`.

        Examples
        --------
        >>> Graph([("a", "b"), ("b", "a"), ("b", "c"), ("c", "c")]).degrees().tolist()
        [1, 2, 1]
        """
        return np.diff(self._either_way.out[0]).astype(np.int64)

    def out_degree(self, v: Label) -> int:
        """The number of edges that leave a node.

        Parameters
        ----------
        v : label
            A node of the graph.

        Returns
        -------
        int
            Repeats all count. In an undirected graph it equals `degree`.

        Raises
        ------
        NodeNotFound
            If a label is not a node of the graph.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("a", "b"), ("a", "c"), ("c", "a")], directed=True)
        >>> g.out_degree("a")
        3
        """
        return len(self._links(v, True, False)[0])

    def in_degree(self, v: Label) -> int:
        """The number of edges that enter a node.

        Parameters
        ----------
        v : label
            A node of the graph.

        Returns
        -------
        int
            Repeats all count. In an undirected graph it equals `degree`.

        Raises
        ------
        NodeNotFound
            If a label is not a node of the graph.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("a", "b"), ("a", "c"), ("c", "a")], directed=True)
        >>> g.in_degree("a")
        1
        """
        return len(self._links(v, False, True)[0])

    def incident_edges(self, v: Label) -> list[int]:
        """The positions in `edges` of the edges at a node.

        Parameters
        ----------
        v : label
            A node of the graph.

        Returns
        -------
        list of int
            In order, with the edges of both directions.

        Raises
        ------
        NodeNotFound
            If a label is not a node of the graph.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("a", "b"), ("a", "c"), ("c", "a")], directed=True)
        >>> g.incident_edges("a")
        [0, 1, 2, 3]
        """
        return distinct(self._links(v, True, True)[0])

    def out_edges(self, v: Label) -> list[int]:
        """The positions in `edges` of the edges that leave a node.

        Parameters
        ----------
        v : label
            A node of the graph.

        Returns
        -------
        list of int
            In an undirected graph, every edge at the node counts.

        Raises
        ------
        NodeNotFound
            If a label is not a node of the graph.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("a", "b"), ("a", "c"), ("c", "a")], directed=True)
        >>> g.out_edges("a")
        [0, 1, 2]
        """
        return distinct(self._links(v, True, False)[0])

    def in_edges(self, v: Label) -> list[int]:
        """The positions in `edges` of the edges that enter a node.

        Parameters
        ----------
        v : label
            A node of the graph.

        Returns
        -------
        list of int
            In an undirected graph, every edge at the node counts.

        Raises
        ------
        NodeNotFound
            If a label is not a node of the graph.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("a", "b"), ("a", "c"), ("c", "a")], directed=True)
        >>> g.in_edges("a")
        [3]
        """
        return distinct(self._links(v, False, True)[0])

    def reverse(self) -> "Graph":
        """Turn every edge round.

        Returns
        -------
        Graph
            A new graph, with the edges in the same order and with the same data.

        Examples
        --------
        >>> Graph([("a", "b"), ("b", "c")], directed=True).reverse().edges
        [('b', 'a'), ('c', 'b')]
        """
        parts = self._parts._replace(ends=self._ends[:, ::-1])
        return Graph._from_parts(*parts, self._adjacency.reversed())

    def simple(self, *, length: Weights = None, strength: Weights = None) -> "Graph":
        """Drop the self-loops, and keep one of each set of parallel edges.

        With `length` or `strength` the nearest copy stays, with its data. With neither, a column on
        which the copies of some edge disagree is left out.

        Parameters
        ----------
        length : str or array_like, optional
            A column of edge data, or a value per edge, where large is far.
        strength : str or array_like, optional
            In place of `length`, where large is near.

        Returns
        -------
        Graph
            A new graph with every node. Each edge has the place of its first copy.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("a", "b"), ("b", "b")], edge_data={"km": [9, 1, 5]})
        >>> g.simple().edges, list(g.simple().edge_data)
        ([('a', 'b')], [])
        >>> g.simple(length="km").edge_data["km"].tolist()
        [1]
        """
        return Graph._from_parts(*simplified(self._parts, length, strength), self._adjacency)

    def threshold(
        self,
        *,
        density: float | None = None,
        above: float | None = None,
        by: str = "weight",
        keep: str = "largest",
        seed: int | None = 0,
    ) -> "Graph":
        """Keep every node, and the edges with the largest or smallest values in a column.

        An edge whose value is NaN never stays. Given both `density` and `above`, an edge must pass
        both.

        Parameters
        ----------
        density : float, optional
            Keep this share of the possible edges, from 0 to 1, with a half rounded up. Loops go,
            and a repeated edge stays once with its best value.
        above : float, optional
            Keep the edges whose values are over this.
        by : str, default "weight"
            The column of edge data.
        keep : {"largest", "smallest"}
            The values that `density` keeps: "largest" for strengths, and "smallest" for lengths.
        seed : int or None, default 0
            Draws the order in which `density` takes tied values.

        Returns
        -------
        Graph
            A new graph, with the edges that stay in their old order.

        Raises
        ------
        ValueError
            If neither `density` nor `above` is given, or there is no column `by`.

        Examples
        --------
        >>> g = Graph([(1, 2), (2, 3), (1, 3)], edge_data={"weight": [0.2, -0.9, 0.5]})
        >>> g.threshold(above=0).edges, g.threshold(density=1 / 3).edges
        ([(1, 2), (1, 3)], [(1, 3)])
        """
        kept = kept_edges(self._parts, density, above, by, keep, seed)
        parts = self._parts._replace(
            ends=self._ends[kept], edge_data=rows_of(self._edge_data, kept)
        )
        is_matrix = parts.declared == "entries"  # it is one no longer, with entries left out
        return Graph._from_parts(*parts._replace(declared=None if is_matrix else parts.declared))

    def with_edge_data(self, /, **columns: Any) -> "Graph":
        """Copy the graph, with columns of edge data added or replaced.

        Parameters
        ----------
        **columns : array_like
            Each keyword names a column, and gives one value per edge in the order of `edges`.

        Returns
        -------
        Graph
            A new graph with the same nodes and edges.

        Raises
        ------
        ValueError
            If a column does not have one value per edge.

        Examples
        --------
        >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
        >>> g.with_edge_data(km=[3, 5, 2]).edge_data["km"].tolist()
        [3, 5, 2]
        """
        edge_data = {**self._edge_data, **columns_of(columns, self.num_edges, "edge")}
        return Graph._from_parts(*self._parts._replace(edge_data=edge_data), self._adjacency)

    def relabel(self, names: Mapping[Label, Label] | str, merge: bool = False) -> "Graph":
        """Give the nodes new labels, from a mapping or a column of node data.

        Parameters
        ----------
        names : mapping or str
            From old label to new, or the name of a column. A node without a name keeps its label.
        merge : bool, default False
            Make nodes with one name into one node, which has the edges of all and the place and
            data of the first.

        Returns
        -------
        Graph
            A new graph, in which the old labels are the node data `id`.

        Raises
        ------
        ValueError
            If two nodes get one name and `merge` is false.

        Examples
        --------
        >>> g = Graph([(7157, 4193)]).relabel({7157: "TP53"})
        >>> g.nodes, g.node_data["id"].tolist()
        (['TP53', 4193], [7157, 4193])
        """
        parts = relabelled(self._parts, new_labels(self._parts, names), merge)
        has_merged = len(parts.labels) < self.num_nodes
        return Graph._from_parts(*parts, None if has_merged else self._adjacency)

    def subgraph(self, nodes: Any, *, missing: str = "raise") -> "Graph":
        """Keep the given nodes and the edges among them.

        Parameters
        ----------
        nodes : label or list of labels
            The nodes to keep.
        missing : {"raise", "skip"}
            "skip" leaves out labels that are not nodes, with a warning. By default they are an
            error.

        Returns
        -------
        Graph
            A new graph, with both nodes and edges in this graph's order.

        Raises
        ------
        NodeNotFound
            If a label is not a node, unless `missing` is "skip".

        Examples
        --------
        >>> Graph([("a", "b"), ("b", "c"), ("c", "a")]).subgraph(["c", "a"]).edges
        [('c', 'a')]
        """
        kept, unknown = np.zeros(self.num_nodes, bool), Missing(missing)
        kept[unknown.select(self._labels, nodes)] = True
        unknown.warn()
        return self._induced(kept)

    def largest_component(self) -> "Graph":
        """Keep the largest connected component, ignoring the direction of edges.

        Returns
        -------
        Graph
            The largest weak component; on a tie, the one with the earliest node.

        Examples
        --------
        >>> Graph([("a", "b"), ("c", "d"), ("d", "e")]).largest_component().nodes
        ['c', 'd', 'e']
        """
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
            self._attributes,
            self._declared,
        )

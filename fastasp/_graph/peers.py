"""Graphs to and from NetworkX and igraph."""

from itertools import chain
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError, optional, warn
from fastasp._graph.data import cells_of, column_of, columns_from_records, records_from_columns
from fastasp._graph.incidence import distinct_edges
from fastasp._graph.labels import Labels
from fastasp._graph.parts import Parts


def _require(graph: Any, method: str, library: str) -> None:
    if not hasattr(graph, method):
        raise ArgumentTypeError(
            f"expected a graph of {library}, not a {type(graph).__module__} one"
        )


def networkx_parts(graph: Any) -> Parts:
    _require(graph, "adjacency", "NetworkX")
    labels = Labels.of(list(graph))
    edges = list(graph.edges(data=True))
    ends = labels.indices([end for edge in edges for end in edge[:2]]).reshape(-1, 2)
    node_data = columns_from_records([record for _, record in graph.nodes(data=True)])
    edge_data = columns_from_records([edge[2] for edge in edges])
    return Parts(labels, ends, graph.is_directed(), node_data, edge_data, graph.graph)


def networkx_structure(graph: Any) -> Parts:
    """A NetworkX graph's parts, without data or parallel edges. No Python code runs per edge."""
    by_node = dict(graph.adjacency())
    number = {node: position for position, node in enumerate(graph)}
    neighbours = [by_node[node] for node in number]
    sources = np.repeat(np.arange(len(number), dtype=np.int32), list(map(len, neighbours)))
    listed = map(number.__getitem__, chain.from_iterable(neighbours))
    targets = np.fromiter(listed, np.int32, len(sources))
    if not graph.is_directed():
        once = sources <= targets
        sources, targets = sources[once], targets[once]
    ends = np.column_stack([sources, targets])
    return Parts(Labels.of(list(number)), ends, graph.is_directed(), {}, {})


def to_networkx(parts: Parts) -> Any:
    networkx = optional("networkx")
    labels, ends = parts.labels, parts.ends
    multi = len(distinct_edges(ends, parts.directed)) < len(ends)
    graph = getattr(networkx, f"{'Multi' * multi}{'Di' * parts.directed}Graph")()
    graph.graph.update(parts.attributes or {})
    try:
        records = records_from_columns(parts.node_data, len(labels))
        graph.add_nodes_from(zip(labels.as_list, records, strict=True))
    except (TypeError, ValueError) as error:
        raise ArgumentError(f"NetworkX cannot hold these nodes: {error}") from None
    records = records_from_columns(parts.edge_data, len(ends))
    graph.add_edges_from(zip(labels.at(ends[:, 0]), labels.at(ends[:, 1]), records, strict=True))
    return graph


def igraph_parts(graph: Any, data: bool) -> Parts:
    _require(graph, "vcount", "igraph")
    n, attributes = graph.vcount(), graph.vs.attributes()
    labels = Labels.of(range(n))
    if "name" in attributes:
        named = Labels.numbering(graph.vs["name"])[0]
        if len(named) == n:
            labels = named
            attributes.remove("name")
        else:
            warn("some vertices share a name, so the labels are igraph's vertex ids")
    listed = chain.from_iterable(graph.get_edgelist())
    ends = np.fromiter(listed, np.int32, 2 * graph.ecount()).reshape(-1, 2)
    node_data = {name: column_of(graph.vs[name]) for name in attributes if data}
    edge_data = {name: column_of(graph.es[name]) for name in graph.es.attributes() if data}
    own = {name: graph[name] for name in graph.attributes()}
    return Parts(labels, ends, graph.is_directed(), node_data, edge_data, own)


def to_igraph(parts: Parts) -> Any:
    node_data = {str(name): cells_of(column) for name, column in parts.node_data.items()}
    if parts.labels.as_list != list(range(len(parts.labels))):
        if "name" in node_data:  # igraph finds vertices by "name", so the labels must have it
            spare = "name_"
            while spare in node_data:
                spare += "_"
            node_data[spare] = node_data["name"]
        node_data["name"] = list(parts.labels.as_list)
    return optional("igraph").Graph(
        n=len(parts.labels),
        edges=parts.ends.tolist(),
        directed=parts.directed,
        graph_attrs={str(name): value for name, value in (parts.attributes or {}).items()},
        vertex_attrs=node_data,
        edge_attrs={str(name): cells_of(column) for name, column in parts.edge_data.items()},
    )

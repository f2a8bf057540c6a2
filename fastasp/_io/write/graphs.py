"""Saves a graph in the format that is asked for. Edge lists and GraphML are written here."""

from collections.abc import Iterator
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from fastasp._base.errors import ArgumentError, warn
from fastasp._base.types import Array
from fastasp._graph import binary
from fastasp._graph.data import Columns, column_of, records_from_columns
from fastasp._graph.model import Graph
from fastasp._io.read.delimited.direction import GRAPH_COLUMN, direction_column
from fastasp._io.store import FilePath
from fastasp._io.store.atomic import write_pieces
from fastasp._io.store.suffixes import (
    GRAPH_FORMATS,
    NOT_WRITTEN,
    format_suffix,
    name_of,
    require_own_suffix,
)
from fastasp._io.write import cells as csv_cells
from fastasp._io.write import saving
from fastasp._io.write.losses import losses
from fastasp._io.write.node_link import node_link
from fastasp._io.write.text import NOT_IN_XML, times_as_text

_ENDS = ("source", "target")
_GRAPHML_TYPES = {"b": "boolean", "i": "long", "u": "long", "f": "double"}


def format_of(path: FilePath) -> str:
    if (suffix := format_suffix(name_of(path))) in NOT_WRITTEN:
        raise ArgumentError(
            f"fastasp cannot write .{suffix}: use .csv, .tsv, .parquet, .xlsx, .graphml, .json "
            "or .fastasp"
        )
    return GRAPH_FORMATS.get(suffix, "fastasp")


def save_graph(
    graph: Graph, path: FilePath, kind: str | None = None, lenient: bool = False
) -> None:
    kind = kind or format_of(path)
    if kind == "fastasp":
        require_own_suffix(path)
        binary.save(graph._parts, graph._adjacency, path)
    elif kind in ("parquet", "xlsx"):
        saving.require_library(kind)
        saving.save(path, [edge_columns(_fit_for(graph, kind, lenient))], kind)
    else:
        write_pieces(path, graph_text(graph, kind, lenient))


def graph_text(graph: Graph, kind: str, lenient: bool) -> Iterator[str]:
    graph = _fit_for(graph, kind, lenient)
    if kind in ("csv", "tsv"):
        return edge_list(graph, "," if kind == "csv" else "\t")
    return node_link(graph) if kind == "json" else graphml(graph)


def _fit_for(graph: Graph, kind: str, lenient: bool) -> Graph:
    """The graph to write. It is an error if the format would lose some of it."""
    if lost := losses(graph, kind):
        why = f"the {kind} format would lose {' and '.join(lost)}. Save it as .fastasp"
        if not lenient:
            raise ArgumentError(f"{why}, or pass --lenient (lenient=True) to write it all the same")
        warn(why)
    if kind == "parquet" or not lost:
        return graph
    node_data, edge_data = (
        {name: times_as_text(c) if c.dtype.kind in "mM" else c for name, c in columns.items()}
        for columns in (graph.node_data, graph.edge_data)
    )
    parts = graph._parts._replace(node_data=node_data, edge_data=edge_data)
    return Graph._from_parts(*parts, graph._adjacency)


def edge_columns(graph: Graph) -> dict[str, Array]:
    """The columns of a table with a row per edge."""
    columns = dict(zip(_ENDS, graph._labels.array[graph._ends.T], strict=True))
    data = list(graph.edge_data.items())
    # A column is the one place for the direction that every reader of tables accepts.
    if graph.directed or GRAPH_COLUMN in graph.edge_data or direction_column(graph.edge_data):
        data.append((GRAPH_COLUMN, np.full(graph.num_edges, graph.directed)))
    for name, column in data:
        free = str(name)
        while free in columns:
            free += f"_{len(columns)}"
        columns[free] = column
    return columns


def edge_list(graph: Graph, separator: str) -> Iterator[str]:
    _label_texts(graph)
    columns = edge_columns(graph)
    yield csv_cells.line(columns, separator)
    # Quotes tell a node called source or target from a header that comes again.
    yield from csv_cells.blocks(list(columns.values()), separator, quoted=_ENDS)


def graphml(graph: Graph) -> Iterator[str]:
    ids = [quoteattr(_xml_safe(text)) for text in _label_texts(graph)]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    own = {name: column_of([value]) for name, value in graph._attributes.items()}
    for scope, columns in (("graph", own), ("node", graph.node_data), ("edge", graph.edge_data)):
        for number, (name, column) in enumerate(columns.items()):
            yield (
                f'  <key id="{scope}{number}" for="{scope}" attr.name={quoteattr(_xml_safe(name))} '
                f'attr.type="{_GRAPHML_TYPES.get(column.dtype.kind, "string")}"/>\n'
            )
    yield f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">\n'
    yield from (f"    {data}\n" for data in _data("graph", own, 1) if data)
    for node, data in zip(ids, _data("node", graph.node_data, len(ids)), strict=True):
        yield f"    <node id={node}>{data}</node>\n"
    edge_data = _data("edge", graph.edge_data, graph.num_edges)
    for (source, target), data in zip(graph._ends.tolist(), edge_data, strict=True):
        yield f"    <edge source={ids[source]} target={ids[target]}>{data}</edge>\n"
    yield "  </graph>\n</graphml>\n"


def _data(scope: str, columns: Columns, count: int) -> Iterator[str]:
    by_key = {f"{scope}{number}": column for number, column in enumerate(columns.values())}
    for record in records_from_columns(by_key, count):
        yield "".join(
            f'<data key="{key}">{_content(value)}</data>' for key, value in record.items()
        )


def _content(value: Any) -> str:
    text = str(value).lower() if isinstance(value, bool) else _xml_safe(value)
    return escape(text, {"\r": "&#13;"})


def _xml_safe(value: object) -> str:
    if NOT_IN_XML.search(text := str(value)):
        raise ArgumentError(f"XML cannot hold the control character in {text!r}")
    return text


def _label_texts(graph: Graph) -> list[str]:
    by_text: dict[str, Any] = {}
    for label in graph.nodes:
        text = str(label).strip()
        if not text or text in by_text:
            clash = f", where it is the same as {by_text[text]!r}" if text else ""
            raise ArgumentError(f"the label {label!r} cannot be written as text{clash}")
        by_text[text] = label
    return list(map(str, graph.nodes))

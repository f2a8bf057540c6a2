"""Graphs as node-link JSON, in the layout that NetworkX reads."""

import json
import math
from collections.abc import Iterable, Iterator
from typing import Any

from fastasp._base.errors import ArgumentError, warn
from fastasp._graph.data import Columns, records_from_columns
from fastasp._graph.incidence import distinct_edges
from fastasp._graph.model import Graph
from fastasp._io.write.text import json_text


def node_link(graph: Graph) -> Iterator[str]:
    ids = _ids(graph)
    multi = len(distinct_edges(graph._ends, graph.directed)) < graph.num_edges
    node_data = _renamed(graph.node_data, "node", ["id"])
    edge_data = _renamed(graph.edge_data, "edge", ["source", "target"] + ["key"] * multi)
    yield f'{{"directed": {json.dumps(graph.directed)}, "multigraph": {json.dumps(multi)}, '
    yield f'"graph": {json_text(graph._attributes)},\n"nodes": ['
    yield from _objects((f'"id": {text}' for text in ids), node_data, len(ids))
    yield '\n],\n"edges": ['
    ends = (f'"source": {ids[u]}, "target": {ids[v]}' for u, v in graph._ends.tolist())
    yield from _objects(ends, edge_data, graph.num_edges)
    yield "\n]}\n"


def _objects(starts: Iterable[str], columns: Columns, count: int) -> Iterator[str]:
    opening = "\n"
    for start, record in zip(starts, records_from_columns(columns, count), strict=True):
        data = "".join(f", {name}: {_text(value)}" for name, value in record.items())
        yield f"{opening}{{{start}{data}}}"
        opening = ",\n"


def _text(value: Any) -> str:
    if isinstance(value, float) and math.isinf(value):
        return "1e999" if value > 0 else "-1e999"  # valid JSON, which parsers read as infinity
    return json_text(value)


def _ids(graph: Graph) -> list[str]:
    by_text: dict[str, Any] = {}
    for label in graph.nodes:
        text = _text(label)
        if label is None or text in by_text:
            clash = "" if label is None else f", where it is the same as {by_text[text]!r}"
            raise ArgumentError(f"the label {label!r} cannot be written as JSON{clash}")
        by_text[text] = label
    return list(by_text)


def _renamed(columns: Columns, owner: str, reserved: list[str]) -> Columns:
    """The columns, keyed by JSON strings. A name that is reserved or taken gains underscores."""
    renamed, taken = {}, set(reserved)
    for name, column in columns.items():
        free = str(name)
        while free in taken or (free != name and free in columns):
            free += "_"
        if free != str(name):
            warn(f"the {owner} data {name!r} is written as {free!r}, since its name is taken")
        taken.add(free)
        renamed[json.dumps(free)] = column
    return renamed

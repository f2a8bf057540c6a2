"""Pajek: sections that start with *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix."""

import re
from collections.abc import Iterator

import numpy as np

from fastasp._formats.declared import settle_direction
from fastasp._formats.source import Source
from fastasp._formats.tables.rows import Rows, field_texts
from fastasp._formats.tables.values import is_number, node_ids_in, numbers_in
from fastasp._graph.frozen import object_array
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._types import Array

_SECTION = re.compile(rb"(?<![^\r\n])[ \t]*\*([A-Za-z]+)([^\r\n]*)")
_PER_NODE = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(source: Source) -> Graph:
    source.note("Pajek")
    n, node_data, skipping = None, {}, False
    ends, weights, is_arc = [np.empty((0, 2), np.int32)], [np.empty(0, np.int64)], [False]
    for name, offset, arguments, rows in _sections(source):
        if name in _PER_NODE:
            source.left_out(f"a *{name.title()} section")
            skipping = True
        elif name == "network" or (skipping and name == "vertices"):
            skipping = False
        elif name == "vertices" and n is None:
            if not (count := re.match(rb"\s*(\d{1,18})\b", arguments)):
                raise source.error_at(offset, "*Vertices needs the number of nodes")
            n = source.node_count(int(count[1]), offset)
            node_data = _names(rows, n)
        elif name in _EDGE_READERS and n is not None:
            pairs, values = _EDGE_READERS[name](rows, n)
            ends.append(pairs)
            weights.append(values)
            is_arc.append(not name.startswith("edges"))
        else:
            why = (
                "it holds a second network"
                if name == "vertices"
                else "this section is out of place"
            )
            raise source.error_at(offset, why)
    if n is None:
        raise source.error("the file has no *Vertices")
    weight = np.concatenate(weights)
    data = {"weight": weight} if (weight != 1).any() else {}
    flags = np.repeat(is_arc, list(map(len, ends)))
    directed, all_ends, edge_data = settle_direction(source, np.vstack(ends), data, flags, False)
    return Graph._from_parts(Labels.of(range(1, n + 1)), all_ends, directed, node_data, edge_data)


def _sections(source: Source) -> Iterator[tuple[str, int, bytes, Rows]]:
    starts = list(_SECTION.finditer(source.data))
    for match, following in zip(starts, [*starts[1:], None], strict=False):
        rows = Rows.split(source, start=match.end(), end=following.start() if following else None)
        yield match[1].decode().lower(), match.start(), match[2], rows


def _names(rows: Rows, n: int) -> dict[str, Array]:
    nodes = node_ids_in(rows.source, rows.column(0), 1, n)
    if rows.widths.max(initial=0) < 2:
        return {}
    names = np.full(n, None, object)
    names[nodes] = object_array(text or None for text in field_texts(rows.source, rows.column(1)))
    return {"name": names}


def _pairs(rows: Rows, n: int) -> tuple[Array, Array]:
    rows.require_width(2)
    fields = rows.column(2)  # a weight, or the first of the drawing attributes
    given = np.array(list(map(is_number, field_texts(rows.source, fields))), bool)
    values = numbers_in(rows.source, fields[given], "a weight")
    weights = np.ones(len(rows), values.dtype)
    weights[given] = values
    return node_ids_in(rows.source, rows.pairs(0, 1), 1, n).reshape(-1, 2), weights


def _lists(rows: Rows, n: int) -> tuple[Array, Array]:
    nodes = node_ids_in(rows.source, rows.fields, 1, n)
    row_of, place = rows.places()
    ends = np.column_stack([nodes[rows.starts[row_of]], nodes])[place > 0]
    return ends, np.ones(len(ends), np.int64)


def _matrix(rows: Rows, n: int) -> tuple[Array, Array]:
    rows.source.check_count(n * n, len(rows.fields), "matrix entries")
    values = numbers_in(rows.source, rows.fields, "an entry").reshape(n, n)
    if (values != values).any():
        raise rows.source.error("an entry of the matrix is missing")
    return np.argwhere(values), values[values != 0]


_EDGE_READERS = {
    "arcs": _pairs,
    "edges": _pairs,
    "arcslist": _lists,
    "edgeslist": _lists,
    "matrix": _matrix,
}

"""Pajek: sections that start with *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix."""

import re
from array import array
from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from fastasp._base.types import Array
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._io.read.both_ways import settle_direction
from fastasp._io.read.declared import by_integer_labels
from fastasp._io.read.delimited.rows import Rows, each_text, field_offsets
from fastasp._io.read.delimited.values import is_number, node_ids_in, numbers_in
from fastasp._io.read.source import Source

_Edges: TypeAlias = tuple[Array, Array, Array]  # each edge's ends, weight and row

_SECTION = re.compile(rb"(?<![^\r\n])[ \t]*\*([A-Za-z]+)([^\r\n]*)")
_RELATION = re.compile(rb"(?<![^\r\n])[ \t]*+(\d{1,9})[ \t]*+:[ \t]*+")
_SECTION_RELATION = re.compile(rb"\s*:\s*(\d{1,9})")
_SIZES = re.compile(rb"\s*(\d{1,18})\b(?:\s+(\d{1,18})\b)?")
_NO_RELATION = -1
_PER_NODE = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(source: Source) -> Graph:
    source.note("Pajek")
    prefixes = _take_relations(source)
    n, first_mode, node_data, skipping, said = None, 0, {}, False, None
    ends, weights, is_arc = [np.empty((0, 2), np.int32)], [np.empty(0, np.int64)], [False]
    relations = [np.empty(0, np.int32)]
    for name, match, end in _sections(source):
        offset, arguments = match.start(), match[2]
        if name in _PER_NODE:
            source.left_out(f"a *{name.title()} section")
            skipping = True
        elif name == "network" or (skipping and name == "vertices"):
            skipping = False
        elif name == "vertices" and n is None:
            if not (sizes := _SIZES.match(arguments)):
                raise source.error_at(offset, "*Vertices needs the number of nodes")
            n, first_mode = source.node_count(int(sizes[1]), offset), int(sizes[2] or 0)
            node_data = _names(Rows.split(source, start=match.end(), end=end), n)
        elif name in _EDGE_READERS and n is not None:
            rows = Rows.split(source, start=match.end(), end=end)
            if name == "matrix" and 0 < first_mode < n and len(rows.fields) != n * n:
                pairs, values, row_of = _matrix(rows, n, first_mode)
                is_arc.append(False)
            else:
                pairs, values, row_of = _EDGE_READERS[name](rows, n)
                is_arc.append(not name.startswith("edges"))
                said = is_arc[-1] if len(pairs) else said
            ends.append(pairs)
            weights.append(values)
            own = int(given[1]) if (given := _SECTION_RELATION.match(arguments)) else _NO_RELATION
            relations.append(_relations_of(rows, prefixes, own)[row_of])
        elif name == "vertices":
            raise source.error_at(offset, "it holds a second network. Save one alone, as .net")
        elif n is not None or name in _EDGE_READERS:  # anything else above the network is a title
            raise source.error_at(offset, "this section is out of place")
    if n is None:
        raise source.error("the file has no network that starts with *Vertices")
    weight, relation = np.concatenate(weights), np.concatenate(relations)
    data = {"weight": weight} if (weight != 1).any() else {}
    if (is_given := relation != _NO_RELATION).any():
        data["relation"] = (
            relation.astype(np.int64) if is_given.all() else np.where(is_given, relation, np.nan)
        )
    flags = np.repeat(is_arc, list(map(len, ends)))
    directed, all_ends, edge_data = settle_direction(
        source, np.concatenate(ends), data, flags, said
    )
    graph = Graph._from_parts(Labels.of(range(1, n + 1)), all_ends, directed, node_data, edge_data)
    return by_integer_labels(source, graph, "name")


def _take_relations(source: Source) -> tuple[Array, Array]:
    """Replace each relation prefix, such as `2:`, with spaces.

    Returns the offset at which the rest of each such line starts, and its relation.
    """
    offsets, numbers, text = array("q"), array("q"), memoryview(source.data)

    def blanked() -> Iterator[bytes | memoryview]:
        for match in _RELATION.finditer(text):
            yield text[offsets[-1] if offsets else 0 : match.start()]
            yield b" " * len(match[0])
            offsets.append(match.end())
            numbers.append(int(match[1]))
        yield text[offsets[-1] :]

    if _RELATION.search(text):
        source.data = b"".join(blanked())
    return np.frombuffer(offsets, np.int64), np.frombuffer(numbers, np.int64)


def _relations_of(rows: Rows, prefixes: tuple[Array, Array], otherwise: int) -> Array:
    """Each row's relation, which is that of its prefix if it has one."""
    offsets, numbers = prefixes
    if not len(offsets):
        return np.full(len(rows), otherwise, np.int32)
    starts = field_offsets(rows.column(0))
    nearest = offsets.searchsorted(starts).clip(max=len(offsets) - 1)
    return np.where(offsets[nearest] == starts, numbers[nearest], otherwise).astype(np.int32)


def _sections(source: Source) -> Iterator[tuple[str, re.Match[bytes], int | None]]:
    """Each section's name, its first line, and where it ends."""
    starts = list(_SECTION.finditer(source.data))
    if starts and any(offset < starts[0].start() for offset, _ in source.first_lines(1)):
        source.left_out("the text before the first section")
    for match, following in zip(starts, [*starts[1:], None], strict=False):
        yield match[1].decode().lower(), match, following.start() if following else None


def _names(rows: Rows, n: int) -> dict[str, Array]:
    nodes = node_ids_in(rows.source, rows.column(0), 1, n)
    if rows.widths.max(initial=0) < 2:
        return {}
    names = np.empty(n, object)
    names[nodes] = [text or None for text in each_text(rows.source, rows.column(1))]
    return {"name": names}


def _pairs(rows: Rows, n: int) -> _Edges:
    rows.require_width(2)
    fields = rows.column(2)  # a weight, or the first of the drawing attributes
    given = np.fromiter(map(is_number, each_text(rows.source, fields)), bool, len(rows))
    values = numbers_in(rows.source, fields[given], "a weight")
    weights = np.ones(len(rows), values.dtype)
    weights[given] = values
    ends = node_ids_in(rows.source, rows.pairs(0, 1), 1, n).reshape(-1, 2)
    return ends, weights, np.arange(len(rows))


def _lists(rows: Rows, n: int) -> _Edges:
    nodes = node_ids_in(rows.source, rows.fields, 1, n)
    row_of, place = rows.places()
    row_of, targets = row_of[place > 0], nodes[place > 0]
    ends = np.column_stack([nodes[rows.starts][row_of], targets])
    return ends, np.ones(len(ends), np.int64), row_of


def _matrix(rows: Rows, n: int, first_mode: int = 0) -> _Edges:
    """A two-mode matrix has a row for each node of the first mode, and a column for the rest."""
    height, width = first_mode or n, n - first_mode
    rows.source.check_count(height * width, len(rows.fields), "matrix entries")
    values = numbers_in(rows.source, rows.fields, "an entry")
    if (values != values).any():
        raise rows.source.error("an entry of the matrix is missing")
    entries = np.flatnonzero(values != 0)
    ends = np.column_stack([entries // width, entries % width + first_mode]).astype(np.int32)
    return ends, values[entries], rows.places()[0][entries]


_EDGE_READERS: dict[str, Callable[[Rows, int], _Edges]] = {
    "arcs": _pairs,
    "edges": _pairs,
    "arcslist": _lists,
    "edgeslist": _lists,
    "matrix": _matrix,
}

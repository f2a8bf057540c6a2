"""Matrix Market, in coordinate or array form."""

import re

import numpy as np

from fastasp._errors import counted
from fastasp._formats.declared import with_both_ways
from fastasp._formats.source import Source
from fastasp._formats.tables.rows import Rows
from fastasp._formats.tables.values import integers_in, node_ids_in, numbers_in
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._types import Array

_BANNER = re.compile(
    r"%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|complex|pattern)\s+"
    r"(general|symmetric|skew-symmetric|hermitian)\s*"
)


def read(source: Source) -> Graph:
    offset, first = next(source.lines(), (0, b""))
    if not (banner := _BANNER.fullmatch(first.decode().lower())):
        raise source.error_at(offset, "this is not a Matrix Market banner that fastasp knows")
    form, field, symmetry = banner.groups()
    source.note(f"Matrix Market, {symmetry}")
    rows = Rows.split(source)
    if not len(rows):
        raise source.error("the line with the matrix's size is missing")
    id_columns = 2 if form == "coordinate" else 0
    rows[:1].require_width(3 if id_columns else 2, 3)
    n, columns, *count = integers_in(source, rows.fields[: rows.ends[0]][:3], "a size").tolist()
    if n != columns:
        raise rows.error(0, "an adjacency matrix must be square")
    n, entries = source.node_count(n, rows.offset(0)), rows[1:]
    width = id_columns + {"pattern": 0, "complex": 2}.get(field, 1)
    entries.require_width(width, None if field == "pattern" else width)
    if id_columns:
        source.check_count(count[0], len(entries), "entries")
        ends = node_ids_in(source, entries.pairs(0, 1), 1, n).reshape(-1, 2)
    else:
        ends = _array_positions(source, n, symmetry, len(entries))

    data = {}
    if field != "pattern":
        values = numbers_in(source, entries.column(id_columns), "a value")
        if field == "complex":
            values = values + 1j * numbers_in(source, entries.column(id_columns + 1), "a value")
        if (unknown := values != values).any():
            raise entries.error(int(unknown.argmax()), "the value is not a number")
        if id_columns and not values.all():
            source.left_out(counted(int((values == 0).sum()), "stored zero"))
        ends, data = ends[values != 0], {"weight": values[values != 0]}
    directed = source.direction(symmetry == "general")
    if directed and symmetry != "general":
        ends, data = with_both_ways(ends, data, np.ones(len(ends), bool))
    return Graph._from_parts(Labels.of(range(1, n + 1)), ends, directed, edge_data=data)


def _array_positions(source: Source, n: int, symmetry: str, count: int) -> Array:
    """Each entry's (row, column), column by column. A symmetric file has the lower triangle."""
    if symmetry == "general":
        source.check_count(n * n, count, "entries")
        return np.column_stack(np.divmod(np.arange(count), max(n, 1))[::-1])
    skip = int(symmetry == "skew-symmetric")
    source.check_count(n * (n + 1) // 2 - skip * n, count, "entries")
    return np.column_stack(np.triu_indices(n, skip)[::-1])

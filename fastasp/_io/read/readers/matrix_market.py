"""Matrix Market, in coordinate or array form."""

import re

import numpy as np

from fastasp._base.errors import counted
from fastasp._base.types import Array
from fastasp._graph.incidence import edge_keys, number_edges
from fastasp._graph.labels import Labels
from fastasp._graph.matrices import edges_of_entries
from fastasp._graph.model import Graph
from fastasp._io.read.both_ways import with_both_ways
from fastasp._io.read.delimited.rows import Rows
from fastasp._io.read.delimited.values import integers_in, node_ids_in, numbers_in
from fastasp._io.read.source import Source

_BANNER = re.compile(
    r"%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+"
    r"(real|double|integer|unsigned-integer|complex|pattern)\s+"
    r"(general|symmetric|skew-symmetric|hermitian)\s*"
)
_SIZE_COMMENT = re.compile(r"%+\s*(\d{1,18})\s+(\d{1,18})\s+(\d{1,18})\s*")


def read(source: Source) -> Graph:
    offset, first = next(source.lines(), (0, b""))
    if not (banner := _BANNER.fullmatch(first.decode().lower())):
        raise source.error_at(offset, "this is not a Matrix Market banner that fastasp knows")
    form, field, symmetry = banner.groups()
    source.note(f"Matrix Market, {symmetry}")
    n, ends, values = _entries(source, form, field, symmetry)
    if form == "coordinate":
        ends, values = _summed(source, ends, values)
    if not values.all():
        if form == "coordinate":
            source.left_out(counted(int((values == 0).sum()), "stored zero"))
        ends, values = ends[values != 0], values[values != 0]
    if symmetry == "general":
        ends, values, directed = edges_of_entries(ends, values, source.directed)
        source.direction(directed, f"as the matrix is {'not ' * directed}symmetric")
    else:
        directed = source.direction(False)
    data = {} if field == "pattern" else {"weight": values}
    if directed and symmetry != "general":
        stored = len(ends)
        ends, data = with_both_ways(ends, data, np.ones(stored, bool))
        if data and symmetry != "symmetric":
            mirror = data["weight"][stored:]
            mirror[:] = mirror.conj() if symmetry == "hermitian" else -mirror
    return Graph._from_parts(
        Labels.of(range(1, n + 1)), ends, directed, edge_data=data, declared="entries"
    )


def _entries(source: Source, form: str, field: str, symmetry: str) -> tuple[int, Array, Array]:
    """The number of nodes, and each entry's place and value."""
    rows = Rows.split(source)
    id_columns = 2 if form == "coordinate" else 0
    n, count, entries = (id_columns and _size_in_comment(rows)) or _size_line(rows, id_columns)
    width = id_columns + {"pattern": 0, "complex": 2}.get(field, 1)
    entries.require_width(width, None if field == "pattern" else width)
    if id_columns:
        source.check_count(count, len(entries), "entries")
        ends = node_ids_in(source, entries.pairs(0, 1), 1, n).reshape(-1, 2)
    else:
        ends = _array_positions(source, n, symmetry, len(entries))
    if field == "pattern":
        return n, ends, np.ones(len(ends), bool)  # repeats of True add up to True
    values = numbers_in(source, entries.column(id_columns), "a value")
    if field == "complex":
        values = values + 1j * numbers_in(source, entries.column(id_columns + 1), "a value")
    if (unknown := values != values).any():
        raise entries.error(int(unknown.argmax()), "the value is not a number")
    return n, ends, values


def _summed(source: Source, ends: Array, values: Array) -> tuple[Array, Array]:
    """Each entry once, with the sum of its values, as SciPy and MATLAB take them."""
    keys = edge_keys(ends, directed=True)
    keys.sort()  # repeats are rare, and this rules them out far sooner than numbering would
    if (keys[1:] != keys[:-1]).all():
        return ends, values
    numbers, firsts = number_edges(ends, directed=True)
    source.note(f"added up {counted(len(ends) - len(firsts), 'repeated value')}")
    may_overflow = values.dtype.kind == "i" and abs(values.astype(float)).sum() >= 2**63
    sums = np.zeros(len(firsts), float if may_overflow else values.dtype)
    with np.errstate(all="ignore"):
        np.add.at(sums, numbers, values)
    return ends[firsts], sums


def _size_line(rows: Rows, id_columns: int) -> tuple[int, int, Rows]:
    """The number of nodes, the declared number of entries, and the entries."""
    source = rows.source
    if not len(rows):
        raise source.error("the line with the matrix's size is missing")
    if id_columns and rows.widths[0] < 3:
        raise rows.error(0, "expected Matrix Market's size line: rows, columns and entries")
    rows[:1].require_width(2, 3)
    n, columns, *count = integers_in(source, rows.fields[: rows.ends[0]][:3], "a size").tolist()
    if n != columns:
        raise rows.error(0, "the size line must be that of a square matrix")
    return source.node_count(n, rows.offset(0)), sum(count), rows[1:]


def _size_in_comment(rows: Rows) -> tuple[int, int, Rows] | None:
    """Like `_size_line`, but from a comment, or None if a row gives the size or no comment does.

    Network Repository writes the size as `% n n entries` or `% entries n n`.
    """
    source, first = rows.source, rows.cells(0) if len(rows) else []
    may_be_size = len(first) == 3 and first[0] == first[1]
    if may_be_size and first[2] == str(len(rows) - 1):
        return None
    for offset in rows.comments[:100].tolist():
        if size := _SIZE_COMMENT.fullmatch(source.line_at(offset)):
            a, n, c = map(int, size.groups())
            count = c if a == n else a
            if n in (a, c) and (count == len(rows) or not may_be_size):
                source.note("the size line is a comment")
                return source.node_count(n, offset), count, rows
    return None


def _array_positions(source: Source, n: int, symmetry: str, count: int) -> Array:
    """Each entry's (row, column), column by column. A symmetric file has the lower triangle."""
    skip = int(symmetry == "skew-symmetric")  # it has no diagonal
    is_whole = symmetry == "general"
    source.check_count(n * n if is_whole else n * (n + 1) // 2 - skip * n, count, "entries")
    ends, filled = np.empty((count, 2), np.int32), 0
    for column in range(n):
        first = 0 if is_whole else column + skip
        own = ends[filled : filled + n - first]
        own[:, 0], own[:, 1] = np.arange(first, n), column
        filled += len(own)
    return ends

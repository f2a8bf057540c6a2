"""Adjacency matrices written as tables, with or without the names of the nodes."""

import numpy as np

from fastasp._base.errors import counted
from fastasp._base.slices import slices
from fastasp._base.types import Array
from fastasp._graph.model import Graph
from fastasp._io.read.adjacency import graph_of_matrix
from fastasp._io.read.delimited.header import names_in_comment
from fastasp._io.read.delimited.matrix_shape import (
    Shape,
    all_numbers,
    as_r_spells,
    fully_named,
    is_blank,
    partly_named,
)
from fastasp._io.read.delimited.rows import Rows, field_error, field_lengths, field_texts
from fastasp._io.read.delimited.separator import all_rows, sample_table, take_rows
from fastasp._io.read.delimited.values import counts_up, numbers_in, typed_labels
from fastasp._io.read.source import Source

_WIDER_THAN_EDGES = 10  # a list of edges is hardly ever this many numbers wide, and just as long
_WAYS_OUT = "Say which with --format matrix or --format edgelist"


def looks_like_matrix(source: Source) -> bool:
    sample = sample_table(source)
    cells = sample.cells
    if cells and fully_named(source, sample):
        return True
    if not cells or sample.has_known_header or names_in_comment(sample, len(cells[0])):
        return False
    shape = partly_named(source, sample)
    body = [row[shape.named_rows :] for row in cells[shape.first_row :]]
    if shape.size < 2 or not body or not all(map(all_numbers, body)):
        return False
    height = shape.first_row + shape.size
    if len(cells) > height or len(all_rows(source)) != height:
        return False
    if shape.size > 3 or (shape.size == 3 and not shape.column_names):
        return True  # `read` refuses it if it could be a list of edges too
    # So small a square is more often two edges, or a header above three weighted ones.
    values, triangular = _values(source, shape)
    return _has_fractions(values) if shape.size == 2 else is_plainly_a_matrix(values, triangular)


def _has_fractions(values: Array) -> bool:
    """Whether the first two columns hold a fraction or an infinity, which is no node's id."""
    return bool(np.isinf(values[:, :2]).any() or (values[:, :2] % 1 > 0).any())


def is_plainly_a_matrix(values: Array, triangular: bool) -> bool:
    if triangular or _has_fractions(values) or len(values) >= _WIDER_THAN_EDGES:
        return True
    entries = _zero_for_gaps(values)
    if len(values) > 3 and not entries.diagonal().any():
        return True
    return bool(np.isin(entries, (0, 1)).all()) or np.array_equal(entries, entries.T)


def _zero_for_gaps(values: Array) -> Array:
    return np.where(values != values, 0, values)


def read(source: Source) -> Graph:
    sample = sample_table(source)
    if not sample.cells:
        raise source.error("the file has no rows")
    named = fully_named(source, sample)
    shape = named or partly_named(source, sample)
    values, triangular = _values(source, shape)
    if not (named or source.format_given or is_plainly_a_matrix(values, triangular)):
        raise source.error(
            f"this square of numbers could be a matrix or a list of edges. {_WAYS_OUT}"
        )
    rows = take_rows(source)[shape.first_row :][: shape.size]
    names, own_columns = shape.column_names, np.arange(shape.size)
    if shape.named_rows:
        names = [name.strip() for name in field_texts(source, rows.column(0))]
        if (
            shape.column_names
            and not any(map(str.isdecimal, shape.column_names))
            and counts_up(names)
        ):
            names = shape.column_names
        own_columns = _own_columns(source, names, shape.column_names or names)
    if not triangular:
        _require_every_entry(rows, shape, values, own_columns)
    values = _zero_for_gaps(values[:, own_columns])
    source.note(f"an adjacency matrix, {'with' if names else 'without'} names")
    if triangular:
        if not names and values.diagonal().all() and len(set(values.diagonal().tolist())) > 1:
            source.doubt(
                "this triangle of a matrix may lack its diagonal, and so one node. If it does, "
                "write 0 on the diagonal"
            )
        source.note("one triangle is blank")
        values = np.where(values != 0, values, values.T)
    if names and len(names) != shape.size:
        raise source.error(f"the matrix has {shape.size} columns, but {len(names)} names")
    return graph_of_matrix(source, values, typed_labels(names) if names else None)


def _values(source: Source, shape: Shape) -> tuple[Array, bool]:
    """The entries with NaN for a gap, and whether one triangle is all gaps."""
    rows = all_rows(source)[shape.first_row :]
    n, skip = shape.size, int(shape.named_rows)
    if n < len(rows) <= 2 * n and all(is_blank(rows.cells(at)) for at in range(n, len(rows))):
        rows = rows[:n]
    if len(rows) != n:
        raise source.error(
            f"a matrix must be square, but this has {counted(len(rows), 'row')} and "
            f"{counted(n, 'column')}. For a list of edges, pass --format edgelist"
        )
    rows.require_width(1, n + skip)
    fields = np.empty((n, n), np.uint64)
    for at in slices(n, n):
        fields[at] = rows[at].block(range(skip, skip + n))
    values = numbers_in(source, fields.ravel(), "an entry").reshape(n, n)
    gaps = values != values
    if _is_shifted_triangle(values, gaps):
        raise source.error(
            "each row has one entry fewer than the last, as in an upper triangle that was moved to "
            "the left. Put each entry in its own column, and 0 on the diagonal"
        )
    if (rows.widths - skip < np.arange(n)).any():
        rows.require_width(n + skip)
    above = ~np.tri(n, dtype=bool)
    triangular = n > 1 and bool(gaps[above].all()) != bool(gaps[above.T].all())
    return values, triangular


def _is_shifted_triangle(values: Array, gaps: Array) -> bool:
    """Whether the gaps fill the corner at the lower right, in a matrix that is not symmetric."""
    n, start = len(gaps), int(gaps[0, -1]) - 1
    return (
        n > 2
        and np.array_equal(gaps[:, ::-1], np.tri(n, k=start, dtype=bool))
        and not np.array_equal(values, values.T, equal_nan=True)
    )


def _require_every_entry(rows: Rows, shape: Shape, values: Array, own_columns: Array) -> None:
    """Refuse a short row, or an entry such as NA off the diagonal. A blank or dash is no edge."""
    rows.require_width(shape.size + shape.named_rows)
    for at in slices(*values.shape):
        row, column = np.nonzero(values[at] != values[at])
        row += at.start
        places = rows.starts[row] + shape.named_rows + column
        fields = rows.fields[places[column != own_columns[row]]]
        unknown = (field_lengths(fields) > 0) & (rows.first_bytes(fields) != ord("-"))
        if unknown.any():
            why = "an entry is missing: write 0 for no edge"
            raise field_error(rows.source, fields[unknown][0], why)


def _own_columns(source: Source, rows: list[str], columns: list[str]) -> Array:
    """For each row, the position of the column that has its name."""
    if rows == columns or list(map(as_r_spells, rows)) == list(map(as_r_spells, columns)):
        return np.arange(len(rows))
    position = {name: j for j, name in enumerate(columns[: len(rows)])}
    if stray := [name for name in rows if name not in position]:
        raise source.error(f"the matrix has a row named {stray[0]!r}, but no such column")
    return np.array([position[name] for name in rows])

"""Adjacency matrices written as tables, with or without the names of the nodes."""

import re
from dataclasses import dataclass

import numpy as np

from fastasp._errors import counted
from fastasp._formats.header import names_in_comment
from fastasp._formats.rows import Rows, field_error, field_lengths, field_texts
from fastasp._formats.separator import MAX_TITLE_ROWS, Sample, sample_table
from fastasp._formats.source import Source
from fastasp._formats.values import MISSING, is_number, numbers_in, typed_labels
from fastasp._graph.matrices import matrix_parts
from fastasp._graph.model import Graph
from fastasp._types import Array

_WAYS_OUT = "Say which with --format matrix or --format edgelist"


@dataclass(frozen=True)
class _Shape:
    first_row: int
    size: int
    column_names: list[str] | None
    named_rows: bool


def looks_like_matrix(source: Source) -> bool:
    sample = sample_table(source)
    cells = sample.cells
    if cells and _fully_named(sample):
        return True
    if not cells or sample.has_known_header or names_in_comment(source, sample, len(cells[0])):
        return False
    shape = _partly_named(source, sample)
    body = [row[shape.named_rows :] for row in cells[shape.first_row :]]
    if shape.size < 3 or not body or not all(map(_all_numbers, body)):
        return False
    height = shape.first_row + shape.size
    if len(cells) > height or len(Rows.split(source, sample.separator, sample.start)) != height:
        return False
    values, triangular = _values(source, sample, shape, strict=False)
    if triangular or np.array_equal(values, values.T) or np.isin(values, (0, 1)).all():
        return True
    if shape.column_names and shape.size == 3:
        return False  # a header above three weighted edges
    raise source.error(f"this square of numbers could be a matrix or a list of edges. {_WAYS_OUT}")


def read(source: Source) -> Graph:
    sample = sample_table(source)
    if not sample.cells:
        raise source.error("the file has no rows")
    shape = _fully_named(sample) or _partly_named(source, sample)
    values, triangular = _values(source, sample, shape, strict=True)
    names = shape.column_names
    if shape.named_rows:
        rows = Rows.split(source, sample.separator, sample.start)[shape.first_row :]
        names = [name.strip() for name in field_texts(source, rows.column(0))]
        if (
            shape.column_names
            and not any(map(str.isdecimal, shape.column_names))
            and _is_numbered(names)
        ):
            names = shape.column_names
        values = _in_order_of_rows(source, values, names, shape.column_names or names)
    source.note(f"an adjacency matrix, {'with' if names else 'without'} names")
    if triangular:
        source.note("one triangle is blank")
        values = np.where(values != 0, values, values.T)
    if names and len(names) != shape.size:
        raise source.error(f"the matrix has {shape.size} columns, but {len(names)} names")
    parts = matrix_parts(values, typed_labels(names) if names else None, source.directed)
    source.direction(parts.directed)
    return Graph._from_parts(*parts)


def _all_numbers(cells: list[str]) -> bool:
    return all(cell in MISSING or is_number(cell) for cell in cells)


def _as_r_spells(name: str) -> str:
    """R turns the column name 1-a into X1.a, but leaves row names alone."""
    return re.sub(r"^X(?=[\d.])", "", re.sub(r"\W", ".", name)).casefold()


def _fully_named(sample: Sample) -> _Shape | None:
    """A header whose names come again down the first column, beside numbers.

    Most is enough: a matrix with a flaw must be refused for it, not read as a list of edges.
    """
    for at, header in enumerate(sample.cells[:MAX_TITLE_ROWS]):
        below = sample.cells[at + 1 :]
        header = header[: max((j + 1 for j, name in enumerate(header) if name), default=0)]
        if len(header) < 2 or len(below) < 2:
            continue
        has_corner = not header[0] or not any(any(row[len(header) :]) for row in below)
        names = header[has_corner:]
        row_names = {_as_r_spells(row[0]) for row in below}
        entries = [cell for row in below for cell in row[1:]]
        if (
            len(names) > 1
            and not (len(below) > len(names) and _counts_from_0(names))  # a frame's default names
            and not (
                header[0] and all(map(is_number, header)) and _ids_could_be_edges(header, below)
            )
            and len({row[0] for row in below}) == len(below)
            and 2 * len(row_names & set(map(_as_r_spells, names))) > len(row_names)
            and 4 * sum(_all_numbers([cell]) for cell in entries) >= 3 * len(entries) > 0
        ):
            return _Shape(at + 1, len(names), names, named_rows=True)
        if len(header) == len(below[0]):
            break
    return None


def _ids_could_be_edges(header: list[str], below: list[list[str]]) -> bool:
    """Numbers above numbers are names only if they leave a gap for the corner."""
    return any(len(row) != len(header) + 1 or not row[-1] for row in below)


def _partly_named(source: Source, sample: Sample) -> _Shape:
    """Names above the columns, or beside the rows, or both but not the same, or none."""
    cells = sample.cells
    first, below = cells[0], cells[1:]
    numbered = _counts_from_0(first) and len(below) != len(first) - 1
    header = source.header or not _all_numbers(first[1:]) or numbered
    has_corner = header and (not first[0] or any(len(row) == len(first) + 1 for row in below[:1]))
    named_rows = bool(below) and bool(has_corner or not any(_all_numbers(r[:1]) for r in below))
    width = max(map(len, cells))
    while width > 1 and not any(row[width - 1 :] and row[width - 1] for row in cells):
        width -= 1
    size = width - named_rows
    names = [name for name in first if name][-size:] if header else None
    return _Shape(int(header), size, names, named_rows)


def _is_numbered(names: list[str]) -> bool:
    return _counts_from_0(names) or _counts_from_0(["0", *names])


def _counts_from_0(names: list[str]) -> bool:
    return names == list(map(str, range(len(names))))


def _values(source: Source, sample: Sample, shape: _Shape, strict: bool) -> tuple[Array, bool]:
    """The entries with 0 for a blank, and whether one triangle is all blank."""
    rows = Rows.split(source, sample.separator, sample.start)[shape.first_row :]
    n, skip = shape.size, int(shape.named_rows)
    if len(rows) != n:
        raise source.error(
            f"a matrix must be square, but this has {counted(len(rows), 'row')} and "
            f"{counted(n, 'column')}. For a list of edges, pass --format edgelist"
        )
    rows.require_width(1, n + skip)
    if (rows.widths - skip < np.arange(n)).any():
        rows.require_width(n + skip)
    fields = np.column_stack([rows.column(skip + j) for j in range(n)])
    values = numbers_in(source, fields.ravel(), "an entry").reshape(n, n)
    gaps = values != values
    above = ~np.tri(n, dtype=bool)
    triangular = n > 1 and bool(gaps[above].all()) != bool(gaps[above.T].all())
    if strict and not triangular:
        rows.require_width(n + skip)
        unknown = gaps & (field_lengths(fields) > 0) & (above | above.T)
        unknown &= rows.first_bytes(fields) != ord("-")
        if unknown.any():
            raise field_error(
                source, fields[unknown][0], "an entry is missing: write 0 for no edge"
            )
    return np.where(gaps, 0, values), triangular


def _in_order_of_rows(source: Source, values: Array, rows: list[str], columns: list[str]) -> Array:
    if rows == columns or list(map(_as_r_spells, rows)) == list(map(_as_r_spells, columns)):
        return values
    position = {name: j for j, name in enumerate(columns[: len(rows)])}
    if stray := [name for name in rows if name not in position]:
        raise source.error(f"the matrix has a row named {stray[0]!r}, but no such column")
    return values[:, [position[name] for name in rows]]

"""Parquet, whose columns have names and types of their own."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

from fastasp._base.errors import ReadError, counted, optional
from fastasp._base.gaps import has_nulls
from fastasp._base.slices import slices
from fastasp._base.types import Array, Indices
from fastasp._graph.data import Columns, column_of
from fastasp._graph.edges import number_ends
from fastasp._graph.frames import column_names, frame_ends
from fastasp._graph.frozen import object_array
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._io.read.adjacency import graph_of_matrix
from fastasp._io.read.delimited.direction import with_direction
from fastasp._io.read.delimited.ends import Ends, end_columns
from fastasp._io.read.delimited.false_nodes import check_labels, check_organisms
from fastasp._io.read.delimited.header import Heading
from fastasp._io.read.delimited.known import first_ids, recognise
from fastasp._io.read.delimited.names import bare, is_index_name, is_parquet_index_name, known_pair
from fastasp._io.read.delimited.rows import all_field_texts
from fastasp._io.read.delimited.string_db import string_edges
from fastasp._io.read.delimited.values import typed_labels
from fastasp._io.read.delimited.where import rows_where
from fastasp._io.read.delimited.wrong_ends import check_ends
from fastasp._io.read.readers.matrix import is_plainly_a_matrix
from fastasp._io.read.source import Source
from fastasp._io.read.texts import Texts, numbered

_FIRST_ROWS = 200


def read(source: Source) -> Graph:
    table = load_table(source)
    names = table.column_names
    if len(names) < 2:
        raise source.error("the table needs two columns, for the ends of the edges")
    if (graph := _as_matrix(source, table)) is not None:
        return graph
    known = recognise(Heading(0, names, len(names)), [[""]])
    title = known and known.title
    if title == "PSI-MITAB" and (said := [name for name in names if bare(name) == "negative"]):
        is_negative = np.array(
            [str(cell).lower() == "true" for cell in _texts(table[said[0]])], bool
        )
        source.left_out(f"{counted(int(is_negative.sum()), 'row')} of negative results")
        table = table.filter(~is_negative)
    if source.where:
        heading = Heading(0, names, len(names))
        table = table.filter(rows_where(source, heading, lambda j: _texts(table[j])))

    def cells_of(column: int, rows: slice) -> list[str]:
        # One at a time, since Arrow's `take` first joins the whole column.
        values = list(map(table[column].__getitem__, range(table.num_rows)[rows]))
        try:
            return [str(value.as_py()) if value.is_valid else "" for value in values]
        except (ValueError, OverflowError):  # a time that Python cannot hold
            return [""] * len(values)

    first_cells = [cells_of(j, slice(_FIRST_ROWS)) for j in range(len(names))]
    first_rows = list(map(list, zip(*first_cells, strict=True)))
    columns = end_columns(source, Heading(0, names, len(names)), first_rows)
    if columns.found_by == "position":
        columns = _index_as_ends(table, first_cells) or columns
    first, second = (names[j] for j in columns.pair)
    source.note(f"Parquet; ends in {first!r} and {second!r}")
    others = [name for name in column_names(table) if name not in (first, second)]
    labels, ends = _numbered_ends(source, table, first, second)
    if title == "PSI-MITAB" and len(ends):
        labels, ends = first_ids(source, labels, ends)
    data: Columns = {name: _data_column(source, table[name]) for name in others}
    check_ends(source, names, columns, ends, cells_of)
    check_labels(source, labels, ends)
    check_organisms(source, labels, ends, data)
    directed, ends, data = (string_edges if title == "STRING" else with_direction)(
        source, ends, data
    )
    return Graph._from_parts(labels, ends, directed, edge_data=data)


def _as_matrix(source: Source, table: Any) -> Graph | None:
    """The graph of a square of numbers, such as pandas saves with the nodes as its index."""
    index = _index_names(table)
    names = [name for name in column_names(table) if name not in index]
    if source.columns or source.where or known_pair(names) or not 2 < len(names) == table.num_rows:
        return None
    types = optional("pyarrow", "tables").types
    if not all(types.is_integer(table[n].type) or types.is_floating(table[n].type) for n in names):
        return None
    rows = list(map(str, _texts(table[index[0]]))) if index and _is_text(table[index[0]]) else None
    if rows and sorted(rows) != sorted(names):
        return None
    values = np.column_stack([table[name].to_numpy() for name in rows or names])
    if not (rows or is_plainly_a_matrix(values, triangular=False)):
        return None
    source.note("an adjacency matrix in Parquet")
    return graph_of_matrix(source, values, typed_labels(rows or names))


def _is_text(column: Any) -> bool:
    is_coded = hasattr(column.type, "index_type")  # as pandas' categories are
    return str(column.type.value_type if is_coded else column.type) in ("string", "large_string")


def _texts(column: Any) -> Iterator[str]:
    return chain.from_iterable(column[at].to_pylist() for at in slices(len(column)))


def _data_column(source: Source, column: Any) -> Array:
    if getattr(column.type, "tz", None):  # NumPy's times have no zone
        try:
            return object_array(_texts(column))
        except (ValueError, OverflowError, LookupError) as error:
            raise source.error(f"a column of times cannot be read ({error})") from error
    return column_of(object_array(_texts(column)) if _is_text(column) else column)


def _numbered_ends(source: Source, table: Any, first: str, second: str) -> tuple[Labels, Indices]:
    columns = table[first], table[second]
    if not table.num_rows or not all(_is_text(each) and not has_nulls(each) for each in columns):
        return number_ends(frame_ends(table, first, second), None, None)
    pairs = zip(*(_texts(column) for column in columns), strict=True)
    store, distinct, numbers = numbered(Texts(source, chain.from_iterable(pairs)))
    return Labels(all_field_texts(store, distinct)), numbers.reshape(-1, 2)


def _index_names(table: Any) -> list[str]:
    """The columns that hold a pandas index, which pandas stores after the other columns."""
    try:
        listed = table.schema.pandas_metadata["index_columns"]
        return [name for name in listed if name in table.column_names]
    except (TypeError, KeyError, ValueError):
        return []


def _index_as_ends(table: Any, cells: list[list[str]]) -> Ends | None:
    """The ends if a pandas index holds one or both, or None to keep the first two columns.

    They are the index's first two levels, or its only level and the first column.
    """
    index = [table.column_names.index(name) for name in _index_names(table)]
    if not index:
        return None
    first, second = [*index, 0][:2]

    def have_labels_in_common(a: int, b: int) -> bool:
        return not set(cells[a]).isdisjoint(cells[b])

    is_needed = table.num_columns - len(index) < 2
    is_a_pair = len(index) > 1 or have_labels_in_common(first, second)
    is_likelier = is_a_pair and not have_labels_in_common(0, 1)
    return Ends(first, second, "position") if is_needed or is_likelier else None


def load_table(source: Source) -> Any:
    """The Arrow table, without a saved row number unless the caller chose the columns."""
    arrow, parquet = optional("pyarrow", "tables"), optional("pyarrow.parquet", "tables")
    try:
        if source.folder:
            file = parquet.ParquetDataset(source.folder)
            parts = [fragment.metadata for fragment in file.fragments]
        else:
            file = parquet.ParquetFile(arrow.BufferReader(source.data))
            parts = [file.metadata]
        cells = sum(about.num_rows * about.num_columns for about in parts)
        groups = (about.row_group(at) for about in parts for at in range(about.num_row_groups))
        stored = sum(group.total_byte_size for group in groups)
        source.require_unpacked(max(8 * cells, stored), "the table")
        table = file.read(use_threads=False)
        table.validate(full=True)  # or bad text would show only when it is used
    except (ReadError, MemoryError):
        raise
    except (arrow.ArrowException, OSError, ValueError) as error:
        raise source.error(f"the Parquet data is damaged or cut short ({error})") from error
    if source.columns is not None:
        return table
    names = table.column_names
    first = 0
    while (
        first < len(names) - 1
        and is_index_name(names[first])
        and arrow.types.is_integer(table[first].type)
    ):
        first += 1
    unnamed = [j for j, name in enumerate(names) if is_parquet_index_name(name)]
    is_row_number = len(unnamed) == 1 and arrow.types.is_integer(table[unnamed[0]].type)
    return table.select(
        [j for j in range(first, len(names)) if not (is_row_number and j in unnamed)]
    )

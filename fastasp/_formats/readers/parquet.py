"""Parquet, whose columns have names and types of their own."""

from typing import Any

from fastasp._errors import ReadError, optional
from fastasp._formats.limits import UNPACKED_SIZE
from fastasp._formats.source import Source
from fastasp._formats.tables.header import INDEX_NAMES, Heading, end_columns
from fastasp._formats.tables.names import bare
from fastasp._graph.model import Graph


def read(source: Source) -> Graph:
    table = load_table(source)
    names = table.column_names
    if len(names) < 2:
        raise source.error("the table needs two columns, for the ends of the edges")
    first, second = (names[j] for j in end_columns(source, Heading(0, names, len(names)), []))
    source.note(f"Parquet; ends in {first!r} and {second!r}")
    return Graph.from_frame(table, first, second, directed=source.direction())


def load_table(source: Source) -> Any:
    """The Arrow table, without a saved index unless the caller chose the columns."""
    arrow, parquet = optional("pyarrow", "tables"), optional("pyarrow.parquet", "tables")
    try:
        file = parquet.ParquetFile(arrow.BufferReader(source.data))
        if file.metadata.num_rows * file.metadata.num_columns * 8 > UNPACKED_SIZE.value:
            raise source.error(UNPACKED_SIZE.refusal("the table"))
        table = file.read()
    except ReadError:
        raise
    except (arrow.ArrowException, OSError, ValueError) as error:
        raise source.error(f"the Parquet data is damaged or cut short ({error})") from error
    kept = [
        position
        for position, name in enumerate(table.column_names)
        if not name.startswith("__index_level_") and (position or bare(name) not in INDEX_NAMES)
    ]
    return table.select(kept) if source.columns is None else table

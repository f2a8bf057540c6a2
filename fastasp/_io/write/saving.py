"""Chooses a table's format, and writes the file."""

import shutil
import tempfile
from collections.abc import Iterable

import numpy as np

from fastasp._base.errors import ArgumentError, optional
from fastasp._base.gaps import python_values, without_markers
from fastasp._base.types import Array
from fastasp._io.store import FilePath
from fastasp._io.store.atomic import encoded, replacing
from fastasp._io.store.compression import compressing
from fastasp._io.store.suffixes import NOT_WRITTEN, format_suffix, name_of
from fastasp._io.write import parquet, xlsx
from fastasp._io.write.text import Columns, table_text, times_as_text

TEXT_KINDS = ("csv", "tsv", "json")
_WRITERS = {"parquet": parquet.write, "xlsx": xlsx.write}
_LIBRARIES = {"parquet": "pyarrow.parquet", "xlsx": "openpyxl"}


def kind_of(path: FilePath) -> str:
    """The format that a name asks for. It is an error if its library is missing."""
    suffix = format_suffix(name_of(path))
    require_library(suffix)
    return suffix if suffix in TEXT_KINDS or suffix in _WRITERS else "csv"


def check_suffix(path: FilePath) -> None:
    if (suffix := format_suffix(name_of(path))) in (*NOT_WRITTEN, "graphml", "fastasp"):
        raise ArgumentError(
            f"a table cannot be written as .{suffix}: use .csv, .tsv, .json, .parquet or .xlsx"
        )


def require_library(kind: str) -> None:
    if kind in _LIBRARIES:
        optional(_LIBRARIES[kind], "tables")


def save(path: FilePath, tables: Iterable[Columns], kind: str, suffix: str = "") -> None:
    """Write tables with the same columns as one file, atomically.

    `suffix` is added to the name, and has no say in the compression.
    """
    tables = ({name: _plain(column, kind) for name, column in table.items()} for table in tables)
    with replacing(name_of(path) + suffix, like=path) as raw, compressing(path, raw) as stream:
        if kind in TEXT_KINDS:
            stream.writelines(map(encoded, table_text(tables, kind)))
        elif stream is not raw or not stream.seekable():  # the libraries seek
            with tempfile.TemporaryFile() as plain:
                _WRITERS[kind](plain, tables)
                plain.seek(0)
                shutil.copyfileobj(plain, stream)
        else:
            _WRITERS[kind](stream, tables)


def _plain(column: Array, kind: str) -> Array:
    """The column with None for a masked entry or pd.NA, which the writers do not know."""
    if type(column) is np.ndarray and column.dtype.kind in "mM" and kind != "parquet":
        return times_as_text(column)
    if type(column) is np.ndarray and column.dtype != object:
        return column
    return np.fromiter(without_markers(python_values(column)), object)

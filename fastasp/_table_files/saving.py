"""Chooses a table's format, and writes the file."""

import importlib
import os
import shutil
import tempfile
from collections.abc import Iterable
from contextlib import ExitStack

from fastasp._errors import ArgumentTypeError, optional
from fastasp._store import FilePath
from fastasp._store.atomic import replacing
from fastasp._store.compression import COMPRESSORS, uncompressed_name
from fastasp._table_files import parquet, xlsx
from fastasp._table_files.text import Columns, table_text

TEXT_KINDS = ("csv", "tsv", "json")
_WRITERS = {"parquet": parquet.write, "xlsx": xlsx.write}
_LIBRARIES = {"parquet": "pyarrow.parquet", "xlsx": "openpyxl"}


def _name(path: FilePath) -> str:
    if not isinstance(path, str | os.PathLike):
        raise ArgumentTypeError(f"expected a path, not {path!r}")
    return os.fspath(path)


def kind_of(path: FilePath) -> str:
    """The format that a name asks for. It is an error if its library is missing."""
    suffix = os.path.splitext(uncompressed_name(_name(path)))[1][1:].lower()
    if suffix in _LIBRARIES:
        optional(_LIBRARIES[suffix], "tables")
    return suffix if suffix in TEXT_KINDS or suffix in _WRITERS else "csv"


def save(path: FilePath, tables: Iterable[Columns], kind: str, suffix: str = "") -> None:
    """Write tables with the same columns as one file, atomically.

    `suffix` is added to the name, and has no say in the compression.
    """
    compressor = COMPRESSORS.get(os.path.splitext(_name(path))[1].lower())
    with replacing(_name(path) + suffix) as stream, ExitStack() as stack:
        if compressor:
            stream = stack.enter_context(importlib.import_module(compressor).open(stream, "wb"))
        if kind in TEXT_KINDS:
            for piece in table_text(tables, kind):
                stream.write(piece.encode(errors="backslashreplace"))
        elif compressor or not stream.seekable():  # the libraries seek
            with tempfile.TemporaryFile() as plain:
                _WRITERS[kind](plain, tables)
                plain.seek(0)
                shutil.copyfileobj(plain, stream)
        else:
            _WRITERS[kind](stream, tables)

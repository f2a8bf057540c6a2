"""Writes rows as they are finished, so that a long job that stops loses none of them."""

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress

import click

from fastasp._cli.output import JSON_END, table_text, write_text
from fastasp._store.compression import uncompressed_name
from fastasp._table import Table


def stream_tables(path: str | None, tables: Iterable[Table], as_json: bool) -> None:
    """Write each table as it comes.

    An existing file is kept until the job ends well. Until then the rows go to PATH.partial.
    """
    pieces = _closed_if_stopped(table_text(tables, as_json), as_json)
    if path is None or path == "-" or not _can_grow(path):
        write_text(path, pieces)
        return
    occupied = os.path.isfile(path) and os.path.getsize(path) > 0
    draft, written = f"{path}.partial" if occupied else path, 0
    try:
        with open(draft, "wb", buffering=0) as stream:
            try:
                for piece in pieces:
                    data = memoryview(piece.encode(errors="backslashreplace"))
                    while data:
                        data = data[stream.write(data) :]
                    written = stream.tell()
            except OSError:
                stream.truncate(written)  # a full disk must not leave half a row
                raise
    except BaseException as error:
        if written:
            click.echo(f"fastasp: the finished rows are in {draft}", err=True)
        else:
            with suppress(OSError):
                os.unlink(draft)
        if isinstance(error, OSError) and error.errno:
            error.filename = draft
        raise
    if occupied:
        shutil.move(draft, os.path.realpath(path))


def _can_grow(path: str) -> bool:
    """Whether the path is an uncompressed regular file, which is usable after any row."""
    is_special = os.path.exists(path) and not os.path.isfile(path)
    return not is_special and uncompressed_name(path) == path


def _closed_if_stopped(pieces: Iterable[str], as_json: bool) -> Iterable[str]:
    is_open = False
    try:
        for piece in pieces:
            is_open = as_json and piece != JSON_END
            yield piece
    except (Exception, KeyboardInterrupt):
        if is_open:
            yield JSON_END
        raise

"""Writes rows as they are finished, so that a long job that stops loses none of them."""

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress

import click
import numpy as np

from fastasp._base.journal import keep
from fastasp._cli.output import table_kind, write_tables, write_text
from fastasp._io.store.atomic import encoded, open_draft, require_writable, unused_suffix
from fastasp._io.store.compression import uncompressed_name
from fastasp._io.write.saving import TEXT_KINDS, save
from fastasp._io.write.text import JSON_END, table_text
from fastasp._table import Table


def stream_tables(path: str | None, tables: Iterable[Table], as_json: bool) -> None:
    """Write each table as it comes.

    An existing file is kept until the job ends well. Until then the rows go to PATH.partial.
    """
    path = path and os.path.expanduser(path)
    kind = table_kind(path, as_json)
    pieces = _closed_if_stopped(table_text(tables, kind), kind == "json")
    if path is None or path == "-":
        write_text(path, pieces)
    elif os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device
        if kind in TEXT_KINDS:
            write_text(path, pieces)
        else:
            write_tables(path, tables, as_json)
    elif kind in TEXT_KINDS and uncompressed_name(path) == path:
        _grow(path, pieces)
    else:
        _write_when_stopped(path, tables, kind)


def _is_occupied(path: str) -> bool:
    return os.path.isfile(path) and os.path.getsize(path) > 0


def _record_partial(suffix: str) -> None:
    """A resumed run deletes this file of finished rows at its end."""
    keep("partial", {"suffix": np.array(suffix)})


def _grow(path: str, pieces: Iterable[str]) -> None:
    """Write uncompressed text piece by piece, so that the finished rows are always on disk."""
    occupied = _is_occupied(path)
    draft, written = path + unused_suffix(path) if occupied else path, 0
    stream = open_draft(draft, path, 0) if occupied else open(path, "wb", 0)  # noqa: SIM115
    try:
        with stream:
            try:
                for piece in pieces:
                    data = memoryview(encoded(piece))
                    while data:
                        data = data[stream.write(data) :]
                    if occupied and not written:
                        _record_partial(draft.removeprefix(path))
                    written = stream.tell()
                if occupied:
                    os.fsync(stream.fileno())  # before it takes the old file's place
            except OSError:
                stream.truncate(written)  # a full disk must not leave half a row
                raise
    except BaseException as error:
        if written:
            click.echo(f"fastasp: the finished rows are in {draft}", err=True)
        else:
            with suppress(OSError):
                os.unlink(draft)
        if isinstance(error, OSError) and error.errno and error.filename is None:
            error.filename = draft
        raise
    if occupied:
        try:
            os.replace(draft, os.path.realpath(path))
        except OSError:  # a link may lead to another disk
            shutil.move(draft, os.path.realpath(path))


def _write_when_stopped(path: str, tables: Iterable[Table], kind: str) -> None:
    """Collect the tables, and write them when the job ends or fails.

    This is for Parquet, workbooks and compressed files, which are unusable until they are closed.
    """
    require_writable(path)
    finished = []
    try:
        for table in tables:
            finished.append(table)
        # As one table, so that the bytes do not depend on the sizes of the batches.
        save(path, [Table._stacked(finished)] if finished else [], kind)
    except BaseException:
        if finished:
            _save_finished(path, finished, kind)
        raise


def _save_finished(path: str, finished: list[Table], kind: str) -> None:
    """Rows that the format cannot hold, such as too many for a workbook, are saved as CSV."""
    choices = (path, kind, _is_occupied(path)), (f"{path}.csv", "csv", True)
    for name, form, is_partial in choices:
        suffix = unused_suffix(name) if is_partial else ""
        with suppress(Exception):  # the first error is the one to report
            save(name, finished, form, suffix)
            if suffix:
                _record_partial(name.removeprefix(path) + suffix)
            click.echo(f"fastasp: the finished rows are in {name}{suffix}", err=True)
            return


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

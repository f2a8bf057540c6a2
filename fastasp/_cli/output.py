"""Results as text and as JSON."""

import io
import sys
from collections.abc import Iterable
from typing import Any

import click
import numpy as np

from fastasp._base.types import Array
from fastasp._io.store.atomic import require_writable, write_pieces
from fastasp._io.write.saving import check_suffix, kind_of, save
from fastasp._io.write.text import json_text as json_text
from fastasp._io.write.text import printable, table_text
from fastasp._table import Table


def prepare_standard_output() -> None:
    """Make any label printable: a file or pipe gets UTF-8, and a terminal uses escapes."""
    if isinstance(stream := sys.stdout, io.TextIOWrapper):
        keep = stream.isatty() or stream.encoding.lower().startswith("utf")
        stream.reconfigure(encoding=stream.encoding if keep else "utf-8", errors="backslashreplace")


def _shown(text: str) -> str:
    return printable(text) if sys.stdout.isatty() else text


def tell(message: str) -> None:
    click.echo(f"fastasp: {printable(message)}", err=True)


def print_json(value: Any) -> None:
    click.echo(json_text(value))


def write_text(path: str | None, pieces: Iterable[str]) -> None:
    """Write to a file, atomically, or to standard output for None or "-"."""
    if path not in (None, "-"):
        write_pieces(path, pieces)
        return
    for piece in pieces:
        sys.stdout.write(_shown(piece))
        sys.stdout.flush()


def write_tables(path: str | None, tables: Iterable[Table], as_json: bool) -> None:
    """Write tables with the same columns as one, by the path's suffix unless JSON is asked for."""
    kind = table_kind(path, as_json)
    if path is None or path == "-":
        write_text(path, table_text(tables, kind))
    else:
        save(path, tables, kind)


def table_kind(path: str | None, as_json: bool) -> str:
    return "json" if as_json else kind_of(path or "-")


def check_table_path(
    context: click.Context, option: click.Parameter, path: str | None
) -> str | None:
    """The callback of `-o`: raise whatever would stop the table, before the long work."""
    if path is not None and path != "-":
        if table_kind(path, context.params.get("as_json", False)) == "csv":
            check_suffix(path)
        require_writable(path)
    return path


def with_gaps(distances: Array) -> Array:
    """None in place of -1 or inf, so that no path is an empty cell or a null."""
    gaps = distances == np.inf if distances.dtype.kind == "f" else distances < 0
    return np.where(gaps, np.array(None), distances) if gaps.any() else distances


def print_facts(facts: Iterable[tuple[str, object]]) -> None:
    listed = list(facts)
    width = max(len(name) for name, _ in listed)
    for name, value in listed:
        click.echo(_shown(f"{name:<{width}}  {value}"))


def duration_text(seconds: float) -> str:
    if seconds < 1:
        return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else "1 s"
    return f"{seconds:,.2f} s"

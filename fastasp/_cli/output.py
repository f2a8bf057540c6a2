"""Results as text and as JSON."""

import json
import math
import sys
from collections.abc import Iterable, Iterator
from typing import Any

import click
import numpy as np

from fastasp._graph.frozen import object_array
from fastasp._store.atomic import write_pieces
from fastasp._table import Table
from fastasp._types import Array, Label

JSON_END = "\n]\n"


def strict(value: Any) -> Any:
    """A value that strict JSON can hold: null stands for NaN and infinity."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {str(name): strict(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def json_text(value: Any) -> str:
    return json.dumps(strict(value), allow_nan=False, default=str)


def print_json(value: Any) -> None:
    click.echo(json_text(value))


def write_text(path: str | None, pieces: Iterable[str]) -> None:
    """Write to a file, atomically, or to standard output for None or "-"."""
    if path not in (None, "-"):
        write_pieces(path, pieces)
        return
    for piece in pieces:
        sys.stdout.write(piece)
        sys.stdout.flush()


def write_tables(path: str | None, tables: Iterable[Table], as_json: bool) -> None:
    """Write tables with the same columns as one: CSV, or a JSON list with an object per row."""
    write_text(path, table_text(tables, as_json))


def table_text(tables: Iterable[Table], as_json: bool) -> Iterator[str]:
    if not as_json:
        for number, table in enumerate(tables):
            yield from table._csv_pieces(header=number == 0)
        return
    opening = "[\n"
    for table in tables:
        if rows := [json_text(record) for record in table._records()]:
            yield opening + ",\n".join(rows)
            opening = ",\n"
    yield "[]\n" if opening == "[\n" else JSON_END


def with_gaps(distances: Array) -> Array:
    """None in place of -1 or inf, so that no path is an empty cell or a null."""
    gaps = distances == np.inf if distances.dtype.kind == "f" else distances < 0
    return np.where(gaps, np.array(None), distances) if gaps.any() else distances


def path_column(paths: Iterable[list[Label] | None], as_json: bool) -> Array:
    """Paths as lists for JSON, and as text for CSV."""
    return object_array(p if as_json or p is None else " -> ".join(map(str, p)) for p in paths)


def print_facts(facts: Iterable[tuple[str, object]]) -> None:
    listed = list(facts)
    width = max(len(name) for name, _ in listed)
    for name, value in listed:
        click.echo(f"{name:<{width}}  {value}")


def duration_text(seconds: float) -> str:
    if seconds < 1:
        return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else "1 s"
    return f"{seconds:,.2f} s"

"""Results as text and as JSON."""

import json
import math
import sys
from collections.abc import Iterable
from typing import Any

import click
import numpy as np

from fastasp._store.atomic import write_pieces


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


def print_facts(facts: Iterable[tuple[str, object]]) -> None:
    listed = list(facts)
    width = max(len(name) for name, _ in listed)
    for name, value in listed:
        click.echo(f"{name:<{width}}  {value}")


def duration_text(seconds: float) -> str:
    if seconds < 1:
        return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else "1 s"
    return f"{seconds:,.2f} s"

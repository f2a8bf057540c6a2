"""`where`: keeps the rows of a table that have given values."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentTypeError, counted
from fastasp._base.types import Array
from fastasp._io.read.delimited.ends import column_position
from fastasp._io.read.delimited.header import Heading
from fastasp._io.read.source import Source

_MOST_SHOWN = 8


def checked_where(where: Mapping[Any, Any] | None) -> dict[str | int, set[str]]:
    if where is None:
        return {}
    if not isinstance(where, Mapping) or not all(isinstance(key, str | int) for key in where):
        raise ArgumentTypeError(f"where must map the names of columns to values, not {where!r}")
    listed = {k: v if np.iterable(v) and not isinstance(v, str) else [v] for k, v in where.items()}
    return {column: set(map(_word, values)) for column, values in listed.items()}


def _word(value: object) -> str:
    """A gap in a column of integers turns them into floats, so 7.0 counts as 7."""
    text = "" if value is None else str(value).strip().casefold()
    return text[:-2] if text.endswith(".0") and text[:-2].lstrip("-").isdecimal() else text


def rows_where(
    source: Source, heading: Heading, column_at: Callable[[int], Iterable[Any]]
) -> Array:
    """A flag for each row. A value that no row has is an error, since it is likely misspelt."""
    flags = []
    for column, wanted in source.where.items():
        words = list(map(_word, column_at(column_position(source, heading, column))))
        present = dict.fromkeys(words)
        if absent := sorted(wanted - present.keys()):
            shown = [
                *map(repr, list(present)[:_MOST_SHOWN]),
                *["..."] * (len(present) > _MOST_SHOWN),
            ]
            raise source.error(
                f"no row has {absent[0]!r} in {column!r}, which holds {', '.join(shown)}"
            )
        flags.append(np.fromiter(map(wanted.__contains__, words), bool, len(words)))
    kept: Array = np.logical_and.reduce(flags)
    if not kept.any():
        raise source.error("no row meets every --where")
    source.left_out(f"{counted(int((~kept).sum()), 'row')} by --where")
    return kept

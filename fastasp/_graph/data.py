"""Columns of data on nodes or edges."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError, MissingColumnError
from fastasp._base.gaps import EXACT_IN_FLOAT, is_gap, without_markers
from fastasp._base.types import Array
from fastasp._graph.frozen import frozen, object_array
from fastasp._graph.labels import as_integers, as_sequence

Columns: TypeAlias = Mapping[str, Array]

_NUMBER = re.compile(
    r"[-+]?(([0-9]++\.?[0-9]*+|\.[0-9]+)([eE][-+]?[0-9]+)?|(?i:inf(inity)?)|[0-9.]*+,[0-9.,]++)"
)
_LONGEST_INTEGER = 18  # characters that surely fit in 64 bits


def columns_of(data: Mapping[str, Any] | None, count: int, what: str) -> dict[str, Array]:
    """Private, read-only copies of columns that must each hold one value per node or edge."""
    columns = {}
    for name, values in ({} if data is None else data).items():
        if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
            raise ArgumentTypeError(
                f"{what} data {name!r} must be a sequence, one value per {what}"
            )
        columns[name] = column_of(values)
        if len(columns[name]) != count:
            raise ArgumentError(
                f"{what} data {name!r} has {len(columns[name])} values for {count} {what}s"
            )
    return columns


def column_of(values: Iterable[Any]) -> Array:
    """A numeric array where that changes no value (None becomes NaN), else an array of objects."""
    listed = as_sequence(values)
    if isinstance(listed, np.ndarray) and (listed.dtype != object or not len(listed)):
        return frozen(listed.astype(object) if listed.dtype.kind in "UT" else listed.copy())
    if (integers := as_integers(listed)) is not None:
        return frozen(integers)
    listed = without_markers(listed)
    kinds = set(map(type, listed))
    if kinds <= {bool, np.bool_}:
        return frozen(np.array(listed, bool))
    if all(map(_fits_float, listed)):
        return frozen(np.array(listed, float))
    return frozen(object_array(listed))


def _fits_float(value: object) -> bool:
    if type(value) is int or isinstance(value, np.integer):
        return abs(int(value)) <= EXACT_IN_FLOAT
    return value is None or isinstance(value, float | np.floating)


def named_column(columns: Columns, name: str, owners: str = "edges") -> Array:
    """The column of that name, or else the only one whose name differs just in case."""
    alike = [own for own in columns if str(own).casefold() == str(name).casefold()]
    if name not in list(columns) and len(alike) != 1:
        known = ", ".join(map(repr, columns)) or "none"
        raise MissingColumnError(f"the {owners} have no column {name!r}. Their columns: {known}")
    return columns[name if name in columns else alike[0]]


def as_numbers(column: Array) -> Array:
    """A column of weights, with its text as numbers if all of that reads as numbers.

    OSMnx saves every attribute as text. A comma is refused, since a reader that could tell its
    meaning would have made the column numeric.
    """
    if column.dtype != object or column.ndim != 1:
        return column
    values = column.tolist()
    texts = [value.strip() for value in values if isinstance(value, str)]
    if not texts or not all(text in ("", "nan") or _NUMBER.fullmatch(text) for text in texts):
        return column
    if with_comma := next((text for text in texts if "," in text), None):
        beside = next((f" beside {t!r}" for t in texts if "." in t and t != with_comma), "")
        raise ArgumentError(
            f"in the weight {with_comma!r}{beside}, a comma or a point may mark decimals or "
            "thousands. Write the column with decimal points, and no mark for thousands"
        )
    return column_of([_number(value) if isinstance(value, str) else value for value in values])


def _number(text: str) -> int | float | None:
    text = text.strip()
    if text.lstrip("+-").isdecimal() and len(text) <= _LONGEST_INTEGER:
        return int(text)
    return float(text) if text else None


def rows_of(columns: Columns, rows: Array) -> dict[str, Array]:
    return {name: column[rows] for name, column in columns.items()}


def columns_from_records(records: Sequence[Mapping[str, Any]]) -> dict[str, Array]:
    """A column per name that any record has. A gap is None, or NaN among numbers."""
    names = dict.fromkeys(name for record in records for name in record)
    return {name: column_of([record.get(name) for record in records]) for name in names}


def cells_of(column: Array) -> list[Any]:
    """`tolist` would turn times in nanoseconds into integers."""
    cells: list[Any] = column.tolist()
    return list(column) if column.dtype.kind in "mM" and int in map(type, cells) else cells


def records_from_columns(columns: Columns, count: int) -> list[dict[str, Any]]:
    """A dict per node or edge, from a column per name."""
    records: list[dict[str, Any]] = [{} for _ in range(count)]
    for name, column in columns.items():
        for record, value in zip(records, cells_of(column), strict=True):
            if not is_gap(value):
                record[name] = value
    return records


def edge_to_blame(values: Sequence[Any], suspects: Iterable[int], default: int) -> int:
    """The first of `suspects` whose value does not even read as a number, or else `default`.

    One word in a file's column leaves all of it as text, so that word is the one to name.
    """
    for edge in suspects:
        try:
            if math.isnan(float(values[edge])):
                return edge
        except (TypeError, ValueError, OverflowError):
            return edge
    return default

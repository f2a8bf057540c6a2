"""Graphs from pandas, Polars and Arrow tables, without importing any of them."""

from typing import Any

import numpy as np

from fastasp._errors import ArgumentError, ArgumentTypeError, MissingColumnError
from fastasp._graph.data import column_of
from fastasp._graph.edges import number_ends
from fastasp._graph.labels import as_integers
from fastasp._graph.parts import Parts
from fastasp._types import Array


def frame_parts(frame: Any, source: Any, target: Any, directed: bool) -> Parts:
    names = _column_names(frame)
    sources, targets = (_end_column(frame, name, names) for name in (source, target))
    if sources.dtype != targets.dtype:
        # NumPy would promote int64 beside uint64 to float, and integers beside text to text.
        common = all(as_integers(column) is not None for column in (sources, targets))
        sources, targets = (c.astype(np.int64 if common else object) for c in (sources, targets))
    labels, ends = number_ends(np.column_stack([sources, targets]).ravel(), None, None)
    data = {name: column_of(frame[name]) for name in names if name not in (source, target)}
    return Parts(labels, ends, directed, {}, data)


def _column_names(frame: Any) -> list[Any]:
    names = getattr(frame, "columns", frame if isinstance(frame, dict) else None)
    if hasattr(type(frame), "column_names"):
        names = frame.column_names  # Arrow's `columns` are the data
    if names is None:
        raise ArgumentTypeError(f"expected a data frame, not a {type(frame).__name__}")
    if len(set(names)) < len(names):
        raise ArgumentError(f"the frame has two columns with one name: {list(names)}")
    return list(names)


def _end_column(frame: Any, name: Any, names: list[Any]) -> Array:
    if name not in names:
        raise MissingColumnError(f"the frame has no column {name!r}. Its columns are {names}")
    column = frame[name]
    values = np.asarray(column)
    is_null = getattr(column, "isna", None) or getattr(column, "is_null", None)
    null = np.asarray(is_null() if is_null else np.equal(values.astype(object), np.array(None)))
    if values.dtype.kind == "f":
        null = null | np.isnan(values)
    if null.any():
        raise ArgumentError(f"column {name!r} is null in row {int(null.argmax())}, counting from 0")
    return values

"""Graphs from pandas, Polars and Arrow tables, without importing any of them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError, MissingColumnError
from fastasp._base.gaps import as_array, has_nulls, is_gap
from fastasp._base.types import Array, Label
from fastasp._graph.data import column_of
from fastasp._graph.edges import flat_ends, number_ends
from fastasp._graph.frozen import object_array
from fastasp._graph.labels import as_integers
from fastasp._graph.parts import Parts


def frame_parts(frame: Any, source: Any, target: Any, directed: bool, nodes: Any = None) -> Parts:
    node_data = {}
    if hasattr(type(nodes), "columns"):
        if not (own := column_names(nodes)):
            raise ArgumentError("a frame of nodes needs a first column, for their labels")
        node_data = {name: column_of(nodes[name]) for name in own[1:]}
        nodes = _end_column(nodes, own[0], own)
    names = column_names(frame)
    labels, ends = number_ends(frame_ends(frame, source, target), nodes, None)
    data = {name: column_of(frame[name]) for name in names if name not in (source, target)}
    return Parts(labels, ends, directed, node_data, data)


def flat_ends_of(edges: Any) -> Sequence[Label] | Array:
    """`flat_ends`, with a frame of two columns checked as `frame_parts` would check it."""
    names = column_names(edges) if hasattr(edges, "columns") else []
    return frame_ends(edges, *names) if len(names) == 2 else flat_ends(edges)


def frame_ends(frame: Any, source: Any, target: Any) -> Array:
    sources, targets = (_end_column(frame, name, column_names(frame)) for name in (source, target))
    if len(sources) != len(targets):
        raise ArgumentError(f"there are {len(sources):,} sources for {len(targets):,} targets")
    dtype = sources.dtype
    if dtype != targets.dtype:
        # NumPy would promote int64 beside uint64 to float, and integers beside text to text.
        common = all(as_integers(column) is not None for column in (sources, targets))
        dtype = np.dtype(np.int64 if common else object)
    ends = np.empty((len(sources), 2), dtype)
    ends[:, 0], ends[:, 1] = sources, targets
    return ends.ravel()


def column_names(frame: Any) -> list[Any]:
    if hasattr(type(frame), "collect"):
        raise ArgumentTypeError("this frame is lazy: pass what its collect() gives")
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
    # NumPy would take tuples for rows, and make text of a number among texts.
    values = object_array(column) if isinstance(column, list | tuple) else as_array(column)
    if values.ndim != 1:
        raise ArgumentError(f"column {name!r} must hold one label in each row")
    if values.dtype.kind in "fmM":
        null = np.isnan(values)
    elif hasattr(column, "isna"):
        null = np.asarray(column.isna())
    elif hasattr(column, "null_count") and not has_nulls(column):
        return values
    else:
        null = np.fromiter(map(is_gap, values if values.dtype == object else ()), bool)
    if null.any():
        raise ArgumentError(f"column {name!r} is null in row {int(null.argmax())}, counting from 0")
    return values

"""Checks of the arguments that the searches share."""

import math
import numbers
from collections.abc import Mapping, Set
from typing import Any

import numpy as np

from fastasp._base.errors import (
    ArgumentError,
    ArgumentTypeError,
    ValueOverflowError,
    whole_number,
)
from fastasp._base.query import NO_CUTOFF, Query, query_of
from fastasp._base.sorting import order_of, sorted_distinct
from fastasp._base.types import Indices
from fastasp._graph.model import Graph
from fastasp._paths.weights import has_lengths

RULES = ("reachable", "largest", "zero", "inf", "raise")

_DISTANCE_TYPES = ("int8", "int16", "int32", "int64", "float32", "float64")


class _DefaultDtype:
    def __repr__(self) -> str:
        return "default"


# int32 for hops, and float64 for lengths. None cannot say this, since to NumPy it is float64.
DEFAULT_DTYPE = _DefaultDtype()

# A cutoff is widened by this share, so that rounding cannot push a sum of lengths past it.
_CUTOFF_SLACK = 1e-12


def cutoff_depth(cutoff: float | None) -> int:
    is_float = isinstance(cutoff, float | np.floating)
    if cutoff is None or (is_float and cutoff == math.inf):
        return NO_CUTOFF
    if is_float and float(cutoff).is_integer():
        cutoff = int(cutoff)
    return min(whole_number("cutoff", cutoff), NO_CUTOFF)


def cutoff_length(cutoff: Any) -> float:
    if cutoff is None:
        return math.inf
    if isinstance(cutoff, bool) or not isinstance(cutoff, numbers.Real):
        raise ArgumentTypeError(f"cutoff must be a number, not {cutoff!r}")
    if cutoff < 0 or cutoff != cutoff:
        raise ArgumentError(f"cutoff must be at least 0, not {cutoff!r}")
    try:
        return float(cutoff) * (1 + _CUTOFF_SLACK)
    except OverflowError:
        return math.inf


def query_for(
    graph: Graph, sources: Indices | None, targets: Indices | None, cutoff: Any, method: str
) -> Query:
    """A query whose cutoff is in the graph's own unit: hops, or its lengths."""
    if has_lengths(graph):
        return query_of(sources, targets, method=method)._replace(max_length=cutoff_length(cutoff))
    return query_of(sources, targets, cutoff_depth(cutoff), method)


def distinct_nodes(graph: Graph, nodes: Any) -> Indices | None:
    """The numbers of the distinct nodes, or None if that is every node."""
    if nodes is None:
        return None
    numbers = sorted_distinct(graph._labels.select(nodes))
    return numbers if len(numbers) < graph.num_nodes else None


def distance_type_for(graph: Graph, dtype: Any) -> np.dtype[Any]:
    if dtype is DEFAULT_DTYPE:
        return np.dtype(np.float64 if has_lengths(graph) else np.int32)
    checked = distance_type(dtype)
    if has_lengths(graph) and checked.kind != "f":
        raise ArgumentError(
            f"distances by length or strength need float32 or float64, not {checked}"
        )
    return checked


def distance_type(dtype: Any) -> np.dtype[Any]:
    try:
        checked: np.dtype[Any] = np.dtype(dtype)
    except (TypeError, ValueError, SyntaxError):
        raise ArgumentTypeError(f"{dtype!r} is not a dtype") from None
    if checked.name not in _DISTANCE_TYPES or not checked.isnative:
        raise ArgumentError(
            f"dtype must be one of {', '.join(_DISTANCE_TYPES)} in native byte order, to hold -1 "
            f"or inf for no path; not {checked}"
        )
    return checked


def no_path(dtype: np.dtype[Any]) -> float:
    return math.inf if dtype.kind == "f" else -1


def too_long_for(dtype: np.dtype[Any]) -> ValueOverflowError:
    return ValueOverflowError(f"a distance does not fit {dtype}. Use a wider dtype, or a cutoff")


def starting_levels(graph: Graph, sources: Any) -> tuple[Indices, Indices]:
    """The sources of a `bfs` and the level of each, lowest first."""
    # A NetworkX node view is both a set and a mapping, and means the set.
    if (
        not isinstance(sources, Mapping)
        or isinstance(sources, Set)
        or graph._labels.find(sources) >= 0
    ):
        nodes = graph._labels.select(sources)
        return nodes, np.zeros(len(nodes), np.int32)
    levels = [whole_number(f"the level of {v!r}", level) for v, level in sources.items()]
    if max(levels, default=0) >= NO_CUTOFF - graph.num_nodes:
        raise ValueOverflowError(f"the starting level {max(levels)} is too large for int32")
    starts = np.fromiter(levels, np.int32, len(levels))
    order = order_of(starts)
    return graph._labels.indices(list(sources))[order], starts[order]

"""`Graph.threshold`: which edges to keep."""

import math
import numbers
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError, one_of
from fastasp._base.seeds import kernel_seed
from fastasp._base.sorting import order_of, sorted_distinct
from fastasp._base.types import Array
from fastasp._graph.data import as_numbers, edge_to_blame, named_column
from fastasp._graph.incidence import distinct_edges, edge_keys, without_loops
from fastasp._graph.parts import Parts


def kept_edges(
    parts: Parts, density: float | None, above: float | None, by: str, keep: str, seed: Any
) -> Array:
    """The positions of the edges that stay, in order."""
    descending, start = (
        one_of("keep", keep, ("largest", "smallest")) == "largest",
        kernel_seed(seed),
    )
    if density is None and above is None:
        raise ArgumentError("threshold needs density= or above=")
    if density is not None and not 0 <= _number("density", density) <= 1:
        raise ArgumentError(f"density must be from 0 to 1, not {density!r}")
    bound = None if above is None else _number("above", above)
    if not len(parts.ends):  # such a graph may have no columns either
        return np.empty(0, np.intp)
    weights = numeric_column(parts, by)
    kept = np.flatnonzero(weights == weights)
    if bound is not None:
        kept = kept[weights[kept] > bound]
    if density is None:
        return kept
    ranked = best_first(parts, weights, kept, descending)
    return sorted_distinct(first_of(parts, weights, ranked, edges_at(parts, float(density)), start))


def possible_edges(parts: Parts) -> int:
    n = len(parts.labels)
    return n * (n - 1) // (1 if parts.directed else 2)


def edges_at(parts: Parts, density: float) -> int:
    # Halves round up. round() first removes float error: 0.35 × 90 gives 31.4999..., not 31.5.
    return math.floor(round(density * possible_edges(parts), 6) + 0.5)


def best_first(parts: Parts, weights: Array, among: Array, descending: bool = True) -> Array:
    """The positions in `among` in order of weight, without loops or the worse of repeats."""
    usable = without_loops(parts.ends, among)
    ranked = usable[order_of(weights[usable], descending)]
    return ranked[distinct_edges(parts.ends[ranked], parts.directed)]


def first_of(parts: Parts, weights: Array, ranked: Array, count: int, start: int) -> Array:
    """`count` of the ranked edges. Those that tie at the cut are taken in a random order.

    An edge's turn depends only on its ends' numbers and on `start`, not on its place in the list.
    """
    if not 0 < count < len(ranked) or weights[ranked[count - 1]] != weights[ranked[count]]:
        return ranked[:count]
    places = np.flatnonzero(weights[ranked] == weights[ranked[count]])
    tied = ranked[places]
    turns = _scrambled(edge_keys(parts.ends[tied], parts.directed).astype(np.uint64), start)
    return np.concatenate([ranked[: places[0]], tied[order_of(turns)[: count - places[0]]]])


def _scrambled(keys: Array, start: int) -> Array:
    """Output number `key` of the generator SplitMix64."""
    bits = keys * np.uint64(0x9E3779B97F4A7C15) + np.uint64(start)
    for shift, factor in (30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1):
        bits = (bits ^ (bits >> np.uint64(shift))) * np.uint64(factor)
    return bits


def _number(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise ArgumentTypeError(f"{name} must be a number, not {value!r}")
    if value != value:
        raise ArgumentError(f"{name} must be a number, not NaN")
    try:
        return float(value)
    except OverflowError:
        raise ArgumentError(f"{name} is too large for a float") from None


def numeric_column(parts: Parts, by: str) -> Array:
    column = as_numbers(named_column(parts.edge_data, by))
    if column.dtype.kind in "biuf" and column.ndim == 1:
        return column
    values = column.tolist() if column.dtype == object else list(column)
    odd = [i for i, v in enumerate(values) if not (v is None or isinstance(v, numbers.Real))]
    if not odd and column.dtype == object:
        return np.array([math.nan if value is None else value for value in values], object)
    edge = edge_to_blame(values, odd, odd[0] if odd else 0)
    raise ArgumentTypeError(
        f"a threshold needs numbers in the column {by!r}, but edge "
        f"{tuple(parts.labels.at(parts.ends[edge]))!r} has {values[edge]!r}"
    )

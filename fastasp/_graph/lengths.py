"""`length=` and `strength=`: from a column or an array to a checked length for each edge."""

import numbers
import sys
from collections.abc import Mapping, Set
from typing import Any, TypeAlias

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError, counted
from fastasp._base.types import Array
from fastasp._graph.data import as_numbers, column_of, edge_to_blame, named_column
from fastasp._graph.parts import Parts

Weights: TypeAlias = Any  # None, the name of a column of edge data, or a value per edge


def kind_of(length: Weights, strength: Weights) -> tuple[str, Weights]:
    """Which of the two arguments was given, and its value."""
    if length is not None and strength is not None:
        raise ArgumentError("give either length or strength, not both")
    return ("length", length) if strength is None else ("strength", strength)


def is_name(given: Weights) -> bool:
    return isinstance(given, str | numbers.Integral)


def values_of(parts: Parts, kind: str, given: Weights) -> Array:
    """The lengths or strengths as they were given, not yet checked."""
    if not is_name(given):
        return as_numbers(_array(kind, given))
    # A graph without edges may have no columns either.
    return as_numbers(named_column(parts.edge_data, given)) if len(parts.ends) else np.empty(0)


def lengths_of(parts: Parts, kind: str, given: Weights) -> Array:
    """A new array of lengths, none of them negative or NaN."""
    return _lengths(parts, kind, values_of(parts, kind, given), given if is_name(given) else None)


def _array(kind: str, given: Any) -> Array:
    if isinstance(given, bytes | Mapping | Set) or not np.iterable(given):
        raise ArgumentTypeError(
            f"{kind} must name a column of edge data, or hold a value per edge; "
            f"not a {type(given).__name__}"
        )
    return given if type(given) is np.ndarray and given.dtype.kind == "f" else column_of(given)


def _lengths(parts: Parts, kind: str, values: Array, column: Any) -> Array:
    """The checked lengths, as a new array. `column` names the values' column, if they had one."""
    if values.shape != (len(parts.ends),):
        held = counted(len(values), "value") if values.ndim == 1 else f"the shape {values.shape}"
        raise ArgumentError(f"{kind} has {held}, for {counted(len(parts.ends), 'edge')}")
    floats = _floats(parts, kind, values)
    least = floats.min(initial=1)
    if not least >= 0:
        raise _bad_value(parts, kind, floats, column)
    if least == 0:
        floats += 0.0  # so that -0 is 0
    if kind == "length":
        return floats
    if least >= sys.float_info.min:
        return np.reciprocal(floats, out=floats)
    with np.errstate(divide="ignore", over="ignore"):
        lengths: Array = 1 / floats
    # A tiny strength must not become inf, which means no edge. The largest float makes
    # `with_lengths` report the overflow instead.
    lengths[(lengths == np.inf) & (floats > 0)] = sys.float_info.max
    return lengths


def _floats(parts: Parts, kind: str, values: Array) -> Array:
    if values.dtype.kind in "biuf":
        return values.astype(np.float64)
    floats = np.empty(len(values))
    cells = values.tolist()
    for edge, value in enumerate(cells):
        try:
            if isinstance(value, str | bytes) or values.dtype.kind in "mM":
                raise TypeError
            floats[edge] = np.nan if value is None else float(value)
        except (TypeError, ValueError, OverflowError):
            odd = edge_to_blame(cells, (i for i, v in enumerate(cells) if v is not None), edge)
            raise ArgumentTypeError(
                f"edge {edge_text(parts, odd)} has the {kind} {values[odd]!r}, "
                "which is not a number that a float can hold"
            ) from None
    return floats


def _bad_value(parts: Parts, kind: str, values: Array, column: Any) -> ArgumentError:
    bad = ~(values >= 0)
    edge, count = int(bad.argmax()), int(bad.sum())
    fault = (
        f"no {kind} (NaN)" if np.isnan(values[edge]) else f"the negative {kind} {values[edge]:g}"
    )
    others = f", and {count:,} edges in all are negative or NaN" if count > 1 else ""
    remedy = f"{kind}=numpy.where(values >= 0, values, {'numpy.inf' if kind == 'length' else 0})"
    if column is not None:
        remedy = f"g.threshold(above=0, by={column!r}), or --above 0 in a command"
        remedy += ". That drops the lengths of 0 too" * (kind == "length" and 0 in values)
    return ArgumentError(
        f"edge {edge_text(parts, edge)} has {fault}{others}. To drop such edges, use {remedy}"
    )


def edge_text(parts: Parts, edge: int) -> str:
    return repr(tuple(parts.labels.at(parts.ends[edge])))

"""`length=` and `strength=`: from a value per edge to a graph whose searches go by lengths."""

import functools
import numbers
import sys
from collections.abc import Callable, Mapping, Set
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np

from fastasp._errors import ArgumentError, ArgumentTypeError, ValueOverflowError, counted
from fastasp._graph.coerce import as_graph
from fastasp._graph.data import column_of, edge_to_blame, named_column
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._run import Run
from fastasp._types import Array, GraphLike

Weights: TypeAlias = Any  # None, the name of a column of edge data, or a value per edge

_P = ParamSpec("_P")
_R = TypeVar("_R")

# Sums of lengths count as equal if they are this close, relative to their size.
TIE = core.TIE

_LENGTH = "length"  # the one column of a measured graph


def refuses_weight(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Makes the `weight=` of other libraries an error that explains the choice."""

    @functools.wraps(function)
    def checked(*arguments: _P.args, **options: _P.kwargs) -> _R:
        if "weight" in options or "weights" in options:
            raise ArgumentTypeError(
                f"{function.__name__}() takes no weight, since that can mean two opposite things. "
                "Use length= if a large value is far (kilometres, cost), or strength= if a large "
                "value is near (confidence, correlation): the length is then 1 / strength"
            )
        return function(*arguments, **options)

    return checked


def measured(g: GraphLike, length: Weights, strength: Weights) -> Graph:
    """`g` as a Graph. With weights, it is a private copy for which `has_lengths` is true.

    That copy has no data but its lengths, and lacks the edges of infinite length.
    """
    if length is None and strength is None:
        return as_graph(g)
    if length is not None and strength is not None:
        raise ArgumentError("give either length or strength, not both")
    graph = as_graph(g, data=True)
    kind, given = ("length", length) if strength is None else ("strength", strength)
    if not isinstance(given, str | numbers.Integral):
        return with_lengths(graph, _lengths(graph, kind, _array(kind, given), None))
    if (kind, given) not in graph._measured:
        # A graph without edges may have no columns either.
        values = named_column(graph.edge_data, given) if graph.num_edges else np.empty(0)  # type: ignore[arg-type]
        graph._measured[kind, given] = with_lengths(graph, _lengths(graph, kind, values, given))
    return graph._measured[kind, given]


def has_lengths(graph: Graph) -> bool:
    return graph._adjacency.lengths is not None


def edge_lengths(graph: Graph) -> Array:
    """The length of each edge of a graph that `measured` made, or of a subgraph of one."""
    return graph._edge_data[_LENGTH]


def with_lengths(graph: Graph, lengths: Array) -> Graph:
    """A copy of `graph` that is searched by these lengths. No length may be negative or NaN."""
    longest = lengths.max(initial=0)
    if longest == np.inf:
        finite = lengths < np.inf
        graph = Graph._from_parts(graph._labels, graph._ends[finite], graph.directed)
        return with_lengths(graph, lengths[finite])
    if longest > longest_safe_length(graph.num_nodes):
        edge = int(lengths.argmax())
        raise ValueOverflowError(
            f"edge {_edge_text(graph, edge)} has the length {lengths[edge]:g}, and sums of such "
            "lengths would overflow. Rescale them, or use the length inf for no edge"
        )
    adjacency = graph._with_edges.with_lengths(Run(), lengths)
    return Graph._from_parts(
        graph._labels, graph._ends, graph.directed, None, {_LENGTH: lengths}, adjacency
    )


def largest_component(graph: Graph) -> Graph:
    """Like `Graph.largest_component`, but a graph with lengths keeps them."""
    largest = graph.largest_component()
    if largest is graph or not has_lengths(graph):
        return largest
    return with_lengths(largest, edge_lengths(largest))


def _array(kind: str, given: Any) -> Array:
    if isinstance(given, bytes | Mapping | Set) or not np.iterable(given):
        raise ArgumentTypeError(
            f"{kind} must name a column of edge data, or hold a value per edge; "
            f"not a {type(given).__name__}"
        )
    return given if type(given) is np.ndarray and given.dtype.kind == "f" else column_of(given)


def _lengths(graph: Graph, kind: str, values: Array, column: Any) -> Array:
    """The checked lengths, as a new array. `column` names the values' column, if they had one."""
    if values.shape != (graph.num_edges,):
        held = counted(len(values), "value") if values.ndim == 1 else f"the shape {values.shape}"
        raise ArgumentError(f"{kind} has {held}, for {counted(graph.num_edges, 'edge')}")
    floats = _floats(graph, kind, values)
    least = floats.min(initial=1)
    if not least >= 0:
        raise _bad_value(graph, kind, floats, column)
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


def longest_safe_length(n: int) -> float:
    """A distance that overflowed would look like no path, and the sum of all must fit too."""
    return sys.float_info.max / (n + 1) ** 3


def _floats(graph: Graph, kind: str, values: Array) -> Array:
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
                f"edge {_edge_text(graph, odd)} has the {kind} {values[odd]!r}, "
                "which is not a number that a float can hold"
            ) from None
    return floats


def _bad_value(graph: Graph, kind: str, values: Array, column: Any) -> ArgumentError:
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
        f"edge {_edge_text(graph, edge)} has {fault}{others}. To drop such edges, use {remedy}"
    )


def _edge_text(graph: Graph, edge: int) -> str:
    return repr(tuple(graph._labels.at(graph._ends[edge])))

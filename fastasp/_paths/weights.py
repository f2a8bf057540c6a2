"""`length=` and `strength=`: from a value per edge to a graph whose searches go by lengths."""

import functools
import sys
from collections.abc import Callable
from typing import ParamSpec, TypeVar

import numpy as np

from fastasp._base.errors import ArgumentTypeError, ValueOverflowError
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike
from fastasp._graph.coerce import as_graph
from fastasp._graph.incidence import nearest_copies, simple_edges
from fastasp._graph.lengths import Weights as Weights
from fastasp._graph.lengths import edge_text, is_name, kind_of, lengths_of
from fastasp._graph.model import Graph
from fastasp._native import core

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

    That copy has no edge data but its lengths, and lacks the edges of infinite length.
    """
    if length is None and strength is None:
        return as_graph(g)
    kind, given = kind_of(length, strength)
    graph = as_graph(g, data=True)
    # The copy keeps its hierarchies for the next call. Of arrays, only the last one has a copy.
    key = (kind, given) if is_name(given) else None
    known = graph._measured.get(key)
    if known is None or key is None:
        lengths = lengths_of(graph._parts, kind, given)
        if known is None or not np.array_equal(lengths, known[0]):
            known = graph._measured[key] = lengths, with_lengths(graph, lengths)
    return known[1]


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
        graph = Graph._from_parts(
            graph._labels, graph._ends[finite], graph.directed, graph._node_data
        )
        return with_lengths(graph, lengths[finite])
    if longest > longest_safe_length(graph.num_nodes):
        edge = int(lengths.argmax())
        raise ValueOverflowError(
            f"edge {edge_text(graph._parts, edge)} has the length {lengths[edge]:g}, and sums of "
            "such lengths would overflow. Rescale them, or use the length inf for no edge"
        )
    adjacency = graph._with_edges.with_lengths(Run(), lengths)
    return Graph._from_parts(*graph._parts._replace(edge_data={_LENGTH: lengths}), adjacency)


def carriers_of(graph: Graph, length: Weights, strength: Weights) -> Array:
    """For each edge of `graph.simple()`, the copy that paths take: the first of the nearest."""
    if graph.num_edges == graph._num_distinct_edges:
        return np.arange(graph.num_edges)
    if length is None and strength is None:
        return simple_edges(graph._ends, graph.directed)
    lengths = lengths_of(graph._parts, *kind_of(length, strength))
    return nearest_copies(graph._ends, graph.directed, lengths)


def in_its_unit(graph: Graph) -> tuple[Graph, float]:
    """The graph in hops and the length of one, if its edges are alike. Otherwise itself and 1."""
    if unit := graph._adjacency.common_length:
        return Graph._from_parts(*graph._parts, graph._adjacency.in_hops()), unit
    return graph, 1


def largest_component(graph: Graph) -> Graph:
    """Like `Graph.largest_component`, but a graph with lengths keeps them."""
    largest = graph.largest_component()
    if largest is graph or not has_lengths(graph):
        return largest
    return with_lengths(largest, edge_lengths(largest))


def longest_safe_length(n: int) -> float:
    """A distance that overflowed would look like no path, and the sum of all must fit too."""
    return sys.float_info.max / (n + 1) ** 3

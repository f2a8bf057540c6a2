"""A graph's capacities and lengths, checked and put in the form that the kernels take."""

import math
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, TooLargeError, ValueOverflowError, size_text
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike, Indices
from fastasp._graph.coerce import as_graph
from fastasp._graph.data import as_numbers, edge_to_blame, named_column
from fastasp._graph.model import Graph
from fastasp._native import core

_INT64_LIMIT = 2**63 - 1


class Capacities:
    """A graph with capacities and lengths.

    The kernels only compare capacities, so they get each one's rank, which is called its width. A
    point is one entry of a frontier: a path's width, its length and its last edge.
    """

    def __init__(self, g: GraphLike, capacity: str, length: str | None) -> None:
        self.graph = graph = as_graph(g, data=True)
        capacities = _checked(graph, capacity, math.inf)
        if length is None:
            lengths = np.ones(graph.num_edges, np.int64)
        else:
            lengths = _checked(graph, length, np.finfo(float).max)
        self._floating = lengths.dtype.kind == "f"
        self._lengths = lengths.view(np.uint64)

        # No capacity is negative, so a float's bits are in the same order as its value.
        self._widths, distinct = core.rank(Run(), capacities.view(np.uint64))
        self._capacities = distinct.view(capacities.dtype)

    @classmethod
    def from_fields(cls, fields: dict[str, Any]) -> "Capacities":
        """The inverse of `vars`. Pickles hold the fields, and so name no private class."""
        network = cls.__new__(cls)
        vars(network).update(fields)
        return network

    def search(
        self, run: Run, sources: Indices | None, order: Indices | None = None, frw: bool = False
    ) -> tuple[Array, list[Array]]:
        """For each source, an array of frontier points and the offset of each node's in it."""
        graph, values = self.graph, (self._widths, self._lengths, self._floating)
        try:
            return core.bottleneck(run, graph._with_edges, *values, sources, order, frw)
        except OverflowError:
            kind = "float64" if self._floating else "int64"
            raise ValueOverflowError(f"the length of a path overflows {kind}") from None
        except MemoryError:
            raise TooLargeError(
                f"the frontiers of {graph.num_nodes:,} nodes do not fit in the "
                f"{size_text(run.memory)} that they may take. Ask for one source at a time with "
                "bottleneck_paths, or round the capacities so that fewer differ"
            ) from None

    def capacities(self, points: Array) -> Array:
        """The capacities of points, none of which may be the empty path."""
        return np.asarray(self._capacities[points["width"]])

    def lengths(self, points: Array) -> Array:
        return points["length"].view(np.float64 if self._floating else np.int64)

    def pairs(self, points: Array) -> list[tuple[Any, Any]]:
        if len(points) and points["edge"][0] < 0:
            return [(math.inf, 0)]
        return list(
            zip(self.capacities(points).tolist(), self.lengths(points).tolist(), strict=True)
        )


def _checked(graph: Graph, name: str, greatest: float) -> Array:
    """A column as int64 or float64, with every value from 0 to `greatest`."""
    if not graph.num_edges:
        return np.empty(0, np.int64)
    column = as_numbers(named_column(graph.edge_data, name))

    def fault(at: int, why: str) -> str:
        edge = tuple(graph._labels.at(graph._ends[at]))
        return f"edge {at}, {edge!r}, has {name} {column[at : at + 1].tolist()[0]!r}, {why}"

    if column.dtype.kind not in "biuf" or column.ndim != 1:
        cells = column.tolist()
        if odd := [i for i, cell in enumerate(cells) if not isinstance(cell, int | float)]:
            raise ArgumentError(fault(edge_to_blame(cells, odd, odd[0]), "which is not a number"))
    if column.dtype.kind in "uO":
        has_floats = column.dtype == object and float in map(type, column.tolist())
        inexact = abs(column) > (2**53 if has_floats else _INT64_LIMIT)
        if inexact.any():
            raise ValueOverflowError(
                fault(int(inexact.argmax()), "which is too large to stay exact")
            )
        column = np.array(column.tolist()) if column.dtype == object else column
    values = np.ascontiguousarray(column, np.float64 if column.dtype.kind == "f" else np.int64)
    if (bad := ~((values >= 0) & (values <= greatest))).any():
        finite = "" if math.isinf(greatest) else "finite and "
        raise ArgumentError(fault(int(bad.argmax()), f"but it must be {finite}at least 0"))
    # abs turns -0.0 into 0.0. The kernels read the bits, and -0.0 has its sign bit set.
    return np.abs(values) if values.dtype.kind == "f" else values

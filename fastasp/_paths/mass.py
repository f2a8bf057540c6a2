"""`mass=`: what each node counts as."""

import math
from collections.abc import Mapping, Set
from typing import Any, NamedTuple

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError, counted
from fastasp._base.types import Array
from fastasp._graph.data import as_numbers, column_of, edge_to_blame, named_column
from fastasp._graph.lengths import is_name
from fastasp._graph.model import Graph

_LARGEST = 1e140  # sums of products of two such masses still fit a float


class Mass(NamedTuple):
    """The kernels get `shares`, none over 1. `unit` is a power of two, so scaling is exact."""

    shares: Array
    unit: float

    def of_others(self) -> Array:
        """For each node, the shares of all the others."""
        return np.asarray(_before(self.shares) + _before(self.shares[::-1])[::-1])

    def pairs(self) -> float:
        """The sum over ordered pairs of the product of their shares."""
        return float(self.shares @ self.of_others())

    def pairs_of_others(self) -> Array:
        """For each node, that sum without it."""
        forward, backward = self.shares, self.shares[::-1]
        earlier, later = (_before(shares * _before(shares)) for shares in (forward, backward))
        return np.asarray(2 * (earlier + later[::-1] + _before(forward) * _before(backward)[::-1]))


def _before(values: Array) -> Array:
    """The sum of the earlier values. Subtracting from the whole could lose small ones."""
    return np.cumsum(np.append(0, values))[:-1]


def mass_of(graph: Graph, given: Any) -> Mass | None:
    if given is None:
        return None
    values = as_numbers(_values(graph, given))
    if values.shape != (graph.num_nodes,):
        held = counted(len(values), "value") if values.ndim == 1 else f"the shape {values.shape}"
        raise ArgumentError(f"mass has {held}, for {counted(graph.num_nodes, 'node')}")
    if values.dtype.kind not in "biuf":
        cells = values.tolist()
        v = edge_to_blame(cells, range(len(cells)), 0)
        raise ArgumentTypeError(
            f"node {graph._labels.at([v])[0]!r} has the mass {cells[v]!r}, which is not a number"
        )
    values = values.astype(np.float64) + 0.0
    if (is_bad := ~((values >= 0) & (values <= _LARGEST))).any():
        v = int(is_bad.argmax())
        label = graph._labels.at([v])[0]
        if np.isnan(values[v]):
            raise ArgumentError(f"node {label!r} has no mass (NaN). Give 0 to a node that has none")
        raise ArgumentError(
            f"node {label!r} has the mass {values[v]:g}, not one from 0 to {_LARGEST:g}"
        )
    exponent = math.frexp(values.max(initial=0))[1]
    return Mass(np.ldexp(values, -exponent), math.ldexp(1, exponent))


def _values(graph: Graph, given: Any) -> Array:
    if is_name(given):
        return named_column(graph.node_data, given, "nodes") if graph.num_nodes else np.empty(0)
    # A pandas Series goes by its labels, unless it has only the default ones.
    if type(getattr(given, "index", None)).__name__.endswith("Index") and list(given.index) != list(
        range(len(given))
    ):
        given = dict(given.items())
    if isinstance(given, Mapping):
        values = np.full(graph.num_nodes, None)
        values[graph._labels.indices(list(given), " in mass")] = list(given.values())
        return column_of(values)
    if isinstance(given, bytes | Set) or not np.iterable(given):
        raise ArgumentTypeError(
            "mass must name a column of node data, or hold a value per node; "
            f"not a {type(given).__name__}"
        )
    return column_of(given)

"""`Graph.simple`: which of several parallel edges stays, and with which data."""

from typing import Any

import numpy as np

from fastasp._base.gaps import is_gap
from fastasp._base.types import Array
from fastasp._graph.data import rows_of
from fastasp._graph.incidence import nearest_copies, number_edges, without_loops
from fastasp._graph.lengths import Weights, kind_of, lengths_of
from fastasp._graph.parts import Parts


def simplified(parts: Parts, length: Weights, strength: Weights) -> Parts:
    columns = parts.edge_data
    if length is not None or strength is not None:
        lengths = lengths_of(parts, *kind_of(length, strength))
        kept = nearest_copies(parts.ends, parts.directed, lengths)
    else:
        numbers, firsts = number_edges(parts.ends, parts.directed)
        kept, first_of = without_loops(parts.ends, firsts), firsts[numbers]
        repeats = without_loops(parts.ends, np.flatnonzero(first_of != np.arange(len(numbers))))
        columns = {
            name: column
            for name, column in columns.items()
            if _agree(column[repeats], column[first_of[repeats]])
        }
    return parts._replace(ends=parts.ends[kept], edge_data=rows_of(columns, kept))


def _agree(some: Array, others: Array) -> bool:
    if some.dtype == object:
        return all(map(_are_same, some.flat, others.flat))
    return bool(((some == others) | ((some != some) & (others != others))).all())


def _are_same(one: Any, other: Any) -> bool:
    if is_gap(one) or is_gap(other):
        return is_gap(one) and is_gap(other)
    if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        return np.array_equal(one, other)
    return bool(one == other)

"""Graphs to and from adjacency matrices, dense or sparse."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, optional
from fastasp._base.run import Run
from fastasp._base.slices import slices
from fastasp._base.sorting import sorted_distinct
from fastasp._base.types import Array, Label
from fastasp._graph.edges import declared_labels
from fastasp._graph.incidence import edge_keys, imbalance, number_edges
from fastasp._graph.parts import Parts
from fastasp._native import core

# Two entries are equal if they differ by at most _SAME of their size plus _LAST_DIGITS of the
# largest entry.
_SAME = 1e-12
_LAST_DIGITS = 1e-14
# Differences up to this share of the largest entry may be rounding, even in float32.
_ROUNDING = 1e-6
_LAST_PRINTED = 2e-4


def is_sparse(matrix: Any) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(matrix))


def _is_frame(matrix: Any) -> bool:
    """Whether it is a pandas frame, without importing pandas."""
    return hasattr(matrix, "reindex") and hasattr(matrix, "columns")


def matrix_parts(matrix: Any, nodes: Iterable[Label] | None, directed: bool | None) -> Parts:
    if _is_frame(matrix):
        nodes, matrix = _aligned(matrix, nodes)
    matrix = _checked(matrix)
    n = matrix.shape[0]
    labels = declared_labels(range(n) if nodes is None else nodes)
    if len(labels) != n:
        raise ArgumentError(f"there are {len(labels)} nodes for a matrix of {n} rows")

    ends, values = _nonzero(matrix)
    if (unknown := values != values).any():
        row, column = labels.at(ends[unknown.argmax()])
        raise ArgumentError(f"the matrix has NaN in row {row!r}, column {column!r}")
    ends, values, directed = edges_of_entries(ends, values, directed)
    return Parts(labels, ends, directed, {}, {"weight": values})


def edges_of_entries(
    ends: Array, values: Array, directed: bool | None
) -> tuple[Array, Array, bool]:
    """The edges of a matrix's nonzero entries, their weights, and whether they are directed.

    Undirected, an entry and its mirror are one edge if they agree, and otherwise two.
    """
    if directed or (directed is None and _greatest_has_no_mirror(ends, values)):
        return ends, values, True
    pairs, firsts = number_edges(ends, directed=False)
    if _is_mirrored(ends, values, pairs, firsts) or (
        values.dtype.kind == "f" and _is_rounding(imbalance(ends, pairs, values), values)
    ):
        return ends[firsts], values[firsts], False
    if directed is None:
        return ends, values, True
    is_own = values != values[firsts[pairs]]
    is_own[firsts] = True
    return ends[is_own], values[is_own], False


def dense_matrix(matrix: Any) -> Array:
    """A square array of real numbers, from any kind of matrix."""
    if _is_frame(matrix):
        _, matrix = _aligned(matrix, None)
    matrix = _checked(matrix)
    if matrix.dtype.kind == "c":
        raise ArgumentError(f"the matrix must hold real numbers, not {matrix.dtype}")
    return np.asarray(matrix.toarray() if is_sparse(matrix) else matrix)


def matrix_labels(matrix: Any) -> Iterable[Label]:
    """What names the rows of `dense_matrix`."""
    return _aligned(matrix, None)[0] if _is_frame(matrix) else range(np.shape(matrix)[0])


def is_symmetric(matrix: Array) -> bool:
    """Whether a dense matrix is symmetric, ignoring rounding and entries that are not finite."""
    is_known = np.isfinite(matrix)
    finite = np.where(is_known & is_known.T, matrix, 0.0)
    return _is_rounding(finite - finite.T, finite)


def _aligned(frame: Any, nodes: Iterable[Label] | None) -> tuple[Iterable[Label], Any]:
    """A pandas frame's labels, and the frame with its columns in the order of its rows."""
    rows, columns = list(frame.index), list(frame.columns)
    if set(rows) == set(columns):
        frame = frame[rows]
    elif rows == list(range(len(rows))):
        rows = columns
    elif columns != list(range(len(columns))) and list(map(str, rows)) != list(map(str, columns)):
        stray = next(iter(set(rows) ^ set(columns)))
        raise ArgumentError(
            f"the rows and columns must have the same labels, but only one has {stray!r}"
        )
    return rows if nodes is None else nodes, frame


def _checked(matrix: Any) -> Any:
    if not is_sparse(matrix):
        try:
            matrix = np.asarray(np.ma.filled(matrix, 0))  # a masked entry is no edge
            matrix = matrix.astype(float) if matrix.dtype == object else matrix
        except (TypeError, ValueError) as error:
            raise ArgumentError(f"this is not a matrix of numbers: {error}") from None
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ArgumentError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    if matrix.dtype.kind not in "biufc":
        raise ArgumentError(f"an adjacency matrix must hold numbers, not {matrix.dtype}")
    return matrix


def _nonzero(matrix: Any) -> tuple[Array, Array]:
    """The (row, column) pairs in row order, and their values.

    Infinity, which a matrix of lengths has for no edge, is left out. So is NaN on the diagonal.
    """
    found = [(np.empty((0, 2), np.int32), np.empty(0, matrix.dtype))]
    for ends, values in (_sparse_entries if is_sparse(matrix) else _dense_entries)(matrix):
        is_edge = np.isfinite(values) | ((values != values) & (ends[:, 0] != ends[:, 1]))
        found.append((ends[is_edge].astype(np.int32), values[is_edge]))
    all_ends, all_values = zip(*found, strict=True)
    return np.concatenate(all_ends), np.concatenate(all_values)


def _dense_entries(matrix: Array) -> Iterator[tuple[Array, Array]]:
    """The nonzero entries, a few rows at a time."""
    for at in slices(*matrix.shape):
        rows, columns = np.nonzero(matrix[at])
        yield np.column_stack([at.start + rows, columns]), matrix[at][rows, columns]


def _sparse_entries(matrix: Any) -> Iterator[tuple[Array, Array]]:
    """The same for a sparse matrix, in which repeated entries add up."""
    n, entries = matrix.shape[0], matrix.tocoo(copy=False)
    starts, order = core.group(Run(), n, np.require(entries.row, np.int32, ["C", "A", "E"]))
    for at in slices(n, len(order) // max(n, 1)):
        own = order[starts[at.start] : starts[at.stop]]
        parts = (
            entries.data[own],
            entries.col[own],
            starts[at.start : at.stop + 1] - starts[at.start],
        )
        block = optional("scipy.sparse").csr_array(parts, shape=(at.stop - at.start, n))
        block.sum_duplicates()
        block.eliminate_zeros()
        rows = np.repeat(np.arange(at.start, at.stop), np.diff(block.indptr))
        yield np.column_stack([rows, block.indices]), block.data


def _greatest_has_no_mirror(ends: Array, values: Array) -> bool:
    """A quick proof that a matrix is not symmetric, which saves pairing all its entries."""
    if not len(ends):
        return False
    row, column = ends[abs(values).argmax()]
    return not ((ends[:, 0] == column) & (ends[:, 1] == row)).any()


def _is_mirrored(ends: Array, values: Array, pairs: Array, firsts: Array) -> bool:
    """Whether each entry equals the one across the diagonal, with which it shares its pair."""
    if 2 * len(firsts) != len(ends) + np.count_nonzero(ends[:, 0] == ends[:, 1]):
        return False
    are_same: Callable[[Array, Array], bool] = np.array_equal
    if values.dtype.kind == "f":
        are_same = partial(np.allclose, rtol=_SAME, atol=_LAST_DIGITS * _largest(values))
    with np.errstate(over="ignore"):
        return all(are_same(values[at], values[firsts[pairs[at]]]) for at in slices(len(values)))


def has_fractions(values: Array) -> bool:
    return bool((values != values.round()).any())


def _largest(values: Array) -> float:
    return max(float(values.max(initial=0)), -float(values.min(initial=0)))


def _is_rounding(differences: Array, values: Array) -> bool:
    """Whether the differences are tiny, or one in the last of several printed decimals."""
    most, largest = _largest(differences), _largest(values)
    if not _ROUNDING * largest < most <= _LAST_PRINTED * largest:
        return bool(most <= _ROUNDING * largest)
    steps = values / most
    is_digit = math.isclose(most, 10.0 ** round(math.log10(most)), rel_tol=1e-3)
    return is_digit and most < 1 and np.allclose(steps, steps.round(), rtol=0, atol=0.01)


def to_scipy(parts: Parts) -> Any:
    sparse, n = optional("scipy.sparse"), len(parts.labels)
    ends = parts.ends if parts.directed else np.concatenate([parts.ends, parts.ends[:, ::-1]])
    keys = sorted_distinct(edge_keys(ends, directed=True))
    # A key holds the row in its upper half, and the column in its lower.
    columns = (keys & 0xFFFFFFFF).astype(np.int32)
    offsets = keys.searchsorted(np.arange(n + 1, dtype=np.int64) << 32).astype(np.int32)
    return sparse.csr_array((np.ones(len(keys)), columns, offsets), shape=(n, n))

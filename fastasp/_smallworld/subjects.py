"""The subjects of a cohort: from each one's matrix or graph to its edges of positive weight."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError, FastaspError
from fastasp._base.types import Array, Label
from fastasp._graph.coerce import as_graph, is_graph
from fastasp._graph.labels import Labels
from fastasp._graph.matrices import dense_matrix, is_sparse, is_symmetric, matrix_labels
from fastasp._graph.parts import Parts
from fastasp._graph.threshold import numeric_column


def named_subjects(matrices: Any) -> dict[Label, Any]:
    """The subjects by name: a mapping's keys, or else their positions."""
    if isinstance(matrices, np.ndarray) and matrices.dtype != object:
        shape = matrices.shape
        if len(shape) != 3:
            raise ArgumentError(
                f"a cohort's array has the shape (subjects, n, n), not {shape}. "
                "For one subject, pass [matrix]"
            )
        if shape[0] == shape[1] != shape[2]:
            raise ArgumentError(
                f"subject 0 has the shape {shape[1:]}, since the array's is {shape}. If the "
                "subjects come last, as in MATLAB, pass numpy.moveaxis(matrices, -1, 0)"
            )
    is_one = is_graph(matrices) or is_sparse(matrices) or hasattr(matrices, "columns")
    if is_one or isinstance(matrices, str | bytes) or not isinstance(matrices, Iterable):
        raise ArgumentTypeError(
            "a cohort is an array of shape (subjects, n, n), or a sequence or mapping of matrices "
            f"or graphs, not a {type(matrices).__name__}"
        )
    subjects = dict(matrices if isinstance(matrices, Mapping) else enumerate(matrices))
    if not subjects:
        raise ArgumentError("the cohort has no subjects")
    return subjects


@contextmanager
def naming(subject: Label) -> Iterator[None]:
    """Puts the subject's name before the message of an error."""
    try:
        yield
    except FastaspError as error:
        raise type(error)(f"subject {subject!r}: {error}") from None


def require_one_size(sizes: Mapping[Label, int]) -> None:
    """A density means the same for every subject only if all have the same regions."""
    usual = Counter(sizes.values()).most_common(1)
    for name, size in sizes.items():
        if size != usual[0][0]:
            other = next(other for other in sizes if sizes[other] == usual[0][0])
            raise ArgumentError(
                f"subject {name!r} has {size:,} nodes, but subject {other!r} has {sizes[other]:,}"
            )


def edges_above(
    subject: Any, above: float, by: str, needs_weights: bool, directed: bool | None
) -> Parts:
    """A subject's edges with a finite weight over `above`, without self-loops.

    The weights are the edge data "weight", which is 1 for a graph that has none.
    """
    if is_graph(subject):
        labels, ends, weights, is_directed = _of_graph(subject, by, needs_weights)
    else:
        labels, ends, weights, is_directed = _of_matrix(subject, directed)
    kept = (weights > above) & (weights < np.inf) & (ends[:, 0] != ends[:, 1])
    if not kept.any():
        raise ArgumentError(f"it has no edges: no weight off the diagonal is above {above:g}")
    if directed and not is_directed:
        raise ArgumentError("directed=True does not apply to an undirected graph")
    is_directed = is_directed and directed is not False
    ends, weights = ends[kept], weights[kept]
    return Parts(labels, ends, is_directed, {}, {"weight": weights})


def _of_graph(subject: Any, by: str, needs_weights: bool) -> tuple[Labels, Array, Array, bool]:
    graph = as_graph(subject, data=True)
    weights, ends = np.ones(graph.num_edges), graph._ends
    has_column = any(str(name).casefold() == by.casefold() for name in graph.edge_data)
    if graph.num_edges and (needs_weights or has_column):
        weights = numeric_column(graph._parts, by).astype(np.float64)
    if (unknown := np.isnan(weights) & (ends[:, 0] != ends[:, 1])).any():
        edge = tuple(graph._labels.at(ends[unknown.argmax()]))
        raise ArgumentError(f"edge {edge!r} has NaN for its {by}")
    return graph._labels, ends, weights, graph.directed


def _of_matrix(subject: Any, directed: bool | None) -> tuple[Labels, Array, Array, bool]:
    matrix = dense_matrix(subject).astype(np.float64)
    np.fill_diagonal(matrix, 0)
    if np.isnan(matrix).any():
        row, column = np.argwhere(np.isnan(matrix))[0]
        raise ArgumentError(f"the matrix has NaN in row {row}, column {column}")
    is_directed = bool(directed) or not is_symmetric(matrix)
    is_edge = matrix > 0 if is_directed else np.triu(matrix > 0)
    labels = Labels.of(list(matrix_labels(subject)))
    return labels, np.argwhere(is_edge), matrix[is_edge], is_directed


def asymmetry_error(subject: Label) -> ArgumentError:
    return ArgumentError(
        f"the matrix of subject {subject!r} is not symmetric. Pass directed=True (--directed), or "
        "directed=False (--undirected) for the heavier way of each pair"
    )

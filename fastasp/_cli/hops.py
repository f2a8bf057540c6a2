"""Keeps a command from counting hops, unasked, on a file that has weights."""

import click
import numpy as np

from fastasp._base.errors import ArgumentError
from fastasp._cli.output import tell
from fastasp._graph.model import Graph

_COLUMNS_SHOWN = 5
_NEARLY_ALL = 0.9
_HOPS = "--hops to count each edge as 1"

hops_option = click.option(
    "--hops", is_flag=True, help="Count hops, even if the file has lengths or dense weights."
)


def numeric_columns(graph: Graph) -> list[str]:
    return [name for name, column in graph.edge_data.items() if column.dtype.kind in "iuf"]


def weight_options(column: str, takes_lengths: bool = True) -> str:
    if not takes_lengths:
        return f"--strength {column}"
    return f"--length {column} if a large value is far, or --strength {column} if it is near"


def _length_column(graph: Graph) -> str | None:
    named = (name for name in graph.edge_data if str(name).casefold() in ("length", "distance"))
    return next(named, "weight" if graph._declared == "lengths" else None)


def require_choice_for_lengths(graph: Graph, takes_lengths: bool) -> None:
    if (column := _length_column(graph)) is not None:
        choice = (
            f"{weight_options(column)}, or {_HOPS}"
            if takes_lengths
            else f"{_HOPS}, since this command cannot go by lengths"
        )
        raise ArgumentError(f"the file has lengths in {column!r}. Pass {choice}")


def require_choice_for_matrix(graph: Graph, options: str) -> None:
    """In hops, a negative entry would be an edge like any other, and a full matrix says nothing."""
    weights = graph.edge_data.get("weight")
    if weights is None or weights.dtype.kind not in "iuf":
        return
    weights, n = weights[graph._ends[:, 0] != graph._ends[:, 1]], graph.num_nodes
    pairs = n * (n - 1) / (1 if graph.directed else 2)
    if (weights < 0).any():
        why = f"negative entries, such as {weights.min():g}"
    elif graph._num_distinct_edges > _NEARLY_ALL * pairs and np.any(weights != 1):
        why = "weights on nearly all its pairs"
    else:
        return
    raise ArgumentError(
        f"the matrix has {why}. Keep some entries with --above or --density, or pass "
        f"{options}, or {_HOPS}"
    )


def mention_hops(graph: Graph, advice: str | None) -> None:
    """Say so if the file has what may be weights, and the distances ignore them."""
    columns = _length_column(graph), *numeric_columns(graph)
    names = list(dict.fromkeys(str(name) for name in columns if name is not None))
    if names and graph.num_edges:
        listed = ", ".join(names[:_COLUMNS_SHOWN] + ["..."] * (len(names) > _COLUMNS_SHOWN))
        rest = f". To go by a column ({listed}), use {advice}" if advice else f", and not {listed}"
        tell(f"distances count hops{rest}")

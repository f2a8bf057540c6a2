"""Undirected edges in a graph that is read as directed."""

import numpy as np

from fastasp._base.errors import counted
from fastasp._base.types import Array
from fastasp._graph.data import Columns
from fastasp._io.read.source import Source

# Whether each of Gephi's types of edge is directed. They occur in GEXF and in its tables.
GEPHI_TYPES = {"directed": True, "undirected": False, "mutual": False}
SAY_DIRECTION = "Settle it with --directed or --undirected (directed=True or False)"


def settle_direction(
    source: Source, ends: Array, data: Columns, is_arc: Array, declared: bool | None
) -> tuple[bool, Array, Columns]:
    """Whether the graph is directed, and its ends and data.

    One directed edge makes it so, unless the caller says otherwise. If such an edge is among
    undirected ones in a directed graph, those are kept in both directions.
    """
    directed = source.direction(True if is_arc.any() else declared)
    if directed and is_arc.any() and not is_arc.all():
        source.note(f"{counted(int((~is_arc).sum()), 'undirected edge')} kept both ways")
        ends, data = with_both_ways(ends, data, ~is_arc)
    return directed, ends, data


def with_both_ways(ends: Array, data: Columns, which: Array) -> tuple[Array, dict[str, Array]]:
    """Append the reverse of each flagged edge."""
    turned = np.flatnonzero(which & (ends[:, 0] != ends[:, 1]))
    doubled = {name: np.concatenate([column, column[turned]]) for name, column in data.items()}
    return np.concatenate([ends, ends[:, ::-1][turned]]), doubled

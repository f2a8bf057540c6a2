"""Undirected edges in a graph that is read as directed."""

from fastasp._errors import counted
from fastasp._formats.source import Source
from fastasp._graph.data import Columns
from fastasp._pieces import joined, positions_of, taken
from fastasp._types import Array

# Whether each of Gephi's types of edge is directed. They occur in GEXF and in its tables.
GEPHI_TYPES = {"directed": True, "undirected": False, "mutual": False}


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
    turned = positions_of(which & (ends[:, 0] != ends[:, 1]))
    doubled = {name: joined([column, taken(column, turned)]) for name, column in data.items()}
    return joined([ends, taken(ends[:, ::-1], turned)]), doubled

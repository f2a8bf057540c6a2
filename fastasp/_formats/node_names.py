"""`read(names=)`: names for a graph's nodes, from its node data or from a table."""

import os
from collections.abc import Mapping
from typing import Any

from fastasp._errors import ArgumentTypeError, MissingFileError, counted
from fastasp._formats.name_table import names_in_table
from fastasp._formats.source import Source
from fastasp._graph.model import Graph
from fastasp._graph.relabel import new_labels, relabelled
from fastasp._types import Label


def check_names(names: Any) -> None:
    """A large graph takes long to read, so a wrong kind of value is refused first."""
    if not (isinstance(names, str | os.PathLike | Mapping) or hasattr(names, "read")):
        raise ArgumentTypeError(
            f"names must be a column of node data, a file or a mapping, not {names!r:.60}"
        )


def with_names(source: Source, graph: Graph, names: Any) -> Graph:
    if isinstance(names, Mapping):
        origin = "a mapping"
    elif _is_column(source, graph, names):
        origin = f"the column {names!r}"
    else:
        origin, names = Source.named(names).name, names_in_table(names, graph.nodes)
    old, new = graph.nodes, new_labels(graph._parts, names)
    if shared := _undo_shared(old, new):
        first = min(shared)
        source.warn(
            f"kept the id of {counted(len(shared), 'node')} that would share a name, "
            f"such as {old[first]!r} ({shared[first]!r})"
        )
    renamed = sum(str(label) != str(name) for label, name in zip(old, new, strict=True))
    source.note(f"renamed {renamed:,} of {counted(len(old), 'node')}, from {origin}")
    return Graph._from_parts(*relabelled(graph._parts, new), graph._adjacency)


def _is_column(source: Source, graph: Graph, names: Any) -> bool:
    if not isinstance(names, str):
        return False
    if names in graph.node_data:
        return True
    if names == "-" or os.path.exists(os.path.expanduser(names)):
        return False
    if [str(own).casefold() for own in graph.node_data].count(names.casefold()) == 1:
        return True
    known = ", ".join(map(repr, graph.node_data)) or "none"
    raise MissingFileError(
        f"{names}: no such file of names, nor a column of node data in {source.name}. "
        f"Its columns: {known}"
    )


def _undo_shared(old: list[Label], new: list[Label]) -> dict[int, Label]:
    """Give their ids back to nodes that would share a name. Returns the names that they lose."""
    # By text, since commands and output files cannot tell 7 from "7".
    holders: dict[str, list[int]] = {}
    for v, name in enumerate(new):
        holders.setdefault(str(name), []).append(v)
    lost = {}
    waiting = [text for text, nodes in holders.items() if len(nodes) > 1]
    while waiting:
        for v in holders.pop(waiting.pop(), []):
            if str(new[v]) != str(old[v]):
                lost[v] = new[v]
                waiting.append(str(old[v]))  # its id may be the name of yet another node
            new[v] = old[v]
    return lost

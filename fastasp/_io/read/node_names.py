"""`read(names=)`: names for a graph's nodes, from its node data or from a table."""

import os
from array import array
from collections.abc import Mapping
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentTypeError, MissingFileError, counted
from fastasp._base.run import Run
from fastasp._base.types import Array, Indices
from fastasp._graph.data import column_of
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._graph.relabel import names_or_labels, new_labels, relabelled, with_labels
from fastasp._io.read.names_file import names_in_table
from fastasp._io.read.source import Source
from fastasp._io.read.texts import Texts, numbered
from fastasp._native import core


def check_names(names: Any) -> None:
    """A large graph takes long to read, so a wrong kind of value is refused first."""
    if not (isinstance(names, str | os.PathLike | Mapping) or hasattr(names, "read")):
        raise ArgumentTypeError(
            f"names must be a column of node data, a file or a mapping, not {names!r:.60}"
        )


def with_names(source: Source, graph: Graph, names: Any) -> Graph:
    parts, old = graph._parts, graph._labels
    if isinstance(names, Mapping):
        origin, new = "a mapping", new_labels(parts, names)
    elif _is_column(source, graph, names):
        origin, new = f"the column {names!r}", new_labels(parts, names)
    else:
        origin, new = (
            Source.named(names).name,
            names_or_labels(old, names_in_table(names, old, source.lenient)),
        )
    # Names are compared as texts, since commands and output files cannot tell 7 from "7".
    _, texts, numbers = numbered(*(Texts(source, map(str, v.tolist())) for v in (old.array, new)))
    ids, wanted = numbers[: len(old)], numbers[len(old) :]
    is_back = _keeping_their_ids(ids, wanted, len(texts))
    lost = np.flatnonzero(is_back & (ids != wanted))
    if len(lost):
        source.warn(
            f"kept the id of {counted(len(lost), 'node')} that would share a name, "
            f"such as {old.at(lost[:1])[0]!r} ({new[lost[0]]!r})"
        )
    for v in np.flatnonzero(is_back).tolist():
        new[v] = old.at([v])[0]
    renamed = np.count_nonzero(ids != wanted) - len(lost)
    source.note(f"renamed {renamed:,} of {counted(len(old), 'node')}, from {origin}")
    # Other kinds of label can be equal although their texts differ, as 1 and 1.0 are.
    is_plain = set(map(type, new)) <= {str, int}
    parts = with_labels(parts, Labels(column_of(new))) if is_plain else relabelled(parts, new)
    return Graph._from_parts(*parts, graph._adjacency)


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


def _keeping_their_ids(ids: Indices, wanted: Indices, count: int) -> Array:
    """Flags the nodes that would share a name. Ids and names are numbers, below `count`."""
    starts, holders = core.group(Run(), count, wanted)
    is_back, is_settled = np.zeros(len(ids), bool), np.zeros(count, bool)
    waiting = array("q", np.flatnonzero(np.diff(starts) > 1).tolist())
    while waiting:
        if not is_settled[name := waiting.pop()]:
            is_settled[name] = True
            for v in holders[starts[name] : starts[name + 1]].tolist():
                is_back[v] = True
                waiting.append(ids[v])  # its id may be the name of yet another node
    return is_back

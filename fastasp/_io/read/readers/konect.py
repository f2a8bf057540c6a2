"""KONECT: a comment for the kind of graph, one for its size, then ids with a weight and a time."""

import re

import numpy as np

from fastasp._base.errors import counted
from fastasp._base.types import Array
from fastasp._graph.data import Columns, rows_of
from fastasp._graph.incidence import number_edges
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._io.read.delimited.rows import Rows, field_error
from fastasp._io.read.delimited.values import integers_in, numbers_in
from fastasp._io.read.source import Source

KIND = re.compile(r"%\s*(sym|asym|bip)\b")
_SIZE = re.compile(r"%\s*(\d{1,15})\s+(\d{1,15})\s+(\d{1,15})\s*")


def read(source: Source) -> Graph:
    rows = Rows.split(source)
    first, second, *_ = [*map(source.line_at, rows.comments[:2].tolist()), "", ""]
    kind = match[1] if (match := KIND.match(first)) else None
    size = _SIZE.fullmatch(second)
    source.note("KONECT, bipartite" if kind == "bip" else "KONECT")
    rows.require_width(2, 4)
    if size and len(rows) < int(size[1]):
        source.check_count(int(size[1]), len(rows), "edges")

    fields = rows.pairs(0, 1)
    ids = integers_in(source, fields, "a node")
    if kind == "bip" and len(ids):
        if (outside := (ids < 1) | (ids >> 62 > 0)).any():
            raise field_error(source, fields[outside.argmax()], "a bipartite file's ids start at 1")
        ids[1::2] += max(int(size[2]) if size else 0, ids[::2].max())
    labels, ends = Labels.numbering(ids)
    declared = int(size[2]) + int(size[3]) * (kind == "bip") if size else 0
    if declared > len(labels):
        labels = _with_lone_nodes(
            source, labels, source.node_count(declared, int(rows.comments[1]))
        )
    data = {
        name: numbers_in(source, rows.column(position), f"the {name}")
        for position, name in enumerate(("weight", "time"), 2)
        if position < rows.widths.max(initial=0)
    }
    ends, words = ends.reshape(-1, 2), first.lower().split()
    if "weight" in data and "dynamic" in words:
        if (odd := abs(data["weight"]) != 1).any():
            raise rows.error(int(odd.argmax()), "in a dynamic file the weight is +1 or -1")
        left = _left_at_the_end(ends, kind != "sym", data)
        source.note(f"dynamic: {counted(len(left), 'edge')} left after {len(ends):,} changes")
        ends, data = ends[left], rows_of(data, left)
    elif {"positive", "unweighted"} & set(words) and -1 in data.get("weight", ()):
        source.doubt(
            "a weight of -1 may be an edge, or may remove one. For the second, "
            f"make the first line `% {kind} dynamic`"
        )
    directed = source.direction(kind == "asym" if kind else None)
    return Graph._from_parts(labels, ends, directed, edge_data=data)


def _with_lone_nodes(source: Source, labels: Labels, declared: int) -> Labels:
    """The labels, and then the other ids from 1 to `declared`."""
    if not ((labels.array >= 1) & (labels.array <= declared)).all():
        source.doubt(f"it declares {declared:,} nodes, but its ids do not run from 1 to that")
        return labels
    is_lone = np.ones(declared, bool)
    is_lone[labels.array - 1] = False
    return Labels(np.concatenate([labels.array, np.flatnonzero(is_lone) + 1]))


def _left_at_the_end(ends: Array, directed: bool, data: Columns) -> Array:
    """The rows whose edges exist at the end: each pair's last change, if it adds the edge.

    Changes are ordered by time, and then by line.
    """
    pairs, firsts = number_edges(ends, directed)
    times = data.get("time", np.zeros(len(ends), np.int8))
    # A change without a time comes last.
    times = np.nan_to_num(times, nan=np.inf)
    latest, last = times[firsts], firsts
    np.maximum.at(latest, pairs, times)
    rows = np.flatnonzero(times == latest[pairs])
    np.maximum.at(last, pairs[rows], rows)
    is_last = np.zeros(len(ends), bool)
    is_last[last] = True
    return np.flatnonzero(is_last & (data["weight"] > 0))

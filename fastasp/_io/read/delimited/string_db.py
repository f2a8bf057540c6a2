"""STRING lists each edge from both ends, and its table of actions says which end acts."""

import numpy as np

from fastasp._base.run import Run
from fastasp._base.types import Array, Indices
from fastasp._graph.data import Columns, rows_of
from fastasp._graph.incidence import number_edges
from fastasp._graph.labels import Labels
from fastasp._io.read.both_ways import settle_direction
from fastasp._io.read.delimited.names import bare
from fastasp._io.read.source import Source
from fastasp._native import core

_OF_THE_EDGE = ("combinedscore", "score", "mode", "action")  # the same from both ends


def string_edges(source: Source, ends: Indices, data: Columns) -> tuple[bool, Array, Columns]:
    """Whether the graph is directed, and its ends and data, with each edge once."""
    by_name = {bare(name): name for name in data}
    is_arc = np.zeros(len(ends), bool)
    if {"isdirectional", "aisacting"} <= by_name.keys():
        is_arc = _is_true(data[by_name["isdirectional"]])
        is_turned = is_arc & ~_is_true(data[by_name["aisacting"]])
        ends = np.where(is_turned[:, None], ends[:, ::-1], ends)
        data = {name: column for name, column in data.items() if name != by_name["aisacting"]}
    if source.directed and not is_arc.any():
        return source.direction(), ends, data
    numbers, firsts = number_edges(ends, directed=False)
    ways = is_arc * np.sign(ends[:, 1] - ends[:, 0])
    for column in [ways, *(data[by_name[name]] for name in _OF_THE_EDGE if name in by_name)]:
        if (column[firsts][numbers] != column).any():
            both = numbers.astype(np.int64) << 32 | _numbered(column)
            numbers, firsts = core.number_integers(Run(), both)
    if len(firsts) < len(ends):
        source.note("each edge once, not once from each end")
    return settle_direction(source, ends[firsts], rows_of(data, firsts), is_arc[firsts], None)


def _is_true(column: Array) -> Array:
    return np.isin(np.char.lower(column.astype(str)), ["t", "true", "1"])


def _numbered(column: Array) -> Indices:
    return Labels.numbering(column.view(np.int64) if column.dtype == float else column)[1]

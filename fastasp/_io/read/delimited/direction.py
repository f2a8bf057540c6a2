"""What a table's own columns say about the direction of its edges."""

import numpy as np

from fastasp._base.types import Array
from fastasp._graph.data import Columns
from fastasp._io.read.both_ways import GEPHI_TYPES, SAY_DIRECTION, settle_direction
from fastasp._io.read.delimited.names import bare
from fastasp._io.read.source import Source

# The column in which a table that fastasp writes keeps the graph's direction. It is not data.
GRAPH_COLUMN = "directed_graph"

_FLAGS = {"true": True, "false": False, "1": True, "0": False, "t": True, "f": False}
_FLAGS |= {"yes": True, "no": False, "1.0": True, "0.0": False}
_WAYS = {"unidirectional": True, "->": True, "bidirectional": False, "<->": False}
_VALUES = {
    "isdirected": _FLAGS,
    "directed": _FLAGS,
    **dict.fromkeys(("type", "edgetype", "linktype"), GEPHI_TYPES),
    **dict.fromkeys(("direction", "directionality"), GEPHI_TYPES | _WAYS),
}
_GAPS = ("", "none", "nan")  # what `_words` makes of a cell with no value


def direction_column(columns: Columns) -> str | None:
    """The column that marks edges as directed or not, if there is one.

    Examples are Gephi's `Type` and OmniPath's `is_directed`.
    """
    for name, column in columns.items():
        values = _VALUES.get(bare(str(name)), _FLAGS if name == GRAPH_COLUMN else None)
        if values and column.ndim == 1 and not values.keys().isdisjoint(_words(column).values()):
            return name
    return None


def with_direction(
    source: Source, ends: Array, data: Columns, by_comment: bool | None = None
) -> tuple[bool, Array, Columns]:
    """Whether the graph is directed, and its ends and data, going by the table's columns.

    `by_comment` is what a comment declares. It counts if no column settles the direction.
    """
    # `edge_columns` writes GRAPH_COLUMN last, and adds a number if the data already has that name.
    own = [name for name in data if str(name).rstrip("_0123456789") == GRAPH_COLUMN]
    said = {_FLAGS.get(word) for word in _words(data[own[-1]]).values()} if own else set()
    if said in ({True}, {False}):
        return source.direction(said.pop()), ends, {k: data[k] for k in data if k != own[-1]}
    name = direction_column(data)
    if name is None:
        return source.direction(by_comment), ends, data
    values, words = _VALUES.get(bare(str(name)), _FLAGS), _words(data[name])
    if strays := sorted(set(words.values()) - values.keys() - set(_GAPS)):
        if source.directed is None:
            why = f"the column {name!r} gives some edges a direction, but also holds {strays[0]!r}"
            source.doubt(why, None, SAY_DIRECTION)
        return source.direction(by_comment), ends, data
    arcs = {value for value, word in words.items() if values.get(word)}
    is_arc = np.fromiter(map(arcs.__contains__, data[name]), bool, len(ends))
    return settle_direction(source, ends, data, is_arc, False)


def _words(column: Array) -> dict[object, str]:
    """Each distinct value, as text in lower case."""
    try:
        return {value: str(value).strip().casefold() for value in set(column)}
    except TypeError:  # a column of lists
        return {}

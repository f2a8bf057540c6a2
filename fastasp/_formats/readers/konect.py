"""KONECT: a comment for the kind of graph, one for its size, then ids with a weight and a time."""

import re

from fastasp._errors import counted
from fastasp._formats.source import Source
from fastasp._formats.tables.rows import Rows, field_error
from fastasp._formats.tables.values import integers_in, numbers_in
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph

_KIND = re.compile(r"%\s*(sym|asym|bip)\b")
_SIZE = re.compile(r"%\s*(\d{1,15})\s+(\d{1,15})\s+(\d{1,15})\s*")


def read(source: Source) -> Graph:
    rows = Rows.split(source)
    first, second, *_ = [*map(source.line_at, rows.comments[:2].tolist()), "", ""]
    kind = match[1] if (match := _KIND.match(first)) else None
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
        source.left_out(f"{counted(declared - len(labels), 'declared node')} that no edge names")
    data = {
        name: numbers_in(source, rows.column(position), f"the {name}")
        for position, name in enumerate(("weight", "time"), 2)
        if position < rows.widths.max(initial=0)
    }
    directed = source.direction(kind == "asym" if kind else None)
    return Graph._from_parts(labels, ends.reshape(-1, 2), directed, edge_data=data)

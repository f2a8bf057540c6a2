"""TNTP road networks: metadata in angle brackets, then a line for each one-way link."""

import re

import numpy as np

from fastasp._base.errors import counted
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._io.read.delimited.rows import Rows
from fastasp._io.read.delimited.values import column_in, integers_in, numbers_in
from fastasp._io.read.source import Source

_METADATA = re.compile(rb"<([A-Za-z ]{1,40})>[ \t]*+(\d{1,18})\b")
_NOT_A_LINK = re.compile(rb"(?<![^\r\n])[ \t]*+[<~]")
# The format fixes their order. Files spell their names in many ways, some with spaces.
_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")


def read(source: Source) -> Graph:
    source.note("TNTP")
    said = {match[1].decode().upper(): match for match in _METADATA.finditer(source.data)}
    for needed in ("NUMBER OF NODES", "NUMBER OF LINKS"):
        if needed not in said:
            raise source.error(f"a TNTP network has a line <{needed}>. Is this its file of trips?")
    n = source.node_count(int(said["NUMBER OF NODES"][2]), said["NUMBER OF NODES"].start())
    first = max(int(said["FIRST THRU NODE"][2]), 1) if "FIRST THRU NODE" in said else 1
    source.data = _NOT_A_LINK.sub(b"#", source.data).replace(b";", b" ")
    rows = Rows.split(source)
    source.check_count(int(said["NUMBER OF LINKS"][2]), len(rows), "links")
    width = max(int(rows.widths.max(initial=0)), 4)
    rows.require_width(width)

    ids = integers_in(source, rows.pairs(0, 1), "a node").reshape(-1, 2)
    if first > 1:
        is_road = ids.min(axis=1) >= first
        connectors = counted(int((~is_road).sum()), "connector")
        source.left_out(f"{counted(first - 1, 'zone')} that no path may cross, and {connectors}")
        rows, ids = rows[is_road], ids[is_road]
    if ((ids >= first) & (ids <= n)).all():
        labels, ends = Labels.of(range(first, n + 1)), ids - first
    else:  # some networks keep the ids of the survey that they came from
        labels, ends = Labels.numbering(np.ravel(ids))
    names = [*_COLUMNS, *(f"column{j}" for j in range(2 + len(_COLUMNS), width))]
    data = {name: column_in(source, rows.column(j)) for j, name in enumerate(names[: width - 2], 2)}
    data["length"] = numbers_in(source, rows.column(3), "the length")
    directed = source.direction(True, "as TNTP links are")
    return Graph._from_parts(labels, ends.reshape(-1, 2), directed, edge_data=data)

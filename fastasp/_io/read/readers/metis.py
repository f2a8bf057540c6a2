"""METIS: a line `n m [fmt [ncon]]`, then a line for each node that lists its neighbours."""

import re

import numpy as np

from fastasp._base.run import Run
from fastasp._base.types import Array
from fastasp._graph.data import rows_of
from fastasp._graph.incidence import imbalance, number_edges
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._io.read.both_ways import with_both_ways
from fastasp._io.read.delimited.rows import Rows, field_error, field_offsets
from fastasp._io.read.delimited.values import node_ids_in, numbers_in
from fastasp._io.read.source import Source
from fastasp._native import core

_HEADER = re.compile(r"(\d{1,18}) (\d{1,18})(?: ([01]{1,3})(?: (\d{1,3}))?)?", re.ASCII)
_WAY_OUT = "If this is a list of edges and not METIS, pass --format edgelist"


def read(source: Source) -> Graph:
    source.note("METIS")
    rows = Rows.split(source)
    if not len(rows):
        raise source.error("the file has only comments")
    if not (header := _HEADER.fullmatch(" ".join(rows.cells(0)))):
        raise rows.error(0, f"METIS starts with `nodes edges [fmt [ncon]]`. {_WAY_OUT}")
    n = source.node_count(int(header[1]), rows.offset(0))
    has_size, has_weights, weighted = (digit == "1" for digit in (header[3] or "").zfill(3))
    ncon = max(int(header[4] or 1), 1) * has_weights
    names = ["size"] * has_size + ["weight" + f"{j + 1}" * (ncon > 1) for j in range(ncon)]

    node_of, lines = _nodes_of_rows(rows), rows[1:]
    if node_of[-1] >= n:
        why = f"the file declares {n:,} nodes but has a line for more. {_WAY_OUT}"
        raise rows.error(int((node_of >= n).argmax()), why)
    lines.require_width(len(names))
    if names:
        source.check_count(n, len(lines), "nodes with weights")
    if weighted and (odd := (lines.widths - len(names)) % 2).any():
        raise lines.error(int(odd.argmax()), "a neighbour lacks its weight")
    node_data = {
        name: numbers_in(source, lines.column(j), f"a node's {name}")
        for j, name in enumerate(names)
    }

    row_of, place = rows.places()
    listed = np.flatnonzero((row_of > 0) & (place >= len(names)))
    neighbours = listed[:: 1 + weighted]
    fields = rows.fields[neighbours]
    targets = node_ids_in(source, fields, 1, n)
    ends = np.column_stack([node_of[row_of[neighbours]], targets])
    data = {}
    if weighted:
        data["weight"] = numbers_in(source, rows.fields[listed[1::2]], "a weight")
    _check_mirrored(source, fields, ends, data.get("weight"))
    once = np.flatnonzero(ends[:, 0] <= ends[:, 1])
    source.check_count(int(header[2]), len(once), "edges")
    ends, data = ends[once], rows_of(data, once)
    if directed := source.direction(False, "as METIS files are"):
        ends, data = with_both_ways(ends, data, np.ones(len(ends), bool))
    return Graph._from_parts(Labels.of(range(1, n + 1)), ends, directed, node_data, data)


def _nodes_of_rows(rows: Rows) -> Array:
    """Each row's node number, or -1 for the header.

    A blank line is a node without neighbours, so it takes a number. A comment does not.
    """
    text, fields = np.frombuffer(rows.source.data, np.uint8), rows.column(0)
    returns = np.flatnonzero(text == ord("\r"))
    lone_returns = returns[text.take(returns + 1, mode="clip") != ord("\n")]
    offsets = field_offsets(fields)
    lines = np.flatnonzero(text == ord("\n")).searchsorted(offsets)
    lines += lone_returns.searchsorted(offsets) - rows.comments.view(np.int64).searchsorted(offsets)
    return np.asarray(lines - lines[0] - 1, np.int32)


def _check_mirrored(source: Source, fields: Array, ends: Array, weights: Array | None) -> None:
    """Refuse an edge unless both of its ends list it, with the same weight.

    An edge's listings get one number, under which the two directions must cancel out.
    """
    numbers, _ = number_edges(ends, directed=False)
    is_unknown = np.zeros(len(ends), bool) if weights is None else weights != weights
    if weights is not None:
        # Adding 0 turns -0.0 into 0.0, so that equal weights have equal bits.
        kinds, _ = core.number_integers(Run(), (weights + 0).view(np.int64))
        numbers, _ = core.number_integers(Run(), numbers.astype(np.int64) << 32 | kinds)
    is_odd = imbalance(ends, numbers, np.ones(len(ends), bool)) != 0
    if (is_wrong := is_odd[numbers] | is_unknown).any():
        at = int(is_wrong.argmax())
        u, v = ends[at] + 1
        why = f"node {u} lists {v}, but {v} does not list {u} alike. {_WAY_OUT}"
        raise field_error(source, fields[at], why)

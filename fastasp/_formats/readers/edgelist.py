"""Delimited edge lists: a row per edge, with two columns for its ends and the rest as data."""

import numpy as np

from fastasp._errors import counted
from fastasp._formats.source import Source
from fastasp._formats.tables.ambiguity import check_ambiguity
from fastasp._formats.tables.comments import check_comments, declared_direction
from fastasp._formats.tables.header import (
    INDEX_NAMES,
    Heading,
    end_columns,
    find_heading,
    index_columns,
)
from fastasp._formats.tables.names import bare
from fastasp._formats.tables.rows import Rows
from fastasp._formats.tables.separator import SEPARATOR_NAMES, sample_table
from fastasp._formats.tables.values import column_in, labels_in
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._types import Indices


def read(source: Source) -> Graph:
    sample = sample_table(source)
    rows = Rows.split(source, sample.separator, sample.start)
    if not sample.cells:
        raise source.error("the file has no edges, only comments or blank rows")
    separator = SEPARATOR_NAMES.get(sample.separator, repr(sample.separator))
    source.note(f"an edge list, separated by {separator}")

    heading = find_heading(source, sample)
    rows, first_cells = rows[heading.first_row :], sample.cells[heading.first_row :]
    if not len(rows):
        raise source.error("the file has a header but no edges")
    pair = end_columns(source, heading, first_cells)
    names = column_names(heading)
    source.note(f"ends in {names[pair[0]]!r} and {names[pair[1]]!r}")
    if source.columns is not None and heading.names is None:
        rows.require_width(max(pair) + 1)
    else:
        rows.require_width(heading.width, heading.width)
    check_comments(rows, heading.width)

    source.guarded = names[:2] == ["source", "target"]
    rows, labels, ends = _edges(rows, pair, heading)
    check_ambiguity(rows, heading, first_cells, pair, ends)

    skipped = min(index_columns(heading, first_cells), *pair)
    if skipped and heading.names and bare(heading.names[skipped - 1]) not in INDEX_NAMES:
        skipped -= 1  # a counter with a name of its own is data
    edge_data = {
        names[j]: column_in(source, rows.column(j))
        for j in range(skipped, heading.width)
        if j not in pair
    }
    directed = source.direction(declared_direction(rows))
    del rows  # the fields of a large file outweigh its graph
    return Graph._from_parts(labels, ends, directed, edge_data=edge_data)


def column_names(heading: Heading) -> list[str]:
    """A distinct name for each column. One without a name is called after its position."""
    names: dict[str, None] = {}
    given = heading.names or []
    for j in range(heading.width):
        name = given[j] if j < len(given) and given[j] else f"column{j}"
        while name in names:
            name += f"_{j}"
        names[name] = None
    return list(names)


def _edges(rows: Rows, pair: tuple[int, int], heading: Heading) -> tuple[Rows, Labels, Indices]:
    """The rows that are edges, their labels, and their ends."""
    labels, ends = labels_in(rows.source, rows.pairs(*pair))
    ends = ends.reshape(-1, 2)
    if not heading.names or labels.array.dtype != object:
        return rows, labels, ends
    names = column_names(heading)
    first, second = (np.asarray(labels.array == names[j]) for j in pair)
    # Files that were joined end to end have a header each.
    unwanted = {"repeating the header": first[ends[:, 0]] & second[ends[:, 1]]}
    if any(bare(name) == "biogridinteractionid" for name in names):
        unwanted["with a dash for an id"] = np.asarray(labels.array == "-")[ends].any(axis=1)
    for what, flags in unwanted.items():
        if flags.any():
            rows.source.left_out(f"{counted(int(flags.sum()), 'row')} {what}")
            return _edges(rows[~flags], pair, heading)
    return rows, labels, ends

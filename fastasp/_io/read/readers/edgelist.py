"""Delimited edge lists: a row per edge, with two columns for its ends and the rest as data."""

import numpy as np

from fastasp._base.errors import counted
from fastasp._base.types import Array, Indices
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._graph.parts import Parts
from fastasp._io.read.delimited.ambiguity import (
    check_first_row,
    check_for_sif,
    refuse_a_banded_matrix,
    refuse_a_matrix,
)
from fastasp._io.read.delimited.comments import (
    check_comments,
    declared_direction,
    take_in_hash_labels,
)
from fastasp._io.read.delimited.direction import with_direction
from fastasp._io.read.delimited.edge_heading import edge_heading
from fastasp._io.read.delimited.ends import Ends, end_columns, index_columns
from fastasp._io.read.delimited.false_nodes import check_labels, check_organisms
from fastasp._io.read.delimited.header import Heading
from fastasp._io.read.delimited.known import (
    Known,
    count_kinds,
    cytoscape_ends,
    first_ids,
    negative_rows,
    recognise,
    with_names,
)
from fastasp._io.read.delimited.names import is_index_name
from fastasp._io.read.delimited.rows import Rows, field_lengths, field_texts, shared_texts
from fastasp._io.read.delimited.separator import SEPARATOR_NAMES, sample_table, take_rows
from fastasp._io.read.delimited.string_db import string_edges
from fastasp._io.read.delimited.values import column_in, labels_in, typed_numbering
from fastasp._io.read.delimited.where import rows_where
from fastasp._io.read.delimited.wrong_ends import check_ends
from fastasp._io.read.source import Source
from fastasp._io.write.cells import unguarded


def read(source: Source) -> Graph:
    # The fields of a large file outweigh its graph, so they are freed before that is built.
    return Graph._from_parts(*_parts(source))


def _parts(source: Source) -> Parts:
    take_in_hash_labels(source)
    sample, rows = sample_table(source), take_rows(source)
    if not sample.cells:
        raise source.error("the file has no edges, only comments or blank rows")
    separator = SEPARATOR_NAMES.get(sample.separator, repr(sample.separator))
    source.note(f"an edge list, separated by {separator}")

    if not sample.has_known_header:
        refuse_a_banded_matrix(source, sample.cells)
    heading = edge_heading(source, sample)
    header = rows[max(heading.first_row - 1, 0) : heading.first_row]
    rows, first_cells = rows[heading.first_row :], sample.cells[heading.first_row :]
    if not len(rows):
        raise source.error("the file has a header but no edges")
    known = recognise(heading, first_cells)
    if known and known.ends and source.columns is None:
        heading, columns = with_names(known), known.ends
    else:
        columns = end_columns(source, heading, first_cells)
    source.guarded = not source.separator and (heading.names or [])[:2] == ["source", "target"]
    names = _column_names(source, heading)
    where = " and ".join(dict.fromkeys(repr(names[j]) for j in columns.pair))
    source.note(f"{known.title}'s table; ends in {where}" if known else f"ends in {where}")
    _require_widths(rows, heading, columns)
    check_comments(rows, header, heading.width, first_cells)

    title, first_row = known and known.title, rows.offset(0)
    if title == "BioGRID":
        count_kinds(rows, names)
    if source.where:
        named = Heading(0, names, heading.width)
        rows = rows[rows_where(source, named, lambda j: shared_texts(source, rows.column(j)))]
    if title == "PSI-MITAB":
        rows = _leaving_out(rows, negative_rows(rows, names), "of negative results")
    rows = _without_gaps(rows, columns, known)
    rows, labels, ends = _edges(rows, header, columns, names)
    if title == "PSI-MITAB":
        labels, ends = first_ids(source, labels, ends)
    refuse_a_matrix(source, heading, first_cells, columns, ends)
    if rows.offset(0) == first_row:
        check_first_row(rows, heading, first_cells, labels, ends)
    if not check_for_sif(source, first_cells, columns):
        check_ends(
            source, names, columns, ends, lambda j, at: field_texts(source, rows[at].column(j))
        )
    check_labels(source, labels, ends, rows)

    skipped = min(index_columns(heading, first_cells), *columns.pair)
    if skipped and heading.names and not is_index_name(heading.names[skipped - 1]):
        skipped -= 1  # a counter with a name of its own is data
    data = {
        names[j]: column_in(source, rows.column(j))
        for j in range(skipped, heading.width)
        if j not in columns.pair
    }
    check_organisms(source, labels, ends, data)
    if title == "STRING":
        del rows, header  # the fields outweigh all that is still needed
        directed, ends, edge_data = string_edges(source, ends, data)
    else:
        directed, ends, edge_data = with_direction(source, ends, data, declared_direction(rows))
    return Parts(labels, ends, directed, {}, edge_data)


def _column_names(source: Source, heading: Heading) -> list[str]:
    """A distinct name for each column. One without a name is called after its position."""
    names: dict[str, None] = {}
    given = heading.names or []
    for j in range(heading.width):
        name = given[j] if j < len(given) and given[j] else f"column{j}"
        name = unguarded(name) if source.guarded else name
        while name in names:
            name += f"_{j}"
        names[name] = None
    return list(names)


def _require_widths(rows: Rows, heading: Heading, columns: Ends) -> None:
    if columns.found_by == "caller" and heading.names is None:
        rows.require_width(max(columns.pair) + 1)
        return
    if (
        heading.names is None
        and len(rows) > 1
        and rows.widths[0] < heading.width <= rows.widths[1:].min()
    ):
        raise rows.error(
            0,
            f"the row has {counted(int(rows.widths[0]), 'field')}, not {heading.width}. "
            "If it is a title or a size line, put # in front of it",
        )
    rows.require_width(heading.width, heading.width)


def _without_gaps(rows: Rows, columns: Ends, known: Known | None) -> Rows:
    for gap in known.gaps if known else ():
        fields = rows.pairs(*columns.pair)
        is_gap = field_lengths(fields) == len(gap)
        if gap:
            is_gap &= rows.first_bytes(fields) == ord(gap)
        what = "with a dash for an id" if gap else "that lack an end"
        rows = _leaving_out(rows, is_gap.reshape(-1, 2).any(axis=1), what)
    if not len(rows):
        raise rows.source.error("no row has both ends")
    return rows


def _leaving_out(rows: Rows, flags: Array, what: str) -> Rows:
    if not flags.any():
        return rows
    rows.source.left_out(f"{counted(int(flags.sum()), 'row')} {what}")
    return rows[~flags]


def _is_label(labels: Labels, name: str) -> Array:
    return np.asarray(labels.array == name)


def _edges(
    rows: Rows, header: Rows, columns: Ends, names: list[str]
) -> tuple[Rows, Labels, Indices]:
    """The rows that are edges, their labels, and their ends."""
    if columns.first == columns.second:
        labels, ends = typed_numbering(cytoscape_ends(rows, names, columns.first))
        return rows, labels, ends.reshape(-1, 2)
    labels, ends = labels_in(rows.source, rows.pairs(*columns.pair))
    ends = ends.reshape(-1, 2)
    if not len(header) or labels.array.dtype != object:
        return rows, labels, ends
    # Files that were joined end to end repeat their header. A row with the header's names is taken
    # for a repeat only if it is also quoted as the header is.
    first, second = (_is_label(labels, names[j]) for j in columns.pair)
    repeats = first[ends[:, 0]] & second[ends[:, 1]] if first.any() else np.zeros(0, bool)
    if repeats.any():
        repeats &= rows.is_quoted(columns.first) == header.is_quoted(0)
    if not repeats.any():
        return rows, labels, ends
    rows = _leaving_out(rows, repeats, "repeating the header")
    if not len(rows):
        raise rows.source.error("the file has a header but no edges")
    return _edges(rows, header, columns, names)

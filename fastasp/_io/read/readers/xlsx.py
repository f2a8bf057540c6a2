"""Excel workbooks. A sheet is read as the same cells in a text file would be."""

import warnings
from dataclasses import replace

import numpy as np

from fastasp._base.errors import FastaspError
from fastasp._graph.model import Graph
from fastasp._io.read.delimited.separator import sample_table
from fastasp._io.read.delimited.workbook import Sheet, check_formulas, listed, sheets_in, take_sheet
from fastasp._io.read.readers import edgelist, matrix
from fastasp._io.read.source import Source


def read(source: Source) -> Graph:
    sheets = sheets_in(source)
    wide = [sheet for sheet in sheets if sheet.width > 1]
    if not wide:
        where = "no sheet of the workbook" if source.sheet is None else "the sheet never"
        raise source.error(f"{where} has two columns")
    found = wide if len(wide) == 1 else [sheet for sheet in wide if _is_a_network(source, sheet)]
    if len(found) != 1:
        what = f"{len(found)} sheets read as networks" if found else "no sheet reads as a network"
        raise source.error(f"{what}. Choose one of {listed(found or wide)} with --sheet")
    check_formulas(source, found[0])
    take_sheet(source, found[0])
    graph = _graph_in(source)
    if mangled := sorted(date for date in found[0].dates if graph._labels.find(date) >= 0):
        source.doubt(f"the node {mangled[0]!r} is a date. Excel does that to names such as SEPT2")
    return graph


def _graph_in(source: Source) -> Graph:
    is_matrix = source.columns is None and not source.where and matrix.looks_like_matrix(source)
    return matrix.read(source) if is_matrix else edgelist.read(source)


def _is_a_network(source: Source, sheet: Sheet) -> bool:
    """Whether a sheet reads as a network.

    One with a known header counts even if it is faulty, so that reading it reports the fault.
    """
    if sheet.uncomputed:
        return True
    trial = replace(source, notes=[], lenient=True, where={})
    take_sheet(trial, sheet)
    try:
        if source.columns is None and sample_table(trial).has_known_header:
            return True
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if source.columns is None and matrix.looks_like_matrix(trial):
                return True
            ends = edgelist.read(trial)._ends
    except FastaspError:
        return False
    # In a network, a first end repeats or is also a second end. In a legend or a table of nodes,
    # neither happens.
    return len(np.unique(ends[:, 0])) < len(ends) or bool(np.isin(ends[:, 0], ends[:, 1]).any())

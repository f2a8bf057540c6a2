"""`read`: from a path to a graph."""

import importlib
import math
from collections.abc import Mapping, Sequence
from numbers import Integral, Real
from typing import Any

from fastasp._base.errors import ArgumentError, ValueOverflowError, one_of
from fastasp._base.types import Label
from fastasp._graph.model import Graph
from fastasp._io.read.decoding import decode
from fastasp._io.read.delimited.where import checked_where
from fastasp._io.read.node_names import check_names, with_names
from fastasp._io.read.scores import with_min_score
from fastasp._io.read.sniff import ARRAY_FORMATS, binary_format, text_format
from fastasp._io.read.source import PathOrFile, Source, checked_sheet
from fastasp._io.read.unpack import unpack

# Each format's module in `readers`. It is imported only when needed.
FORMATS = {
    **dict.fromkeys(("edgelist", "csv", "tsv", "snap", "string", "biogrid"), "edgelist"),
    "counted": "counted",
    "networkx": "networkx_edgelist",
    "sif": "sif",
    "konect": "konect",
    "mtx": "matrix_market",
    "matrix": "matrix",
    "graphml": "graphml",
    "gexf": "gexf",
    "gml": "gml",
    "json": "json_graph",
    "metis": "metis",
    "adjlist": "adjlist",
    "pajek": "pajek",
    "dimacs": "dimacs",
    "tntp": "tntp",
    "xlsx": "xlsx",
    "parquet": "parquet",
    **dict.fromkeys(ARRAY_FORMATS, "array"),
    "fastasp": "saved",
}
_BINARY = ("xlsx", "parquet", "fastasp", *ARRAY_FORMATS)
_WITH_SHEETS = ("array", "xlsx")
_WITH_COLUMNS = ("edgelist", "xlsx", "parquet")


def read(
    path: PathOrFile,
    *,
    format: str | None = None,
    directed: bool | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    sheet: str | int | None = None,
    min_score: float | None = None,
    names: PathOrFile | Mapping[Label, Label] | None = None,
    mmap: bool = False,
    where: Mapping[Any, Any] | None = None,
    lenient: bool = False,
) -> Graph:
    """Read a graph from a path, an open file, or "-" for standard input.

    The format and any compression are known by content, but SIF, METIS and adjacency lists by their
    suffix.

    Parameters
    ----------
    path : str, path-like or file
        What to read. A folder of Parquet files is one table.
    format : str, optional
        Such as "csv", "graphml" or "mtx". By default it is detected.
    directed : bool, optional
        Whether edges have a direction. By default the file decides, and a plain list of edges is
        undirected.
    header : bool, optional
        Whether a table's first row is a header. By default it is detected.
    columns : pair of str or int, optional
        The two columns that hold the ends, by name or by position from 0. By default they are
        detected.
    sheet : str or int, optional
        Chooses a workbook's sheet, or an array of a .npz or .mat file, by name or by position from
        0.
    min_score : float, optional
        Keep the edges that score at least this, on either of STRING's scales (0 to 1, or 0 to
        1000). By default all stay.
    names : str, path-like, file or mapping, optional
        Relabel the nodes from a column of node data, STRING's `protein.info` file, any table whose
        first two columns are id and name, or a mapping. Nodes that would share a name keep their
        ids, with a warning.
    mmap : bool, default False
        Map a file from `Graph.save` into memory, and do not copy it.
    where : mapping, optional
        Keep the rows of a table in which each of these columns has this value, or one of a list of
        values. They are compared as text, in any letter case.
    lenient : bool, default False
        Read on with a warning where the file is in doubt, and would otherwise be refused.

    Returns
    -------
    Graph
        Its `notes` list each decision that was made about the file.

    Raises
    ------
    ReadError
        If the file cannot be read as a graph. The message names the file and the line.

    Examples
    --------
    >>> import io
    >>> read(io.StringIO("source,target,score\\na,b,0.9\\nb,c,0.4"), min_score=0.7).edges
    [('a', 'b')]
    """
    if format is not None:
        one_of("format", format, FORMATS)
    if min_score is not None and not (isinstance(min_score, Real) and math.isfinite(min_score)):
        raise ArgumentError(f"min_score must be a number, not {min_score!r}")
    if names is not None:
        check_names(names)
    source = Source.named(path)
    source.directed, source.header, source.columns = directed, header, _two_columns(columns)
    source.sheet = checked_sheet(sheet)
    source.format_given = format is not None
    source.where, source.lenient = checked_where(where), lenient
    with source.reporting_memory():
        source.load(path, mmap)
        graph = _graph_in(source, format)
        if min_score is not None:
            graph = with_min_score(source, graph, min_score)
        if names is not None:
            graph = with_names(source, graph, names)
    graph._notes = source.notes
    return graph


def _graph_in(source: Source, format: str | None) -> Graph:
    inner_name = unpack(source, binary_format)
    format = format or binary_format(source)
    if format not in _BINARY:
        decode(source)
        format = format or text_format(source, inner_name)
    module = FORMATS[format]
    if source.columns is not None and module not in _WITH_COLUMNS:
        raise source.error(f"--columns does not apply to the {format} format. See --format")
    if source.where and module not in _WITH_COLUMNS:
        raise source.error(f"--where does not apply to the {format} format")
    if source.sheet is not None and module not in _WITH_SHEETS:
        raise source.error(f"--sheet does not apply to the {format} format")
    try:
        graph: Graph = importlib.import_module(f"fastasp._io.read.readers.{module}").read(source)
    except (ArgumentError, ValueOverflowError) as error:
        raise source.error(str(error)) from error
    return graph


def _two_columns(columns: Sequence[str | int] | None) -> list[str | int] | None:
    if columns is None:
        return None
    listed = columns.split(",") if isinstance(columns, str) else list(columns)
    if len(listed) != 2 or not all(isinstance(column, str | Integral) for column in listed):
        raise ArgumentError(f"columns must be two names or positions, not {columns!r}")
    return [column.strip() if isinstance(column, str) else int(column) for column in listed]

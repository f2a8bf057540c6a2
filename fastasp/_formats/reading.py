"""`read`: from a path to a graph."""

import re
from collections.abc import Sequence
from numbers import Integral

from fastasp._errors import ArgumentError, one_of
from fastasp._formats import counted, edgelist
from fastasp._formats.source import PathOrFile, Source
from fastasp._formats.unpack import unpack
from fastasp._graph.model import Graph

_READERS = {"edgelist": edgelist.read, "counted": counted.read}
FORMATS = tuple(_READERS)


def read(
    path: PathOrFile,
    *,
    format: str | None = None,
    directed: bool | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
) -> Graph:
    """Read a graph from a path, an open file, or "-" for standard input.

    The format and any compression are known by content. The options overrule what is detected:
    `header` says whether the first row is one, and `columns` gives the two columns that hold the
    ends, by name or by position from 0. Raises ReadError, which names the file and the line.

    >>> import io
    >>> read(io.StringIO("source,target,score\\na,b,0.9\\nb,c,0.4")).edges
    [('a', 'b'), ('b', 'c')]
    """
    return read_with_notes(path, format=format, directed=directed, header=header, columns=columns)[
        0
    ]


def read_with_notes(
    path: PathOrFile,
    *,
    format: str | None = None,
    directed: bool | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
) -> tuple[Graph, list[str]]:
    """The graph, and each decision made in reading it."""
    if format is not None:
        one_of("format", format, FORMATS)
    source = Source.named(path)
    source.directed, source.header, source.columns = directed, header, _two_columns(columns)
    source.load(path)
    unpack(source)
    source.decode()
    if re.match(rb"(?is)\s*<(!doctype\s+html|html|head|body)\b", source.data):
        raise source.error("this is an HTML page, not a network. The download may have failed")
    format = format or ("counted" if counted.recognise(source) else "edgelist")
    return _READERS[format](source), source.notes


def _two_columns(columns: Sequence[str | int] | None) -> list[str | int] | None:
    if columns is None:
        return None
    listed = columns.split(",") if isinstance(columns, str) else list(columns)
    if len(listed) != 2 or not all(isinstance(column, str | Integral) for column in listed):
        raise ArgumentError(f"columns must be two names or positions, not {columns!r}")
    return [column.strip() if isinstance(column, str) else int(column) for column in listed]

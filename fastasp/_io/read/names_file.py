"""A table whose first two columns are id and name, such as STRING's `protein.info`."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import TypeAlias

import numpy as np

from fastasp._base.errors import ReadError, counted
from fastasp._base.types import Array, Indices
from fastasp._graph.labels import Labels
from fastasp._io.read.delimited.rows import Rows
from fastasp._io.read.delimited.separator import sample_table
from fastasp._io.read.delimited.values import MISSING, PLAIN_INTEGER
from fastasp._io.read.lists.cells import open_table
from fastasp._io.read.source import PathOrFile, Source
from fastasp._io.read.texts import Texts, places_among

# Where a row is (an offset in the text), the number of its node or else -1, and its name.
_Entry: TypeAlias = tuple[int, int, str]
# Gives the number of the node that has each id, or -1.
_Find: TypeAlias = Callable[[Iterable[str]], Indices]


def names_in_table(path: PathOrFile, labels: Labels, lenient: bool) -> Array:
    """Each node's name, or None. Rows whose id is no node, such as a header, are skipped."""
    source, kind = open_table(path, "a table of ids and names", lenient)

    def find(ids: Iterable[str]) -> Indices:
        return places_among(Texts(source, map(str, labels.array.tolist())), Texts(source, ids))

    names = np.empty(len(labels), object)
    for offset, v, name in _entries(source, kind, find):
        if name and v >= 0:
            if names[v] not in (None, name):
                why = f"{str(labels.array[v])!r} has two names, {names[v]!r} and {name!r}"
                raise _error(source, kind, offset, why)
            names[v] = name
    if len(labels) and not any(name for name in names):
        source.doubt(
            f"it names no node. Its first column should hold ids such as {labels.at([0])[0]!r}, "
            "and its second their names"
        )
    if all(name is None or PLAIN_INTEGER.fullmatch(name) for name in names):
        names[:] = [name and int(name) for name in names]
    return names


def _error(source: Source, kind: str | None, at: int, why: str) -> ReadError:
    if kind != "parquet":
        return source.error_at(at, why)
    row = source.data.count(b"\n", 0, at)
    return source.error(f"row {row}: {why}")


def _entries(source: Source, kind: str | None, find: _Find) -> Iterator[_Entry]:
    if kind == "parquet":
        rows = _split(source, "\t", 0)[1:]
        nodes = find(rows.cells_in(0)).tolist()
        return zip(map(rows.offset, range(len(rows))), nodes, rows.cells_in(1), strict=True)
    if kind is None and b"\tpreferred_name" in next(source.lines(), (0, b""))[1]:
        return _in_protein_info(source, find)
    return _in_text(source, find)


def _in_protein_info(source: Source, find: _Find) -> Iterator[_Entry]:
    """STRING quotes nothing, so a quote in an annotation must not swallow the lines after it."""

    def cell(line: bytes, position: int) -> str:
        return f"{line.decode()}\t".split("\t", 2)[position].strip(' "')

    nodes = find(cell(line, 0) for _, line in source.lines())
    for (offset, line), v in zip(source.lines(), nodes.tolist(), strict=True):
        yield offset, v, cell(line, 1)


def _in_text(source: Source, find: _Find) -> Iterator[_Entry]:
    sample = sample_table(source)
    rows = _split(source, sample.separator, sample.start)
    first, usual = int(_has_row_numbers(rows, find)), 0
    columns = find(rows.cells_in(first)).tolist(), rows.cells_in(first + 1), rows.widths.tolist()
    for row, (v, name, width) in enumerate(zip(*columns, strict=True)):
        if width < first + 2 or v < 0:
            continue
        usual = usual or width
        # Unlike a tab, a space or a comma may be part of a name, which would be cut short.
        if width != usual and sample.separator != "\t":
            raise rows.error(
                row,
                f"the row has {counted(width, 'field')}, not {usual}. "
                "Put a name that holds the separator in double quotes",
            )
        yield rows.offset(row), v, "" if name in MISSING else name


def _has_row_numbers(rows: Rows, find: _Find) -> bool:
    """Whether R or pandas saved its index, which has no heading, in front of the ids."""
    header, below = rows.cells(0), rows[1:]
    if not len(below) or below.widths.min() < 3:
        return False
    has_no_heading = header[0] in ("", "Unnamed: 0") or len(header) == below.widths[0] - 1
    if not (has_no_heading and all(map(str.isdecimal, below.cells_in(0)))):
        return False
    is_node = find(chain(header[:1], below.cells_in(1))) >= 0
    return bool(is_node.any() and not is_node[0])


def _split(source: Source, separator: str, start: int) -> Rows:
    rows = Rows.split(source, separator, start)
    if rows.widths.max(initial=0) < 2:
        raise source.error("a table of names needs two columns: id and name")
    return rows

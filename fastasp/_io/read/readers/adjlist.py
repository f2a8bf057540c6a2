"""NetworkX's adjacency list: a node, then its neighbours, on each line."""

import re
from array import array
from collections.abc import Iterator
from itertools import islice, repeat

import numpy as np

from fastasp._graph.model import Graph
from fastasp._io.read.delimited.values import typed_numbering
from fastasp._io.read.readers.networkx_edgelist import TUPLE
from fastasp._io.read.source import Source
from fastasp._io.read.texts import Texts

_LINES_AT_ONCE = 1000
_TUPLE = re.compile(TUPLE)
_REMARK = re.compile(r"(^|\s)#.*")
_DATA = re.compile(r"\s\{['}]")
_BARE_SPACE = re.compile(r"[^\s,;] ++[^\s,;]")


def read(source: Source) -> Graph:
    source.note("a NetworkX adjacency list")
    if not any(_lines(source)):
        raise source.error("the file has only comments")
    name = re.compile(rf"{TUPLE}|[^{_separator(source)}]+")

    def rows() -> Iterator[list[str]]:
        for line in _lines(source):
            if row := [cell.strip() for cell in name.findall(line) if cell.strip()]:
                yield row

    has_colons = all(row[0].endswith(":") and len(row[0]) > 1 for row in rows())
    names, sources = Texts(source), array("q")  # for each name, where its line's first name is
    for first, *neighbours in rows():
        sources.extend(repeat(len(names), 1 + len(neighbours)))
        for each in (first[:-1] if has_colons else first, *neighbours):
            names.append(each)
    labels, numbers = typed_numbering(names)
    firsts = np.frombuffer(sources, np.int64)
    is_neighbour = firsts != np.arange(len(names))
    ends = np.column_stack([numbers[firsts], numbers])
    return Graph._from_parts(labels, ends[is_neighbour], source.direction())


def _lines(source: Source) -> Iterator[str]:
    """Without their remarks."""
    for offset, line in source.lines():
        if text := _REMARK.sub("", line.decode()).strip():
            if _DATA.search(text):
                why = "an adjacency list holds no {dict}. Write it with networkx.write_edgelist"
                raise source.error_at(offset, why)
            yield text


def _separator(source: Source) -> str:
    """The characters between names. NetworkX writes a space unless it is told otherwise."""
    marks: set[str] = set()
    has_spaces, most_tabs, lines = False, 0, _lines(source)
    while batch := list(islice(lines, _LINES_AT_ONCE)):
        text = _TUPLE.sub("x", "\n".join(batch))
        has_spaces = has_spaces or bool(_BARE_SPACE.search(text))
        marks.update(mark for mark in "\t;," if mark in text)
        most_tabs = max(most_tabs, *(line.count("\t") for line in batch))
    if "\t" in marks:
        if has_spaces and most_tabs < 2:
            source.warn("tabs are read as the separator, and spaces as part of the names")
        return "\t"
    mark = next((mark for mark in ";," if mark in marks), None)
    if mark and has_spaces:
        source.warn(f"spaces are read as the separator, and {mark!r} as part of the names")
    return mark + " " if mark and not has_spaces else " "

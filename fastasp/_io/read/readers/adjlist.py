"""NetworkX's adjacency list: a node, then its neighbours, on each line."""

import re
from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import islice, repeat

import numpy as np

from fastasp._graph.model import Graph
from fastasp._io.read.delimited.values import typed_numbering
from fastasp._io.read.readers.networkx_edgelist import TUPLE
from fastasp._io.read.source import Source
from fastasp._io.read.texts import Texts

_LINES_AT_ONCE, _LINES_JUDGED = 1000, 100_000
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
    mark = next((mark for mark in "\t;," if mark in marks), None)
    if mark is None or not has_spaces:
        return (mark or "") + " " * (mark != "\t")
    if mark == "\t" and most_tabs > 1:
        return mark
    # Both could part the names. The right one makes names that come again in other lines.
    choices = mark, " \t"
    fitting = [each for each in choices if _names_recur(source, each)]
    if len(fitting) == 1:
        return fitting[0]
    source.doubt(f"either spaces or {mark!r} could part the names. Use one of them throughout")
    return mark if mark == "\t" else " "


def _names_recur(source: Source, separator: str) -> bool:
    name = re.compile(rf"{TUPLE}|[^{separator}]+")
    lines = islice(_lines(source), _LINES_JUDGED)
    counts = Counter(cell.strip() for line in lines for cell in set(name.findall(line)))
    return 2 * sum(count > 1 for count in counts.values()) > len(counts)

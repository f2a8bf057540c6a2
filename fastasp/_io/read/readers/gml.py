"""GML: nested lists of keys and values, among them a graph's nodes and edges."""

import html
import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from fastasp._graph.model import Graph
from fastasp._io.read.declared import Declared, by_integer_labels
from fastasp._io.read.declared_types import BOOLEANS
from fastasp._io.read.delimited.values import is_number
from fastasp._io.read.limits import NESTING
from fastasp._io.read.source import Source

_TOKEN = re.compile(rb'#[^\r\n]*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_ELEMENTS = "node", "edge"
_ENTITY = re.compile(r"&#?\w{1,10};")


class _Entry(NamedTuple):
    key: str
    value: Any  # a number, a text, or a list of entries
    offset: int


def read(source: Source) -> Graph:
    source.note("GML")
    declared = Declared(source)
    # The nested graphs, each with the direction that it inherits. None is the outermost graph's.
    nested: list[tuple[list[_Entry], bool | None]] = []

    def add(entry: _Entry, directed: bool | None = None) -> None:
        key, value, offset = entry
        if not isinstance(value, list):
            raise source.error_at(offset, f"a {key} must be a list in [ ]")
        if key == "node":
            nested.extend((inner, directed) for inner in _graphs(value))
            record = dict(_flattened([each for each in value if not _is_graph(each)]))
            row = declared.add_node(_take_id(record, "id"), offset)
        else:
            record = dict(_flattened([each for each in value if each.key != "directed"]))
            ends = _take_id(record, "source"), _take_id(record, "target")
            row = declared.add_edge(*ends, _direction(source, value, directed), offset)
        declared.data[key].put(row, record)

    graphs = _graphs(_parse(source, add))
    if len(graphs) != 1:
        raise source.error(f"the file must hold one graph, not {len(graphs)}")
    nested[:0] = [(inner, None) for inner in _graphs(graphs[0])]
    for entries, inherited in nested:  # the list grows as deeper graphs are found
        directed = _direction(source, entries, inherited)
        nested.extend((inner, directed) for inner in _graphs(entries))
        for entry in entries:
            if entry.key in _ELEMENTS:
                add(entry, directed)
    own = (e for e in graphs[0] if not isinstance(e.value, list))
    declared.attributes = {e.key: e.value for e in own if e.key not in ("directed", "multigraph")}
    return by_integer_labels(source, declared.graph(_direction(source, graphs[0], None)), "label")


def _is_graph(entry: _Entry) -> bool:
    return entry.key == "graph" and isinstance(entry.value, list)


def _graphs(entries: list[_Entry]) -> list[list[_Entry]]:
    return [entry.value for entry in entries if _is_graph(entry)]


def _direction(source: Source, entries: list[_Entry], inherited: bool | None) -> bool | None:
    for key, value, offset in entries:
        if key == "directed":
            if isinstance(value, list) or str(value).lower() not in BOOLEANS:
                raise source.error_at(offset, "directed must be 0 or 1")
            return BOOLEANS[str(value).lower()]
    return inherited


def _take_id(record: dict[str, Any], key: str) -> str | None:
    return str(record.pop(key)) if key in record else None


def _flattened(entries: list[_Entry]) -> Iterator[tuple[str, Any]]:
    """`graphics [ x 1 ]` becomes "graphics.x"."""
    pending = [("", entry) for entry in reversed(entries)]
    while pending:
        prefix, (key, value, _) = pending.pop()
        if isinstance(value, list):
            pending += [(f"{prefix}{key}.", entry) for entry in reversed(value)]
        else:
            yield prefix + key, value


def _parse(source: Source, add: Callable[[_Entry], None]) -> list[_Entry]:
    """The file's entries, but for the outermost graph's nodes and edges, which go to `add`."""
    lists: list[list[_Entry]] = [[]]
    key, key_offset, deepest = None, 0, NESTING.value
    for match in _TOKEN.finditer(source.data):
        token, offset = match[0].decode(), match.start()
        if token.startswith("#"):
            continue
        if key is None and token == "]" and len(lists) > 1:
            lists.pop()
        elif key is None and _KEY.fullmatch(token):
            key, key_offset = token, offset
        elif key is None or token in ("]", '"'):
            raise source.error_at(
                offset, f"expected a {'value' if key else 'key'}, not {token[:40]!r}"
            )
        else:
            value = [] if token == "[" else _scalar(token)
            lists[-1].append(_Entry(key, value, key_offset))
            key = None
            if isinstance(value, list):
                lists.append(value)
                if len(lists) > deepest:
                    raise source.error_at(offset, NESTING.refusal("the nesting"))
        is_in_graph = key is None and len(lists) == 2 and lists[0][-1].key == "graph"
        if is_in_graph and lists[1] and lists[1][-1].key in _ELEMENTS:
            add(lists[1].pop())
    if key is not None or len(lists) > 1:
        raise source.error("the file ends inside a list. It may be cut short")
    return lists[0]


def _scalar(token: str) -> Any:
    if token.startswith('"'):
        return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])
    if token.lstrip("+-").upper() in ("NAN", "INF") and len(token) <= 4:
        return float(token)
    if not is_number(token) or "," in token:
        return token
    return int(token) if token.lstrip("+-").isdecimal() else float(token)

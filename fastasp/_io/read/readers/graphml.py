"""GraphML: keys that declare the data, then a graph whose nodes may hold graphs of their own."""

from typing import Any, NamedTuple

from fastasp._graph.model import Graph
from fastasp._io.read.declared_types import BOOLEANS
from fastasp._io.read.readers.xml_reader import XmlReader
from fastasp._io.read.source import Source

_EDGE_DEFAULTS = {"directed": True, "undirected": False}
# Where a <graph>'s record keeps its default direction. XML cannot hold a NUL, so no data has this
# name.
_ARCS = "\0arcs"


class _Key(NamedTuple):
    name: str
    type: str = "string"
    scope: str = "all"


class _Reader(XmlReader):
    format = "GraphML"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.keys: dict[str, _Key] = {}
        self.key = _Key("")  # of the open <key> or <data>

    def element(self, tag: str, attributes: dict[str, str], record: dict[str, Any]) -> None:
        get = attributes.get
        if tag == "key":
            name = get("attr.name") or get("yfiles.type") or get("id", "")
            self.key = _Key(name, get("attr.type", "string"), get("for", "all"))
            self.keys[get("id", "")] = self.key
        elif tag in ("data", "default"):
            if tag == "data":
                self.key = self.keys.get(get("key", "")) or _Key(get("key", ""))
            self.collect_text()
        elif tag == "graph":
            record[_ARCS] = self.direction(self.choice(attributes, "edgedefault", _EDGE_DEFAULTS))
            if len(self.open) == 1:
                self.arcs_by_default = record[_ARCS]
        elif tag == "hyperedge":
            self.fail("hyperedges are not supported")
        elif tag == "node":
            self.add_node(attributes)
        elif tag == "edge":
            self.add_edge(attributes, self.direction(self.choice(attributes, "directed", BOOLEANS)))

    def direction(self, own: bool | None) -> bool | None:
        """An element's own direction, or else that of the nearest graph around it."""
        around = (record[_ARCS] for tag, record in reversed(self.open) if tag == "graph")
        return next(around, None) if own is None else own

    def text(self, tag: str, text: str) -> None:
        value = self.value(self.key.name, self.key.type, text)
        if tag == "data" and [name for name, _ in self.open[1:]] == ["graph"]:
            self.declared.attributes[self.key.name] = value
        elif tag == "data":
            self.open[-1][1][self.key.name] = value
        elif value is not None:
            for owner, data in self.declared.data.items():
                if self.key.scope in (owner, "all"):
                    data.defaults[self.key.name] = value


def read(source: Source) -> Graph:
    return _Reader(source).read()

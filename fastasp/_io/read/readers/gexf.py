"""GEXF 1.1 to 1.3, as Gephi and NetworkX write it."""

from typing import Any, NamedTuple

from fastasp._graph.model import Graph
from fastasp._io.read.both_ways import GEPHI_TYPES
from fastasp._io.read.readers.xml_reader import XmlReader
from fastasp._io.read.source import Source

_TIMES = ("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals")


class _Attribute(NamedTuple):
    name: str
    type: str = "string"


class _Reader(XmlReader):
    format = "GEXF"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.attributes: dict[tuple[str, str], _Attribute] = {}  # by class and id
        self.owner = "node"  # the class of the open <attributes>
        self.attribute = _Attribute("")
        self.is_timed = False

    def element(self, tag: str, attributes: dict[str, str], record: dict[str, Any]) -> None:
        get = attributes.get
        if tag == "graph":
            self.arcs_by_default = self.choice(attributes, "defaultedgetype", GEPHI_TYPES)
        elif tag == "attributes":
            self.owner = get("class", "node")
        elif tag == "attribute":
            self.attribute = _Attribute(get("title") or get("id", ""), get("type", "string"))
            self.attributes[self.owner, get("id", "")] = self.attribute
        elif tag == "default":
            self.collect_text()
        elif tag == "attvalue" and len(self.open) > 2:
            owner, data = self.open[-2]
            key = get("for") or get("id", "")
            name, kind = self.attributes.get((owner, key)) or _Attribute(key)
            data[name] = self.value(name, kind, get("value", ""))
        elif tag == "node":
            record.update({key: get(key) for key in ("label", "pid") if key in attributes})
            self.add_node(attributes)
        elif tag == "edge":
            record.update({key: get(key) for key in ("label", "kind") if key in attributes})
            if "weight" in attributes:
                record["weight"] = self.value("weight", "double", attributes["weight"])
                # Gephi leaves out a weight of 1.
                self.declared.data["edge"].defaults.setdefault("weight", 1.0)
            self.add_edge(attributes, self.choice(attributes, "type", GEPHI_TYPES))
        if tag in ("node", "edge", "spell", "slice", "attvalue") and not self.is_timed:
            self.is_timed = any(key in attributes for key in _TIMES)

    def text(self, tag: str, text: str) -> None:
        if self.owner in self.declared.data:
            defaults = self.declared.data[self.owner].defaults
            defaults[self.attribute.name] = self.value(*self.attribute, text)


def read(source: Source) -> Graph:
    reader = _Reader(source)
    graph = reader.read()
    if reader.is_timed:
        source.warn("the graph is dynamic. It is read with every node and edge that it ever has")
    return graph

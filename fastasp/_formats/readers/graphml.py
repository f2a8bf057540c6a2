"""GraphML, through expat. A file that declares entities is refused, so none is ever expanded."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NoReturn
from xml.parsers import expat

from fastasp._formats.declared import Declared
from fastasp._formats.limits import NESTING
from fastasp._formats.source import Source
from fastasp._graph.model import Graph

_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_TYPES: dict[str, Callable[[str], Any]] = {
    "int": int,
    "integer": int,
    "long": int,
    "float": float,
    "double": float,
    "boolean": lambda text: _BOOLEANS[text.strip().lower()],
}


@dataclass
class _Key:
    name: str
    type: str
    scope: str
    default: Any = None


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.declared = Declared(source)
        self.keys: dict[str, _Key] = {}
        self.key = _Key("", "", "")  # of the open <key> or <data>
        self.open: list[tuple[str, dict[str, Any]]] = []  # each element, and its attributes' record
        self.text: list[str] | None = None  # inside <data> or <default>
        self.text_depth = 0
        self.arcs_by_default: bool | None = None
        self.graphs = 0
        self.deepest = NESTING.value
        self.parser = expat.ParserCreate("UTF-8")
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.characters
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self.refuse_entity

    def fail(self, why: str) -> NoReturn:
        raise self.source.error_at(self.parser.CurrentByteIndex, why)

    def refuse_entity(self, name: str, *details: object) -> None:
        self.fail(f"XML entities are not expanded, and the file has one, {name!r}")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if not self.open and tag != "graphml":
            self.fail(f"this is XML, but not GraphML: it starts with <{tag}>")
        if len(self.open) >= self.deepest:
            self.fail(NESTING.refusal("the nesting"))
        record: dict[str, Any] = {}
        if self.text is None:
            self.interpret(tag, attributes, record)
        self.open.append((tag, record))

    def interpret(self, tag: str, attributes: dict[str, str], record: dict[str, Any]) -> None:
        offset, get = self.parser.CurrentByteIndex, attributes.get
        if tag == "key":
            name = get("attr.name") or get("yfiles.type") or get("id", "")
            self.key = _Key(name, get("attr.type", "string"), get("for", "all"))
            self.keys[get("id", "")] = self.key
        elif tag in ("data", "default"):
            if tag == "data":
                self.key = self.keys.get(get("key", "")) or _Key(get("key", ""), "string", "all")
            self.text, self.text_depth = [], len(self.open)
        elif tag == "graph" and len(self.open) == 1:
            self.graphs += 1
            if self.graphs > 1:
                self.fail("the file holds more than one graph")
            if "edgedefault" in attributes:
                self.arcs_by_default = attributes["edgedefault"].lower() == "directed"
        elif tag == "hyperedge":
            self.fail("hyperedges are not supported")
        elif tag in ("node", "edge"):
            for key in self.keys.values():
                if key.default is not None and key.scope in (tag, "all"):
                    record[key.name] = key.default
            if tag == "node":
                self.declared.add_node(offset, get("id"), record)
            else:
                is_arc = _BOOLEANS.get(get("directed", "").lower())
                self.declared.add_edge(offset, (get("source"), get("target")), record, is_arc)

    def characters(self, text: str) -> None:
        if self.text is not None:
            self.text.append(text if len(self.open) == self.text_depth + 1 else text.strip())

    def end(self, _: str) -> None:
        tag = self.open.pop()[0]
        if self.text is None or len(self.open) > self.text_depth:
            return
        text, self.text = "".join(self.text), None
        value: Any = text
        if convert := _TYPES.get(self.key.type):
            try:
                value = convert(text) if text.strip() else None
            except (ValueError, KeyError):
                self.fail(f"{self.key.name} is declared {self.key.type}, but holds {text[:40]!r}")
        if tag == "default":
            self.key.default = value
        else:
            self.open[-1][1][self.key.name] = value


def read(source: Source) -> Graph:
    source.note("GraphML")
    reader = _Reader(source)
    body = source.data.lstrip()
    if body.startswith(b"<?xml"):  # XML allows nothing before this, but editors add blank lines
        declaration, end, rest = body.partition(b"?>")
        source.data = declaration + end + source.data[: -len(body)] + rest
    try:
        reader.parser.Parse(source.data, True)
    except expat.ExpatError as error:
        why = f"the XML is broken or cut short ({expat.ErrorString(error.code)})"
        raise source.error_at(max(reader.parser.ErrorByteIndex, 0), why) from None
    if not reader.graphs:
        raise source.error("the file has no <graph>")
    return reader.declared.graph(reader.arcs_by_default)

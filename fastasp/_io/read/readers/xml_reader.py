"""What GraphML and GEXF share. A file that declares entities is refused, so none is expanded."""

import re
from typing import Any, NoReturn
from xml.parsers import expat

from fastasp._graph.model import Graph
from fastasp._io.read.attributes import Attributes
from fastasp._io.read.declared import Declared
from fastasp._io.read.declared_types import typed_value
from fastasp._io.read.limits import NESTING
from fastasp._io.read.source import Source

_LATE_DECLARATION = re.compile(rb"(\s++)(<\?xml.*?\?>)", re.DOTALL)


class XmlReader:
    """Walks a file of one graph. A subclass says what the elements mean."""

    format: str

    def __init__(self, source: Source) -> None:
        self.source = source
        self.declared = Declared(source)
        self.open: list[tuple[str, dict[str, Any]]] = []  # each element, and the data found in it
        self.arcs_by_default: bool | None = None
        self._rows: dict[int, tuple[Attributes, int]] = {}  # of the open nodes and edges, by depth
        self._text: list[str] | None = None
        self._text_depth = 0
        self._graphs = 0
        self._deepest = NESTING.value
        self._parser = expat.ParserCreate("UTF-8")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._characters
        self._parser.EntityDeclHandler = self._parser.SkippedEntityHandler = self._refuse_entity

    def element(self, tag: str, attributes: dict[str, str], record: dict[str, Any]) -> None:
        """An element opens. `record` stays in `open` until it closes."""
        raise NotImplementedError

    def text(self, tag: str, text: str) -> None:
        """An element whose text was collected has closed."""
        raise NotImplementedError

    def read(self) -> Graph:
        source = self.source
        source.note(self.format)
        # XML allows nothing before its declaration, but editors add blank lines.
        if late := _LATE_DECLARATION.match(source.data):
            source.data = b"".join([late[2], late[1], memoryview(source.data)[late.end() :]])
        try:
            self._parser.Parse(source.data, True)
        except expat.ExpatError as error:
            why = f"the XML is broken or cut short ({expat.ErrorString(error.code)})"
            raise source.error_at(max(self._parser.ErrorByteIndex, 0), why) from None
        if not self._graphs:
            raise source.error("the file has no <graph>")
        return self.declared.graph(self.arcs_by_default)

    @property
    def offset(self) -> int:
        return self._parser.CurrentByteIndex

    def fail(self, why: str) -> NoReturn:
        raise self.source.error_at(self.offset, why)

    def add_node(self, attributes: dict[str, str]) -> None:
        """The element now opening is a node, and its record will be the node's data."""
        row = self.declared.add_node(attributes.get("id"), self.offset)
        self._rows[len(self.open)] = self.declared.data["node"], row

    def add_edge(self, attributes: dict[str, str], is_arc: bool | None) -> None:
        ends = attributes.get("source"), attributes.get("target")
        row = self.declared.add_edge(*ends, is_arc, self.offset)
        self._rows[len(self.open)] = self.declared.data["edge"], row

    def collect_text(self) -> None:
        """Take all that is inside the element now opening as text."""
        self._text, self._text_depth = [], len(self.open)

    def value(self, name: str, kind: str, text: str) -> Any:
        try:
            return typed_value(kind, text)
        except ValueError:
            self.fail(f"{name} is declared {kind}, but holds {text[:40]!r}")

    def choice(self, attributes: dict[str, str], name: str, known: dict[str, bool]) -> bool | None:
        """What an attribute's word means, or None if it has none."""
        word = attributes.get(name, "").strip().lower()
        if word and word not in known:
            self.fail(f"{name} must be one of {', '.join(known)}, not {word[:40]!r}")
        return known.get(word)

    def _refuse_entity(self, name: str, *details: object) -> None:
        self.fail(f"XML entities are not expanded, and the file has one, {name!r}")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if not self.open and tag != self.format.lower():
            self.fail(f"this is XML, but not {self.format}: it starts with <{tag}>")
        if len(self.open) >= self._deepest:
            self.fail(NESTING.refusal("the nesting"))
        if tag == "graph" and len(self.open) == 1:
            self._graphs += 1
            if self._graphs > 1:
                self.fail("the file holds more than one graph")
        record: dict[str, Any] = {}
        if self._text is None:
            self.element(tag, attributes, record)
        self.open.append((tag, record))

    def _characters(self, text: str) -> None:
        if self._text is not None:
            self._text.append(text if len(self.open) == self._text_depth + 1 else text.strip())

    def _end(self, _: str) -> None:
        tag, record = self.open.pop()
        if len(self.open) in self._rows:
            data, row = self._rows.pop(len(self.open))
            data.put(row, record)
        if self._text is not None and len(self.open) == self._text_depth:
            text, self._text = "".join(self._text), None
            self.text(tag, text)

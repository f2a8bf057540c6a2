"""The ways in which parsed JSON holds a graph: node-link, Cytoscape's elements, and NDEx's CX."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, TypeAlias

from fastasp._graph.model import Graph
from fastasp._io.read.declared import Declared
from fastasp._io.read.declared_types import BOOLEANS, typed_value
from fastasp._io.read.delimited.values import PLAIN_INTEGER
from fastasp._io.read.source import Source
from fastasp._io.read.texts import Texts, places_among

Record: TypeAlias = dict[str, Any]

_ENDS = "source", "target"
_CX_NAMES = {"n": "name", "r": "represents", "i": "interaction"}


def read_node_link(source: Source, document: Record) -> Graph:
    source.note("node-link JSON")
    if document.get("links") and document.get("edges"):
        raise source.error('the JSON has both "links" and "edges". Remove one')
    key = "links" if document.get("links") else "edges"
    listed = _list(source, document["nodes"], "nodes")

    def nodes() -> Iterator[Record]:
        return (node if isinstance(node, dict) else {"id": node} for node in listed)

    def edges() -> Iterator[Record]:
        for edge in _records(source, document.get(key), key):
            for end in _ENDS:
                # A running D3 layout replaces each end's id with the node's whole object.
                if isinstance(node := edge.get(end), dict):
                    edge[end] = node.get("id", node.get("index"))
            yield edge

    def ends() -> Iterator[Any]:
        return (edge.get(end) for edge in edges() for end in _ENDS)

    # In D3's files the edges may refer to the nodes by position or by name, and not by id.
    all_nodes, all_edges = nodes(), edges()
    if not any("id" in node for node in nodes()):
        by_name = any(isinstance(end, str) for end in ends())
        all_nodes = (
            node | {"id": node.get("name", at) if by_name else at}
            for at, node in enumerate(nodes())
        )
    elif _are_positions(ends(), (node.get("id") for node in nodes()), len(listed)):
        ids = [node.get("id") for node in nodes()]
        if any(str(each).isdecimal() for each in ids):
            source.doubt("some ends are no node's id, so they may all be positions among the nodes")
        source.note("ends are positions in the list of nodes")
        all_edges = (edge | {end: ids[edge[end]] for end in _ENDS} for edge in edges())
    declared = Declared(source)
    _add(declared, all_nodes, all_edges, document)
    if isinstance(document.get("graph"), dict):
        declared.attributes = document["graph"]
    return declared.graph(_direction(source, document))


def _are_positions(ends: Iterable[Any], ids: Iterable[Any], n: int) -> bool:
    """Whether every end could be a position among `n` nodes, and some end is not an id."""
    is_unmatched = bytearray(n)
    for end in ends:
        if type(end) is not int or not 0 <= end < n:
            return False
        is_unmatched[end] = True
    for text in map(str, ids):
        if PLAIN_INTEGER.fullmatch(text) and 0 <= int(text) < n:
            is_unmatched[int(text)] = False
    return True in is_unmatched


def read_cytoscape(source: Source, document: Record) -> Graph:
    source.note("Cytoscape JSON")
    elements = document["elements"]

    def group(name: str) -> Iterator[Record]:
        if isinstance(elements, dict):
            for element in _records(source, elements.get(name), name):
                yield _record(source, element.get("data"), "data")
            return
        for element in _records(source, elements, "elements"):
            data = _record(source, element.get("data"), "data")
            is_edge = element["group"] == "edges" if element.get("group") else "target" in data
            if is_edge == (name == "edges"):
                yield data

    declared = Declared(source)
    _add(declared, group("nodes"), group("edges"), document)
    return declared.graph(_direction(source, document))


def read_cx(source: Source, fragments: Iterable[Record]) -> Graph:
    def aspect(name: str) -> Iterator[Record]:
        return (each for part in fragments for each in _records(source, part.get(name), name))

    is_cx2 = any("CXVersion" in part for part in fragments)
    source.note("CX2" if is_cx2 else "CX")
    for status in aspect("status"):
        if status.get("success") is False:
            raise source.error(f"the CX says that its export failed: {status.get('error')}")
    declared = Declared(source)

    def records(owner: str) -> Iterator[Record]:
        declarations = (each.get(f"{owner}s") for each in aspect("attributeDeclarations"))
        names = _cx2_names(source, declarations, declared.data[owner].defaults) if is_cx2 else {}
        for element in aspect(f"{owner}s"):
            if is_cx2:
                values = _record(source, element.get("v"), "v")
                record = {names.get(key, key): value for key, value in values.items()}
            else:
                record = {name: element[key] for key, name in _CX_NAMES.items() if key in element}
            if owner == "node":
                yield record | {"id": element.get("id" if is_cx2 else "@id")}
            else:
                yield record | {"source": element.get("s"), "target": element.get("t")}

    _add(declared, records("node"), records("edge"), {})
    for owner, reserved in () if is_cx2 else (("node", ("id",)), ("edge", _ENDS)):
        for row, name, value in _cx_attributes(source, aspect, owner):
            if name not in reserved:
                declared.data[owner].put(row, {name: value})
    return declared.graph(None)


def _cx_attributes(
    source: Source, aspect: Callable[[str], Iterator[Record]], owner: str
) -> Iterator[tuple[int, str, Any]]:
    """The row, name and value of each attribute. CX lists them apart, by their owners' ids."""

    def attributes() -> Iterator[tuple[Any, Record]]:
        for attribute in aspect(f"{owner}Attributes"):
            owners = attribute.get("po")
            yield from ((id_, attribute) for id_ in (owners if type(owners) is list else [owners]))

    ids = Texts(source, (str(_text(element.get("@id"))) for element in aspect(f"{owner}s")))
    rows = places_among(ids, Texts(source, (str(_text(id_)) for id_, _ in attributes())))
    for row, (_, attribute) in zip(rows.tolist(), attributes(), strict=True):
        value = attribute.get("v")
        if isinstance(value, str):  # CX writes numbers as text
            with suppress(ValueError):
                value = typed_value(str(attribute.get("d")), value)
        if row >= 0:
            yield row, str(attribute.get("n")), value


def _cx2_names(source: Source, declarations: Iterable[Any], defaults: Record) -> dict[str, str]:
    """The name of each column, by its alias. The declared defaults are put in `defaults`."""
    names = {}
    for columns in declarations:
        for name, column in _record(source, columns, "attributeDeclarations").items():
            names[str(_record(source, column, name).get("a", name))] = name
            if column and "v" in column:
                defaults[name] = column["v"]
    return names


def _add(
    declared: Declared, nodes: Iterable[Record], edges: Iterable[Record], document: Record
) -> None:
    for node in nodes:
        declared.data["node"].put(declared.add_node(_text(node.pop("id", None))), node)
    for edge in edges:
        ends = _text(edge.pop("source", None)), _text(edge.pop("target", None))
        # The key "multigraph" marks a file from NetworkX, which has no mixed graphs. In such a
        # file, an edge's "directed" is ordinary data.
        own = None if "multigraph" in document else edge.get("directed")
        declared.data["edge"].put(declared.add_edge(*ends, BOOLEANS.get(str(own).lower())), edge)


def _direction(source: Source, document: Record) -> bool | None:
    said = document.get("directed")
    if said is not None and str(said).lower() not in BOOLEANS:
        raise source.error(f'"directed" must be true or false, not {str(said)[:40]!r}')
    return BOOLEANS.get(str(said).lower())


def _text(node: Any) -> str | None:
    """An id as text. A list was a tuple, and is spelled as NetworkX's other writers spell it."""
    return None if node is None else str(_as_tuple(node))


def _as_tuple(value: Any) -> Any:
    return tuple(map(_as_tuple, value)) if isinstance(value, list) else value


def _record(source: Source, value: Any, what: str) -> Record:
    if not isinstance(value, dict | None):
        raise source.error(f'"{what}" must be a JSON object')
    return value or {}


def _list(source: Source, value: Any, what: str) -> list[Any]:
    if value is not None and not isinstance(value, list):
        raise source.error(f'"{what}" must be a list of JSON objects')
    return value or []


def _records(source: Source, value: Any, what: str) -> Iterator[Record]:
    for each in _list(source, value, what):
        if not isinstance(each, dict):
            raise source.error(f'"{what}" must be a list of JSON objects')
        yield each

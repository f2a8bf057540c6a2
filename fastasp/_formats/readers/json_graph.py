"""JSON: tells node-link, Cytoscape and CX apart."""

from fastasp._formats.readers.json_layouts import LISTS, read_cx, read_cytoscape, read_node_link
from fastasp._formats.readers.json_text import parse
from fastasp._formats.source import Source
from fastasp._graph.model import Graph


def read(source: Source) -> Graph:
    document = parse(source)
    if isinstance(document, LISTS) and document and all(isinstance(e, dict) for e in document):
        if any("nodes" in each for each in document):
            return read_cx(source, document)
        if "data" in next(iter(document)):
            return read_cytoscape(source, {"elements": document})
    elif isinstance(document, dict):
        if "elements" in document:
            return read_cytoscape(source, document)
        nodes = document.get("nodes")
        first = next(iter(nodes), None) if isinstance(nodes, LISTS) else None
        if isinstance(first, dict) and "id" not in first and isinstance(first.get("data"), dict):
            return read_cytoscape(source, {**document, "elements": document})
        if nodes is not None and ("links" in document or "edges" in document):
            return read_node_link(source, document)
    raise source.error(
        'this JSON is not a network that fastasp knows: node-link ("nodes" with "links" or '
        '"edges", as networkx.node_link_data gives), Cytoscape ("elements") or CX'
    )

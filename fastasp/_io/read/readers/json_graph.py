"""JSON: tells node-link, Cytoscape and CX apart."""

import json
import re
from typing import Any

import numpy as np

from fastasp._graph.model import Graph
from fastasp._io.read.limits import NESTING
from fastasp._io.read.readers.json_layouts import read_cx, read_cytoscape, read_node_link
from fastasp._io.read.source import Source

_SURROGATE = re.compile(rb"\\u[dD][89a-fA-F]")
_PYTHON_DICT = re.compile(rb"[\[\s]*+\{\s*'")
_NOT_MARKS = bytes(set(range(256)) - set(b'"[]{}'))


def parse(source: Source) -> Any:
    if _PYTHON_DICT.match(source.data):
        raise source.error("this is a printed Python dict, not JSON. Write it with json.dump")
    if _depth(source.data) > NESTING.value:
        raise source.error(NESTING.refusal("the nesting"))
    try:
        document = json.loads(source.data.decode())
        # Encoding fails on a lone UTF-16 surrogate, which could not be printed or saved later.
        if _SURROGATE.search(source.data):
            json.dumps(document, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        offset = len(error.doc[: error.pos].encode())
        raise source.error_at(offset, f"the JSON is broken or cut short ({error.msg})") from None
    except (ValueError, RecursionError) as error:
        raise source.error(f"the JSON cannot be read ({error})") from None
    return document


def _depth(text: bytes) -> int:
    """The most brackets that are open at once, outside strings."""
    bare = text.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(bare.translate(None, _NOT_MARKS), np.uint8)
    brackets = marks[~np.logical_xor.accumulate(marks == ord('"')) & (marks != ord('"'))]
    return int(np.where(np.isin(brackets, list(b"[{")), 1, -1).cumsum().max(initial=0))


def read(source: Source) -> Graph:
    document = parse(source)
    if isinstance(document, list) and document and all(isinstance(e, dict) for e in document):
        if any("nodes" in each for each in document):
            return read_cx(source, document)
        if "data" in document[0]:
            return read_cytoscape(source, {"elements": document})
    elif isinstance(document, dict):
        if "elements" in document:
            return read_cytoscape(source, document)
        nodes = document.get("nodes")
        first = next(iter(nodes), None) if isinstance(nodes, list) else None
        if isinstance(first, dict) and "id" not in first and isinstance(first.get("data"), dict):
            return read_cytoscape(source, {**document, "elements": document})
        if nodes is not None and ("links" in document or "edges" in document):
            return read_node_link(source, document)
    raise source.error(
        'this JSON is not a network that fastasp knows: node-link ("nodes" with "links" or '
        '"edges", as networkx.node_link_data gives), Cytoscape ("elements") or CX'
    )

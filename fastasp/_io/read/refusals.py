"""Text formats that fastasp knows but does not read, each with a way to convert it."""

import re

from fastasp._io.read.source import Source

_COMMENTS = rb"(?:\s|/\*.*?\*/|(?://|#)[^\r\n]*+)*+"
XML_PROLOG = rb"(?:\s|<!--.*?(?:-->|\Z)|<[?!][^>]*+>)*+"
_GRAPH6 = (
    "this is graph6, sparse6 or digraph6. Convert it with networkx.read_graph6 or read_sparse6 "
    "and write_graphml, or with nauty's listg"
)
_BY_START = {
    rb"(<\?xml[^>]*>\s*)?<(!doctype\s+html|html|head|body|!--\s*html)\b": (
        "this is an HTML page, not a network. The download may have failed"
    ),
    rb"version https://git-lfs": "this is a Git LFS pointer, not the file that it stands for",
    # `graph b {}` and `graph b {'w': 1}` are rows of a NetworkX edge list.
    _COMMENTS + rb'(strict\s+)?(di)?graph(\s*+"[^"]*+"|\s++[^\s{\[]++)?\s*+\{(?![}\'])': (
        "this is Graphviz DOT, which fastasp does not read. Convert it with Graphviz's gv2gml"
    ),
    rb"dl[\s,]++((n[rcm]?|format)\s*+=|(n[rcm]?\s++\d|labels|format).*\bdata\s*+:)": (
        "this is UCINET DL, which fastasp does not read. "
        "Convert it with igraph's Graph.Read_DL and write_graphml, or in Gephi"
    ),
    _COMMENTS + rb'"?(node|edge)def>': (
        "this is GDF, which fastasp does not read. Open it in Gephi and export GEXF or GraphML"
    ),
    XML_PROLOG + rb"<(\w+:)?graph[\s>]": (
        "this is XGMML, which fastasp does not read. Open it in Cytoscape and export GraphML or CX"
    ),
    XML_PROLOG + rb"<(\w+:)?workbook[\s>]": (
        "this is an XML spreadsheet, as some programs write for .xls. Save it as .xlsx or CSV"
    ),
    rb">>(graph6|sparse6|digraph6)<<": _GRAPH6,
}


def refuse_unread_formats(source: Source, head: bytes, suffix: str) -> None:
    for pattern, why in _BY_START.items():
        if re.match(pattern, head, re.IGNORECASE | re.DOTALL):
            raise source.error(why)
    lines = head.split(maxsplit=20)[:20]
    if suffix in ("g6", "s6", "d6", "graph6", "sparse6") or (
        lines and all(map(_is_graph6, lines)) and not re.search(rb"[ \t]", head)
    ):
        raise source.error(_GRAPH6)


def _is_graph6(line: bytes) -> bool:
    """Whether a line is one word, of the length that the node count in its first byte implies."""
    # A short word with a bar is more likely an edge.
    if not re.fullmatch(rb"[:&]?[?-~]{2,}", line) or (b"|" in line and len(line) < 20):
        return False
    if line.startswith(b":"):
        return b"|" not in line
    body = line.removeprefix(b"&")
    n, size = body[0] - 63, 1
    if n == 63:
        n, size = sum((byte - 63) << 6 * j for j, byte in enumerate(body[3:0:-1])), 4
    bits = n * n if line.startswith(b"&") else n * (n - 1) // 2
    return len(body) == size + (bits + 5) // 6

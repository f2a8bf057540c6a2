"""Tells formats apart by their contents, and a few by their suffix."""

import io
import re
from itertools import islice

from fastasp._io.read.delimited.rows import Rows
from fastasp._io.read.readers import konect
from fastasp._io.read.readers.matrix import looks_like_matrix
from fastasp._io.read.readers.networkx_edgelist import has_tuple_nodes
from fastasp._io.read.refusals import XML_PROLOG, refuse_unread_formats
from fastasp._io.read.source import Source
from fastasp._io.read.unpack import is_npz
from fastasp._io.store.container import MAGIC

ARRAY_FORMATS = ("npy", "npz", "mat")

_HEAD_BYTES = 1 << 16
_COUNT = re.compile(rb'"?\d+"?[\s,;|]*')
_NETWORKX_ROW = re.compile(rb"[^ \t]+ [^ \t]+ \{.*\}")
_DIMACS_PROBLEM = re.compile(rb"p\s+[A-Za-z]+\s+\d+\s+\d+")
_GML_START = re.compile(rb'(\w+\s+("[^"]*"|[\d.]+)\s+){0,20}graph\s*\[')
_XML = re.compile(rb"<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf)\b)")
_GEXF = re.compile(XML_PROLOG + rb"<(\w+:)?gexf\b", re.DOTALL)
_JSON = re.compile(rb"""[\[\s]*+\{\s*+("[^"]*+"|'[^']*+')\s*+:|\[\s*+\[""")
_PAJEK = re.compile(rb"(?i)(?<![^\r\n])[ \t]*+\*vertices[ \t]++\d")
_TNTP = re.compile(rb"(?i)(~[^\r\n]*+\s++)*+<(NUMBER OF \w+|FIRST THRU NODE)>")
_METIS_START = re.compile(rb"\d+(\s+\d+){1,3}")
_PLAINLY_A_COUNT = 20


def binary_format(source: Source) -> str | None:
    data = source.data
    if source.folder:
        return "parquet"
    if data[: len(MAGIC)] == MAGIC:
        return "fastasp"
    if data.startswith(b"PAR1") and b"\0" in data[:_HEAD_BYTES]:  # PAR1 is also a gene
        return "parquet"
    if kind := array_format(data):
        return kind
    if data.startswith(b"\x89HDF\r\n"):
        raise source.error("this is an HDF5 file. Save its matrix as .npy, or as .mat with -v7")
    if data.startswith(b"PK\x03\x04"):  # any other archive has been unpacked
        return "xlsx"
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise source.error("this is an old (.xls) or encrypted Excel file. Save it as .xlsx or CSV")
    if data[257:262] == b"ustar" and b"\0" in data[:257]:
        raise source.error("this is a tar archive. Unpack it, and name the file inside")
    return None


def array_format(data: bytes) -> str | None:
    if data.startswith(b"\x93NUMPY"):
        return "npy"
    if data[124:128] in (b"\0\1IM", b"\1\0MI", b"\0\2IM", b"\2\0MI") or re.match(
        rb"MATLAB \d\.\d MAT-file", data
    ):
        return "mat"
    return "npz" if data.startswith(b"PK\x03\x04") and is_npz(io.BytesIO(data)) else None


def text_format(source: Source, name: str) -> str:
    head = source.data[:_HEAD_BYTES].lstrip()
    suffix = name.lower().rpartition(".")[2] if "." in name else ""
    refuse_unread_formats(source, head, suffix)
    if _TNTP.match(head):
        return "tntp"
    if _XML.match(head):
        return "gexf" if _GEXF.match(head) else "graphml"
    if _JSON.match(head) or (suffix in ("json", "cyjs", "cx", "cx2") and head[:1] in b"[{/"):
        return "json"
    if re.match(rb"(?i)%+\s*MatrixMarket", head):
        return "mtx"
    if re.match(konect.KIND.pattern.encode(), head):
        return "konect"

    lines = [line for _, line in source.first_lines(50)]
    if lines and re.match(rb"(?i)\*(vertices|network)\b", lines[0]):
        return "pajek"
    if _PAJEK.search(head):
        return "pajek"
    if _GML_START.match(b"\n".join(lines)):
        return "gml"
    if _is_dimacs(source):
        return "dimacs"
    if suffix in ("sif", "adjlist", "metis"):
        return suffix
    if suffix == "graph" and lines and _METIS_START.fullmatch(lines[0]):
        return "metis"
    if len(lines) >= 2 and all(map(_COUNT.fullmatch, lines[:2])):
        return "counted"
    if not _starts_with_matrix_size(source, lines):
        kind = _table_format(source, lines)
        if suffix != "mtx" or kind != "edgelist":
            return kind
    raise source.error(
        "this looks like Matrix Market without its banner. Put back a first line such as "
        "`%%MatrixMarket matrix coordinate real general`, or pass --format edgelist if every "
        "line is an edge"
    )


def _table_format(source: Source, lines: list[bytes]) -> str:
    if source.columns is not None or source.where:
        return "edgelist"
    if lines and (all(map(_NETWORKX_ROW.fullmatch, lines)) or has_tuple_nodes(lines)):
        return "networkx"
    return "matrix" if looks_like_matrix(source) else "edgelist"


def _starts_with_matrix_size(source: Source, lines: list[bytes]) -> bool:
    """Whether the first line gives the range of the ids below it, and the number of lines."""
    rows = [line.split(maxsplit=4) for line in lines]
    if len(rows) < 2 or len(rows[0]) != 3 or min(map(len, rows)) < 2:
        return False
    numbers = [*rows[0], *(cell for row in rows[1:] for cell in row[:2])]
    if not all(cell.isdigit() and len(cell) < 19 for cell in numbers):
        return False
    height, width, count, *ids = map(int, numbers)
    if min(ids) < 1 or max(ids[::2]) > height or max(ids[1::2]) > width or count < len(rows) - 1:
        return False
    # In a short weighted list, the first weight may be the number of other edges by chance.
    if height != width and len(rows[1]) == 3 and count < _PLAINLY_A_COUNT:
        return False
    return len(Rows.split(source)) == count + 1


def _is_dimacs(source: Source) -> bool:
    lines = (line for _, line in islice(source.lines(), 500) if line[:1] != b"c")
    problem, first = next(lines, b""), next(lines, b"e 1")
    return bool(_DIMACS_PROBLEM.fullmatch(problem) and re.match(rb"[aen]\s+\d", first))

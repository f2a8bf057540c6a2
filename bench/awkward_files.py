"""Files whose bytes grow in proportion to a size: one for each reader, and some awkward ones."""

import gzip
import json
import math
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np

import fastasp as fa

Writer = Callable[[Path, int], Path]  # writes a file of some size in a folder, and returns its path

_LAST_ROW, _LAST_COLUMN = 1_048_576, 16_384  # of a sheet


def _edges(size: int) -> list[tuple[int, int]]:
    """A path from node 1 to node `size + 1`."""
    return [(u, u + 1) for u in range(1, size + 1)]


def _rows(row: str, size: int) -> str:
    """A line for each edge, with its two ends filled into the template `row`."""
    return "".join(row.format(u, v) + "\n" for u, v in _edges(size))


def _nodes(row: str, size: int) -> str:
    """A line for each node."""
    return _rows(row, size + 1)


def _text(name: str, text_of: Callable[[int], str]) -> Writer:
    def write(folder: Path, size: int) -> Path:
        data = text_of(size).encode()
        (folder / name).write_bytes(gzip.compress(data, 1) if name.endswith(".gz") else data)
        return folder / name

    return write


def _saved(name: str, save: Callable[[Path, int], object]) -> Writer:
    def write(folder: Path, size: int) -> Path:
        save(folder / name, size)
        return folder / name

    return write


def _matrix(size: int) -> Any:
    return np.full((math.isqrt(size),) * 2, 0.5)


def _metis(size: int) -> str:
    inner = "".join(f"{u} {u + 2}\n" for u in range(1, size))
    return f"{size + 1} {size}\n2\n{inner}{size}\n"


def _node_link(size: int, own_names: bool = False) -> str:
    """With `own_names`, each edge's attribute has a name that no other has."""
    links = [{"source": u, "target": v, f"w{u * own_names}": 1} for u, v in _edges(size)]
    return json.dumps({"nodes": [{"id": u + 1} for u in range(size + 1)], "links": links})


def _graphml(size: int) -> str:
    body = _nodes('<node id="{}"/>', size) + _rows('<edge source="{}" target="{}"/>', size)
    return f'<graphml><graph edgedefault="undirected">{body}</graph></graphml>'


def _gexf(size: int) -> str:
    nodes, edges = _nodes('<node id="{}"/>', size), _rows('<edge source="{}" target="{}"/>', size)
    return f"<gexf><graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


def _gml(size: int, edge: str = "edge [ source {} target {} ]") -> str:
    return f"graph [\n{_nodes('node [ id {} ]', size)}{_rows(edge, size)}]"


def _wide(names: Iterable[str]) -> str:
    header = list(names)
    return f"source,target,{','.join(header)}\n" + f"a,b{',1' * len(header)}\n" * 3


def _workbook(name: str, formatted: Callable[[int], Iterable[tuple[int, int]]]) -> Writer:
    """Edges, and an empty cell in bold at each (row, column) that `formatted` gives."""

    def save(path: Path, size: int) -> None:
        import openpyxl

        book, rows = openpyxl.Workbook(), size // 10
        for edge in [("source", "target"), *_edges(rows)]:
            book.active.append(edge)
        bold = openpyxl.styles.Font(bold=True)
        for place in formatted(rows):
            book.active.cell(*place).font = bold
        book.save(path)

    return _saved(name, save)


def _parquet(path: Path, size: int) -> None:
    import pyarrow.parquet

    sources, targets = np.transpose(_edges(size))
    pyarrow.parquet.write_table(pyarrow.table({"source": sources, "target": targets}), path)


def _mat(path: Path, size: int) -> None:
    import scipy.io

    scipy.io.savemat(path, {"A": _matrix(size)})


def _repeated(piece: str, before: str = "", after: str = "", name: str = "run.txt") -> Writer:
    """A text in which `piece` is repeated `size` times."""
    return _text(name, lambda n: before + piece * n + after)


_CSV = "source,target\na,b\n"
_MTX = "%%MatrixMarket matrix coordinate pattern general\n"

ONE_PER_READER: dict[str, Writer] = {
    "edgelist": _text("edges.csv", lambda n: "source,target,w\n" + _rows("n{},n{},0.5", n)),
    "edgelist, gzip": _text("edges.txt.gz", lambda n: _rows("{} {}", n)),
    "counted": _text("counted.txt", lambda n: f"{n + 2}\n{n}\n" + _rows("{} {}", n)),
    "networkx": _text("networkx.txt", lambda n: _rows("{} {} {{'weight': 2}}", n)),
    "sif": _text("edges.sif", lambda n: _rows("n{} pp n{}", n)),
    "konect": _text("out.konect", lambda n: "% sym unweighted\n" + _rows("{} {}", n)),
    "mtx": _text("edges.mtx", lambda n: f"{_MTX}{n + 1} {n + 1} {n}\n" + _rows("{} {}", n)),
    "matrix": _saved("matrix.txt", lambda path, n: np.savetxt(path, _matrix(n), "%g")),
    "graphml": _text("edges.graphml", _graphml),
    "gexf": _text("edges.gexf", _gexf),
    "gml": _text("edges.gml", _gml),
    "json": _text("edges.json", _node_link),
    "metis": _text("edges.metis", _metis),
    "adjlist": _text("edges.adjlist", lambda n: _rows("{} {} 0", n)),
    "pajek": _text("edges.net", lambda n: f"*Vertices {n + 1}\n*Edges\n" + _rows("{} {}", n)),
    "dimacs": _text("edges.gr", lambda n: f"p sp {n + 1} {n}\n" + _rows("a {} {} 1", n)),
    "tntp": _text(
        "edges.tntp",
        lambda n: f"<NUMBER OF NODES> {n + 1}\n<NUMBER OF LINKS> {n}\n" + _rows("{} {} 9 0.5 ;", n),
    ),
    "xlsx": _workbook("edges.xlsx", lambda rows: []),
    "parquet": _saved("edges.parquet", _parquet),
    "npy": _saved("matrix.npy", lambda path, n: np.save(path, _matrix(n))),
    "npz": _saved("matrix.npz", lambda path, n: np.savez(path, _matrix(n))),
    "mat": _saved("matrix.mat", _mat),
    "fastasp": _saved("edges.fastasp", lambda path, n: fa.Graph(_edges(n)).save(path)),
}
AWKWARD_FILES: dict[str, Writer] = {
    **ONE_PER_READER,
    "a formatted cell in column XFD": _workbook("far.xlsx", lambda rows: [(1, _LAST_COLUMN)]),
    "a formatted cell in column XFD of every row": _workbook(
        "wide.xlsx", lambda rows: [(row + 1, _LAST_COLUMN) for row in range(rows)]
    ),
    "a formatted cell in the last row": _workbook("long.xlsx", lambda rows: [(_LAST_ROW, 1)]),
    "a new attribute on each line": _text("names.txt", lambda n: _rows("{0} {1} {{'a{0}': 1}}", n)),
    "a new attribute on each edge, GML": _text(
        "names.gml", lambda n: _gml(n, "edge [ source {0} target {1} a{0} 1 ]")
    ),
    "a new attribute on each edge, JSON": _text("names.json", lambda n: _node_link(n, True)),
    "one long row of words": _text("words.txt", lambda n: "a 1 " * (n // 20)),
    "many columns": _text("wide.csv", lambda n: _wide(f"c{j}" for j in range(n // 10))),
    "many columns with one name": _text("same.csv", lambda n: _wide(["c"] * (n // 10))),
    "many columns without a header": _text("bare.csv", lambda n: f"a,b{',1' * (n // 10)}\n" * 3),
    "many blank columns": _text("blank.csv", lambda n: f"{',' * (n // 10)}a,b\n" * 3),
    "many saved indexes": _text(
        "index.csv", lambda n: f"{'index,' * (n // 10)}a,b\n{'0,' * (n // 10)}c,d\n"
    ),
    "spaces in a non-ASCII label": _repeated(" ", _CSV + "é", "x,b\n"),
    "digits in a label": _repeated("1", _CSV, ",b\n"),
    "digits in a value": _repeated("1", "a,b,1\nb,c,", "x\n"),
    "digits on the first line": _repeated("1", "", "x\n1\n"),
    "quotes in a label": _repeated('""', _CSV + '"', '",b\n'),
    "blanks before the first row": _repeated(" ", "", "a b\n"),
    "blanks between two ends": _repeated(" ", "a", "b\nb c\n"),
    "blank lines": _repeated("\n", "", _CSV),
    "comments": _repeated("# a remark\n", "", _CSV),
    "comments between rows": _text("remarks.txt", lambda n: _rows("{} {}\n#a b", n)),
    "a long comment": _repeated("=", "#", " x\n1 2\n"),
    "XML comments": _repeated("<!-- -->", "", "<graphml/>"),
    "open XML comments": _repeated("<!-- >"),
    "open C comments": _repeated("/*", "", " b\n"),
    "brackets": _repeated("["),
    "open tuples": _repeated("(1, ", "", "\n", "tuples.adjlist"),
    "braces in a NetworkX list": _repeated(" {", "a b {}\nb c", "}\n"),
    "brackets in a Cytoscape name": _repeated(
        " (", "SUID,interaction,name,selected,shared name\n1,pp,a", ",false,x\n"
    ),
    "colons in a label": _repeated("a:", "", "\tb\n"),
    "Pajek sections": _text(
        "sections.net", lambda n: "*Vertices 2\n" + "*Edges\n1 2\n" * (n // 10)
    ),
    "GML keys in the graph": _repeated("a 1 ", "graph [ ", "node [ id 1 ] ]", "keys.gml"),
}

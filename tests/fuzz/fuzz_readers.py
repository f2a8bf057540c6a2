"""Fuzzes the readers with atheris: only a graph or a ReadError may come out. See .ci/fuzz.

Usage: fuzz_readers.py FOLDER [--only TARGET] [--at-once N] [LIBFUZZER OPTIONS].
fastasp is imported inside the functions, since atheris must see its first import to instrument it.
"""

import argparse
import contextlib
import io
import os
import re
import struct
import sys
import tempfile
import warnings
import zipfile
import zlib
from pathlib import Path
from xml.sax.saxutils import escape

TESTS = Path(__file__).parents[1]

# The files that each target starts from. "any" leaves the format to be detected.
SEEDS = {
    "any": "formats/[cdf]*/*",
    "edgelist": "formats/[cdf]*/*.?sv",
    "counted": "formats/cases/*.edges",
    "networkx": "formats/cases/*.edgelist",
    "sif": "formats/cases/*.sif",
    "konect": "formats/cases/*.konect",
    "mtx": "formats/cases/*.mtx",
    "matrix": "formats/cases/upper-triangle.csv",
    "graphml": "fixtures/*.graphml",
    "gexf": "fixtures/*.gexf",
    "json": "fixtures/*.json",
    "metis": "fixtures/*.graph",
    "adjlist": "fixtures/*.adjlist",
    "gml": "formats/cases/*.gml",
    "pajek": "formats/[cd]*/*.net",
    "dimacs": "formats/cases/*.gr",
    "tntp": "formats/faults/*.tntp",
    "npy": "fixtures/*.npy",
    "npz": "fixtures/*.npz",
    "mat": "fixtures/*.mat",
    "list": "formats/cases/*.?sv",
    "xlsx": "formats/dialects/*.xlsx",
    "cells": "formats/cases/*.?sv",
    "parquet": "formats/dialects/*.parquet",
    "stack": "fixtures/stack.*",
    "fastasp": "fixtures/graph-*.fastasp",
    "index": "fixtures/index-*.fastasp",
}
TWO_SHEETS = TESTS / "formats/dialects/legend-sheet.xlsx"
SHEET = (
    '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
    "<sheetData>{}</sheetData></worksheet>"
)
MEMBER = b"\n--member--\n"
# A first character can give a cell a type: a date, a flag, an error or text.
CELL_TYPES = {"@": "d", "?": "b", "#": "e", "'": "str"}


def with_good_checksum(data):
    """`data` with the right CRC-32 (bytes 12 to 15) and size (16 to 23) for a saved file.

    Without them, nearly every input would be refused before it reached the loader.
    """
    if len(data) < 32:
        return data
    rest = struct.pack("<Q", len(data)) + data[24:]
    return data[:12] + struct.pack("<I", zlib.crc32(rest)) + rest


def unzipped(data):
    """A zip file as the names and contents of its members, which the fuzzer can change freely."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        return b"".join(MEMBER + name.encode() + b"\n" + archive.read(name) for name in names)


def zipped(data):
    """Undoes `unzipped`, with checksums that hold. Other data stays as it is."""
    if not data.startswith(MEMBER):
        return data
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for member in data.split(MEMBER)[1:]:
            name, _, content = member.partition(b"\n")
            archive.writestr(zipfile.ZipInfo(name.decode("latin-1")), content)
    return packed.getvalue()


def as_workbook(data):
    """A sound workbook of the table in `data`, since changed bytes seldom get past the XML parser.

    A form feed starts the second sheet.
    """

    def cell(text):
        kind = CELL_TYPES.get(text[:1])
        value = escape(text[1:] if kind else text)
        kind = kind or ("n" if re.fullmatch(r"[-+.e0-9]+", text) else "str")
        return f'<c t="{kind}"><v>{value}</v></c>'

    def sheet(text):
        rows = ("".join(map(cell, re.split("[,\t]", line))) for line in text.splitlines())
        return SHEET.format("".join(f"<row>{row}</row>" for row in rows))

    first, _, second = data.decode(errors="ignore").partition("\f")
    sheets = {"xl/worksheets/sheet1.xml": sheet(first), "xl/worksheets/sheet2.xml": sheet(second)}
    packed = io.BytesIO()
    with zipfile.ZipFile(TWO_SHEETS) as sample, zipfile.ZipFile(packed, "w") as archive:
        for name in sample.namelist():
            archive.writestr(name, sheets.get(name) or sample.read(name))
    return packed.getvalue()


def read_stack(data):
    import fastasp as fa
    from fastasp._io.read import stacks

    with tempfile.NamedTemporaryFile() as file, contextlib.suppress(fa.ReadError):
        file.write(data)
        file.flush()
        if stack := stacks.read_stack(file.name):
            assert all(matrix.shape[0] == matrix.shape[1] for matrix in stack.matrices)


def read_list(data):
    """Reads a list of labels in every way. The first byte picks the graph and the options."""
    import fastasp as fa
    from fastasp._io.read.lists.matcher import LabelMatcher
    from fastasp._io.read.lists.reader import ListFile, ListOptions

    mode, data = (data[0] if data else 0), data[1:]
    edges = [(0, 1), (1, 2), (2, 3)] if mode & 1 else [("a", "b"), ("b", "c d"), ("c d", "1")]
    flags, column = (None, None, True, False), (None, None, "1", "0,1")[mode >> 5 & 3]
    sets_by = (None, None, "0", "source")[mode >> 3 & 3]
    options = ListOptions(flags[mode >> 1 & 3], column, None, sets_by)
    uses = ListFile.labels, ListFile.named_sets, ListFile.pairs, lambda f: list(f.sets(mode > 127))
    for use in uses:
        with contextlib.suppress(fa.ReadError):
            use(ListFile(io.BytesIO(data), LabelMatcher(fa.Graph(edges)), options))


def read_one(target, data):
    import fastasp as fa

    target, data = ("xlsx", as_workbook(data)) if target == "cells" else (target, zipped(data))
    if target in ("stack", "list"):
        return (read_stack if target == "stack" else read_list)(data)
    stream = io.BytesIO(with_good_checksum(data) if target in ("fastasp", "index") else data)
    try:
        if target == "index":
            index = fa.WormholeIndex.load(stream)
            graph = index.graph
        else:
            graph = fa.read(stream, format=None if target == "any" else target)
    except fa.ReadError:
        return
    assert len(graph.edges) == graph.num_edges
    assert fa.path_stats(graph, threads=1).diameter <= graph.num_nodes
    for node in graph.nodes[:4] if target == "index" else ():
        # A forged distance matrix or label can pass loading, and fail only in a query.
        with contextlib.suppress(ValueError, KeyError):
            index.path(node, graph.nodes[-1])


def fuzz(target, folder, options):
    """Fuzzes one target, with its output in a log. libFuzzer ends the process."""
    import atheris

    with (folder / f"{target}.log").open("w") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    (corpus := folder / target).mkdir(exist_ok=True)
    for seed in TESTS.glob(SEEDS[target]):
        (corpus / seed.name).write_bytes(data := seed.read_bytes())
        if data.startswith(b"PK\3\4"):
            (corpus / f"{seed.name}.unzipped").write_bytes(unzipped(data))
    arguments = [sys.argv[0], str(corpus), f"-artifact_prefix={corpus}-", *options]
    atheris.Setup(arguments, lambda data: read_one(target, data))
    atheris.Fuzz()


def next_one_passed(running, folder):
    """Waits for one of the `running` targets to end, and reports on it."""
    process, status = os.wait()
    target = running.pop(process)
    lines = (folder / f"{target}.log").read_text(errors="replace").splitlines()
    if status:
        print(f"{target} failed:", *lines[-25:], sep="\n", flush=True)
    else:
        print(f"{target}:", *(line for line in lines if line.startswith("Done")), flush=True)
    return not status


def main():
    import atheris

    parser = argparse.ArgumentParser(allow_abbrev=False)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", choices=SEEDS, action="append")
    parser.add_argument("--at-once", type=int, default=2)
    asked, options = parser.parse_known_args()
    asked.folder.mkdir(parents=True, exist_ok=True)
    os.environ.update(FASTASP_MAX_NODES="20000", FASTASP_MAX_UNPACKED="1000000")
    warnings.simplefilter("ignore")
    # Instrumenting takes seconds, so it is done once, and each target runs in a fork.
    with atheris.instrument_imports(include=["fastasp"]), contextlib.redirect_stderr(io.StringIO()):
        from fastasp._io.read.reading import FORMATS

        __import__("fastasp._io.read.stacks")
        __import__("fastasp._io.read.lists.reader")
        for module in FORMATS.values():
            __import__(f"fastasp._io.read.readers.{module}")
    waiting, running, passed = list(asked.only or SEEDS), {}, True
    while waiting or running:
        if not waiting or len(running) >= asked.at_once:
            passed &= next_one_passed(running, asked.folder)
        elif process := os.fork():
            running[process] = waiting.pop(0)
        else:
            fuzz(waiting[0], asked.folder, options)
    sys.exit(not passed)


if __name__ == "__main__":
    main()

"""Time per row operation, beside the machine's limit. Needs a C compiler."""

import ctypes
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import fastasp as fa
from bench.graphs import fresh, named
from bench.report import Report
from bench.suites.main import PUBLIC
from bench.timing import measure

ROOT = Path(__file__).parents[2]


def _counting_core(folder: str) -> ctypes.CDLL:
    sources = [path for path in ROOT.glob("csrc/*/*.c") if path.name != "scalar.c"]
    flags = ["-O2", "-march=native", "-shared", "-fPIC", "-pthread", "-Wno-psabi", f"-I{ROOT}/csrc"]
    subprocess.run(
        ["cc", *flags, *sources, ROOT / "bench/rows.c", "-o", f"{folder}/rows.so"], check=True
    )
    library = ctypes.CDLL(f"{folder}/rows.so")
    library.count_loads.restype, library.bare_or_ns.restype = ctypes.c_int64, ctypes.c_double
    return library


def run() -> Iterator[Report]:
    report = Report(
        "The whole `path_stats` call on one thread, divided by the 64-byte rows that it loads. The "
        "limit is a bare loop that ORs random rows, of as many as the graph has nodes.",
        ["graph", "row loads", "ns per load", "limit, ns"],
    )
    with tempfile.TemporaryDirectory() as folder:
        core = _counting_core(folder)
        for name, graph in named(*PUBLIC, "grid 100×100"):
            n, total = graph.num_nodes, ctypes.c_int64()
            lists = (array.ctypes for array in graph._adjacency.out)
            loads = core.count_loads(n, *lists, ctypes.byref(total))
            ours = measure(lambda g: fa.path_stats(g, threads=1).total, fresh(graph))
            assert ours.answer == total.value
            picks = np.random.default_rng(1).integers(n, size=200_000, dtype=np.int32)
            limit = core.bare_or_ns(n, picks.ctypes, len(picks))
            report.add(name, loads, f"{ours.seconds * 1e9 / loads:.2f}", f"{limit:.2f}")
    yield report

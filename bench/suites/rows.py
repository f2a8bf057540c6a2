"""The time per load of a bitset, beside the machine's limit. Needs a C compiler."""

import ctypes
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import fastasp as fa
from bench.graphs import PUBLIC, named
from bench.report import Report
from bench.timing import measure_path_stats
from fastasp._base.query import plan_of, tracing

ROOT = Path(__file__).parents[2]


def _counting_core(folder: str) -> ctypes.CDLL:
    """Compiles a copy of the C core that counts its loads. See bench/rows.c."""
    sources = [*ROOT.glob("csrc/*/*.c"), ROOT / "bench/rows.c"]
    flags = ["-O2", "-march=native", "-shared", "-fPIC", "-pthread", "-Wno-psabi"]
    includes = [f"-I{ROOT}/bench/counting", f"-I{ROOT}/csrc"]
    subprocess.run(["cc", *flags, *includes, *sources, "-o", f"{folder}/rows.so"], check=True)
    library = ctypes.CDLL(f"{folder}/rows.so")
    library.count_loads.restype, library.bare_or_ns.restype = ctypes.c_int64, ctypes.c_double
    return library


def _lanes(graph: fa.Graph) -> int | None:
    """The bitsets' width in the timed call. The count runs on the scalar tier, at that width."""
    with tracing() as traces:
        fa.path_stats(graph, threads=1)
    return plan_of(traces[0]).lanes


def run() -> Iterator[Report]:
    report = Report(
        "The time of a whole `path_stats` call on one thread, for each 64 bytes of bitset that "
        "it loads. A lane is one bit of a node's bitset, and stands for one source. The limit is "
        "the best time of a bare loop that ORs random rows of 64 bytes, from a table with a row "
        "for each node.",
        ["graph", "lanes", "row loads", "ns per load", "limit, ns"],
    )
    with tempfile.TemporaryDirectory() as folder:
        core = _counting_core(folder)
        for name, graph in named(*PUBLIC, "grid 100×100"):
            n, lanes, total = graph.num_nodes, _lanes(graph), ctypes.c_int64()
            lists = (array.ctypes for array in graph._adjacency.out)
            loads = core.count_loads(n, *lists, lanes, ctypes.byref(total))
            ours = measure_path_stats(graph, threads=1)
            assert ours.answer == total.value
            picks = np.random.default_rng(1).integers(n, size=200_000, dtype=np.int32)
            limit = core.bare_or_ns(n, picks.ctypes, len(picks))
            report.add(name, lanes, loads, f"{ours.seconds * 1e9 / loads:.2f}", f"{limit:.2f}")
    yield report

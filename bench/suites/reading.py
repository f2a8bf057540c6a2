"""Reading large edge lists, against pandas."""

import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd

import fastasp as fa
from bench.processes import time_in_new_process
from bench.report import Report
from bench.timing import agree, measure


def _write(path: Path, edges: int, prefix: str) -> None:
    ends = np.random.default_rng(1).integers(edges // 10, size=(edges, 2))
    with path.open("w") as file:
        file.write("source,target\n")
        for block in np.array_split(ends, 100):
            file.writelines(f"{prefix}{s},{prefix}{t}\n" for s, t in block.tolist())


def _with_pandas(path: Path) -> int:
    frame = pd.read_csv(path)
    return len(pd.factorize(pd.concat([frame["source"], frame["target"]]))[1])


def run() -> Iterator[Report]:
    with suppress(pd.errors.OptionError):  # before 3.1, pandas has only one thread
        pd.set_option("mode.max_threads", 1)
    report = Report(
        "`read`, which builds a whole graph, against `read_csv` and `factorize` of pandas "
        f"{pd.__version__}, which only number the labels. Both use one thread. The edges are "
        "random, among a tenth as many nodes. The peak memory is that of a process that runs "
        "`read`.",
        ["labels", "edges", "pandas", "fastasp", "fastasp / pandas", "peak memory"],
    )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.csv")
        for kind, prefix in (("integers", ""), ("text", "ENSP")):
            for edges in (1_000_000, 10_000_000):
                _write(path, edges, prefix)
                peer = measure(_with_pandas, lambda: path)
                ours = measure(lambda file: fa.read(file).num_nodes, lambda: path)
                agree(peer, ours)
                _, peak = time_in_new_process("", f"fa.read({str(path)!r})")
                report.add(kind, edges, peer, ours, f"{ours.seconds / peer.seconds:.2f}", peak)
    yield report

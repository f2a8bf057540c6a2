"""Checks an installed wheel, with nothing but what it installs: `python tests/installed.py`."""

import io
import json
import os
import pickle
import subprocess
import sys
from collections import Counter
from pathlib import Path

import numpy as np

import fastasp as fa

TESTS = Path(__file__).resolve().parent
STORED = TESTS / "stored" / "124ba49"


def command(*arguments):
    program = [sys.executable, "-m", "fastasp", *map(str, arguments), "--json"]
    return json.loads(subprocess.check_output(program))


def check_kernels(directed):
    rng = np.random.default_rng(1)
    g = fa.Graph(rng.integers(150, size=(400, 2)), directed=directed)
    km = rng.integers(1, 9, g.num_edges)
    assert fa.path_stats(g, method="bitset", threads=2) == fa.reference.path_stats(g)
    assert fa.path_stats(g, length=km).total == fa.reference.path_stats(g, length=km).total
    for length in None, km:
        expected = fa.reference.betweenness(g, length=length)
        np.testing.assert_allclose(fa.betweenness(g, length=length), expected)
    left = fa.reference.path_stats(g.subgraph(g.nodes[3:]))
    assert fa.knockouts(g, [g.nodes[:3]])["total"].tolist() == [left.total]
    leaving = [Counter(u for u, _ in each.edges) for each in (fa.rewire(g, seed=1), g.simple())]
    assert leaving[0] == leaving[1] if directed else leaving[0].total() == leaving[1].total()


def check_files():
    assert fa.read(io.BytesIO("source,target\né,€\n".encode("cp1252"))).edges == [("é", "€")]
    assert command("stats", STORED / "graph.fastasp", "--hops")["nodes"] == 6
    assert fa.WormholeIndex.load(STORED / "index.fastasp").distance("a", 7) == 3
    pickles = pickle.loads((STORED / "pickles.pickle").read_bytes())
    assert pickle.loads(pickles["bottleneck_paths"]).frontier("b") == [(3, 1.5), (1, 1)]


if __name__ == "__main__":
    assert TESTS.parent not in Path(fa.__file__).resolve().parents[:2], "this is the checkout"
    for tier in command("info")["available_tiers"]:
        os.environ["FASTASP_ISA"] = tier
        check_kernels(directed=False)
        check_kernels(directed=True)
    check_files()
    print("the installed package agrees with the reference")

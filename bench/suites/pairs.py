"""Point-to-point queries: exact search, and the wormhole index."""

import contextlib
import os
import tempfile
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

import fastasp as fa
from bench import peers
from bench.graphs import named, power_law
from bench.processes import value_in_new_process
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, once
from fastasp._base.errors import size_text

PAIRS = 100_000
SLOW_PAIRS = 2_000


def _pairs(graph: fa.Graph, count: int) -> Any:
    return np.random.default_rng(1).integers(graph.num_nodes, size=(PAIRS, 2))[:count].T


def _per_pair(graph: fa.Graph, batch: Any, count: int = PAIRS) -> Timing:
    return measure(lambda pairs: batch(*pairs), partial(_pairs, graph, count)).scaled(1 / count)


def _one_by_one(search: Any, sources: Any, targets: Any) -> list[int]:
    lengths = []
    for s, t in zip(sources.tolist(), targets.tolist(), strict=True):
        path = None
        with contextlib.suppress(nx.NetworkXNoPath):
            path = search(s, t)
        lengths.append(len(path or ()) - 1)
    return lengths


def index_row(name: str, graph: fa.Graph) -> list[Any]:
    """The cells of the wormhole index's row for this graph."""
    build = once(fa.WormholeIndex.build, graph, threads=1)
    index = build.answer
    with tempfile.TemporaryDirectory() as folder:
        index.save(f"{folder}/index")
        size = size_text(os.path.getsize(f"{folder}/index"))
    exact = _per_pair(graph, partial(fa.pair_distances, graph, threads=1))
    ours = _per_pair(graph, partial(index.pair_distances, threads=1))
    assert np.array_equal(ours.answer < 0, exact.answer < 0)
    errors = (ours.answer - exact.answer)[exact.answer > 0]
    assert errors.min() >= 0
    shares = (f"{np.mean(errors <= most):.2%}" for most in (0, 2))
    return [name, f"{index.core_size:,}", build, size, exact, ours, ratio(exact, ours), *shares]


def landmarks_row() -> list[Any]:
    """NetworKit's exact index. Its size is the growth of the process while it is built."""
    from networkit.distance import PrunedLandmarkLabeling

    def resident() -> int:
        with open("/proc/self/statm") as pages:
            return int(pages.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")

    ((name, graph),) = named("email-Enron")
    peer, before = peers.networkit_of(graph), resident()
    build = once(lambda: PrunedLandmarkLabeling(peer).run())
    labels, size = build.answer, size_text(resident() - before)
    query = _per_pair(graph, lambda s, t: list(map(labels.query, s.tolist(), t.tolist())))
    found = [d if d < graph.num_nodes else -1 for d in query.answer]
    assert found == fa.pair_distances(graph, *_pairs(graph, PAIRS)).tolist()
    return [
        f"{name}, NetworKit's landmarks, a call per pair",
        "",
        build,
        f"{size} in memory",
        "",
        query,
        "",
        "100%",
        "100%",
    ]


def _row_from_new_process(call: str) -> tuple[list[str], str]:
    """The cells that a call of this module returns, and the peak memory of its process."""
    setup = "from bench.suites.pairs import index_row, landmarks_row, power_law"
    return value_in_new_process(setup, f"[str(cell) for cell in {call}]")


def run() -> Iterator[Report]:
    report = Report(
        "Exact answers for random pairs on email-Enron, on one thread and one loaded graph. A call "
        f"per pair returns the path, for {SLOW_PAIRS:,} pairs. The batch returns only distances, "
        f"for {PAIRS:,}.",
        ["search", "per pair", "gain"],
    )
    for _, graph in named("email-Enron"):
        search = partial(nx.bidirectional_shortest_path, peers.networkx_of(graph))
        peer = _per_pair(graph, partial(_one_by_one, search), SLOW_PAIRS)
        report.add("NetworkX, `bidirectional_shortest_path`", peer, "")
        for name, function in (("reference.", fa.reference.shortest_path), ("", fa.shortest_path)):
            ours = _per_pair(graph, partial(_one_by_one, partial(function, graph)), SLOW_PAIRS)
            agree(peer, ours)
            report.add(f"`{name}shortest_path`, a call per pair", ours, ratio(peer, ours))
        ours = _per_pair(graph, partial(fa.pair_distances, graph, threads=1))
        agree(peer, Timing(0, ours.answer[:SLOW_PAIRS]))
        report.add("`pair_distances`, one batch", ours, ratio(peer, ours))
    yield report

    report = Report(
        f"The wormhole index against the exact `pair_distances`, on {PAIRS:,} random pairs in a "
        "batch, on one thread. The last two columns are the shares of connected pairs for which "
        "the index is exact, or at most 2 too long. The file holds the graph too. NetworKit's "
        "exact index has no batch call, so its time includes a Python call for each pair.",
        [
            "graph",
            "core nodes",
            "build",
            "file",
            "exact search",
            "index",
            "gain",
            "exact",
            "within +2",
        ],
    )
    for name, graph in named("email-Enron", "human-interactome", "tech-RL-caida"):
        report.add(*index_row(name, graph))
        if name == "email-Enron":
            report.add(*_row_from_new_process("landmarks_row()")[0])
    report.add(*index_row("power law, 1M nodes, 5M edges", power_law(1_000_000, 5_000_000)))
    row, peak = _row_from_new_process("index_row('', power_law(10_000_000, 50_000_000))")
    report.add(f"power law, 10M nodes, 50M edges (peak memory {peak})", *row[1:])
    yield report

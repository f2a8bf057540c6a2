"""The NetworkX backend, and Dask. The backend needs fastasp to be installed."""

import os
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
from distributed import Client, LocalCluster

import fastasp as fa
from bench.graphs import named, power_law
from bench.peers import networkx_of
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure
from fastasp._machine import default_threads

CALLS = {
    "the mean": nx.average_shortest_path_length,
    "closeness": lambda g, **backend: list(nx.closeness_centrality(g, **backend).values()),
}


def _first_and_cached(call: Any, graph: Any) -> tuple[Timing, Timing]:
    def uncached() -> Any:
        graph.__networkx_cache__.clear()
        return graph

    return measure(call, uncached), measure(call, lambda: graph)


def run() -> Iterator[Report]:
    # Read at rustnx's first call in this process. The other suites call it only in children.
    os.environ["RAYON_NUM_THREADS"] = str(default_threads())
    nx.config.warnings_to_ignore.add("cache")
    report = Report(
        "NetworkX calls on n5. A first call includes the conversion. Backends use all cores.",
        [
            "call",
            "NetworkX",
            "fastasp, first",
            "ratio",
            "rustnx, first",
            "fastasp, cached",
            "rustnx, cached",
        ],
    )
    for _, graph in named("n5"):
        peer = networkx_of(graph)
        for name, call in CALLS.items():
            plain = measure(call, lambda peer=peer: peer)
            ours = _first_and_cached(partial(call, backend="fastasp"), peer)
            theirs = _first_and_cached(partial(call, backend="rustnx"), peer)
            agree(plain, *ours, *theirs)
            report.add(name, plain, ours[0], ratio(plain, ours[0]), theirs[0], ours[1], theirs[1])
    yield report

    report = Report(
        "`path_stats` on two local threads, and on two Dask workers of one thread each.",
        ["graph", "local", "Dask", "Dask / local"],
    )
    graph = power_law(300_000, 1_500_000)
    local = measure(lambda g: fa.path_stats(g, threads=2).histogram, lambda: graph)
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        fa.path_stats(power_law(100, 200), client=client)  # so that the workers import fastasp
        remote = measure(lambda g: fa.path_stats(g, client=client).histogram, lambda: graph)
    assert remote.answer == local.answer
    report.add(
        "power law, 300,000 nodes, 1.5M edges",
        local,
        remote,
        f"{remote.seconds / local.seconds:.2f}",
    )
    yield report

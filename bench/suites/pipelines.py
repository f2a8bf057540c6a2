"""The NetworkX backend, and Dask. The backend needs fastasp to be installed."""

import os
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
from distributed import Client, LocalCluster

import fastasp as fa
from bench.graphs import fresh, named, power_law
from bench.peers import networkx_of
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure
from fastasp._base.machine import default_threads

CALLS = {
    "the mean": nx.average_shortest_path_length,
    "closeness": lambda g, **backend: list(nx.closeness_centrality(g, **backend).values()),
}


def _uncached(*graphs: Any) -> tuple[Any, ...]:
    """The same graphs, after NetworkX has dropped its cached conversions of them."""
    for graph in graphs:
        graph.__networkx_cache__.clear()
    return graphs


def _first_and_cached(call: Any, graph: Any) -> tuple[Timing, Timing]:
    return measure(call, lambda: _uncached(graph)[0]), measure(call, lambda: graph)


def _all_pairs(graph: Any, cutoff: int | None = None) -> list[int]:
    rows = nx.all_pairs_shortest_path_length(graph, cutoff)
    return [sum(lengths.values()) for _, lengths in rows]


def _by_priority() -> Report:
    report = Report(
        "First calls that have little to gain, with fastasp first in `backend_priority`. The "
        "backend may use all cores, or leave a call to NetworkX.",
        ["call", "NetworkX", "by priority", "priority / NetworkX"],
    )
    pairs = nx.Graph((v, v + 1) for v in range(0, 60_000, 2))
    small = [nx.path_graph(4) for _ in range(1000)]
    grid = nx.grid_2d_graph(300, 300)
    for name, call, graphs in (
        ("all pairs, `cutoff=2`, 300 by 300 grid", partial(_all_pairs, cutoff=2), [grid]),
        ("all pairs, 30,000 disjoint edges", _all_pairs, [pairs]),
        ("`diameter` of 1,000 graphs of 4 nodes", nx.diameter, small),
    ):

        def job(graphs: tuple[Any, ...], call: Any = call) -> list[Any]:
            return [call(graph) for graph in graphs]

        uncached = partial(_uncached, *graphs)
        plain = measure(job, uncached)
        with nx.config(backend_priority=["fastasp"]):
            ours = measure(job, uncached)
        agree(plain, ours)
        report.add(name, plain, ours, f"{ours.seconds / plain.seconds:.2f}")
    return report


def run() -> Iterator[Report]:
    # rustnx reads this at its first call in a process. Other suites call it only in children.
    os.environ["RAYON_NUM_THREADS"] = str(default_threads())
    nx.config.warnings_to_ignore.add("cache")
    report = Report(
        "NetworkX calls on n4. Both backends use all cores, and NetworkX itself uses one. A "
        "first call includes converting the graph. A cached call reuses that conversion, but no "
        "answer.",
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
    for _, graph in named("n4"):
        peer = networkx_of(graph)
        for name, call in CALLS.items():
            plain = measure(call, lambda peer=peer: peer)
            ours = _first_and_cached(partial(call, backend="fastasp"), peer)
            theirs = _first_and_cached(partial(call, backend="rustnx"), peer)
            agree(plain, *ours, *theirs)
            report.add(name, plain, ours[0], ratio(plain, ours[0]), theirs[0], ours[1], theirs[1])
    yield report
    yield _by_priority()

    report = Report(
        "`path_stats` on two local threads, and on two Dask workers of one thread each.",
        ["graph", "local", "Dask", "Dask / local"],
    )
    graph = power_law(200_000, 1_000_000)
    local = measure(lambda g: fa.path_stats(g, threads=2).histogram, fresh(graph))
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        fa.path_stats(power_law(100, 200), client=client)  # so that the workers import fastasp
        remote = measure(lambda g: fa.path_stats(g, client=client).histogram, fresh(graph))
    assert remote.answer == local.answer
    report.add(
        "power law, 200,000 nodes, 1M edges",
        local,
        remote,
        f"{remote.seconds / local.seconds:.2f}",
    )
    yield report

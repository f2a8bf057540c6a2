"""`small_world` against igraph, bctpy and NetworkX, and a whole cohort."""

import random
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import bct
import igraph
import networkx as nx
import numpy as np

import fastasp as fa
from bench.graphs import correlation_matrices, file_of, fresh, named, numbered
from bench.peers import igraph_of, networkx_of
from bench.processes import time_in_new_process
from bench.report import Report, ratio
from bench.timing import Timing, measure, measure_limited

DRAWS, SWAPS = 100, 10
IGRAPH_SECONDS = 10  # it stops after this long, and its time is scaled to all the draws
MOST_FOR_PYTHON = 200  # nodes; bctpy and NetworkX are too slow for more


def _graphs() -> Iterator[tuple[str, fa.Graph]]:
    pairs = np.column_stack(np.triu_indices(90, 1))
    yield "90 nodes, 600 edges", fa.Graph(np.random.default_rng(1).permutation(pairs)[:600])
    if path := file_of("hcp-functional-200"):
        matrix = np.loadtxt(path, delimiter=",")
        yield "hcp-functional-200 at 0.1", fa.Graph.from_adjacency(matrix).threshold(density=0.1)
    yield from named("n5", "human-interactome")


def _igraph(graph: fa.Graph, ours: fa.SmallWorld) -> tuple[Timing, int]:
    """The time for all the draws, and the number of draws that it is scaled from."""

    def measures(g: igraph.Graph) -> tuple[float, float]:
        return g.transitivity_avglocal_undirected(mode="zero"), g.average_path_length()

    peer = igraph_of(graph)
    np.testing.assert_allclose(measures(peer), (ours.clustering, ours.mean), rtol=1e-9)
    random.seed(1)
    drawn, started = [], time.perf_counter()
    while len(drawn) < DRAWS and time.perf_counter() - started < IGRAPH_SECONDS:
        rewired = peer.copy()
        rewired.rewire(SWAPS * peer.ecount())
        drawn.append(measures(rewired))
    seconds = time.perf_counter() - started
    # The draws are random, so their means need only agree to within five standard errors.
    for theirs, column in zip(np.mean(drawn, axis=0), ("clustering", "mean"), strict=True):
        spread = ours.null[column].std() * (1 / len(drawn) + 1 / DRAWS) ** 0.5
        assert abs(theirs - ours.null[column].mean()) < 5 * spread, f"the nulls' {column} differs"
    return Timing(seconds * DRAWS / len(drawn)), len(drawn)


def _bctpy_draw(matrix: np.ndarray) -> tuple[float, float]:
    rewired, _ = bct.randmio_und(matrix, SWAPS, seed=1)
    mean = bct.charpath(bct.distance_bin(rewired), include_infinite=False)[0]
    return bct.clustering_coef_bu(rewired).mean(), mean


def _bctpy_weighted_draw(matrix: np.ndarray) -> tuple[float, float]:
    rewired, _ = bct.randmio_und(matrix, SWAPS, seed=1)
    return _bctpy_weighted(rewired)


def _bctpy_weighted(matrix: np.ndarray) -> tuple[float, float]:
    distances = bct.distance_wei_floyd(bct.invert(matrix))[0]
    mean = bct.charpath(distances, include_infinite=False)[0]
    return bct.clustering_coef_wu(matrix / matrix.max()).mean(), mean


def _weighted() -> Report:
    report = Report(
        "The same with `strength=`. bctpy is scaled from one draw of `randmio_und`, "
        "`distance_wei_floyd` and `clustering_coef_wu`, and checks the graph's own two measures.",
        ["graph", "fastasp", "bctpy", "ratio"],
    )
    for n, density in (90, 0.15), (200, 0.1), (200, 0.3):
        matrix = bct.threshold_proportional(correlation_matrices(1, n)[0].clip(0).round(9), density)
        job = partial(fa.small_world, draws=DRAWS, strength="weight", seed=1, threads=1)
        ours = measure(job, partial(fa.Graph.from_adjacency, matrix))
        expected = _bctpy_weighted(matrix)
        np.testing.assert_allclose((ours.answer.clustering, ours.answer.mean), expected, rtol=1e-9)
        theirs = measure(_bctpy_weighted_draw, matrix.copy).scaled(DRAWS)
        report.add(f"{n} nodes at {density:.0%}", ours, f"{theirs}*", ratio(theirs, ours))
    return report


def _networkx_draw(graph: nx.Graph) -> tuple[float, float]:
    """A draw of `sigma`, without its test after each swap that the graph is still connected."""
    rewired = nx.random_reference(graph, niter=SWAPS, connectivity=False, seed=1)
    rows = nx.all_pairs_shortest_path_length(rewired)
    return nx.average_clustering(rewired), np.mean([d for _, r in rows for d in r.values() if d])


def _scaled(draw: Callable[[Any], object], graph: Any) -> str:
    return f"{measure_limited(draw, lambda: graph).scaled(DRAWS)}*"


def run() -> Iterator[Report]:
    report = Report(
        f"`small_world` with {DRAWS} draws of {SWAPS} swaps an edge, with every library on one "
        "thread. igraph runs `rewire`, `average_path_length` and "
        "`transitivity_avglocal_undirected` for each draw. A time marked * is scaled from fewer "
        "draws. bctpy and NetworkX try a refused swap again, so they do a little more, and their "
        "answers are not checked.",
        ["graph", "fastasp", "igraph", "ratio", "bctpy", "NetworkX"],
    )
    for name, given in _graphs():
        graph = numbered(given)
        ours = measure(partial(fa.small_world, draws=DRAWS, seed=1, threads=1), fresh(graph))
        theirs, count = _igraph(graph, ours.answer)
        others = ["not run"] * 2
        if graph.num_nodes <= MOST_FOR_PYTHON:
            others = [
                _scaled(_bctpy_draw, graph.to_scipy().toarray()),
                _scaled(_networkx_draw, networkx_of(graph)),
            ]
        report.add(name, ours, f"{theirs}{'*' * (count < DRAWS)}", ratio(theirs, ours), *others)
    yield report
    yield _weighted()

    large = Report(
        "Larger jobs, and the peak memory of each whole process.", ["job", "time", "peak memory"]
    )
    jobs = {
        "`cohort_stats`: 100 subjects of 200 nodes, 8 densities, 100 draws, two threads": (
            "correlation_matrices(100, 200)",
            "cohort_stats(given, densities=[k / 20 for k in range(1, 9)], draws=100, threads=2)",
        ),
        "`rewire`: power law, 1M nodes, 5M edges, one thread": (
            "power_law(10**6, 5 * 10**6)",
            "rewire(given)",
        ),
    }
    for name, (given, call) in jobs.items():
        setup = f"from bench import graphs\ngiven = graphs.{given}"
        large.add(name, *time_in_new_process(setup, f"fa.{call}"))
    yield large

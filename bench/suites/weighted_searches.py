"""Distances by length or strength: the matrix, single searches, and large graphs."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.sparse import csgraph

import fastasp as fa
from bench.graphs import file_of, grid, power_law
from bench.peers import weighted_igraph_of, weighted_scipy_of
from bench.processes import value_in_new_process
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, once
from bench.weighted import Weighted, interactome, total_of, undirected_graphs, with_lengths

EXACT_SECONDS = 300  # a large graph that would take longer gets only the estimate
SINGLE_SEARCHES = 10


def _matrices() -> Report:
    matrices = Report(
        "A first float64 `distances` on one thread, into a new matrix and into an `out` that was "
        "written before. Each time is also given as a multiple of that of `path_stats`, which "
        "keeps no matrix. The last column only fills a new matrix, to show what its memory "
        "costs.",
        [
            "graph",
            "new matrix",
            "/ `path_stats`",
            "into a used `out`",
            "/ `path_stats`",
            "`numpy.full`",
        ],
    )
    for name, graph in undirected_graphs():
        ours = measure(partial(fa.path_stats, threads=1, **graph.how), graph.fresh)
        matrix, cells = partial(fa.distances, threads=1, **graph.how), []
        for out in (None, np.full((graph.n, graph.n), -1.0)):
            timing = measure(partial(matrix, out=out), graph.fresh)
            # This checks the total over all sources. The `weights` suite may check only a sample.
            np.testing.assert_allclose(total_of(timing.answer), ours.answer.total, rtol=1e-9)
            cells += [str(timing), ratio(timing, ours)]
            del timing  # frees its matrix before the next is made
        matrices.add(name, *cells, measure(lambda n: np.full((n, n), 1.0), lambda n=graph.n: n))
    return matrices


def _mean_time(job: Callable[..., Any], load: Callable[[], Any], pairs: Any) -> Timing:
    """The mean over the pairs, of the least of three runs. Each run has its own `load()`."""
    seconds, answers = [], []
    for s, t in pairs:
        runs = [once(job, load(), s, t) for _ in range(3)]
        seconds.append(min(timing.seconds for timing in runs))
        answers.append(np.ravel(runs[-1].answer))
    return Timing(np.mean(seconds), answers)


def _single_searches(name: str, graph: Weighted) -> Iterator[tuple[object, ...]]:
    pairs = np.random.default_rng(1).integers(graph.n, size=(SINGLE_SEARCHES, 2)).tolist()
    used, matrix, peer = graph.fresh(), weighted_scipy_of(graph), weighted_igraph_of(graph)
    how = {"threads": 1, **graph.how}
    jobs = {
        "one source": (
            lambda g, s, t: fa.distances(g, [s], **how),
            lambda g, s, t: csgraph.dijkstra(g, indices=s),
            lambda g, s, t: g.distances(s, weights="weight"),
        ),
        "one pair": (
            lambda g, s, t: fa.pair_distances(g, [s], [t], **how),
            lambda g, s, t: csgraph.dijkstra(g, indices=s)[t],
            lambda g, s, t: g.distances(s, t, weights="weight"),
        ),
    }
    for job, (ours, by_scipy, by_igraph) in jobs.items():
        first, later = (_mean_time(ours, load, pairs) for load in (graph.fresh, lambda: used))
        theirs = (
            _mean_time(by_scipy, lambda: matrix, pairs),
            _mean_time(by_igraph, lambda: peer, pairs),
        )
        agree(first, later, *theirs)
        fastest = min(theirs, key=lambda timing: timing.seconds)
        yield f"{job}, {name}", first, later, *theirs, ratio(fastest, first), ratio(fastest, later)


LARGE: dict[str, Callable[[], Weighted]] = {
    "human-interactome": interactome,
    "human-interactome, directed": lambda: interactome().as_arcs(),
    "power law": lambda: with_lengths(power_law(200_000, 1_000_000)),
    "grid 448×448": lambda: with_lengths(grid(448)),
}


def timed(name: str, exact: bool) -> tuple[int, float, float]:
    """The nodes, the seconds and the mean. It is run in a process of its own."""
    graph = LARGE[name]()
    call = fa.path_stats if exact else partial(fa.estimate_path_stats, seed=1)
    timing = once(call, graph.fresh(), threads=2, **graph.how)
    return graph.n, timing.seconds, timing.answer.mean


def _memory() -> Report:
    report = Report(
        "One run on two threads, and the peak memory of the whole process. An estimate has 1,024 "
        "sources. The exact call is left out where the estimate's time shows that it would take "
        f"over {EXACT_SECONDS} s.",
        ["graph", "nodes", "call", "time", "mean", "peak memory"],
    )

    def add(name: str, exact: bool) -> tuple[float, float]:
        setup = "from bench.suites.weighted_searches import timed"
        (nodes, seconds, mean), peak = value_in_new_process(setup, f"timed({name!r}, {exact})")
        call = "`path_stats`" if exact else "`estimate_path_stats`"
        report.add(name, nodes, call, Timing(seconds), f"{mean:.6f}", peak)
        return seconds, mean

    for name in LARGE:
        if name.startswith("human") and file_of("human-interactome"):
            add(name, True)
    for name in ("power law", "grid 448×448"):
        graph, (seconds, mean) = LARGE[name](), add(name, False)
        # All sources would take a peer too long, so SciPy checks 16.
        sources = np.random.default_rng(1).choice(graph.n, 16, replace=False)
        sample = fa.path_stats(graph.fresh(), sources=sources, **graph.how)
        found = csgraph.dijkstra(weighted_scipy_of(graph), indices=sources)
        np.testing.assert_allclose(sample.mean, found[(found > 0) & (found < np.inf)].mean(), 1e-9)
        if seconds * graph.n / 1024 <= EXACT_SECONDS:
            np.testing.assert_allclose(add(name, True)[1], mean, rtol=0.05)
    return report


def run() -> Iterator[Report]:
    yield _matrices()
    report = Report(
        f"The mean of {SINGLE_SEARCHES} random searches on one thread, each the best of three "
        "runs. A first call also prepares the weights, which a later call on the same graph "
        "reuses. SciPy cannot stop at a target. Ratios are to the faster peer.",
        ["job", "first call", "later call", "SciPy", "igraph", "ratio, first", "ratio, later"],
    )
    for name, graph in undirected_graphs():
        for row in _single_searches(name, graph):
            report.add(*row)
    yield report
    yield _memory()

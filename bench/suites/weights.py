"""Distances by length or strength: the totals, the matrix, single searches, and large graphs."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import rustworkx
from scipy.sparse import csgraph

import fastasp as fa
from bench import peers  # noqa: F401  (it keeps rustworkx to one thread)
from bench.graphs import grid, power_law
from bench.report import Report, ratio
from bench.timing import Timing, agree, in_new_process, measure
from bench.weighted import Weighted, interactome, undirected_graphs, with_lengths

PEER_SECONDS = 1.5  # a peer that would take longer gets a sample of the sources
EXACT_SECONDS = 300  # a large graph that would take longer gets only the estimate
TRIAL_SOURCES = 16
SINGLE_SEARCHES = 10


def _by_rustworkx(graph: Any, sources: list[int]) -> Any:
    if len(sources) == graph.num_nodes():
        found = rustworkx.all_pairs_dijkstra_path_lengths(graph, float)
        return [found[s] for s in sources]
    return [rustworkx.dijkstra_shortest_path_lengths(graph, s, float) for s in sources]


# Each gives the distances from some sources, in its own form. Adding them up is not timed.
PEERS: dict[str, tuple[Callable[[Any, list[int]], Any], Callable[[Weighted], Any]]] = {
    "igraph": (lambda g, sources: g.distances(sources, weights="weight"), Weighted.for_igraph),
    "SciPy": (lambda g, sources: csgraph.dijkstra(g, indices=sources), Weighted.for_scipy),
    "rustworkx": (_by_rustworkx, Weighted.for_rustworkx),
}


def _total(rows: Any) -> float:
    rows = (np.array(list(row.values()) if hasattr(row, "values") else row) for row in rows)
    return sum(row[row < np.inf].sum() for row in rows)


def _peer_time(name: str, graph: Weighted, exact: fa.PathStats) -> tuple[Timing, bool]:
    """The time for every source, and whether that is scaled from a sample."""
    job, load = PEERS[name]
    peer, shuffled = load(graph), np.random.default_rng(1).permutation(graph.n).tolist()
    started = time.perf_counter()
    job(peer, shuffled[:TRIAL_SOURCES])
    count = int(PEER_SECONDS * TRIAL_SOURCES / (time.perf_counter() - started))
    sources = sorted(shuffled[: max(count, TRIAL_SOURCES)])
    timing, sampled = measure(lambda _: job(peer, sources)), len(sources) < graph.n
    ours = fa.path_stats(graph.fresh(), sources=sources, **graph.how) if sampled else exact
    np.testing.assert_allclose(_total(timing.answer), ours.total, rtol=1e-9)
    return Timing(timing.seconds * graph.n / len(sources)), sampled


def _totals_and_matrices(graphs: dict[str, Weighted]) -> Iterator[Report]:
    totals = Report(
        "A first `path_stats`, and each peer's Dijkstra from every node, all on one thread. The "
        "ratio is to the fastest peer. A time marked * is scaled from a random sample of sources.",
        ["graph", "nodes", "edges", "fastasp", *PEERS, "ratio"],
    )
    matrices = Report(
        "A first float64 `distances` on one thread, and its time over that of `path_stats`. The "
        "last column only fills a new matrix, and shows what the system charges for its memory.",
        [
            "graph",
            "new matrix",
            "over the totals",
            "into a touched `out`",
            "over the totals",
            "`numpy.full`",
        ],
    )
    for name, graph in graphs.items():
        ours = measure(partial(fa.path_stats, threads=1, **graph.how), graph.fresh)
        theirs = [_peer_time(peer, graph, ours.answer) for peer in PEERS]
        fastest = min((timing for timing, _ in theirs), key=lambda timing: timing.seconds)
        cells = [f"{timing}{'*' * sampled}" for timing, sampled in theirs]
        totals.add(name, graph.n, len(graph.ends), ours, *cells, ratio(fastest, ours))

        matrix, cells = partial(fa.distances, threads=1, **graph.how), []
        for out in (None, np.full((graph.n, graph.n), -1.0)):
            timing = measure(partial(matrix, out=out), graph.fresh)
            # The whole matrix also vouches for the totals, where the peers saw only a sample.
            np.testing.assert_allclose(_total(timing.answer), ours.answer.total, rtol=1e-9)
            cells += [str(timing), ratio(timing, ours)]
            del timing
        matrices.add(
            name, *cells, measure(partial(np.full, fill_value=1.0), partial(tuple, [graph.n] * 2))
        )
    yield from (totals, matrices)


def _mean_time(job: Callable[..., Any], load: Callable[[], Any], pairs: Any) -> Timing:
    """The mean over the pairs, of the least of three runs. Each run has its own `load()`."""
    seconds, answers = np.empty((len(pairs), 3)), []
    for at, (s, t) in zip(seconds, pairs, strict=True):
        for turn in range(len(at)):
            subject = load()
            started = time.perf_counter()
            answer = job(subject, s, t)
            at[turn] = time.perf_counter() - started
        answers.append(np.ravel(answer))
    return Timing(seconds.min(axis=1).mean(), answers)


def _single_searches(name: str, graph: Weighted) -> Iterator[tuple[object, ...]]:
    pairs = np.random.default_rng(1).integers(graph.n, size=(SINGLE_SEARCHES, 2)).tolist()
    used, matrix, peer = graph.fresh(), graph.for_scipy(), graph.for_igraph()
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
    g, started = graph.fresh(), time.perf_counter()
    call = fa.path_stats if exact else partial(fa.estimate_path_stats, seed=1)
    mean = call(g, threads=2, **graph.how).mean
    return graph.n, time.perf_counter() - started, mean


def _memory(graphs: dict[str, Weighted]) -> Report:
    report = Report(
        "Time on two threads, and the peak memory of the whole process. An estimate has 1,024 "
        f"sources. At its pace, an exact call that is left out would take over {EXACT_SECONDS} s.",
        ["graph", "nodes", "call", "time", "mean", "peak memory"],
    )

    def add(name: str, exact: bool) -> tuple[float, float]:
        program = f"from bench.suites.weights import timed\nprint(*timed({name!r}, {exact}))"
        (nodes, seconds, mean), peak = in_new_process(program)
        call = "`path_stats`" if exact else "`estimate_path_stats`"
        report.add(name, int(nodes), call, Timing(float(seconds)), f"{float(mean):.6f}", peak)
        return float(seconds), float(mean)

    for name in LARGE:
        if name in graphs:
            add(name, True)
    for name in ("power law", "grid 448×448"):
        graph, (seconds, mean) = LARGE[name](), add(name, False)
        # No peer can run these, so SciPy checks a block of sources.
        sample = fa.estimate_path_stats(graph.fresh(), 16, seed=1, **graph.how)
        found = csgraph.dijkstra(graph.for_scipy(), indices=sample.sources)
        np.testing.assert_allclose(sample.mean, found[(found > 0) & (found < np.inf)].mean(), 1e-9)
        if seconds * graph.n / 1024 <= EXACT_SECONDS:
            np.testing.assert_allclose(add(name, True)[1], mean, rtol=0.05)
    return report


def run() -> Iterator[Report]:
    graphs = dict(undirected_graphs())
    graphs |= {f"{name}, directed": graph.as_arcs() for name, graph in graphs.items()}
    yield from _totals_and_matrices(graphs)
    report = Report(
        f"The mean of {SINGLE_SEARCHES} random searches on one thread. A first call also reads the "
        "column of weights. SciPy cannot stop at a target. Ratios are to the faster peer.",
        ["job", "first call", "later call", "SciPy", "igraph", "ratio, first", "ratio, later"],
    )
    for name, graph in graphs.items():
        for row in _single_searches(name, graph):
            report.add(*row)
    yield report
    yield _memory(graphs)

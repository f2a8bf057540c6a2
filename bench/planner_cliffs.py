"""Pairs of jobs that should take about as long as each other, if the planner chooses well."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

import fastasp as fa
from bench.graphs import barabasi, grid, named
from bench.peers import weighted_igraph_of
from bench.timing import Timing, agree, measure
from bench.weighted import Weighted, with_lengths
from fastasp._base.query import Plan, forcing

Row = tuple[str, str, Timing, str, Timing]

CALLS: dict[str, Callable[..., Any]] = {
    "path_stats": lambda g, **how: fa.path_stats(g, **how).total,
    "node_stats": lambda g, **how: fa.node_stats(g, **how)["total"],
    "distances": lambda g, **how: fa.distances(g, range(500), dtype="float64", **how)[:, 0],
    "diameter": fa.diameter,
    "estimate_path_stats": lambda g, **how: fa.estimate_path_stats(g, 500, seed=1, **how).mean,
    "betweenness": lambda g, **how: fa.betweenness(g, sources=range(1000), **how),
    "knockouts": lambda g, **how: fa.knockouts(g, [[v] for v in range(8)], **how)["pairs"],
}


def _first(call: str, graph: Weighted, **options: Any) -> Timing:
    return measure(partial(CALLS[call], threads=1, **options), graph.fresh)


def _ones(graph: fa.Graph) -> Weighted:
    return Weighted(graph.num_nodes, graph._ends, np.ones(graph.num_edges))


def _hops_and_ones() -> Iterator[Row]:
    for name, plain in named("facebook", "grid 100×100", "ring 10,000"):
        graph = _ones(plain)
        for call in CALLS:
            ones, hops = _first(call, graph, **graph.how), _first(call, graph)
            agree(ones, hops)
            yield f"`{call}`, all lengths 1", name, ones, "in hops", hops


def _skewed(n: int) -> Weighted:
    graph = with_lengths(barabasi(n, 4))
    return replace(graph, values=np.random.default_rng(1).lognormal(0, 4, len(graph.ends)))


def _a_tenth_more() -> Iterator[Row]:
    for name, smaller, larger in (
        ("Barabási 14,300", _skewed(13_000), _skewed(14_300)),
        ("Barabási 17,600", _skewed(16_000), _skewed(17_600)),
        ("grid 140×140, equal lengths", _ones(grid(133)), _ones(grid(140))),
    ):
        large, small = (_first("path_stats", graph, **graph.how) for graph in (larger, smaller))
        yield "`path_stats`", name, large, f"on {smaller.n:,} nodes", small


def _little_reach() -> Iterator[Row]:
    for name, plain, count, cutoff in (
        ("directed Barabási 200,000", barabasi(200_000, 5, directed=True, outpref=True), 100, None),
        ("Barabási 200,000, cutoff 6", barabasi(200_000, 5), 1000, 6),
    ):
        graph = with_lengths(plain)
        sources = np.random.default_rng(1).choice(graph.n, count, replace=False)
        how = {"sources": sources, "cutoff": cutoff, "threads": 1, **graph.how}
        for call, job in ("path_stats", CALLS["path_stats"]), ("betweenness", fa.betweenness):
            chosen = measure(partial(job, **how), graph.fresh)
            with forcing(Plan("dijkstra")):  # as `method="bfs"` does, which betweenness lacks
                singly = measure(partial(job, **how), graph.fresh)
            agree(chosen, singly)
            yield f"`{call}`, {count:,} sources", name, chosen, "a search each", singly


def _small_cutoffs() -> Iterator[Row]:
    for name, plain in *named("powergrid", "ring 10,000"), ("grid 320×320", grid(320)):
        graph = with_lengths(plain)
        peer = weighted_igraph_of(graph)
        for cutoff, weights in (2, None), (5, None), (12, "weight"):
            job = partial(fa.betweenness, cutoff=cutoff, length=weights, threads=1)
            ours = measure(job, graph.fresh)
            theirs = measure(
                partial(type(peer).betweenness, cutoff=cutoff, weights=weights), peer.copy
            )
            agree(ours, theirs)
            call = f"`betweenness` within {cutoff}{' hops' * (not weights)}"
            yield call, name, ours, "igraph", theirs


def _second_call() -> Iterator[Row]:
    graph = with_lengths(grid(320))
    job = partial(CALLS["path_stats"], sources=range(0, graph.n, 1600), threads=1, **graph.how)
    job(used := graph.fresh())
    second, first = measure(job, lambda: used), measure(job, graph.fresh)
    agree(second, first)
    yield "`path_stats` again, 64 sources", "grid 320×320", second, "the first call", first


def planner_cliffs() -> Iterator[Row]:
    """Each is a first call, by lengths unless it says hops."""
    for rows in _hops_and_ones, _a_tenth_more, _little_reach, _small_cutoffs, _second_call:
        yield from rows()

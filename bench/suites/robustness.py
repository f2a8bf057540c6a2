"""Knockouts and drug proximity, against the same jobs in igraph."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import fastasp as fa
from bench.graphs import fresh, named
from bench.peers import igraph_of
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure

PEER_SETS = 2
FPGA_RATE = 2205
PEER_DRAWS = 50


def _mean_without(peer: Any, members: Any) -> float:
    copy = peer.copy()
    copy.delete_vertices(members)
    return copy.average_path_length()


def _closest(peer: Any, a: Any, b: Any) -> float:
    return np.min(peer.distances(list(a), list(b)), axis=1).mean()


def _sets_of_20(graph: fa.Graph, count: int, hubs: bool) -> list[list[int]]:
    rng, degrees = np.random.default_rng(1), np.diff(graph._adjacency.out[0])
    odds = degrees / degrees.sum() if hubs else None
    return [rng.choice(graph.num_nodes, 20, replace=False, p=odds).tolist() for _ in range(count)]


def _knock_out(sets: Any, threads: int, graph: fa.Graph) -> Any:
    return fa.knockouts(graph, sets, threads=threads)["mean"][:PEER_SETS]


def _batch(report: Report, name: str, graph: fa.Graph, count: int, hubs: bool) -> None:
    sets = _sets_of_20(graph, count, hubs)
    one, two = (measure(partial(_knock_out, sets, threads), fresh(graph)) for threads in (1, 2))
    peer = measure(
        lambda g: [_mean_without(g, s) for s in sets[:PEER_SETS]], partial(igraph_of, graph)
    )
    agree(peer, one, two)
    peer = peer.scaled(count / PEER_SETS)
    rates = (f"{count / timing.seconds:,.0f}" for timing in (one, two))
    report.add(name, f"{count:,} of 20{' hubs' * hubs}", peer, one, ratio(peer, one), *rates)


def _batches() -> Report:
    report = Report(
        "A first `knockouts`, and igraph's copy, delete and mean, scaled from "
        f"{PEER_SETS} sets. Times are on one thread. Hubs are drawn in proportion to degree. "
        f"A purpose-built FPGA does {FPGA_RATE:,} analyses of n5 a second.",
        ["graph", "sets", "igraph", "fastasp", "ratio", "sets a second", "on two threads"],
    )
    for name, graph in named("n5"):
        for count, hubs in (1000, False), (1000, True), (10_000, False):
            _batch(report, name, graph, count, hubs)
    for name, graph in named("protein-like 5,000", "human-interactome"):
        _batch(report, name, graph, 1000, hubs=True)
    return report


def _interactome(report: Report, graph: fa.Graph) -> None:
    peer = igraph_of(graph)
    one_mean = measure(lambda g: g.average_path_length(), lambda: peer)
    ours = measure(partial(fa.single_knockouts, threads=2), fresh(graph))
    top = int(ours.answer["impact"].argmax())
    agree(Timing(0, _mean_without(peer, [top])), Timing(0, ours.answer["mean"][top]))
    report.add("all 13,460 single knockouts", "one mean", one_mean, ours, ratio(one_mean, ours))

    rng, inside = np.random.default_rng(1), graph.largest_component().nodes
    a, b = (rng.choice(inside, size, replace=False) for size in (10, 200))
    ours = measure(lambda g: fa.proximity(g, a, b, seed=1, threads=2).distance, fresh(graph))
    pairs = [(a, b)] + [
        [rng.choice(inside, len(s), False) for s in (a, b)] for _ in range(PEER_DRAWS)
    ]
    theirs = measure(lambda g: [_closest(g, *pair) for pair in pairs], lambda: peer)
    agree(Timing(0, theirs.answer[0]), ours)
    theirs = theirs.scaled(1001 / len(pairs))
    baseline = f"`distances(a, b)` per draw, scaled from {PEER_DRAWS} draws"
    report.add(
        "`proximity`, 10 targets, 200 genes, 1,000 draws",
        baseline,
        theirs,
        ours,
        ratio(theirs, ours),
    )

    drugs = {i: rng.choice(inside, rng.integers(1, 21), replace=False) for i in range(1000)}
    screen = partial(fa.proximity_screen, a_sets=drugs, b_sets={"b": b}, seed=1, threads=2)
    ours = measure(lambda g: screen(g)["distance"][:20], fresh(graph))
    agree(Timing(0, [_closest(peer, drugs[i], b) for i in range(20)]), ours)
    report.add(
        "a screen of 1,000 drugs against 200 genes",
        "one mean",
        one_mean,
        ours,
        ratio(one_mean, ours),
    )


def run() -> Iterator[Report]:
    yield _batches()
    report = Report(
        "On human-interactome, with fastasp on two threads and igraph on one.",
        ["job", "igraph's job", "igraph", "fastasp", "ratio"],
    )
    for _, graph in named("human-interactome"):
        _interactome(report, graph)
    yield report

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

PEER_SETS = 5
PEER_DRAWS = 50


def _mean_without(peer: Any, members: Any) -> float:
    copy = peer.copy()
    copy.delete_vertices(members)
    return copy.average_path_length()


def _closest(peer: Any, a: Any, b: Any) -> float:
    return np.min(peer.distances(list(a), list(b)), axis=1).mean()


def _batch(report: Report, name: str, graph: fa.Graph) -> None:
    rng = np.random.default_rng(1)
    sets = [rng.choice(graph.num_nodes, 20, replace=False).tolist() for _ in range(1000)]
    ours = measure(lambda g: fa.knockouts(g, sets, threads=2)["mean"][:PEER_SETS], fresh(graph))
    peer = measure(
        lambda g: [_mean_without(g, s) for s in sets[:PEER_SETS]], partial(igraph_of, graph)
    )
    agree(peer, ours)
    peer = peer.scaled(len(sets) / PEER_SETS)
    job = f"1,000 sets of 20, {name}: {len(sets) / ours.seconds:,.0f} a second"
    report.add(
        job, f"copy, delete and mean, scaled from {PEER_SETS} sets", peer, ours, ratio(peer, ours)
    )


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
    report = Report(
        "fastasp on two threads, igraph on one. Jobs without a graph's name use human-interactome.",
        ["job", "igraph's job", "igraph", "fastasp", "ratio"],
    )
    for name, graph in named("n5", "protein-like 5,000"):
        _batch(report, name, graph)
    for _, graph in named("human-interactome"):
        _interactome(report, graph)
    yield report

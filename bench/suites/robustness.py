"""Knockouts and drug proximity, against the same jobs in igraph."""

import copy
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import fastasp as fa
from bench.graphs import file_of, fresh, named
from bench.peers import igraph_of
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure

PEER_SETS = 2
FPGA_RATE = 2205
PEER_DRAWS = 50


def _mean_without(peer: Any, members: Any) -> float:
    left = peer.copy()
    left.delete_vertices(members)
    return left.average_path_length()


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

    _study(report, one_mean)


def _gmt(name: str) -> dict[str, list[int]]:
    rows = (line.split("\t") for line in _beside_interactome(name).read_text().splitlines())
    return {name: list(map(int, members)) for name, _, *members in rows}


def _beside_interactome(name: str) -> Path:
    return Path(file_of("human-interactome") or "").with_name(name)


def _study(report: Report, one_mean: Timing) -> None:
    """The drugs and diseases of Guney et al. Each answer is checked on a few sets by igraph."""
    graph = fa.read(_beside_interactome("human-interactome.tsv"))
    peer, inside = igraph_of(graph), set(graph.largest_component().nodes)
    drugs, diseases = (
        {name: sorted(inside.intersection(own)) for name, own in _gmt(file).items()}
        for file in ("guney-drugs.gmt", "guney-diseases.gmt")
    )
    seven = {"drug": next(own for own in drugs.values() if len(own) == 7)}
    drug, first, second = (
        list(map(graph.index, own))
        for own in (next(iter(drugs.values())), *[*diseases.values()][:2])
    )

    def efficiency(removed: Any) -> float:
        left = peer.copy()
        left.delete_vertices(list(removed))
        pairs = sum(count / d for d, _, count in left.path_length_hist(False).bins() if count)
        return 2 * pairs / left.vcount() / (left.vcount() - 1)

    def spread(own: Any) -> float:
        return np.sort(peer.distances(own, own), axis=1)[:, 1].mean()

    across = len(first) * _closest(peer, first, second) + len(second) * _closest(
        peer, second, first
    )
    apart = across / (len(first) + len(second)) - (spread(first) + spread(second)) / 2
    whole = efficiency([])
    impacts = [1 - efficiency(own) / whole for own in (map(graph.index, seven["drug"]), drug)]
    how = {"seed": 1, "threads": 2}
    jobs = {
        "`proximity_screen`, 238 drugs by 78 diseases": (
            lambda g: fa.proximity_screen(g, drugs, diseases, **how)["distance"][0],
            _closest(peer, drug, first),
        ),
        "`module_test`, 78 diseases": (
            lambda g: fa.module_test(g, diseases, **how)["largest"][0],
            max(peer.subgraph(first).components().sizes()),
        ),
        "`separation_screen`, 78 diseases": (
            lambda g: fa.separation_screen(g, diseases, threads=2)["separation"][0],
            apart,
        ),
        "`knockout_test`, a drug of 7 targets": (
            lambda g: fa.knockout_test(g, seven, **how)["impact"][0],
            impacts[0],
        ),
        "`knockout_test`, all 238 drugs": (
            lambda g: fa.knockout_test(g, drugs, **how)["impact"][0],
            impacts[1],
        ),
    }
    for name, (job, expected) in jobs.items():
        ours = measure(job, partial(copy.deepcopy, graph))
        np.testing.assert_allclose(ours.answer, expected, rtol=1e-6)
        report.add(name, "one mean", one_mean, ours, ratio(one_mean, ours))


def run() -> Iterator[Report]:
    yield _batches()
    report = Report(
        "On human-interactome, with fastasp on two threads and igraph on one. "
        "Tests have 1,000 draws.",
        ["job", "igraph's job", "igraph", "fastasp", "ratio"],
    )
    for _, graph in named("human-interactome"):
        _interactome(report, graph)
    yield report

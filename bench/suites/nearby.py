"""Per node and within a radius: the questions of streets and brains."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import bct
import numpy as np
from scipy.sparse import csgraph

import fastasp as fa
from bench.graphs import correlation_matrices, file_of, named
from bench.peers import weighted_igraph_of, weighted_scipy_of
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, once
from bench.weighted import Weighted, roads, with_lengths

Row = tuple[str, Timing, str, Timing]
SUBJECTS, REGIONS, DENSITIES = 100, 200, np.arange(1, 9) / 20


def _ours(call: Any, graph: Weighted, **options: Any) -> Timing:
    return measure(partial(call, threads=1, **options), graph.fresh)


def _column(timing: Timing, name: str) -> Timing:
    return Timing(timing.seconds, timing.answer[name])


def _people(graph: Weighted) -> Any:
    return np.random.default_rng(1).lognormal(3, 1, graph.n)


def _radii() -> Iterator[Row]:
    for name, radius, cutoff in ("new-york", "400 m", 4000), ("coquimbo", "2 km", 2000):
        graph = roads(name)
        how, job = {"cutoff": cutoff, **graph.how}, f"`node_stats` within {radius}, {name}"
        harmonic = weighted_igraph_of(graph).harmonic_centrality
        peer = once(harmonic, weights="weight", cutoff=cutoff, normalized=False)
        ours = _column(_ours(fa.node_stats, graph, **how), "harmonic")
        agree(ours, peer)
        yield job, ours, "igraph's `harmonic_centrality`", peer
        weighed = _ours(fa.node_stats, graph, mass=_people(graph), **how)
        yield f"{job}, with `mass`", weighed, "`path_stats`", _ours(fa.path_stats, graph, **how)


def _new_york() -> Iterator[Row]:
    graph = roads("new-york")
    weighed = _ours(fa.node_stats, graph, mass=_people(graph), **graph.how)
    yield (
        "`node_stats` with `mass`, new-york",
        weighed,
        "without",
        _ours(fa.node_stats, graph, **graph.how),
    )
    sources = np.random.default_rng(1).choice(graph.n, 1000, replace=False)
    ours = _column(_ours(fa.nearest, graph, sources=sources, **graph.how), "distance")
    matrix = weighted_scipy_of(graph)
    peer = measure(lambda _: csgraph.dijkstra(matrix, indices=sources, min_only=True))
    agree(ours, peer)
    yield "`nearest` of 1,000, new-york", ours, "SciPy's `dijkstra`", peer


def _masses() -> Iterator[Row]:
    for name, plain in named("human-interactome", "powergrid"):
        graph = with_lengths(plain)
        for call in fa.betweenness, fa.edge_betweenness, fa.node_stats:
            weighed = _ours(call, graph, mass=_people(graph))
            yield (
                f"`{call.__name__}` in hops with `mass`, {name}",
                weighed,
                "without",
                _ours(call, graph),
            )


def _by_bctpy(matrix: Any, weighted: bool) -> Any:
    """The same measures of one graph. Gives its local efficiency and its betweenness."""
    kept = bct.threshold_proportional(matrix, DENSITIES[3])
    bct.degrees_und(kept), bct.strengths_und(kept)
    if weighted:
        lengths = bct.weight_conversion(kept, "lengths")
        bct.distance_wei(lengths), bct.clustering_coef_wu(kept)
        return bct.efficiency_wei(kept, local=True), bct.betweenness_wei(lengths) / 2
    edges = bct.binarize(kept)
    bct.distance_bin(edges), bct.clustering_coef_bu(edges)
    return bct.efficiency_bin(edges, local=True), bct.betweenness_bin(edges) / 2


def _cohort() -> Iterator[Row]:
    matrices = correlation_matrices(SUBJECTS, REGIONS)
    for weighted in False, True:
        how = {"weighted": weighted, "variant": "wang" if weighted else "latora", "threads": 1}
        ours = once(fa.cohort_stats, matrices, densities=DENSITIES, nodes=True, **how)
        peer = measure(partial(_by_bctpy, weighted=weighted), matrices[0].copy)
        rows = ours.answer.where(ours.answer["density"] == DENSITIES[3]).head(REGIONS)
        agree(Timing(0, (rows["local_efficiency"], rows["betweenness"])), peer)
        job = f"`cohort_stats` per node{', weighted' * weighted}"
        yield job, ours, "bctpy, scaled from one graph", peer.scaled(SUBJECTS * len(DENSITIES))


def run() -> Iterator[Report]:
    report = Report(
        f"First calls on one thread. The cohort has {SUBJECTS} subjects, {REGIONS} regions and "
        f"{len(DENSITIES)} densities from 0.05 to 0.4, and bctpy gets one graph at 0.2.",
        ["job", "time", "against", "its time", "its time / time"],
    )
    for rows in (_radii, _new_york) * bool(file_of("new-york")) + (_masses, _cohort):
        for job, ours, other, theirs in rows():
            report.add(job, ours, other, theirs, ratio(theirs, ours))
    yield report

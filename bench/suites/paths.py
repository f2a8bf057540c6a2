"""The paths themselves, against the fastest of igraph, rustworkx and SciPy that has each call."""

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import rustworkx
from scipy.sparse import csgraph

import fastasp as fa
from bench import peers
from bench.graphs import file_of, fresh, gene_sets, numbered
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, once
from bench.weighted import interactome, roads

Row = tuple[str, Timing, dict[str, Timing]]
SAMPLED_ROUTES = 300


def _all_paths(g: fa.Graph) -> Row:
    pairs = np.random.default_rng(1).integers(g.num_nodes, size=(100, 2)).tolist()
    by_igraph, by_rustworkx = peers.igraph_of(g), peers.rustworkx_of(g)
    ours = measure(lambda own: [len(list(fa.shortest_paths(own, *p))) for p in pairs], fresh(g))
    theirs = {
        "igraph": once(lambda: [len(by_igraph.get_all_shortest_paths(*p)) for p in pairs]),
        "rustworkx": once(
            lambda: [len(rustworkx.all_shortest_paths(by_rustworkx, *p)) for p in pairs]
        ),
    }
    return "all shortest paths of 100 pairs", ours, theirs


def _k_shortest(g: fa.Graph) -> Row:
    graph = interactome()
    s, t = np.random.default_rng(1).choice(np.flatnonzero(g.degrees() > 5), 2).tolist()
    ours = measure(
        lambda own: fa.k_shortest_paths(own, s, t, 100, **graph.how)["length"], graph.fresh
    )
    peer, matrix = peers.weighted_igraph_of(graph), peers.weighted_scipy_of(graph)
    found = once(peer.get_k_shortest_paths, s, t, 100, weights="weight", output="epath")
    theirs = {
        "igraph": Timing(found.seconds, [sum(peer.es[path]["weight"]) for path in found.answer]),
        "SciPy": once(csgraph.yen, matrix, s, t, 100),
    }
    return "the 100 shortest paths of a pair, by lengths", ours, theirs


def _connect(g: fa.Graph) -> Row:
    genes = np.random.default_rng(1).choice(g.num_nodes, 330, replace=False).tolist()
    ours = measure(lambda own: sorted(fa.connect(own, genes, threads=1).nodes), fresh(g))
    peer = peers.igraph_of(g)

    def by_igraph() -> Any:
        paths = (peer.get_all_shortest_paths(s, genes[i:]) for i, s in enumerate(genes))
        return sorted({v for own in paths for path in own for v in path})

    return "`connect` among 330 genes", ours, {"igraph": once(by_igraph)}


def _routes() -> Row:
    graph = roads("new-york")
    sources, targets = np.random.default_rng(1).integers(graph.n, size=(2, 10_000))
    ours = measure(
        lambda own: fa.routes(own, sources, targets, threads=1, **graph.how), graph.fresh
    )
    g, pairs = graph.fresh(), np.column_stack([sources, targets])[:SAMPLED_ROUTES].tolist()
    fa.shortest_path(g, 0, 1, **graph.how)
    loop = once(lambda: [fa.shortest_path(g, s, t, **graph.how) for s, t in pairs])
    lengths = fa.pair_distances(g, *np.transpose(pairs), **graph.how)
    found = Timing(ours.seconds, ours.answer["distance"][:SAMPLED_ROUTES])
    scaled = Timing(loop.seconds, lengths).scaled(len(sources) / SAMPLED_ROUTES)
    return "`routes` of 10,000 pairs on new-york", found, {"`shortest_path` in a loop*": scaled}


def _separations() -> Report:
    report = Report(
        "`separation_screen` of Menche's 299 diseases, 44,551 pairs, with 1,000 draws on "
        "two threads.",
        ["bins", "time", "correlation of z with Menche's"],
    )
    g, sets = fa.read(file_of("human-interactome")), gene_sets("menche-diseases")
    rows = pd.read_csv(file_of("menche-separations"))
    published = {frozenset((row.a, row.b)): row.z for row in rows.itertuples()}
    for bins in "auto", None:
        with warnings.catch_warnings(action="ignore"):
            timing = once(
                fa.separation_screen, g, sets, draws=1000, bin_size=bins, seed=1, threads=2
            )
        pairs = map(frozenset, zip(timing.answer["a"], timing.answer["b"], strict=True))
        correlation = np.corrcoef(timing.answer["z"], list(map(published.get, pairs)))[0, 1]
        report.add(f"`{bins}`", timing, f"{correlation:.3f}")
    return report


def run() -> Iterator[Report]:
    if not file_of("human-interactome"):
        return
    report = Report(
        "First calls on one thread, on human-interactome unless another graph is named. A time "
        f"marked * is scaled from {SAMPLED_ROUTES} pairs.",
        ["job", "fastasp", "fastest other way", "its time", "ratio"],
    )
    g = numbered(fa.read(file_of("human-interactome")))
    with warnings.catch_warnings(action="ignore"):  # igraph warns of each pair with no path
        rows = _all_paths(g), _k_shortest(g), _connect(g), _routes()
    for job, ours, theirs in rows:
        agree(ours, *theirs.values())
        way = min(theirs, key=lambda name: theirs[name].seconds)
        report.add(job, ours, way, theirs[way], ratio(theirs[way], ours))
    yield report
    yield _separations()

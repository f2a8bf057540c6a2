"""How often the tests cry wolf, and how often an estimate's interval holds the mean."""

import random
import warnings
from collections.abc import Iterator
from dataclasses import replace

import igraph
import numpy as np

import fastasp as fa
from bench.graphs import named
from bench.report import Report
from bench.timing import measure
from bench.weighted import with_lengths

NETWORKS, SETS, SEEDS = 5, 200, 200


def _false_positives(n: int, by_degree: bool) -> list[str]:
    """Of the knockout test, the module test and proximity."""
    p: list[list[np.ndarray]] = [[], [], []]
    for seed in range(NETWORKS):
        random.seed(seed)
        skewed = igraph.Graph.Static_Power_Law(n, 3 * n, 2.2)
        g = fa.rewire(fa.Graph.from_igraph(skewed).largest_component(), seed=seed)
        rng, weights = np.random.default_rng(seed), g.degrees() ** by_degree
        picks = (
            rng.choice(g.nodes, size, False, weights / weights.sum()) for size in [5, 15] * SETS
        )
        a, b = dict(enumerate(next(picks) for _ in range(SETS))), list(picks)[::-1]
        p[0].append(fa.knockout_test(g, a, draws=199, seed=seed)["p"])
        p[1].append(fa.module_test(g, a, draws=199, seed=seed)["p"])
        p[2].append([fa.proximity(g, a[i], b[i], draws=199, seed=seed).p for i in a])
    return [f"{np.mean(np.array(own) <= 0.05):.1%}" for own in p]


def _intervals(graph: fa.Graph, **how: str) -> list[object]:
    mean = fa.average_shortest_path(graph, **how)
    found = [fa.estimate_path_stats(graph, seed=seed, **how).interval for seed in range(SEEDS)]
    low, high = np.transpose(found)
    timing = measure(lambda _: fa.estimate_path_stats(graph, seed=1, threads=1, **how))
    covered, margin = np.mean((low <= mean) & (mean <= high)), np.median(high - low) / 2 / mean
    return [f"{covered:.1%}", f"±{margin:.3%}", timing]


def run() -> Iterator[Report]:
    report = Report(
        f"The share of p ≤ 0.05 among {NETWORKS * SETS:,} sets of 5 or 15 nodes, on {NETWORKS} "
        "power-law graphs that are rewired so that only degree is left. The bins are the default "
        "ones, and each test has 199 draws. At most 5% are expected.",
        ["nodes", "sets picked", "`knockout_test`", "`module_test`", "`proximity`"],
    )
    with warnings.catch_warnings(action="ignore", category=fa.FastaspWarning):
        for n in 100, 300, 1000:
            for by_degree, name in enumerate(["uniformly", "in proportion to degree"]):
                report.add(n, name, *_false_positives(n, bool(by_degree)))
    yield report

    report = Report(
        f"`estimate_path_stats` with {SEEDS} seeds: how often its interval holds the exact mean, "
        "its median margin, and its time on one thread. Strengths are uniform from 0 to 1, or "
        "lognormal with a deviation of 2 in their logarithm.",
        ["graph", "weights", "holds", "margin", "time"],
    )
    for name, graph in named("human-interactome", "powergrid"):
        undirected = replace(with_lengths(graph), kind="strength")
        for shape in undirected, undirected.as_arcs():
            rng, m = np.random.default_rng(1), len(shape.ends)
            label = name + ", directed" * shape.directed
            report.add(label, "hops", *_intervals(shape.fresh()))
            for kind, values in ("uniform", rng.random(m)), ("lognormal", rng.lognormal(0, 2, m)):
                report.add(
                    label, kind, *_intervals(replace(shape, values=values).fresh(), **shape.how)
                )
    yield report

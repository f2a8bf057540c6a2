"""Calls that run far longer than the gap between checks for Ctrl-C, for its test and benchmark."""

from functools import partial

import numpy as np

import fastasp as fa
from fastasp._base.query import Plan, forcing


def _by(plan, call, *arguments, **options):
    with forcing(plan):
        return call(*arguments, **options)


def long_calls(g, knocked):
    """Each call by name; all take `threads`. `g` is large and sparse, on the nodes 0 to n - 1.

    `knocked` is such a graph for the knockouts and the attack. They measure the whole of it before
    they count any progress, so a test that waits for progress gives a smaller one.
    """
    rng, n = np.random.default_rng(0), g.num_nodes
    pairs = rng.integers(n, size=(2, 3_000_000))
    dense = fa.Graph(rng.integers(1500, size=(500_000, 2)))
    dense = dense.with_edge_data(capacity=rng.random(500_000), length=rng.random(500_000))
    # A path with a leaf on every other node, which is the slowest tree to fold.
    spine = np.column_stack([np.arange(n - 1), np.arange(1, n)])
    comb = fa.Graph(
        np.vstack([spine, np.column_stack([np.arange(0, n, 2), np.arange(n, 2 * n, 2)])])
    )
    roads = g.with_edge_data(length=rng.uniform(1, 10, g.num_edges))
    # Its leaves are eliminated, which leaves a core small enough for a table.
    leaves = np.column_stack([rng.integers(1500, size=n), np.arange(1500, 1500 + n)])
    leafy = fa.Graph(np.vstack([dense._ends[:100_000], leaves]))
    leafy = leafy.with_edge_data(length=rng.random(leafy.num_edges))
    small_world = fa.Graph(
        (30_000 * rng.random((300_000, 2)) ** 2).astype(int), nodes=range(30_000)
    )
    sets = rng.integers(30_000, size=(2000, 20))
    at = np.arange(400 * 400).reshape(400, 400)
    grid = fa.Graph(np.vstack([np.dstack([a[1:], a[:-1]]).reshape(-1, 2) for a in (at, at.T)]))
    grid = grid.with_edge_data(length=rng.uniform(1, 10, grid.num_edges))
    by_length = {
        "path_stats, on cells": partial(_by, Plan("cells"), fa.path_stats, grid),
        "path_stats": partial(fa.path_stats, roads),
        "path_stats, with a table": partial(fa.path_stats, leafy),
        "path_stats, Dijkstra": partial(fa.path_stats, roads, method="bfs"),
        "distances": partial(fa.distances, leafy, range(2000), range(1000), method="bfs"),
        "local_efficiency": partial(fa.local_efficiency, dense),
        "knockouts": partial(fa.knockouts, leafy, [[v] for v in range(20)]),
        "betweenness": partial(fa.betweenness, leafy),
        "pair_distances": partial(fa.pair_distances, roads, *pairs[:, :100_000]),
    }
    return {
        "path_stats, bitset": lambda **how: fa.path_stats(g, method="bitset", **how),
        "path_stats, bfs": lambda **how: fa.path_stats(g, method="bfs", **how),
        "path_stats of a tree": lambda **how: fa.path_stats(comb, **how),
        "node_stats": lambda **how: fa.node_stats(g, **how),
        "node_stats, on cells": partial(_by, Plan("cells"), fa.node_stats, grid),
        "distances": lambda **how: fa.distances(
            g, None, range(500), dtype="int8", method="bfs", **how
        ),
        "estimate_path_stats": lambda **how: fa.estimate_path_stats(g, 50_000, **how),
        "betweenness": partial(fa.betweenness, g),
        "betweenness of long paths": partial(fa.betweenness, comb, sources=range(5000)),
        "node_stats with mass": partial(fa.node_stats, g, mass=rng.random(n)),
        "pairs_within": partial(fa.pairs_within, g, 99, range(5000), range(5000)),
        "k_shortest_paths": partial(fa.k_shortest_paths, grid, 0, 159_999, 20_000, length="length"),
        "routes": partial(fa.routes, g, *pairs[:, :300_000]),
        "connect": partial(fa.connect, g, range(5000)),
        "diameter": lambda **how: fa.diameter(g, **how),
        "local_efficiency": lambda **how: fa.local_efficiency(dense, **how),
        "knockouts": lambda **how: fa.knockouts(knocked, [[v] for v in range(20)], **how),
        "single_knockouts": lambda **how: fa.single_knockouts(knocked, **how),
        "knockouts, sets in lanes": partial(fa.knockouts, small_world, sets),
        "knockouts, by repair": partial(
            fa.knockouts, small_world, small_world._ends[:3000, None], edges=True
        ),
        "single_knockouts of a small world": partial(fa.single_knockouts, small_world),
        "critical_nodes": partial(fa.critical_nodes, small_world, 5, candidates=range(500)),
        "critical_nodes within hops": partial(fa.critical_nodes, grid, 5, within=3, effort=999),
        "double_knockouts": partial(fa.double_knockouts, small_world, range(5000, 5300)),
        "attack": lambda **how: fa.attack(knocked, steps=50, **how),
        "proximity": lambda **how: fa.proximity(g, range(9), range(9, 99), draws=20_000, **how),
        "module_test": partial(fa.module_test, small_world, dict.fromkeys(range(99), range(900))),
        "separation_screen": partial(fa.separation_screen, g, {0: range(5000), 1: [0]}, draws=9999),
        "clustering": partial(fa.clustering, fa.Graph(rng.integers(20_000, size=(3_000_000, 2)))),
        "clustering, weighted": partial(fa.clustering, dense, strength="capacity"),
        "rewire": lambda threads, **how: fa.rewire(g, swaps=1000, **how),
        "rewire, connected": lambda threads, **how: fa.rewire(comb, connected=True, **how),
        "small_world": partial(fa.small_world, dense, draws=500),
        "cohort_stats": partial(
            fa.cohort_stats, [dense], densities=[0.005], by="length", draws=9999
        ),
        "bottleneck_closure": lambda **how: fa.bottleneck_closure(dense, **how),
        "bottleneck_closure, frw": lambda **how: fa.bottleneck_closure(dense, method="frw", **how),
        "pair_distances": lambda **how: fa.pair_distances(g, *pairs, **how),
        "WormholeIndex.build": lambda **how: fa.WormholeIndex.build(g, core_size=20_000, **how),
        **{f"weighted {name}": partial(call, length="length") for name, call in by_length.items()},
    }

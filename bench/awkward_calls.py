"""Awkward shapes of graph, and every public call, grouped by how fast its time may grow."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import fastasp as fa
from bench.graphs import path_graph, random_tree

FEW = 20  # nodes in a set, and draws in a test

Call = Callable[[fa.Graph], Any]

SHAPES: dict[str, Callable[[int], fa.Graph]] = {
    "star": lambda n: fa.Graph([(0, v) for v in range(1, n)]),
    "path": path_graph,
    "K(2,n)": lambda n: fa.Graph([(hub, v) for hub in (0, 1) for v in range(2, n)], nodes=range(n)),
    "triangles": lambda n: fa.Graph([(v, v + 1 if v % 3 < 2 else v - 2) for v in range(n - n % 3)]),
    "directed tree": lambda n: fa.Graph(random_tree(n)._ends, directed=True),
}


def _few(g: fa.Graph, start: int = 0) -> list[int]:
    return list(range(start, g.num_nodes, g.num_nodes // FEW))


def _sets(g: fa.Graph) -> dict[int, list[int]]:
    return {start: _few(g, start) for start in (1, 2, 3)}


def _random_pairs(g: fa.Graph) -> list[np.ndarray]:
    n, rng = g.num_nodes, np.random.default_rng(1)
    return [rng.integers(n, size=n) for _ in range(2)]


def _save_and_read(g: fa.Graph) -> fa.Graph:
    with tempfile.TemporaryDirectory() as folder:
        g.save(Path(folder, "graph"))
        return fa.read(Path(folder, "graph"))


# These should take time in proportion to the graph's size. Some, such as `path_stats`, do so only
# because they have a shortcut for each of these shapes.
LINEAR: dict[str, Call] = {
    "Graph": lambda g: fa.Graph([(f"n{s}", f"n{t}") for s, t in g.edges]),
    "Graph.save": _save_and_read,
    "Graph.simple": fa.Graph.simple,
    "Graph.subgraph": lambda g: g.subgraph(range(0, g.num_nodes, 2)),
    "Graph.largest_component": fa.Graph.largest_component,
    "Graph.relabel": lambda g: g.relabel({v: f"n{v}" for v in g.nodes}),
    "Graph.threshold": lambda g: g.threshold(density=1 / g.num_nodes),
    "Graph.neighbors": lambda g: list(map(g.neighbors, g.nodes)),
    "Graph.to_networkx": lambda g: fa.Graph.from_networkx(g.to_networkx()),
    "Graph.to_igraph": lambda g: fa.Graph.from_igraph(g.to_igraph()),
    "Graph.to_scipy": lambda g: fa.Graph.from_adjacency(g.to_scipy()),
    "connected_components": fa.connected_components,
    "strongly_connected_components": fa.strongly_connected_components,
    "topological_order": fa.topological_order,
    "bfs": lambda g: fa.bfs(g, 0),
    "nearest": lambda g: fa.nearest(g, _few(g), strength="weight"),
    "pairs_within": lambda g: fa.pairs_within(g, 1),
    "shortest_paths": lambda g: next(fa.shortest_paths(g, 0, 1), None),
    "count_shortest_paths": lambda g: fa.count_shortest_paths(g, 0, 1, strength="weight"),
    "k_shortest_paths": lambda g: fa.k_shortest_paths(g, 0, g.num_nodes - 1, FEW),
    "routes": lambda g: fa.routes(g, _few(g), _few(g)[::-1], along="weight"),
    "connect": lambda g: fa.connect(g, _few(g), _few(g, 1), nearest=True),
    "shortest_path": lambda g: fa.shortest_path(g, 0, g.num_nodes - 1),
    "distances": lambda g: fa.distances(g, _few(g)),
    "estimate_path_stats": lambda g: fa.estimate_path_stats(g, FEW, seed=1),
    "path_stats": fa.path_stats,
    "average_shortest_path": fa.average_shortest_path,
    "diameter": fa.diameter,
    "radius": fa.radius,
    "center": fa.center,
    "periphery": fa.periphery,
    "local_efficiency": fa.local_efficiency,
    "local_efficiency, weighted": partial(fa.local_efficiency, strength="weight"),
    "clustering": fa.clustering,
    "rewire": partial(fa.rewire, seed=1),
    "random_sets": lambda g: fa.random_sets(g, _few(g), FEW, seed=1),
    "module_test": lambda g: fa.module_test(g, _sets(g), draws=FEW, seed=1),
    "proximity": lambda g: fa.proximity(g, _few(g), _few(g, 1), draws=FEW, seed=1),
    "proximity_screen": lambda g: fa.proximity_screen(g, _sets(g), _sets(g), draws=FEW, seed=1),
    "separation": lambda g: fa.separation(g, _few(g), _few(g, 1)),
    "separation_screen": lambda g: fa.separation_screen(g, _sets(g)),
    "bottleneck_paths": lambda g: fa.bottleneck_paths(g, 0, capacity="weight", length=None),
    "WormholeIndex": lambda g: fa.WormholeIndex.build(g, core_size=FEW).path(0, g.num_nodes - 1),
    "knockouts": lambda g: fa.knockouts(g, _sets(g)),
    "knockout_test": lambda g: fa.knockout_test(g, _sets(g), draws=3, seed=1),
    "attack": partial(fa.attack, steps=5),
    "cohort_stats": lambda g: fa.cohort_stats([g]),
}
# These may take time for every pair that has a path.
BY_PAIRS: dict[str, Call] = {
    "node_stats": fa.node_stats,
    "pair_distances": lambda g: fa.pair_distances(g, *_random_pairs(g)),
    "betweenness": fa.betweenness,
    "edge_betweenness": fa.edge_betweenness,
    "path_stats, weighted": partial(fa.path_stats, strength="weight"),
    "diameter, weighted": partial(fa.diameter, strength="weight"),
    "pair_distances, weighted": lambda g: fa.pair_distances(
        g, *_random_pairs(g), strength="weight"
    ),
    "betweenness, weighted": partial(fa.betweenness, strength="weight"),
}
# These may take time in proportion to n². Each has an answer for every pair, searches again for
# each node or swap, or rewires the graph into a shape without shortcuts. They get smaller graphs.
SQUARE: dict[str, Call] = {
    "single_knockouts": fa.single_knockouts,
    "double_knockouts": lambda g: fa.double_knockouts(g, _few(g)),
    "critical_nodes": lambda g: fa.critical_nodes(g, 2, within=2, effort=0.01, seed=1),
    "rewire, connected": partial(fa.rewire, swaps=1, connected=True, seed=1),
    "small_world": partial(fa.small_world, draws=2, seed=1),
    "levels": lambda g: next(zip(fa.levels(g), range(3), strict=False)),
    "bottleneck_closure": partial(fa.bottleneck_closure, capacity="weight", length=None),
}


def missing_calls() -> list[str]:
    """The public functions that are in no group. `read` is covered by `awkward_files`."""
    public = {name for name in fa.__all__ if name.islower() and callable(getattr(fa, name))}
    return sorted(public - {*LINEAR, *BY_PAIRS, *SQUARE, "read", "simd_tier"})

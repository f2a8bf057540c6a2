"""BFS from every node: with sets, with a queue and the early exit, and in C."""

from collections.abc import Iterator
from itertools import combinations, product

import networkx as nx

import fastasp as fa
from bench.report import Report, ratio
from bench.timing import agree, measure, measure_path_stats
from fastasp.reference._on_graphs import _neighbour_lists
from fastasp.reference._queues import search


def _windmill(blades: int, size: int) -> list[tuple[int, int]]:
    cliques = ([0, *range(1 + b * (size - 1), 1 + (b + 1) * (size - 1))] for b in range(blades))
    return [edge for clique in cliques for edge in combinations(clique, 2)]


def _layers(count: int, width: int) -> list[tuple[int, int]]:
    steps = product(range(count - 1), range(width), range(width))
    return [(layer * width + u, (layer + 1) * width + v) for layer, u, v in steps]


GRAPHS = {
    "random, 1,000 nodes, 1,000 edges": lambda: nx.gnm_random_graph(1000, 1000, seed=1).edges,
    "random, 1,000 nodes, 50,000 edges": lambda: nx.gnm_random_graph(1000, 50_000, seed=1).edges,
    "caveman, 100 caves of 10": lambda: nx.connected_caveman_graph(100, 10).edges,
    "windmill, 10 blades of 10": lambda: _windmill(10, 10),
    "ternary tree, 1,000 nodes": lambda: nx.full_rary_tree(3, 1000).edges,
    "complete, 100 nodes": lambda: nx.complete_graph(100).edges,
    "layered, 10 layers of 10": lambda: _layers(10, 10),
}


def _total_with_sets(neighbours: list[list[int]]) -> int:
    """Each level gathers all neighbours of the last, seen or not, and nothing stops early."""
    total = 0
    for source in range(len(neighbours)):
        distance: dict[int, int] = {}
        candidates, depth = {source}, 0
        while candidates:
            gathered: set[int] = set()
            for v in candidates:
                if v not in distance:
                    distance[v] = depth
                    gathered.update(neighbours[v])
            candidates, depth = gathered, depth + 1
        total += sum(distance.values())
    return total


def _total_with_queue(neighbours: list[list[int]]) -> int:
    rows = (search(neighbours, {source: 0}) for source in range(len(neighbours)))
    return sum(sum(row) + row.count(-1) for row in rows)  # an unreached node is -1


def run() -> Iterator[Report]:
    report = Report(
        "BFS from every node, on one thread. With the early exit, a search stops once it has "
        "reached every node. Gains are over a plain Python search with sets. Nodes without edges "
        "are left out.",
        ["graph", "Python, sets", "Python, queue and exit", "gain", "C, queue and exit", "gain"],
    )
    for name, edges in GRAPHS.items():
        graph = fa.Graph(edges())
        sets = measure(_total_with_sets, lambda g=graph: _neighbour_lists(g))
        queue = measure(_total_with_queue, lambda g=graph: _neighbour_lists(g))
        c = measure_path_stats(graph, method="bfs", threads=1)
        agree(sets, queue, c)
        report.add(name, sets, queue, ratio(sets, queue), c, ratio(sets, c))
    yield report

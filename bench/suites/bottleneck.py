"""Bottleneck paths in C, against SciPy and against the Python of `fastasp.semiring`."""

import copy
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.sparse.csgraph import floyd_warshall

import fastasp as fa
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure
from fastasp import semiring


def _complete(n: int, dag: bool = False) -> fa.Graph:
    ends = np.argwhere(~np.tri(n, dtype=bool) if dag else ~np.eye(n, dtype=bool))
    capacity, length = np.random.default_rng(1).integers(1, 1001, (2, len(ends)))
    data = {"capacity": capacity, "length": length}
    return fa.Graph(ends, nodes=range(n), directed=True, edge_data=data)


def _values(graph: fa.Graph) -> list[Any]:
    """Each edge as a value of the semiring: a frontier with one (capacity, length)."""
    return [[point] for point in zip(*(c.tolist() for c in graph.edge_data.values()), strict=True)]


def _scipy_way(graph: fa.Graph) -> Any:
    """Admit the edges by falling capacity. A pair's first finite distance is its best."""
    n, (rows, columns) = graph.num_nodes, graph._ends.T
    capacities, lengths = graph.edge_data.values()
    best = np.full((n, n), np.inf)
    for least in np.unique(capacities)[::-1]:
        matrix = np.zeros((n, n))
        matrix[rows, columns] = lengths * (capacities >= least)
        best = np.where(np.isinf(best), floyd_warshall(matrix), best)
    return best


def _c_closure(graph: fa.Graph, method: str) -> Timing:
    job = partial(fa.bottleneck_closure, method=method, threads=1)
    return measure(lambda g: job(g).length, partial(copy.deepcopy, graph))


def _python_closure(graph: fa.Graph, in_place: bool) -> Timing:
    def matrix() -> Any:
        cells: Any = [[[] for _ in graph.nodes] for _ in graph.nodes]
        for (s, t), value in zip(graph.edges, _values(graph), strict=True):
            cells[s][t] = value
        return cells

    timing = measure(
        partial(semiring.closure, semiring=semiring.BOTTLENECK, in_place=in_place), matrix
    )
    return Timing(timing.seconds, [[cell[0][1] for cell in row] for row in timing.answer])


def _c_dag(graph: fa.Graph, paths: str) -> Timing:
    last = graph.num_nodes - 1

    def job(g: fa.Graph) -> Any:
        result = fa.bottleneck_paths(g, 0)
        for t in {"none": [], "on demand": [last], "eager": g.nodes}[paths]:
            for capacity, _ in result.frontier(t):
                result.path(t, capacity)
        return result.frontier(last)

    return measure(job, partial(copy.deepcopy, graph))


def _python_dag(graph: fa.Graph, paths: str) -> Timing:
    values = _values(graph)
    if paths == "none":
        return measure(lambda _: semiring.dag_paths(graph, 0, values, semiring.BOTTLENECK)[-1])
    ring = semiring.with_paths(semiring.BOTTLENECK, eager=paths == "eager")
    steps = [semiring.route(value, position) for position, value in enumerate(values)]

    def job(_: None) -> Any:
        routes = semiring.dag_paths(graph, 0, steps, ring)[-1]
        return sorted((route.value[0] for route in routes if route.path), reverse=True)

    return measure(job)


def run() -> Iterator[Report]:
    report = Report(
        "All pairs on a complete directed graph of 200 nodes, with capacities and lengths from 1 "
        "to 1,000, on one thread. Each method finds the shortest length at every capacity, and "
        "the lengths of the widest paths are compared.",
        ["method", "time", "gain"],
    )
    graph = _complete(200)
    peer = measure(_scipy_way, lambda: graph)
    report.add("SciPy, a `floyd_warshall` per distinct capacity", peer, "")
    for method in ("frw", "auto"):
        ours = _c_closure(graph, method)
        agree(peer, ours)
        report.add(f'`method="{method}"`', ours, ratio(peer, ours))
    yield report

    report = Report(
        "One source on a complete DAG, on one thread, against the Python of `fastasp.semiring`. "
        "On demand, only the paths to the last node are built. Eagerly, a path is built for "
        "every point of every node's frontier.",
        ["nodes", "paths", "Python", "C", "gain"],
    )
    # The kinds of paths that Python is timed on. The largest graph is too slow for it.
    for n, kinds in ((128, ("on demand", "eager")), (512, ("none",)), (4096, ())):
        graph = _complete(n, dag=True)
        for paths in kinds or ("none", "on demand", "eager"):
            ours = _c_dag(graph, paths)
            python = _python_dag(graph, paths) if kinds else None
            general = Timing(0, fa.bottleneck_paths(graph, 0, method="general").frontier(n - 1))
            agree(ours, python or general)
            report.add(n, paths, python or "not run", ours, ratio(python, ours) if python else "")
    yield report

    report = Report(
        "All pairs on a complete directed graph, on one thread, against "
        "`fastasp.semiring.closure`. That can copy the matrix at each step (pure) or update it "
        "in place. C has only the in-place form, and the gain compares those two.",
        ["nodes", "Python, pure", "Python, in place", "C, in place", "gain", 'C, `"auto"`'],
    )
    graph = _complete(50)
    frw, auto = _c_closure(graph, "frw"), _c_closure(graph, "auto")
    in_python = [_python_closure(graph, in_place) for in_place in (False, True)]
    agree(frw, auto, *in_python)
    report.add(graph.num_nodes, *in_python, frw, ratio(in_python[1], frw), auto)
    yield report

"""The steps of a drug study on the human interactome."""

import copy
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import fastasp as fa
from bench.graphs import file_of, fresh, named
from bench.peers import igraph_of
from bench.report import Report
from bench.suites.robustness import mean_without
from bench.timing import Timing, agree, measure


def _closest(peer: Any, a: Any, b: Any) -> float:
    return np.min(peer.distances(list(a), list(b)), axis=1).mean()


def _interactome(report: Report, graph: fa.Graph) -> None:
    peer = igraph_of(graph)
    ours = measure(partial(fa.single_knockouts, threads=2), fresh(graph))
    top = int(ours.answer["impact"].argmax())
    agree(Timing(0, mean_without(peer, [top])), Timing(0, ours.answer["mean"][top]))
    report.add("all 13,460 single knockouts", ours)

    _study(report)


def _gmt(name: str) -> dict[str, list[int]]:
    rows = (line.split("\t") for line in file_of(name).read_text().splitlines())
    return {name: list(map(int, members)) for name, _, *members in rows}


def _study(report: Report) -> None:
    """The drugs and diseases of Guney et al. Each answer is checked on a few sets by igraph."""
    graph = fa.read(file_of("human-interactome"))
    peer, inside = igraph_of(graph), set(graph.largest_component().nodes)
    drugs, diseases = (
        {name: sorted(inside.intersection(own)) for name, own in _gmt(file).items()}
        for file in ("guney-drugs", "guney-diseases")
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
        report.add(name, ours)


def run() -> Iterator[Report]:
    report = Report(
        "The steps of a drug study on human-interactome, on two threads. Tests have 1,000 draws. "
        "igraph checks some of each answer.",
        ["job", "time"],
    )
    for _, graph in named("human-interactome"):
        _interactome(report, graph)
    yield report

"""The steps of a drug study on the human interactome."""

import copy
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import fastasp as fa
from bench.graphs import file_of, fresh, gene_sets, named
from bench.peers import igraph_of, igraph_without
from bench.report import Report
from bench.timing import Timing, measure


def _single_knockouts(graph: fa.Graph) -> Timing:
    """igraph checks the mean without the node of the greatest impact."""
    ours = measure(partial(fa.single_knockouts, threads=2), fresh(graph))
    top = int(ours.answer["impact"].argmax())
    expected = igraph_without(igraph_of(graph), [top]).average_path_length()
    np.testing.assert_allclose(ours.answer["mean"][top], expected, rtol=1e-9)
    return ours


def _gene_sets(file: str, known: set[int]) -> dict[str, list[int]]:
    """The sets of a GMT file, each with only its known genes."""
    return {name: sorted(known.intersection(genes)) for name, genes in gene_sets(file).items()}


def _igraph_proximity(peer: Any, a: list[int], b: list[int]) -> float:
    """The mean distance from a node of `a` to the nearest node of `b`."""
    return np.min(peer.distances(a, b), axis=1).mean()


def _igraph_separation(peer: Any, a: list[int], b: list[int]) -> float:
    """The mean distance to the nearest node of the other set, less that within each set."""
    across = len(a) * _igraph_proximity(peer, a, b) + len(b) * _igraph_proximity(peer, b, a)
    within = (np.sort(peer.distances(own, own), axis=1)[:, 1].mean() for own in (a, b))
    return across / (len(a) + len(b)) - sum(within) / 2


def _igraph_inverses(peer: Any) -> float:
    """The sum of 1 / distance over all pairs."""
    return sum(count / d for d, _, count in peer.path_length_hist(False).bins() if count)


def _drugs_and_diseases() -> Iterator[tuple[str, Timing]]:
    """The jobs on the sets of Guney et al. igraph checks the first row of each answer."""
    graph = fa.read(file_of("human-interactome"))
    peer, connected = igraph_of(graph), set(graph.largest_component().nodes)
    drugs, diseases = _gene_sets("guney-drugs", connected), _gene_sets("guney-diseases", connected)
    one_drug = {"drug": next(genes for genes in drugs.values() if len(genes) == 7)}

    def nodes_of(sets: dict[str, list[int]], row: int) -> list[int]:
        """igraph knows a gene by its node's number."""
        return [graph.index(gene) for gene in list(sets.values())[row]]

    whole = _igraph_inverses(peer)

    def first_impact(sets: dict[str, list[int]]) -> float:
        return 1 - _igraph_inverses(igraph_without(peer, nodes_of(sets, 0))) / whole

    how = {"seed": 1, "threads": 2}
    jobs = {
        "`proximity_screen`, 238 drugs by 78 diseases": (
            lambda g: fa.proximity_screen(g, drugs, diseases, **how)["distance"][0],
            _igraph_proximity(peer, nodes_of(drugs, 0), nodes_of(diseases, 0)),
        ),
        "`module_test`, 78 diseases": (
            lambda g: fa.module_test(g, diseases, **how)["largest"][0],
            max(peer.subgraph(nodes_of(diseases, 0)).components().sizes()),
        ),
        "`separation_screen`, 78 diseases": (
            lambda g: fa.separation_screen(g, diseases, threads=2)["separation"][0],
            _igraph_separation(peer, nodes_of(diseases, 0), nodes_of(diseases, 1)),
        ),
        "`knockout_test`, a drug of 7 targets": (
            lambda g: fa.knockout_test(g, one_drug, **how)["impact"][0],
            first_impact(one_drug),
        ),
        "`knockout_test`, all 238 drugs": (
            lambda g: fa.knockout_test(g, drugs, **how)["impact"][0],
            first_impact(drugs),
        ),
    }
    for name, (job, expected) in jobs.items():
        ours = measure(job, partial(copy.deepcopy, graph))  # `fresh` would drop the labels
        np.testing.assert_allclose(ours.answer, expected, rtol=1e-6)
        yield name, ours


def run() -> Iterator[Report]:
    report = Report(
        "The steps of a drug study on human-interactome, on two threads. Each statistical test "
        "has its default draws. No peer is timed. igraph checks one value of each answer.",
        ["job", "time"],
    )
    for _, graph in named("human-interactome"):
        report.add(f"all {graph.num_nodes:,} single knockouts", _single_knockouts(graph))
        for name, timing in _drugs_and_diseases():
            report.add(name, timing)
    yield report

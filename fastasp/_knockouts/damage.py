"""What sets of candidates leave of a graph, for the calls that choose among them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fastasp._base.run import Run
from fastasp._base.sorting import order_of
from fastasp._base.types import Array, Indices
from fastasp._graph.missing import Missing
from fastasp._graph.model import Graph
from fastasp._knockouts.outcomes import NOTHING, outcomes_of
from fastasp._knockouts.zero_pairs import without
from fastasp._native import core
from fastasp._paths.stats import path_stats
from fastasp._paths.weights import TIE, has_lengths


def candidates_of(graph: Graph, candidates: Any, missing: str = "raise") -> Indices:
    """Their numbers in the order given, each once. None stands for every node."""
    if candidates is None:
        return np.arange(graph.num_nodes, dtype=np.int32)
    unknown = Missing(missing)
    given = unknown.select(graph._labels, candidates, " in candidates")
    unknown.warn()
    return given[np.sort(np.unique(given, return_index=True)[1])]


def falling(values: Array) -> Indices:
    """The places by falling value. Values that differ only by rounding tie."""
    order = order_of(values, descending=True)
    ranked = values[order]
    ranks = np.cumsum(np.append(ranked[:1], ranked[:-1]) > ranked * (1 + TIE))
    place_of = order_of(order)  # each node's place in the order
    return order_of(ranks[place_of])


def flags_without(graph: Graph, gone: Sequence[int] | Array) -> Array:
    kept = np.ones(graph.num_nodes, bool)
    kept[np.asarray(gone, np.intp)] = False
    return kept


def subgraph(graph: Graph, kept: Array) -> core.Adjacency:
    if has_lengths(graph):
        return without(graph._adjacency, kept, NOTHING)
    return graph._induced(kept)._adjacency


class Damage:
    """Measures what is left: the sum of 1 / distance, or with `hops` the pairs within that many.

    In hops the values are integers, so equal damage compares equal.
    """

    def __init__(self, graph: Graph, run: Run, hops: int | None = None) -> None:
        self.graph = Graph._from_parts(*graph._parts, graph._adjacency.in_hops()) if hops else graph
        self.run, self.hops = run, hops

    def left(self, sets: Sequence[Sequence[int]]) -> list[float]:
        if self.hops:
            return [self._pairs_left(gone, self.hops) for gone in sets]
        members = [np.array(gone, np.int32) for gone in sets]
        return [each.kept for each in outcomes_of(self.run, self.graph._adjacency, members)]

    def left_with_each(self, gone: Sequence[int], nodes: Sequence[int]) -> list[float]:
        """What is left if each of `nodes` alone joins those that are gone."""
        # By lengths, only the whole graph knows which pairs began at distance 0.
        if self.hops or has_lengths(self.graph):
            return self.left([[*gone, v] for v in nodes])
        kept = flags_without(self.graph, gone)
        alone = list((np.cumsum(kept, dtype=np.int32) - 1)[np.array(nodes, np.intp), None])
        return [each.kept for each in outcomes_of(self.run, subgraph(self.graph, kept), alone)]

    def _pairs_left(self, gone: Sequence[int], hops: int) -> int:
        rest = self.graph._induced(flags_without(self.graph, gone))
        return path_stats(rest, cutoff=hops, threads=self.run.threads).pairs

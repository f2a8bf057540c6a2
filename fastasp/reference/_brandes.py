"""Brandes' algorithm (2001): count the shortest paths outward, then hand the credit back inward."""

import statistics
from collections.abc import Iterable
from fractions import Fraction
from graphlib import TopologicalSorter

from fastasp.reference import _dijkstra

VANISHING = 1e-7  # of the median length. So short an edge counts as 0, and half of it as a tie
PER_TIE = 5 * 10**9  # a path ties if it is longer by at most one part in this many


def betweenness(
    arcs: _dijkstra.Arcs, sources: Iterable[int]
) -> tuple[list[float], dict[tuple[int, int], float]]:
    """Over the ordered pairs from `sources`: the share of paths through each node, and each arc."""
    through = [0.0] * len(arcs)
    along = {(u, v): 0.0 for u, neighbours in enumerate(arcs) for v in neighbours}
    arcs, widest_tie = _in_integers(arcs)
    for source in sources:
        onward = _shortest_arcs(arcs, source, widest_tie)
        order = list(TopologicalSorter(onward).static_order())  # the source comes last
        paths = dict.fromkeys(order, 0) | {source: 1}  # Python's integers cannot overflow
        for u in reversed(order):
            for v in onward[u]:
                paths[v] += paths[u]
        dependency = dict.fromkeys(order, 0.0)
        for u in order:
            for v in onward[u]:
                flow = paths[u] / paths[v] * (1 + dependency[v])
                along[u, v] += flow
                dependency[u] += flow
            if u != source:
                through[u] += dependency[u]
    return through, along


def _in_integers(arcs: _dijkstra.Arcs) -> tuple[_dijkstra.Arcs, int]:
    """The lengths in a unit that makes them all whole, so no sum is rounded; and the widest tie."""
    positive = [length for own in arcs for length in own.values() if length]
    vanishing = VANISHING * statistics.median(positive or [1])
    per_unit = max((Fraction(length).denominator for length in positive), default=1)
    whole: _dijkstra.Arcs = [
        {v: int(Fraction(d) * per_unit) if d > vanishing else 0 for v, d in own.items()}
        for own in arcs
    ]
    return whole, int(Fraction(vanishing) * per_unit / 2)


def _shortest_arcs(arcs: _dijkstra.Arcs, source: int, widest_tie: int) -> dict[int, list[int]]:
    """For each node that is reached, the nodes that follow it on a shortest path."""
    distance = _dijkstra.search(arcs, source)[0]
    # The arcs that tie by length. Each now costs 1 if its length is 0, and otherwise nothing.
    tied: _dijkstra.Arcs = [{} for _ in arcs]
    for u in distance:
        for v, length in arcs[u].items():
            slack = distance[u] + length - distance[v]
            if slack <= widest_tie and slack * PER_TIE <= distance[v]:
                tied[u][v] = int(length == 0)
    zeros = _dijkstra.search(tied, source)[0]
    return {u: [v for v, cost in tied[u].items() if zeros[u] + cost == zeros[v]] for u in zeros}

"""Brandes' algorithm (2001): count the shortest paths outward, then hand the credit back inward."""

from collections.abc import Iterable

from fastasp.reference import _dijkstra

TIE = 1e-10


def betweenness(
    arcs: _dijkstra.Arcs, sources: Iterable[int]
) -> tuple[list[float], dict[tuple[int, int], float]]:
    """Over the ordered pairs from `sources`: the share of paths through each node, and each arc."""
    through = [0.0] * len(arcs)
    along = {(u, v): 0.0 for u, neighbours in enumerate(arcs) for v in neighbours}
    for source in sources:
        distance = _dijkstra.search(arcs, source)[0]  # nearest first
        turn = {v: place for place, v in enumerate(distance)}
        onward = {
            u: [
                v
                for v, length in arcs[u].items()
                if turn[v] > turn[u] and (distance[u] + length) * (1 - 2 * TIE) <= distance[v]
            ]
            for u in distance
        }
        paths = dict.fromkeys(distance, 0) | {source: 1}  # Python's integers cannot overflow
        for u in distance:
            for v in onward[u]:
                paths[v] += paths[u]
        dependency = dict.fromkeys(distance, 0.0)
        for u in reversed(distance):
            for v in onward[u]:
                flow = paths[u] / paths[v] * (1 + dependency[v])
                along[u, v] += flow
                dependency[u] += flow
            if u != source:
                through[u] += dependency[u]
    return through, along

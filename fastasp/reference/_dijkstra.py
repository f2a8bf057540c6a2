"""Dijkstra's search (1959): the nearest queued node can come no nearer, so it is settled."""

import heapq

Arcs = list[dict[int, float]]  # for each node, the length of the arc to each of its neighbours


def search(arcs: Arcs, source: int) -> tuple[dict[int, float], dict[int, int]]:
    """The distance of each node that `source` reaches, and the node before it on the way."""
    distance: dict[int, float] = {}
    parents: dict[int, int] = {}
    waiting: list[tuple[float, int, int]] = [
        (0, source, source)
    ]  # an integer, so that integer lengths add up exactly
    while waiting:
        here, u, parent = heapq.heappop(waiting)
        if u in distance:  # it waited more than once, and a shorter path came first
            continue
        distance[u], parents[u] = here, parent
        for v, length in arcs[u].items():
            if v not in distance:
                heapq.heappush(waiting, (here + length, v, u))
    return distance, parents


def sums(arcs: Arcs, source: int) -> tuple[int, float, float, float]:
    """How many others `source` reaches; the sum, greatest and sum of inverses of the distances."""
    found = [d for v, d in search(arcs, source)[0].items() if v != source]
    inverses = (1 / d for d in found if d)
    return len(found), sum(found, 0.0), max(found, default=0.0), sum(inverses, 0.0)


def path(arcs: Arcs, s: int, t: int) -> list[int] | None:
    parents = search(arcs, s)[1]
    if t not in parents:
        return None
    backwards = [t]
    while backwards[-1] != s:
        backwards.append(parents[backwards[-1]])
    return backwards[::-1]

"""Breadth-first search with a queue, which stops as soon as every node has been seen."""

from collections import Counter, deque


def search(neighbours: list[list[int]], source: int) -> list[int]:
    """The distance from `source` to each node, or -1."""
    distance = [-1] * len(neighbours)
    distance[source] = 0
    unseen = len(neighbours) - 1
    queue = deque([source])
    while queue and unseen:
        u = queue.popleft()
        for v in neighbours[u]:
            if distance[v] < 0:
                distance[v] = distance[u] + 1
                queue.append(v)
                unseen -= 1
    return distance


def histogram(neighbours: list[list[int]]) -> list[int]:
    counts: Counter[int] = Counter()
    for source in range(len(neighbours)):
        counts.update(search(neighbours, source))
    return [0] + [counts[d] for d in range(1, max(counts, default=0) + 1)]

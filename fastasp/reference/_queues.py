"""Breadth-first search with a queue, which stops as soon as every node has been seen."""

import math
from collections import Counter, deque


def search(
    neighbours: list[list[int]], starts: dict[int, int], cutoff: float = math.inf
) -> list[int]:
    """For each node, the least of starting level plus distance, or -1."""
    distance = [-1] * len(neighbours)
    unseen = len(neighbours)
    waiting = deque(sorted((level, v) for v, level in starts.items() if level <= cutoff))
    queue: deque[int] = deque()
    while unseen and (queue or waiting):
        # A source joins at the front, when the search has come to its level.
        if waiting and (not queue or waiting[0][0] <= distance[queue[0]]):
            level, v = waiting.popleft()
            if distance[v] < 0:
                distance[v] = level
                queue.appendleft(v)
                unseen -= 1
            continue
        u = queue.popleft()
        if distance[u] == cutoff:
            break
        for v in neighbours[u]:
            if distance[v] < 0:
                distance[v] = distance[u] + 1
                queue.append(v)
                unseen -= 1
    return distance


def histogram(neighbours: list[list[int]]) -> list[int]:
    counts: Counter[int] = Counter()
    for source in range(len(neighbours)):
        counts.update(search(neighbours, {source: 0}))
    return [0] + [counts[d] for d in range(1, max(counts, default=0) + 1)]


def meet(forward: list[list[int]], backward: list[list[int]], s: int, t: int) -> list[int] | None:
    """A shortest path, by searching from both ends. The side with less to do goes next."""
    if s == t:
        return [s]
    lists, frontiers = (forward, backward), [[s], [t]]
    parents: tuple[dict[int, int], ...] = {s: s}, {t: t}
    while all(frontiers):
        work = [sum(len(lists[side][u]) for u in frontiers[side]) for side in (0, 1)]
        side = int(work[1] < work[0])
        own, other, widened = parents[side], parents[1 - side], []
        for u in frontiers[side]:
            for v in lists[side][u]:
                if v not in own:
                    own[v] = u
                    widened.append(v)
                    if v in other:
                        return _back_to_root(parents[0], v)[::-1] + _back_to_root(parents[1], v)[1:]
        frontiers[side] = widened
    return None


def _back_to_root(parents: dict[int, int], v: int) -> list[int]:
    path = [v]
    while parents[path[-1]] != path[-1]:
        path.append(parents[path[-1]])
    return path

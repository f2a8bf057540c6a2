"""How close an index's answers are, on its own graph."""

import time
from dataclasses import dataclass

import numpy as np

from fastasp._base.errors import whole_number
from fastasp._base.machine import require_memory
from fastasp._base.query import NO_CUTOFF
from fastasp._base.run import Run
from fastasp._base.seeds import generator
from fastasp._native import core
from fastasp._paths.result import ratio


@dataclass(frozen=True)
class Accuracy:
    """How close an index's answers are on random pairs, from `WormholeIndex.accuracy`.

    Attributes
    ----------
    exact : float
        The share of answers that were exact.
    within_1, within_2 : float
        The shares that were at most 1 and 2 hops too long.
    worst_error : int
        The most hops by which an answer was too long.
    speedup : float
        How many times faster than exact search the answers were.
    samples : int
        The pairs that count: those of two different nodes with a path.

    Examples
    --------
    >>> import fastasp as fa
    >>> index = fa.WormholeIndex.build(fa.Graph([(0, 1), (0, 2), (0, 3), (3, 4)]))
    >>> found = index.accuracy(100, seed=1)
    >>> found.exact, found.worst_error
    (1.0, 0)
    """

    exact: float
    within_1: float
    within_2: float
    worst_error: int
    speedup: float
    samples: int


def measure_accuracy(
    adjacency: core.Adjacency, index: core.Wormhole, samples: int, seed: int | None
) -> Accuracy:
    count = whole_number("samples", samples, 1) if adjacency.n else 0
    require_memory(32 * count, f"a sample of {count:,} pairs", "Take fewer.")
    rng, answers, seconds = generator(seed), [], []
    warm_up, pairs = rng.integers(max(adjacency.n, 1), size=(2, 2, count), dtype=np.int32)
    for way in (None, index):
        for sources, targets in (warm_up, pairs):
            started = time.perf_counter()
            found = core.pair_distances(Run(), adjacency, way, sources, targets, NO_CUTOFF, False)
        seconds.append(time.perf_counter() - started)
        answers.append(found)
    errors = (answers[1] - answers[0])[answers[0] > 0]
    exact, within_1, within_2 = (ratio(int((errors <= e).sum()), len(errors)) for e in range(3))
    worst = int(errors.max(initial=0))
    return Accuracy(exact, within_1, within_2, worst, seconds[0] / seconds[1], len(errors))

"""Closeness of two node sets: proximity (Guney et al. 2016), separation (Menche et al. 2015)."""

import hashlib
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np

from fastasp._errors import ArgumentError, ArgumentTypeError, counted, warn, whole_number
from fastasp._graph.coerce import as_graph
from fastasp._graph.data import column_of
from fastasp._machine import require_memory
from fastasp._native import core
from fastasp._paths.arguments import generator
from fastasp._paths.result import ratio
from fastasp._progress import Meter, Progress
from fastasp._query import NO_CUTOFF, query_of
from fastasp._robustness.draws import DegreeBins
from fastasp._robustness.sets import as_lists
from fastasp._run import Run
from fastasp._table import Table
from fastasp._types import Array, GraphLike, Indices, Label


@dataclass(frozen=True, eq=False)
class Proximity:
    """`null` holds the distance of each random draw, and `dropped` the labels not used."""

    distance: float
    z: float
    p: float
    null: Array = field(repr=False)
    dropped: list[Label]


class _Network:
    """The largest component, and the labels that have been asked for but are not in it."""

    def __init__(self, g: GraphLike) -> None:
        self.graph = as_graph(g)
        if self.graph.directed:
            raise ArgumentError(
                "proximity and separation need an undirected graph. Read it with directed=False"
            )
        self._inside = np.append(self.graph._in_largest_component(), False)  # -1 is not inside
        self.dropped: dict[str, Label] = {}

    def members(self, nodes: Any, required_as: str | None = None) -> Indices:
        labels = self.graph._labels
        listed = labels.listed(nodes)
        found = labels.find_all(listed)
        usable = self._inside[found]
        unusable = (listed[position] for position in np.flatnonzero(~usable).tolist())
        dropped = [v.item() if isinstance(v, np.generic) else v for v in unusable]
        self.dropped.update({repr(label): label for label in dropped})
        if required_as and not usable.any():
            raise ArgumentError(
                f"no node of {required_as} is in the graph's largest component{self._hint(dropped)}"
            )
        return np.unique(found[usable])

    def _hint(self, dropped: Iterable[Label]) -> str:
        for own, given in product(self.graph._labels.array[:1].tolist(), dropped):
            if type(given) is not type(own):
                return (
                    f". The types differ: {given!r} is {type(given).__name__}, but the graph's "
                    f"labels, such as {own!r}, are {type(own).__name__}"
                )
        return ""

    def warn_of_dropped(self) -> None:
        if self.dropped:
            some = ", ".join(list(self.dropped)[:5]) + ", ..." * (len(self.dropped) > 5)
            warn(
                f"dropped {counted(len(self.dropped), 'label')}, unknown or outside the largest "
                f"component: {some}{self._hint(self.dropped.values())}"
            )

    def totals(
        self,
        run: Run,
        meter: Meter,
        a_sets: list[Indices],
        b_sets: list[Indices],
        draws: int,
        bin_size: int,
        seed: Any,
    ) -> Iterator[tuple[int, int, Array]]:
        """For each pair of sets with members: the observed sum of distances, then each draw's.

        One search per draw of a `b` serves every `a`.
        """
        adjacency, n = self.graph._adjacency, self.graph.num_nodes
        inside = np.flatnonzero(self._inside).astype(np.int32)
        degrees = np.diff(adjacency.out[0])[inside]
        bins = DegreeBins(degrees, whole_number("bin_size", bin_size, 1))
        draws, entropy = whole_number("draws", draws, 1), int(generator(seed).integers(2**63))
        start = inside[:1], np.zeros(len(inside[:1]), np.int32), NO_CUTOFF
        narrow = 2 * core.bfs(Run(), adjacency, *start).max(initial=0) <= np.iinfo(np.int8).max
        size = draws * (n * (1 if narrow else 4) + 4 * sum(map(len, a_sets)))
        require_memory(size, f"a null of {draws:,} draws", "Use fewer draws or fewer sets.")

        def with_draws(members: Indices, role: int) -> Indices:
            # Seeded by the set itself, so that its draws do not depend on what else is screened.
            digest = int.from_bytes(hashlib.sha256(members.tobytes()).digest())
            rng = np.random.default_rng([entropy, role, digest])
            return np.vstack(
                [members, inside[bins.redraw(inside.searchsorted(members), draws, rng)]]
            )

        drawn = {i: with_draws(a, 0) for i, a in enumerate(a_sets) if len(a)}
        for j, b in enumerate(b_sets):
            if len(b) and drawn:
                nearest = core.nearest(run, adjacency, as_lists(list(with_draws(b, 1))), narrow)
                for i, a_draws in drawn.items():
                    yield i, j, np.take_along_axis(nearest, a_draws, 1).sum(axis=1, dtype=np.int64)
            meter.advance(draws + 1)


def _scores(totals: Array, count: int) -> tuple[float, float, float, float, float]:
    """The distance, the null's mean and deviation, z and p. Ties are decided on exact sums."""
    observed, null = int(totals[0]), totals[1:]
    mean, spread = float(null.mean()), float(null.std())
    z = (observed - mean) / spread if spread else math.nan
    p = (np.count_nonzero(null <= observed) + 1) / (len(null) + 1)
    return observed / count, mean / count, spread / count, z, float(p)


def proximity(
    g: GraphLike,
    a: Any,
    b: Any,
    *,
    draws: int = 1000,
    bin_size: int = 100,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Proximity:
    """The mean distance from each node of `a` (a drug's targets) to the nearest of `b` (a disease's
    genes), with its z-score and p-value against random sets of the same degrees.

    >>> from fastasp import Graph
    >>> proximity(Graph([(1, 2), (2, 3), (3, 4)]), [1, 2], [2, 4], seed=1).distance
    0.5
    """
    network = _Network(g)
    first, second = network.members(a, "a"), network.members(b, "b")
    network.warn_of_dropped()
    with Meter(progress, "draws") as meter:
        run = Run(threads, meter.report)
        ((_, _, totals),) = network.totals(run, meter, [first], [second], draws, bin_size, seed)
    distance, _, _, z, p = _scores(totals, len(first))
    return Proximity(distance, z, p, totals[1:] / len(first), list(network.dropped.values()))


def proximity_screen(
    g: GraphLike,
    a_sets: Mapping[Any, Any],
    b_sets: Mapping[Any, Any],
    *,
    draws: int = 1000,
    bin_size: int = 100,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Table:
    """`proximity` of every named set in `a_sets` to every one in `b_sets`, sharing the searches.

    A row is what `proximity` gives with the same seed. A set with no usable node gives nan.
    """
    if not (isinstance(a_sets, Mapping) and isinstance(b_sets, Mapping)):
        raise ArgumentTypeError("a_sets and b_sets must each map a name to a collection of labels")
    network = _Network(g)
    firsts, seconds = ([network.members(s) for s in sets.values()] for sets in (a_sets, b_sets))
    network.warn_of_dropped()
    scores = np.full((5, len(firsts), len(seconds)), np.nan)
    searches = len(seconds) * (whole_number("draws", draws, 1) + 1)
    with Meter(progress, "draws", searches) as meter:
        run = Run(threads, meter.report)
        for i, j, totals in network.totals(run, meter, firsts, seconds, draws, bin_size, seed):
            scores[:, i, j] = _scores(totals, len(firsts[i]))
    rows, columns = np.indices(scores.shape[1:]).reshape(2, -1)
    names = ("distance", "null_mean", "null_sd", "z", "p")
    return Table(
        {
            "a": column_of(list(a_sets))[rows],
            "b": column_of(list(b_sets))[columns],
            "n_a": np.array(list(map(len, firsts)), np.int64)[rows],
            "n_b": np.array(list(map(len, seconds)), np.int64)[columns],
            **{name: values.ravel() for name, values in zip(names, scores, strict=True)},
        }
    )


def separation(
    g: GraphLike, a: Any, b: Any, *, threads: int | None = None, progress: Progress = False
) -> float:
    """d(a, b) − (d(a, a) + d(b, b)) / 2. It is negative where the two sets overlap in the network.

    d(a, b) pools each node's distance to the nearest node of the other set. d(a, a) takes the
    nearest other node of its own set, and is 0 for a set of one.

    >>> from fastasp import Graph
    >>> separation(Graph([(1, 2), (2, 3), (3, 4), (4, 5)]), [1, 2], [4, 5])
    1.5
    """
    network = _Network(g)
    first, second = network.members(a, "a"), network.members(b, "b")
    network.warn_of_dropped()
    both, split = np.concatenate([first, second]), len(first)
    require_memory(4 * len(both) ** 2, "the matrix of these sets' distances", "Use smaller sets.")
    matrix = np.empty((len(both), len(both)), np.int32)
    with Meter(progress) as meter:
        run = Run(threads, meter.report)
        adjacency = network.graph._adjacency
        core.distances(run, adjacency, query_of(both, both), matrix)
    np.fill_diagonal(matrix, NO_CUTOFF)
    across = matrix[:split, split:]
    between = ratio(int(across.min(axis=1).sum() + across.min(axis=0).sum()), len(both))
    blocks = matrix[:split, :split], matrix[split:, split:]
    return between - sum(float(own.min(axis=1).mean()) for own in blocks if len(own) > 1) / 2

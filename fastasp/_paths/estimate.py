"""The mean distance from a sample of sources, for graphs too large to search from every node.

A few remote nodes can hold most of the total, and a plain sample misses them. So a pilot first
searches towards some random nodes, which gives every node a rough total. The nodes that stand far
out are searched exactly. The others are sampled, and their totals are regressed on the rough ones.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from fastasp._base.errors import whole_number
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.seeds import generator
from fastasp._base.types import Array, GraphLike, Indices, Label
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.regression import Regression
from fastasp._paths.result import ratio
from fastasp._paths.weights import TIE, Weights, edge_lengths, has_lengths, measured, refuses_weight

# The error falls with the product of the pilot's size and the sample's, so each gets half of the
# searches. Remote nodes take up to an eighth from the sample. A tiny part gets more than its share.
_REMOTE_SHARE, _SMALL_PART = 8, 32
_OUTLIER = 10  # standard deviations. Nearer nodes are as well predicted as sampled
_FEW_REMOTE = 8  # so few are searched one by one, since in a block they hold up the other lanes
_HOPS_AHEAD = 8


@dataclass(frozen=True)
class PathEstimate:
    """An estimate of the mean distance with its 95% interval, from `estimate_path_stats`.

    Attributes
    ----------
    mean : float
        The estimated mean distance over the pairs with a path; nan if none was seen.
    interval : tuple of float
        The lower and upper ends of the 95% confidence interval of `mean`.
    samples : int
        The number of searches that was asked for, or the number of nodes if that is less.
    efficiency : float
        The estimated mean of 1/distance over all pairs, with 0 for those that have no path.
    unreachable_share : float
        The estimated share of pairs with no path.
    longest : int or float
        The longest distance seen: the diameter is no less.
    sources : list
        The labels of that many random nodes, among which the searches were shared out.

    Examples
    --------
    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
    >>> e = estimate_path_stats(g)
    >>> round(e.mean, 3), e.samples, e.longest
    (1.667, 4, 3)
    """

    mean: float
    interval: tuple[float, float]
    samples: int
    efficiency: float
    unreachable_share: float
    longest: float
    sources: list[Label] = field(repr=False)


@refuses_weight
def estimate_path_stats(
    g: GraphLike,
    samples: int = 1024,
    *,
    length: Weights = None,
    strength: Weights = None,
    seed: int | None = None,
    method: str = "auto",
    threads: int | None = None,
    progress: Progress = False,
) -> PathEstimate:
    """Estimate the mean distance by searching from a random sample of sources.

    Half of them give every node a rough mean, which sharpens the other half and finds the most
    remote nodes. Those are searched exactly.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    samples : int, default 1024
        How many distinct sources to draw. With as many as there are nodes, the result is exact.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    seed : int, optional
        Makes the draws repeatable.
    method : {"auto", "bitset", "bfs"}
        "bitset" is the SIMD sweep of many sources at once, and "bfs" a queue from each source.
        "auto" takes the one expected to be faster.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    PathEstimate
        The mean over pairs with a path, its 95% interval, and related estimates.

    Examples
    --------
    >>> from fastasp import Graph
    >>> estimate_path_stats(Graph([(1, 2), (3, 4), (4, 5)])).interval
    (1.25, 1.25)
    """
    graph = measured(g, length, strength)
    n = graph.num_nodes
    count = min(whole_number("samples", samples, 1), n)
    drawn, fit, (reach, total, farthest, harmonic) = _searched(
        graph, count, generator(seed), method, threads, progress
    )
    is_exact = len(drawn) == n
    # The regression could run past what is possible, and the sample itself shows the least.
    pairs = min(max(fit.sum_of(reach), float(reach.sum())), n * (n - 1))
    mean = ratio(sum(total.tolist()), int(reach.sum()))
    interval = mean, mean
    if pairs and not is_exact:
        lengths = edge_lengths(graph) if has_lengths(graph) else np.ones(1)
        # In units of a typical edge, so that the squares neither overflow nor vanish.
        edge, least = float(min(lengths.mean(), mean)) or 1.0, float(lengths.min())
        mean = max(fit.sum_of(total / edge) / pairs * edge, least)
        margin = edge * fit.margin((total - mean * reach) / edge, pairs)
        interval = max(mean - margin, least), mean + margin
    inverses = _sum(harmonic)
    if 0 < inverses < math.inf and not is_exact:
        inverses *= max(fit.sum_of(harmonic / inverses), 1)
    return PathEstimate(
        mean=mean,
        interval=interval,
        samples=count,
        efficiency=ratio(inverses, n * (n - 1)),
        unreachable_share=ratio(n * (n - 1) - round(pairs), n * (n - 1)),
        longest=farthest.max(initial=0).item(),
        sources=graph._labels.at(drawn[:count]),
    )


def _searched(
    graph: Graph,
    count: int,
    rng: "np.random.Generator",
    method: str,
    threads: int | None,
    progress: Progress,
) -> tuple[Indices, Regression, list[Array]]:
    """The random nodes, and the totals of the remote nodes and the sample, with their regression.

    If the random nodes are all the nodes, each is searched.
    """
    n, shares = graph.num_nodes, (count // 2, count - count // 2, count // _REMOTE_SHARE)
    pilots, sampled, most_remote = (max(share, min(count, _SMALL_PART)) for share in shares)
    drawn = rng.choice(n, min(pilots + sampled, n), replace=False).astype(np.int32)
    rough, remote, sample, found = np.empty((0, n)), drawn, drawn[:0], []
    with Meter(progress, total=len(drawn)) as meter:
        run = Run(threads, meter.report)
        if len(drawn) < n:
            rough, usual = _rough_totals(run, graph, drawn[:pilots], method)
            hidden = _longest_ahead(graph) / usual
            remote = _standing_out(np.maximum(np.abs(rough[1]), hidden), most_remote)
            # The sample must be independent of the pilot, so the two overlap as chance has it.
            shared = rng.hypergeometric(pilots, n - pilots, sampled) if n < 10**9 else 0
            sample = rng.permutation(drawn[pilots - shared :][:sampled])
            sample = sample[np.isin(sample, remote, invert=True, kind="sort")]
            sample = sample[: max(sampled - len(remote), _SMALL_PART)]
            meter.advance(pilots)
        go_apart = 0 < len(remote) <= _FEW_REMOTE < len(sample)
        for part in [remote, sample] if go_apart else [np.append(remote, sample)]:
            found.append(core.source_totals(run, graph._adjacency, query_of(part, method=method)))
            meter.advance(len(part))
        meter.advance(sampled)  # any that remote nodes stood in for
    totals = list(map(np.concatenate, zip(*found, strict=True)))
    return drawn, Regression(rough, remote, sample), totals


def _rough_totals(run: Run, graph: Graph, pilot: Indices, method: str) -> tuple[Array, float]:
    """Three rows and the usual distance to a node of the pilot.

    For each node, the rows say how much of the pilot it reaches, by how many usual distances its
    total exceeds the usual, and whether it is in the pilot.
    """
    rough = np.zeros((3, graph.num_nodes))
    rough[:2] = core.target_totals(run, graph._adjacency.reversed(), query_of(pilot, method=method))
    rough[:, pilot] *= len(pilot) / max(len(pilot) - 1, 1)  # they have no distance to themselves
    reach, total, in_pilot = rough
    in_pilot[pilot] = 1
    # Remote nodes would pull a mean away from everyone else.
    usual = float(np.median(total[total > 0] / reach[total > 0])) if total.any() else 1.0
    total /= usual
    total -= reach
    return rough, usual


def _longest_ahead(graph: Graph) -> Array:
    """For each node outside the largest strong component, the longest arc within a few hops.

    The pilot misses a dead end or a fragment, however long its edges are.
    """
    (offsets, heads), lengths = graph._adjacency.out, graph._adjacency.lengths
    longest = np.zeros(graph.num_nodes)
    if lengths is not None:
        component = core.components(Run(), graph._adjacency, graph.directed)
        is_outside = component != np.bincount(component).argmax()
        arcs = np.flatnonzero(is_outside.repeat(np.diff(offsets)))
        tails = offsets.searchsorted(arcs, "right") - 1
        np.maximum.at(longest, tails, lengths[0][arcs])
        for _ in range(_HOPS_AHEAD):
            np.maximum.at(longest, tails, longest[heads[arcs]])
    return longest


def _standing_out(sizes: Array, most: int) -> Indices:
    """The nodes whose sizes are far above those of the rest."""
    ordinary = np.partition(sizes, -most - 1)[:-most]
    spread = math.sqrt(np.square(ordinary).mean())
    # The margin keeps rounding from choosing among nodes that are alike.
    least = max(_OUTLIER * spread, ordinary[-1]) * (1 + 10 * TIE) + 10 * TIE
    return np.flatnonzero(sizes > least).astype(np.int32)


def _sum(values: Array) -> float:
    try:
        return math.fsum(values)
    except OverflowError:  # the inverses of tiny lengths
        return math.inf

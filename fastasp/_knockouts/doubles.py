"""`double_knockouts`: every pair of some candidates, and how far the two act together."""

import math
import time
from typing import Any

import numpy as np

from fastasp._base.machine import require_memory
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike, Indices
from fastasp._graph.model import Graph
from fastasp._knockouts.damage import candidates_of
from fastasp._knockouts.outcomes import NOTHING, Outcome, outcomes_of
from fastasp._native import core
from fastasp._paths.weights import Weights, has_lengths, in_its_unit, measured, refuses_weight
from fastasp._table import Table

_BYTES_PER_PAIR = 400
_SETS_AT_ONCE = 1 << 14
_PAIR_SHARE = 0.25  # what a pair costs `knockouts`, as a share of measuring the whole graph
_LANE_NS = 0.6  # sets in lanes: for a chunk, a pair of nodes and their mean distance squared


@refuses_weight
def double_knockouts(
    g: GraphLike,
    candidates: Any,
    *,
    missing: str = "raise",
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Table:
    """The exact effect of removing each pair of some nodes, beside that of each alone.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    candidates : collection of labels
        The nodes to pair up. One that is listed twice counts once.
    missing : {"raise", "skip"}
        "skip" leaves out candidates that are not nodes, with a warning.
    length : str or array, optional
        Edge lengths, as in `path_stats`. By default, each edge is one hop.
    strength : str or array, optional
        Edge strengths, in place of lengths, as in `path_stats`.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    Table
        A row per unordered pair `a`, `b`, in the order of `itertools.combinations`. `impact`,
        `impact_a` and `impact_b` are those of `knockouts`. `synergy` is the first less the other
        two, plus the share of the pair itself, which both of those count. It is above 0 where one
        node stands in for the other, and below 0 where both lie on the same paths.

    Examples
    --------
    >>> from fastasp import Graph
    >>> double_knockouts(Graph([(1, 2), (2, 3), (3, 4), (4, 1)]), [1, 3])
    a  b  impact  impact_a  impact_b  synergy
    1  3       1       0.5       0.5      0.1
    """
    graph = in_its_unit(measured(g, length, strength))[0]
    nodes = candidates_of(graph, candidates, missing)
    what = f"a table of all pairs of {len(nodes):,} candidates"
    require_memory(math.comb(len(nodes), 2) * _BYTES_PER_PAIR, what, "Use fewer candidates.")
    a, b = np.triu_indices(len(nodes), 1)
    run = Run(threads)
    started = time.perf_counter()
    (intact,) = outcomes_of(run, graph._adjacency, [NOTHING])
    plain_ns = _plain_ns(graph, nodes, intact, (time.perf_counter() - started) * 1e9 * run.threads)
    with Meter(progress, "percent", 100) as meter:
        losses = _by_kernel(Run(threads, meter.stage(0, 100)), graph, nodes, plain_ns)
        alone, together = losses or _one_by_one(threads, meter, graph, nodes, intact)
    shares = _inverses(run, graph, nodes)
    synergy = together - alone[a] - alone[b] + shares[a, b] + shares[b, a]

    def share(lost: Array) -> Array:
        return np.asarray(lost / intact.kept if intact.kept else lost * math.nan, float)

    labels, singles = graph._labels.array[nodes], np.maximum(share(alone), 0)
    return Table(
        {
            "a": labels[a],
            "b": labels[b],
            "impact": np.maximum(share(together), 0),
            "impact_a": singles[a],
            "impact_b": singles[b],
            "synergy": share(synergy),
        }
    )


# What each node and each pair takes from the sum of 1 / distance. The arrays hold Python's numbers,
# which in hops are integers of any size.
_Losses = tuple[Array, Array]


def _plain_ns(graph: Graph, nodes: Indices, intact: Outcome, intact_ns: float) -> float:
    """A low forecast of `_one_by_one`. Both ways give the same integers, so a clock may choose."""
    pairs = math.comb(len(nodes), 2)
    chunk = _LANE_NS * (graph.num_nodes * intact.total / max(intact.pairs, 1)) ** 2
    return float(min(pairs * intact_ns * _PAIR_SHARE, math.ceil(pairs / core.SET_LANES) * chunk))


def _by_kernel(run: Run, graph: Graph, nodes: Indices, most_ns: float) -> _Losses | None:
    """None if the kernel cannot take the graph, or not in that time."""
    if graph.directed or has_lengths(graph) or not 1 < len(nodes) <= core.MOST_DOUBLED:
        return None
    if (found := core.double_knockouts(run, graph._adjacency, nodes, most_ns)) is None:
        return None
    losses = found[:, 1].astype(object) * 2**64 + found[:, 0].view(np.uint64).astype(object)
    places, (a, b) = np.arange(len(nodes)), np.triu_indices(len(nodes), 1)
    alone = losses[places * (places + 3) // 2]
    return alone, alone[a] + alone[b] + losses[b * (b + 1) // 2 + a]


def _one_by_one(
    threads: int | None, meter: Meter, graph: Graph, nodes: Indices, intact: Outcome
) -> _Losses:
    sets = [*nodes[:, None], *nodes[np.column_stack(np.triu_indices(len(nodes), 1))]]
    left: list[float] = []
    for first in range(0, len(sets), _SETS_AT_ONCE):
        batch = sets[first : first + _SETS_AT_ONCE]
        run = Run(
            threads, meter.stage(100 * first / len(sets), 100 * (first + len(batch)) / len(sets))
        )
        left += (each.kept for each in outcomes_of(run, graph._adjacency, batch))
    losses = intact.kept - np.array(left, object)
    return losses[: len(nodes)], losses[len(nodes) :]


def _inverses(run: Run, graph: Graph, nodes: Indices) -> Array:
    """1 / distance from each node to each, in the unit of an Outcome. It is 0 for no path."""
    apart = np.empty((len(nodes),) * 2, float if has_lengths(graph) else np.int32)
    core.distances(run, graph._adjacency, query_of(nodes, nodes), apart)
    counts, apart = apart > 0, np.where(apart > 0, apart, 1)
    if has_lengths(graph):
        return np.asarray(counts / apart)
    hops = apart.astype(np.int64)
    return np.asarray(counts * ((core.INVERSE_UNIT + hops // 2) // hops), object)

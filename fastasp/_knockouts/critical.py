"""`critical_nodes`: the k nodes whose loss does the most damage."""

import math
import numbers
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, counted, whole_number
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.seeds import generator, kernel_seed
from fastasp._base.types import Array, GraphLike, Indices, Label
from fastasp._knockouts.damage import Damage, candidates_of, falling
from fastasp._knockouts.outcomes import NOTHING, impact_of, outcomes_of
from fastasp._knockouts.search import Search
from fastasp._native import core
from fastasp._paths.betweenness import betweenness
from fastasp._paths.weights import Weights, in_its_unit, measured, refuses_weight
from fastasp._table import keeping_rows

# The kernel's budget is this many steps for each edge, as if there were some more edges, and up to
# three times that for long paths.
_STEPS_PER_EDGE, _MORE_EDGES = 8000, 25_000
_MOST_EFFORT = 1e6


@dataclass(frozen=True)
class CriticalNodes:
    """The most damaging set that `critical_nodes` found. Both figures are exact for it.

    Attributes
    ----------
    nodes : list
        Its labels, in the graph's order.
    impact : float
        As in `knockouts`: the share that is lost of the sum of 1 / distance.
    pairs : int
        The ordered pairs that are left with a path, or with one of at most `within` hops.

    Examples
    --------
    >>> import fastasp as fa
    >>> fa.critical_nodes(fa.Graph([("a", "b"), ("b", "c")]), 1)
    CriticalNodes(nodes=['b'], impact=1.0, pairs=0)
    """

    nodes: list[Label]
    impact: float
    pairs: int


class _BestSoFar(CriticalNodes):
    """Its figures are found on first use, since Ctrl-C must not wait for a knockout."""

    def __init__(self, nodes: list[Label], measure: Callable[[], CriticalNodes]) -> None:
        vars(self).update(nodes=nodes, _measure=measure)

    def __getattr__(self, name: str) -> Any:
        if name not in ("impact", "pairs"):
            raise AttributeError(name)
        vars(self).update(vars(vars(self)["_measure"]()))
        return vars(self)[name]

    def __reduce__(self) -> tuple[Any, ...]:
        return CriticalNodes, (self.nodes, self.impact, self.pairs)


@refuses_weight
def critical_nodes(
    g: GraphLike,
    k: int,
    *,
    candidates: Any = None,
    within: int | None = None,
    effort: float = 1,
    seed: int | None = None,
    missing: str = "raise",
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> CriticalNodes:
    """Search for the k nodes whose loss together has the greatest impact.

    The set is not proved best. By the measure that is sought, it is never worse than the top k by
    degree, by betweenness or by single knockouts. Ctrl-C leaves the best set so far in the
    exception's `finished`.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    k : int
        How many nodes go.
    candidates : collection of labels, optional
        The nodes that may go. By default, all.
    within : int, optional
        Seek instead the fewest pairs left within this many hops. It counts hops even by lengths.
    effort : float, default 1
        Multiplies the search's budget of counted steps. No result depends on a clock.
    seed : int, optional
        Makes the search repeatable.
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
    CriticalNodes
        The `nodes`, their `impact`, and the ordered `pairs` that they leave.

    Raises
    ------
    ArgumentError
        If `k` is more than the number of candidates.
    NodeNotFound
        If a candidate is not a node.

    Examples
    --------
    >>> from fastasp import Graph
    >>> best = critical_nodes(Graph([(v, v + 1) for v in range(7)]), 2, within=3, seed=1)
    >>> best.nodes, best.pairs
    ([2, 5], 6)
    """
    graph = in_its_unit(measured(g, length, strength))[0]
    allowed = np.sort(candidates_of(graph, candidates, missing))
    if (k := whole_number("k", k)) > len(allowed):
        what = counted(len(allowed), "node" if candidates is None else "candidate")
        raise ArgumentError(
            f"k is {k:,}, but there {'is' if len(allowed) == 1 else 'are'} only {what}"
        )
    if (
        isinstance(effort, bool)
        or not isinstance(effort, numbers.Real)
        or not 0 < effort <= _MOST_EFFORT
    ):
        raise ArgumentError(
            f"effort must be above 0 and at most {_MOST_EFFORT:,.0f}, not {effort!r}"
        )
    hops = None if within is None else min(whole_number("within", within, 1), graph.num_nodes or 1)
    run, rng = Run(threads), generator(seed)
    damage = Damage(graph, run, hops)
    search = Search(damage, allowed, k, float(effort))

    def top(values: Array) -> list[int]:
        return list(map(int, allowed[falling(values)[:k]]))

    def result() -> CriticalNodes:
        gone = np.array(sorted(search.best), np.int32)
        whole, rest = outcomes_of(run, graph._adjacency, [NOTHING, gone])
        pairs = int(damage.left([search.best])[0]) if hops else rest.pairs
        return CriticalNodes(graph._labels.at(gone), impact_of(rest.kept, whole.kept), pairs)

    def so_far() -> CriticalNodes:
        return _BestSoFar(graph._labels.at(sorted(search.best)), result)

    search.best = top(graph.degrees()[allowed])
    with Meter(progress, "percent", 100) as meter, keeping_rows(so_far, "The best set so far is"):
        if not search.tries_every_set():
            search.offer([search.best])
            if hops and not graph.directed:
                _by_kernel(
                    Run(threads, meter.stage(0, 70)), search, damage, allowed, float(effort), rng
                )
            else:
                search.improve(rng, meter.stage(0, 90))
            between = betweenness(graph, threads=threads, progress=meter.stage(90, 100))
            search.offer([top(between[allowed])])
        meter.stage(0, 100)(1, 1)
        return result()


def _by_kernel(
    run: Run,
    search: Search,
    damage: Damage,
    allowed: Indices,
    effort: float,
    rng: "np.random.Generator",
) -> None:
    graph, hops = damage.graph, damage.hops or 1
    steps = _STEPS_PER_EDGE * (graph._num_distinct_edges + _MORE_EDGES) * min(max(hops - 2, 1), 3)
    budget, best = min(math.ceil(effort * steps), 2**57), np.array(search.best, np.int32)
    try:
        core.critical_nodes(run, graph._adjacency, allowed, hops, budget, kernel_seed(rng), best)
    except KeyboardInterrupt:
        search.best = best.tolist()
        raise
    search.offer([best.tolist()])

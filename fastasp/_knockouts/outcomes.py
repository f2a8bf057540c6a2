"""Runs the knockout kernel on a batch, and turns its results into the columns of a table."""

import math
from collections.abc import Sequence
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from fastasp._base.run import Run
from fastasp._base.types import Array, Indices
from fastasp._knockouts.sets import as_lists
from fastasp._knockouts.zero_pairs import kept_inverses
from fastasp._native import core
from fastasp._paths.result import ratio
from fastasp._paths.stats import mean_by_rule

_Lists = tuple[Array, Indices]
NOTHING = np.empty(0, np.int32)
# In the order of fa_knockout_method, in fastasp.h. Only the tests force a method.
ANY_METHOD, RECOMPUTE, REPAIR, SETS_IN_LANES, SINGLES = range(5)


class Outcome(NamedTuple):
    nodes: int
    largest: int
    pairs: int
    total: float
    diameter: float
    inverses: float  # the sum of `unit` / distance
    # The pairs and total for the mean: the largest component's under the rule "largest", and
    # otherwise the same as above.
    mean_pairs: int
    mean_total: float
    kept: float  # `inverses` without the pairs that are at distance 0 in the whole graph
    unit: float  # in hops, core.INVERSE_UNIT keeps every field an integer


def outcomes_of(
    run: Run,
    adjacency: core.Adjacency,
    sets: Sequence[Indices],
    edges: bool = False,
    within_largest: bool = False,
) -> list[Outcome]:
    if unit := adjacency.common_length:
        in_hops = outcomes_of(run, adjacency.in_hops(), sets, edges, within_largest)
        return [_by_length(outcome, unit) for outcome in in_hops]
    none: _Lists = np.zeros(len(sets) + 1, np.uint32), NOTHING
    of_nodes, of_edges = (none, as_lists(sets)) if edges else (as_lists(sets), none)
    columns, outside = _columns(run, adjacency, of_nodes, of_edges, within_largest)
    nodes, largest, pairs, total, _, inverses = columns
    mean_pairs, mean_total = pairs.copy(), total.copy()
    if within_largest and (split := [i for i in range(len(sets)) if largest[i] < nodes[i]]):
        of_nodes = as_lists([np.flatnonzero(outside[i]) for i in split])
        of_edges = as_lists([sets[i] if edges else NOTHING for i in split])
        within, _ = _columns(Run(run.threads), adjacency, of_nodes, of_edges, False)
        for i, own_pairs, own_total in zip(split, *within[2:4], strict=True):
            mean_pairs[i], mean_total[i] = own_pairs, own_total
    kept, unit = inverses, core.INVERSE_UNIT
    if adjacency.lengths is not None:
        kept, unit = kept_inverses(Run(run.threads), adjacency, sets, edges, inverses), 1
    rows = zip(*columns, mean_pairs, mean_total, kept, [unit] * len(sets), strict=True)
    return list(map(Outcome._make, rows))


def _columns(
    run: Run, adjacency: core.Adjacency, nodes: _Lists, edges: _Lists, flag_outside: bool
) -> tuple[list[list[Any]], Array]:
    """The first six fields of an Outcome, and each set's nodes outside its largest component."""
    rows, outside, _, sums = core.knockouts(run, adjacency, nodes, edges, ANY_METHOD, flag_outside)
    *counts, highs, lows = rows.T.tolist()
    if adjacency.lengths is not None:
        return [*counts[:3], *sums.T[1:].tolist()], outside
    inverses = [high << 64 | low % 2**64 for high, low in zip(highs, lows, strict=True)]
    return [*counts, inverses], outside


def _by_length(o: Outcome, hop: float) -> Outcome:
    inverses = o.inverses / o.unit / hop
    return o._replace(
        total=o.total * hop,
        diameter=o.diameter * hop,
        mean_total=o.mean_total * hop,
        inverses=inverses,
        kept=inverses,
        unit=1,
    )


def columns_of(
    outcomes: Sequence[Outcome], intact: Outcome, rule: str, names: Sequence[Any]
) -> dict[str, Array]:
    def column(field: str) -> Array:
        kind = np.float64 if isinstance(getattr(intact, field), float) else np.int64
        return np.fromiter(map(attrgetter(field), outcomes), kind, len(outcomes))

    means, efficiencies, reachable = [], [], []
    for o, name in zip(outcomes, names, strict=True):
        all_pairs = o.nodes * (o.nodes - 1)
        where = f" without set {name!r}" if rule == "raise" else ""
        means.append(mean_by_rule(o.mean_total, o.mean_pairs, all_pairs - o.pairs, rule, where))
        efficiencies.append(ratio(o.inverses, o.unit * all_pairs))
        reachable.append(ratio(o.pairs, all_pairs))
    return {
        "nodes": column("nodes"),
        "pairs": column("pairs"),
        "total": column("total"),
        "mean": np.array(means, float),
        "diameter": column("diameter"),
        "efficiency": np.array(efficiencies, float),
        "largest": column("largest"),
        "impact": np.array([impact_of(o.kept, intact.kept) for o in outcomes], float),
        "reachable": np.array(reachable, float),
    }


def impact_of(kept: float, whole: float) -> float:
    """The share of the sum of 1 / distance that is lost. In hops, integers keep a tiny one precise.

    By lengths, a knockout that changes nothing can round to just below 0.
    """
    return max(whole - kept, 0) / whole if whole else math.nan

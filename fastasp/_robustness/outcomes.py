"""Runs the knockout kernel on a batch, and turns its results into the columns of a table."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from fastasp._native import core
from fastasp._paths.result import ratio
from fastasp._paths.stats import mean_by_rule
from fastasp._robustness.recompute import recomputed
from fastasp._robustness.sets import as_lists
from fastasp._run import Run
from fastasp._types import Array, Indices

NOTHING = np.empty(0, np.int32)
FASTER_WAY, BY_REPAIR, AFRESH = range(3)  # fa_knockout_way


class Outcome(NamedTuple):
    nodes: int
    largest: int
    pairs: int
    total: float
    diameter: float
    inverses: float  # the sum of `unit` / distance
    # Over the pairs that the mean is to cover, if those are not the ones above.
    mean_pairs: int
    mean_total: float
    unit: int = core.INVERSE_UNIT  # in hops, this keeps every field an integer

    @property
    def all_pairs(self) -> int:
        return self.nodes * (self.nodes - 1)


def outcomes_of(
    run: Run,
    adjacency: core.Adjacency,
    sets: Sequence[Indices],
    edges: bool = False,
    within_largest: bool = False,
    way: int = FASTER_WAY,
) -> list[Outcome]:
    empty = [NOTHING] * len(sets)
    node_sets, edge_sets = (empty, sets) if edges else (sets, empty)
    if adjacency.lengths is not None:
        outcomes, silent = [], Run(run.threads)
        for nodes, pairs in zip(node_sets, edge_sets, strict=True):
            outcomes.append(
                Outcome(*recomputed(silent, adjacency, nodes, pairs, within_largest), 1)
            )
            run.report(len(outcomes), len(sets))
        return outcomes
    lists = as_lists(node_sets), as_lists(edge_sets)
    rows, outside = core.knockouts(run, adjacency, *lists, way, within_largest)
    for_mean = rows[:, 2:4].copy()
    split = np.flatnonzero(rows[:, 1] < rows[:, 0]).tolist()
    if within_largest and len(split):
        lists = (
            as_lists([np.flatnonzero(outside[i]) for i in split]),
            as_lists([edge_sets[i] for i in split]),
        )
        for_mean[split] = core.knockouts(Run(run.threads), adjacency, *lists, way, False)[0][:, 2:4]
    return [
        Outcome(nodes, largest, pairs, total, diameter, high << 64 | low % 2**64, *mean_parts)
        for (nodes, largest, pairs, total, diameter, high, low), mean_parts in zip(
            rows.tolist(), for_mean.tolist(), strict=True
        )
    ]


def columns_of(
    outcomes: Sequence[Outcome], intact: Outcome, rule: str, names: Sequence[Any]
) -> dict[str, Array]:
    def column(field: str) -> Array:
        kind = np.float64 if isinstance(getattr(intact, field), float) else np.int64
        return np.array([getattr(outcome, field) for outcome in outcomes], kind)

    means = [
        mean_by_rule(
            o.mean_total, o.mean_pairs, o.all_pairs - o.pairs, rule, f" without set {name!r}"
        )
        for o, name in zip(outcomes, names, strict=True)
    ]
    efficiencies = [ratio(o.inverses, o.unit * o.all_pairs) for o in outcomes]
    return {
        "nodes": column("nodes"),
        "pairs": column("pairs"),
        "total": column("total"),
        "mean": np.array(means, float),
        "diameter": column("diameter"),
        "efficiency": np.array(efficiencies, float),
        "largest": column("largest"),
        "impact": np.array([_impact(outcome, intact) for outcome in outcomes], float),
    }


def _impact(outcome: Outcome, intact: Outcome) -> float:
    """1 − efficiency / the whole graph's. Hops use integers, so a small one keeps its digits."""
    if intact.inverses == math.inf:  # some distance is 0
        return 1.0 if outcome.all_pairs and outcome.inverses < math.inf else math.nan
    before, after = intact.inverses * outcome.all_pairs, outcome.inverses * intact.all_pairs
    return (before - after) / before if before else math.nan

"""Whole-graph measures of many graphs at once, and their ratios to those of rewired graphs."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fastasp._base.run import Run
from fastasp._base.types import Array
from fastasp._native import core
from fastasp._paths.nodes import VARIANTS

NULL_COLUMNS = ("clustering", "mean", "efficiency", "reachable")
# A mean distance covers only the pairs with a path. Two means are not compared if those pairs'
# shares of all pairs differ by more than this.
_MOST_REACHABLE_GAP = 0.1
DRAW_BYTES = 200  # what a draw's results take, with their copies


class Drawing(NamedTuple):
    """Which rewirings to make: `draws` of the seed's series, from `first` on."""

    seed: int
    swaps: int
    draws: int
    first: int = 0


def summaries_of(
    run: Run, graphs: Sequence[core.Adjacency], variant: str | None = None
) -> dict[str, Array]:
    """Columns with a value per graph. `largest` and `local_efficiency` need a `variant`."""
    local = 0 if variant is None else 1 + VARIANTS.index(variant)  # fa_local_measure
    return _columns(core.summarise(run, graphs, local), np.array([g.n for g in graphs], float))


def draws_of(run: Run, graphs: Sequence[core.Adjacency], drawing: Drawing) -> dict[str, Array]:
    """A row per graph, and a column per draw."""
    rows = core.summarise_draws(
        run, graphs, drawing.seed, drawing.swaps, drawing.first, drawing.draws
    )
    columns = _columns(rows, np.array([g.n for g in graphs], float)[:, None])
    return {name: columns[name] for name in NULL_COLUMNS}


def _columns(rows: Array, n: Array) -> dict[str, Array]:
    pairs, total, longest, inverses, clustering, local, largest = np.moveaxis(rows, -1, 0)
    return {
        "largest": largest.astype(np.int64),
        "mean": _over(total, pairs),
        "diameter": longest,
        "efficiency": _over(inverses, n * (n - 1)),
        "local_efficiency": local,
        "clustering": clustering,
        "reachable": _over(pairs, n * (n - 1)),
    }


def ratios(observed: dict[str, Array], null: dict[str, Array]) -> dict[str, Array]:
    """Each graph's ratios to the mean of its draws."""
    gamma, lambda_ = (_over(observed[name], null[name]) for name in ("clustering", "mean"))
    gap = np.abs(observed["reachable"] - null["reachable"])
    lambda_ = np.where(gap.round(12) > _MOST_REACHABLE_GAP, np.nan, lambda_)
    harmonic = _over(null["efficiency"], observed["efficiency"])
    return {
        "gamma": gamma,
        "lambda": lambda_,
        "sigma": _over(gamma, lambda_),
        "lambda_harmonic": harmonic,
        "sigma_harmonic": _over(gamma, harmonic),
    }


def _over(a: Array, b: Array) -> Array:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(a / b)

"""How unusual an observed value is among its draws, and the correction for many tests."""

import math

import numpy as np

from fastasp._base.sorting import order_of
from fastasp._base.types import Array


def as_extreme(observed: Array, drawn: Array, upper: bool, rounding: float = 0) -> Array:
    return drawn >= observed - rounding if upper else drawn <= observed + rounding


def scores_of(values: Array, upper: bool, rounding: float = 0) -> Array:
    """Each row of `values` is an observed value and then its draws.

    The result has a column for each, with the observed value, the null's mean and deviation, z and
    p. `upper` says whether large values are the unusual ones. Values within `rounding` are equal.
    """
    observed, null = values[:, 0], values[:, 1:]
    mean = null.mean(axis=1)
    # Rounding would give equal floats a small spread, and so a huge z.
    spread = np.where(np.ptp(null, axis=1) <= rounding, 0, null.std(axis=1))
    z = np.divide(observed - mean, spread, out=np.full(len(mean), np.nan), where=spread > 0)
    as_far = as_extreme(observed[:, None], null, upper, rounding).sum(axis=1)
    p = np.where(np.isnan(observed), np.nan, (as_far + 1) / values.shape[1])
    return np.array([observed, mean, spread, z, p])


def lower_tail(z: float) -> float:
    return math.erfc(-z / math.sqrt(2)) / 2


def benjamini_hochberg(p: Array) -> Array:
    """Over the values that are not NaN."""
    order = order_of(p)[: np.count_nonzero(~np.isnan(p))]
    scaled = p[order] * len(order) / np.arange(1, len(order) + 1)
    q = np.full(len(p), np.nan)
    q[order] = np.minimum.accumulate(scaled[::-1])[::-1]
    return q


def no_scores(*shape: int) -> Array:
    """What `NullModel.scores` would give for rows that have no members."""
    return np.concatenate([np.full((5, *shape), np.nan), np.zeros((1, *shape))])


def score_columns(
    statistic: str, scores: Array, has_no_choice: Array, upper: bool, normal: bool
) -> dict[str, Array]:
    """The columns of a table, from `NullModel.scores`."""
    columns = dict(zip((statistic, "null_mean", "null_sd", "z"), scores, strict=False))
    tails = {"": np.where(has_no_choice, np.nan, scores[4])}
    if normal:
        signed = -columns["z"] if upper else columns["z"]
        tails["_normal"] = np.fromiter(map(lower_tail, signed.tolist()), float, len(signed))
    columns |= {f"p{kind}": p for kind, p in tails.items()}
    columns |= {f"q{kind}": benjamini_hochberg(p) for kind, p in tails.items()}
    return {**columns, "draws": scores[5].astype(np.int64)}

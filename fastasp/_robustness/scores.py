"""How unusual an observed value is among its draws, and the correction for many tests."""

import math

import numpy as np

from fastasp._sorting import order_of
from fastasp._types import Array


def scores_of(values: Array, upper: bool) -> Array:
    """Each row of `values` is an observed value and then its draws.

    The result has a column for each, with the observed value, the null's mean and deviation, z and
    p. `upper` says whether large values are the unusual ones.
    """
    observed, null = values[:, 0], values[:, 1:]
    mean = null.mean(axis=1)
    # Rounding would give equal floats a small spread, and so a huge z.
    spread = np.where(null.min(axis=1) == null.max(axis=1), 0, null.std(axis=1))
    z = np.divide(observed - mean, spread, out=np.full(len(mean), np.nan), where=spread > 0)
    as_far = (np.greater_equal if upper else np.less_equal)(null, observed[:, None]).sum(axis=1)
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


def score_columns(statistic: str, scores: Array, upper: bool) -> dict[str, Array]:
    columns = dict(zip((statistic, "null_mean", "null_sd", "z", "p"), scores, strict=True))
    signed = -columns["z"] if upper else columns["z"]
    normal = np.fromiter(map(lower_tail, signed.tolist()), float, len(signed))
    corrected = {"q": benjamini_hochberg(columns["p"]), "q_normal": benjamini_hochberg(normal)}
    return {**columns, "p_normal": normal, **corrected}

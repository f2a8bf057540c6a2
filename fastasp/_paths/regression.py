"""A sum over all nodes and its interval, from a sample and from rough values for every node."""

import math

import numpy as np

from fastasp._base.types import Array, Indices

_FEWEST_REGRESSED = 8
# Where the rough totals fit almost perfectly, the error comes from rare nodes that the sample does
# not show. So the interval is never narrower than this share of a plain sample's, nor than
# _RARE_NODES / the size of the sample, since a small one shows less.
_LEAST_MARGIN, _RARE_NODES = 1 / 50, 6


class Regression:
    """Sums over all nodes, from values that list the remote nodes and then the sample.

    It has at most four terms. Products are plain sums, since waking BLAS's threads would take
    longer than a search of a small graph.
    """

    def __init__(self, rough: Array, remote: Indices, sample: Indices) -> None:
        self._known, self._size = len(remote), len(sample)
        self._unseen = rough.shape[1] - self._known - self._size
        # Each term is made orthonormal to those before it, along with its sum over the unseen.
        self._terms: list[Array] = []
        sums: list[float] = []
        candidates = [(np.ones(self._size), float(self._unseen))]
        # The constant comes after the reach. If the sample cannot tell the two apart, the constant
        # then goes, and a node that reaches none of the pilot is taken to have no pairs.
        for row in rough if self._size >= _FEWEST_REGRESSED else ():
            seen = row[sample]
            candidates.insert(-1, (seen, row.sum() - row[remote].sum() - seen.sum()))
        for term, of_unseen in candidates:
            noise = 1e-7 * (np.abs(term).max(initial=0) + 1)
            for earlier, its_sum in zip(self._terms, sums, strict=True):
                overlap = (term * earlier).sum()
                term, of_unseen = term - overlap * earlier, of_unseen - overlap * its_sum
            if (norm := math.sqrt(np.square(term).sum())) > noise:
                self._terms.append(term / norm)
                sums.append(of_unseen / norm)
        self._weights = self._combined(sums)  # how many unseen nodes each sampled one stands for

    def _combined(self, factors: list[float]) -> Array:
        return sum(map(np.multiply, self._terms, factors), np.zeros(self._size))

    def sum_of(self, values: Array) -> float:
        return float(values.sum(dtype=float) + (self._weights * values[self._known :]).sum())

    def margin(self, excess: Array, pairs: float) -> float:
        """Half the 95% interval of sum_of(excess) / pairs."""
        excess, size, unseen = excess[self._known :], self._size, self._unseen
        if size < 2:
            return math.inf
        residuals = excess - self._combined([(term * excess).sum() for term in self._terms])
        # Each becomes what it would be had its own node been left out of the fit.
        residuals /= np.maximum(1 - np.square(self._terms).sum(axis=0), 1e-3)
        parts = residuals**2 * (self._weights**2 + unseen / size)
        plain = excess.var() * unseen * (1 + unseen / size)
        least = min(max(_LEAST_MARGIN, _RARE_NODES / size), 1)
        error = math.sqrt(parts.sum() + plain * least**2) / pairs
        if error < 1e-9 or not parts.any():
            # The sample shows no spread, but up to 3 / size of the nodes may still differ from it
            # (the rule of three, at 95%). Allow for those being off by one edge.
            return max(2 * error, 3 / size * unseen / (unseen + size))
        # A variance that rests on a few large residuals has few degrees of freedom (Satterthwaite).
        freedom = min(2 / ((parts / parts.sum()) ** 2).sum(), size - len(self._terms))
        return _student_975(round(freedom)) * error


def _student_975(freedom: int) -> float:
    """The 97.5% point of Student's t, by its expansion around the normal's."""
    if freedom < 5:
        return (12.706, 4.303, 3.182, 2.776)[freedom - 1]
    return 1.95996 + 2.37227 / freedom + 2.8225 / freedom**2 + 2.556 / freedom**3

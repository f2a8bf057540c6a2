"""The statistics that follow from a histogram of distances."""

import math
import numbers
import operator
from collections.abc import Iterable, Sequence
from itertools import accumulate

from fastasp._base.errors import ArgumentError
from fastasp._table import html_table


class PathStats:
    """Exact statistics of the distances between ordered pairs of distinct nodes.

    `path_stats` returns one. The pairs are ordered, so an undirected graph has each twice.

    Attributes
    ----------
    histogram : list of int or None
        `histogram[d]` is the number of pairs at distance d. It is None for distances by length or
        strength.
    pairs : int
        The number of pairs with a path.
    unreachable : int
        The number of pairs with no path.
    total : int or float
        The sum of the distances of the pairs with a path.
    mean : float
        The mean distance over the pairs with a path; nan if there are none.
    diameter : int or float
        The longest finite distance; 0 if there is none.
    efficiency : float
        The mean of 1/distance over all pairs, with 0 for those that have no path.

    Examples
    --------
    >>> from fastasp import Graph, path_stats
    >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
    >>> s = path_stats(g)
    >>> s
    PathStats(mean=1.666667, diameter=3, pairs=12, unreachable=0)
    >>> s.histogram
    [0, 6, 4, 2]
    """

    # By lengths there are too many distances for a histogram. These are then the number of pairs,
    # the total, the diameter and the sum of 1 / distance.
    _sums: tuple[int, float, float, float] | None = None

    def __init__(self, histogram: Sequence[int], selected_pairs: int) -> None:
        self._counts = histogram
        self._selected = selected_pairs

    @classmethod
    def _by_lengths(
        cls, parts: Iterable[tuple[int, float, float, float]], selected_pairs: int
    ) -> "PathStats":
        stats = cls((), selected_pairs)
        pairs, totals, longest, inverses = zip(*parts, strict=True)
        stats._sums = sum(pairs), sum(totals), max(longest), sum(inverses)
        return stats

    @property
    def histogram(self) -> list[int]:
        """The number of pairs at each distance from 0; None with `length` or `strength`."""
        return None if self._sums else list(self._counts)  # type: ignore[return-value]

    @property
    def pairs(self) -> int:
        """The number of pairs with a path."""
        return self._sums[0] if self._sums else sum(self._counts)

    @property
    def unreachable(self) -> int:
        """The number of pairs with no path."""
        return self._selected - self.pairs

    @property
    def total(self) -> float:
        """The sum of the distances of the pairs with a path."""
        if self._sums:
            return self._sums[1]
        return int(sum(map(operator.mul, self._counts, range(len(self._counts)))))

    @property
    def mean(self) -> float:
        """The mean distance over the pairs with a path; nan if there are none."""
        return ratio(self.total, self.pairs)

    @property
    def diameter(self) -> float:
        """The longest finite distance; 0 if there is none."""
        return self._sums[2] if self._sums else len(self._counts) - 1

    @property
    def efficiency(self) -> float:
        """The mean of 1/distance over all pairs, with 0 for those that have no path."""
        inverses = math.fsum(count / d for d, count in enumerate(self._counts) if d)
        return ratio(self._sums[3] if self._sums else inverses, self._selected)

    def effective_diameter(self, q: float = 0.9, *, interpolate: bool = True) -> float:
        """The distance within which a share `q` of the pairs with a path lie.

        SNAP also counts each node's distance to itself, so its figure is a little lower.

        Parameters
        ----------
        q : float, default 0.9
            The share, above 0 and at most 1.
        interpolate : bool, default True
            Interpolate between whole distances. If false, give the least whole distance that holds
            the share.

        Returns
        -------
        float
            In hops. It is 0 if no pair has a path.

        Raises
        ------
        ValueError
            If `q` is out of range, or the distances are by length or strength.

        Examples
        --------
        >>> from fastasp import Graph, path_stats
        >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d")])
        >>> s = path_stats(g)
        >>> round(s.effective_diameter(), 2), s.effective_diameter(interpolate=False)
        (2.4, 3)
        """
        if self._sums:
            raise ArgumentError(
                "the effective diameter needs the histogram of hops. For distances by length or "
                "strength, take a quantile of `distances`"
            )
        if not (isinstance(q, numbers.Real) and 0 < float(q) <= 1):
            raise ArgumentError(f"q must be above 0 and at most 1, not {q!r}")
        pairs = self.pairs
        for distance, within in enumerate(accumulate(self._counts)):
            if within and within / pairs >= q:
                surplus = max(within - q * pairs, 0) / self._counts[distance]
                return distance - surplus if interpolate else distance
        return 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PathStats):
            return NotImplemented
        names = "histogram", "_sums", "_selected"
        return all(getattr(self, name) == getattr(other, name) for name in names)

    def __repr__(self) -> str:
        return (
            f"PathStats(mean={self.mean:.6f}, diameter={self.diameter}, pairs={self.pairs}, "
            f"unreachable={self.unreachable})"
        )

    def _repr_html_(self) -> str:
        if self._sums:
            names = "mean", "diameter", "efficiency"
            rows = [[name, f"{getattr(self, name):.7g}"] for name in names]
            caption = f"{self.unreachable:,} pairs have no path"
            return html_table([["measure", "value"], *rows], caption)
        rows = [[str(d), f"{count:,}"] for d, count in enumerate(self._counts) if d]
        caption = f"mean {self.mean:.6f}; {self.unreachable:,} pairs have no path"
        shown = rows if len(rows) <= 30 else [*rows[:29], ["...", "..."], rows[-1]]
        return html_table([["distance", "pairs"], *shown], caption)


def ratio(total: float, count: float) -> float:
    """`total / count`, or nan if the count is 0."""
    return total / count if count else math.nan

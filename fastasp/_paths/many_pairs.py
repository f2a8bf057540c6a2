"""The distances of many pairs: by a search for each, or from blocks of the distance matrix."""

import numpy as np

from fastasp._base.query import NO_CUTOFF, Query
from fastasp._base.run import Run
from fastasp._base.types import Array, Indices
from fastasp._native import core

_FEW_PAIRS = 64
_TRIAL_PAIRS = 16
_BLOCK_BYTES = 1 << 28

# Measured costs, in ns.
# Per node and arc, to forecast the blocks. Pairs that cost less than that skip the forecast.
_FORECAST_ARC_NS = 2
_PAIR_NS = 25  # to sort a pair into its block, and read it
_ENTRY_BYTE_NS = 0.35


def between(
    run: Run, adjacency: core.Adjacency, starts: Indices, ends: Indices, query: Query, skip: bool
) -> Array:
    """Each pair's distance. No path is -1 in hops, and inf by lengths.

    `skip` ignores a pair's own edge. The choice between searches and blocks rests on counted steps,
    and never depends on a clock or on the threads.
    """
    if unit := adjacency.common_length:
        query = query._replace(cutoff=int(min(query.max_length / unit, NO_CUTOFF)))
        found = between(run, adjacency.in_hops(), starts, ends, query, skip)
        return np.where(found < 0, np.inf, found * unit)
    if len(starts) < _FEW_PAIRS:
        return one_by_one(run, adjacency, starts, ends, query, skip)
    trial = slice(None, None, len(starts) // _TRIAL_PAIRS)
    sample = np.ascontiguousarray(starts[trial]), np.ascontiguousarray(ends[trial])
    searches_ns = len(starts) * core.pair_ns(Run(), adjacency, *sample, query)
    if (
        searches_ns
        < len(starts) * _PAIR_NS + (adjacency.n + len(adjacency.out[1])) * _FORECAST_ARC_NS
    ):
        return one_by_one(run, adjacency, starts, ends, query, skip)
    blocks = _Blocks(adjacency, starts, ends, query, min(_BLOCK_BYTES, run.memory // 2))
    if searches_ns < blocks.work_ns():
        return one_by_one(run, adjacency, starts, ends, query, skip)
    found = blocks.read(run)
    if skip:
        run, hops = Run(run.threads), found  # a new Run, so that progress is not reported twice
        if adjacency.lengths is not None:
            hops = core.pair_distances(run, adjacency, None, starts, ends, 1, False)
        if len(joined := np.flatnonzero(hops == 1)):
            found[joined] = one_by_one(run, adjacency, starts[joined], ends[joined], query, skip)
    return found


def one_by_one(
    run: Run, adjacency: core.Adjacency, starts: Indices, ends: Indices, query: Query, skip: bool
) -> Array:
    if adjacency.lengths is not None:
        return core.length_pair_distances(run, adjacency, starts, ends, query.max_length, skip)
    return core.pair_distances(run, adjacency, None, starts, ends, query.cutoff, skip)


def _distinct(n: int, nodes: Indices) -> tuple[Indices, Indices]:
    """The nodes without repeats, and each one's place among those."""
    is_there = np.zeros(n, bool)
    is_there[nodes] = True
    if is_there.all():
        return np.arange(n, dtype=np.int32), nodes
    places = np.cumsum(is_there, dtype=np.int32) - 1
    return np.flatnonzero(is_there).astype(np.int32), places[nodes]


class _Blocks:
    """Some rows of the matrix at a time, from whichever side has fewer distinct nodes."""

    def __init__(
        self, adjacency: core.Adjacency, starts: Indices, ends: Indices, query: Query, room: int
    ) -> None:
        sides = [_distinct(adjacency.n, nodes) for nodes in (starts, ends)]
        if len(sides[1][0]) < len(sides[0][0]):
            adjacency, sides = adjacency.reversed(), sides[::-1]
        (self.sources, self.rows), (self.targets, self.columns) = sides
        self.adjacency, self.query = adjacency, query
        is_short = min(adjacency.n, query.cutoff) < 2**15
        self.dtype = np.dtype(
            float if adjacency.lengths is not None else "i2" if is_short else "i4"
        )
        # A block needs only the targets of its own pairs, which may be far fewer than all.
        self.most_entries = entries = room // self.dtype.itemsize
        each = len(starts) / len(self.sources)
        self.height = max(entries // len(self.targets), int((entries / each) ** 0.5), 1)
        self.width = min(len(self.targets), self.height * each)

    def work_ns(self) -> float:
        count = -(-len(self.sources) // self.height)
        query = self.query._replace(sources=self.sources[: self.height], targets=self.targets)
        entries_ns = len(self.sources) * self.width * self.dtype.itemsize * _ENTRY_BYTE_NS
        search_ns = core.distances_ns(Run(), self.adjacency, query)
        return count * search_ns + entries_ns + len(self.rows) * _PAIR_NS

    def read(self, run: Run) -> Array:
        total = len(self.rows)
        found = np.empty(total, np.int32 if self.dtype.kind == "i" else float)
        if len(self.sources) * len(self.targets) <= self.most_entries:
            found[:] = self._entries(run, self.sources, self.targets, self.rows, self.columns, 0)
            return found
        offsets, by_source = core.group(Run(), len(self.sources), self.rows)
        first = 0
        while first < len(self.sources):
            last = self._end_of_block(offsets, first)
            pairs = by_source[offsets[first] : offsets[last]]
            kept, columns = _distinct(len(self.targets), self.columns[pairs])
            block = self.sources[first:last], self.targets[kept], self.rows[pairs] - first, columns
            found[pairs] = self._entries(run, *block, int(offsets[first]))
            first = last
        return found

    def _end_of_block(self, offsets: Array, first: int) -> int:
        """Sources with many pairs get a shorter block, so that it still fits."""
        pairs = offsets[first + 1 : first + 1 + self.height].astype(np.int64) - offsets[first]
        entries = np.minimum(pairs, len(self.targets)) * np.arange(1, len(pairs) + 1)
        return first + max(1, int(entries.searchsorted(self.most_entries, "right")))

    def _entries(
        self,
        run: Run,
        sources: Indices,
        targets: Indices,
        rows: Indices,
        columns: Indices,
        done: int,
    ) -> Array:
        def report(searched: int, count: int) -> None:
            run.report(done + len(rows) * searched // count, len(self.rows))

        matrix = np.empty((len(sources), len(targets)), self.dtype)
        query = self.query._replace(sources=sources, targets=targets)
        core.distances(Run(run.threads, report), self.adjacency, query, matrix)
        return matrix[rows, columns]

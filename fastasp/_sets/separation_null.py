"""The separations of many pairs of sets, and of their random draws."""

from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from fastasp._base.cluster import Workers
from fastasp._base.journal import finished_before, keep
from fastasp._base.run import Run
from fastasp._base.types import Array, Indices
from fastasp._knockouts.sets import as_lists, sizes_of
from fastasp._native import core
from fastasp._sets.members import Members, NamedSets
from fastasp._sets.null import BinSize, NullModel, warn_of_no_choice
from fastasp._sets.scores import as_extreme, benjamini_hochberg

_BATCH = 250  # draws of every set that are held at once
_ROUNDING = 1e-12  # separations that differ by less are equal


def separations(
    run: Run, adjacency: core.Adjacency, firsts: list[Indices], seconds: list[Indices]
) -> Array:
    """A matrix with a row for each of `firsts`."""
    run = Run(run.threads)  # progress counts sets or draws, not the kernels' steps

    def sums(groups: list[Indices], sets: list[Indices]) -> Array:
        usable, result = sizes_of(sets) > 0, np.full((2, len(groups), len(sets)), np.nan)
        lists = as_lists([own for own in sets if len(own)]), as_lists(groups)
        result[:, :, usable] = core.nearest_sums(run, adjacency, *lists)
        return result

    total, unreached = sums(firsts, seconds) + sums(seconds, firsts).transpose(0, 2, 1)
    reached = sizes_of(firsts)[:, None] + sizes_of(seconds) - unreached
    between = np.where(reached >= unreached, total / np.maximum(reached, 1), np.nan)
    own, other = (core.spreads(run, adjacency, as_lists(sets)) for sets in (firsts, seconds))
    return np.asarray(between - (own[:, None] + other) / 2)


class SeparationNull:
    """Each draw replaces every set, so one matrix of separations serves all pairs."""

    def __init__(self, members: Members, draws: int, bin_size: BinSize, seed: Any) -> None:
        self._draws, self._adjacency = draws, members.graph._adjacency
        self._model = NullModel(members, min(max(draws, 1), _BATCH), bin_size, seed)

    def columns(
        self,
        workers: Workers,
        a: NamedSets,
        b: NamedSets,
        observed: Array,
        pairs: tuple[Array, Array],
    ) -> dict[str, Array]:
        is_fixed = (
            self._model.has_no_choice(a.members)[:, None] & self._model.has_no_choice(b.members)
        )[pairs]
        if is_fixed.any():
            i, j = (side[is_fixed.argmax()] for side in pairs)
            warn_of_no_choice(
                f"{a.names.tolist()[i]!r} and {b.names.tolist()[j]!r}", int(is_fixed.sum())
            )
        sizes = [min(_BATCH, self._draws - first) for first in range(0, self._draws, _BATCH)]
        shared = self._adjacency, self._model, a.members, b.members, observed
        sums = np.zeros((4, *observed.shape))
        for each in (before := finished_before("draws")):
            sums += each["sums"]
        tasks = list(enumerate(sizes))[len(before) :]
        workers.meter.advance(sum(sizes[: len(before)]))
        for (_, size), more in zip(tasks, workers.map(_sums_of_batch, shared, tasks), strict=True):
            keep("draws", {"sums": more})
            sums += more
            workers.meter.advance(size)
        (count, extreme, total, squares), observed = (sums[:, *pairs]), observed[pairs]
        count = np.where((count > 0) & ~np.isnan(observed), count, np.nan)
        shift = total / count
        variance = squares / count - shift**2
        # Equal draws leave a variance that is only rounding.
        deviation = np.sqrt(
            np.where(variance <= _ROUNDING * squares / count + _ROUNDING**2, 0, variance)
        )
        p = np.where(is_fixed, np.nan, (extreme + 1) / (count + 1))
        z = -shift / np.where(deviation > 0, deviation, np.nan)
        return {
            "null_mean": observed + shift,
            "null_sd": deviation,
            "z": z,
            "p": p,
            "q": benjamini_hochberg(p),
        }


def _sums_of_batch(run: Run, shared: tuple[Any, ...], batch: int, size: int) -> Array:
    """Over the draws that have a value: their number, how many are as extreme as the observed one,
    and the sums of their differences from it and of the squares of those."""
    adjacency, model, firsts, seconds, observed = shared
    drawn = [
        [
            model.drawn(own, role, batch) if len(own) else np.empty((size, 0), np.int32)
            for own in sets
        ]
        for role, sets in enumerate((firsts, seconds))
    ]

    def one(draw: int) -> Array:
        return separations(Run(), adjacency, *([rows[draw] for rows in side] for side in drawn))

    sums = np.zeros((4, *observed.shape))
    # One draw is too short to share among threads, so each thread takes whole draws.
    pool = ThreadPoolExecutor(run.threads)
    try:
        for first in range(0, size, 4 * run.threads):
            for values in pool.map(one, range(first, min(first + 4 * run.threads, size))):
                apart = np.nan_to_num(values - observed)
                sums += [
                    ~np.isnan(values),
                    as_extreme(observed, values, False, _ROUNDING),
                    apart,
                    apart**2,
                ]
            run.report(first, size)
    finally:
        pool.shutdown(cancel_futures=True)
    return sums

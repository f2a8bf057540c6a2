"""The null model of all set tests: sets redrawn with like degrees, until there are enough."""

import hashlib
from collections.abc import Callable, Sequence
from itertools import count
from typing import Any, Literal, TypeAlias

import numpy as np

from fastasp._base.errors import ArgumentError, warn, whole_number
from fastasp._base.machine import require_memory
from fastasp._base.seeds import kernel_seed
from fastasp._base.types import Array, Indices
from fastasp._sets.draws import DegreeBins
from fastasp._sets.members import Members
from fastasp._sets.scores import as_extreme, scores_of

Draws: TypeAlias = int | Literal["auto"]
BinSize: TypeAlias = int | Literal["auto"] | None

# With "auto", draws come in batches until a row has this many as extreme as itself (Besag and
# Clifford 1991). The limit grows with the table, as does the correction that p must survive.
_BATCH, _ENOUGH_EXTREME = 1000, 10
_DRAWS_PER_ROW, _MOST_DRAWS = 100, 100_000


class NullModel:
    """Draws that depend only on the graph, the bins, the seed and the set.

    `draws` is the size of the first batch, and `rows` the number of tests in the table.
    """

    def __init__(
        self, members: Members, draws: Draws, bin_size: BinSize, seed: Any, rows: int = 1
    ) -> None:
        self._nodes = np.flatnonzero(members.usable).astype(np.int32)
        degrees = members.graph.degrees()[self._nodes]
        size = len(degrees) if bin_size is None else _auto_or_count("bin_size", bin_size)
        self._bins = DegreeBins(degrees, size)
        if isinstance(wanted := _auto_or_count("draws", draws), int):
            self.draws = self._most = wanted
        else:
            self.draws, self._most = _BATCH, min(max(_DRAWS_PER_ROW * rows, _BATCH), _MOST_DRAWS)
        self._entropy = kernel_seed(seed)

    def require_room(self, bytes_per_draw: int) -> None:
        what = f"a null of {self.draws:,} draws"
        require_memory(self.draws * bytes_per_draw, what, "Use fewer draws or fewer sets.")

    def drawn(self, members: Indices, role: int = 0, batch: int = 0) -> Indices:
        """A row per draw. Another `role` or `batch` gives independent draws."""
        digest = int.from_bytes(hashlib.sha256(members.tobytes()).digest())
        rng = np.random.default_rng([self._entropy, role, digest, *[batch] * (batch > 0)])
        return self._nodes[self._bins.redraw(self._nodes.searchsorted(members), self.draws, rng)]

    def with_draws(self, members: Indices, role: int = 0) -> Indices:
        """A row of the members, then the first batch."""
        return np.vstack([members, self.drawn(members, role)])

    def has_no_choice(self, sets: Sequence[Indices]) -> Array:
        """For each set, whether it has members and every draw is the set itself."""
        places = map(self._nodes.searchsorted, sets)
        return np.array([len(own) and self._bins.has_no_choice(own) for own in places], bool)

    def scores(
        self, values: Array, upper: bool, more: Callable[[Array, int], Array], rounding: float = 0
    ) -> Array:
        """`scores_of`, and then each row's number of draws.

        `more(rows, batch)` gives a further batch of values for each of those rows.
        """
        observed, scores = values[:, :1], scores_of(values, upper, rounding)
        extreme = as_extreme(observed, values[:, 1:], upper, rounding).sum(axis=1)
        draws, is_known = np.full(len(values), self.draws), ~np.isnan(scores[-1])
        for batch in count(1):
            rows = np.flatnonzero(is_known & (extreme < _ENOUGH_EXTREME) & (draws < self._most))
            if not len(rows):
                break
            drawn = more(rows, batch)[:, : self._most - batch * self.draws]
            flags = as_extreme(observed[rows], drawn, upper, rounding)
            so_far = extreme[rows, None] + flags.cumsum(axis=1)
            draws[rows] += np.minimum((so_far < _ENOUGH_EXTREME).sum(axis=1) + 1, drawn.shape[1])
            extreme[rows] = np.minimum(so_far[:, -1], _ENOUGH_EXTREME)
        return np.vstack(
            [scores[:-1], np.where(is_known, (extreme + 1) / (draws + 1), np.nan), draws]
        )


def _auto_or_count(name: str, value: Any) -> int | str:
    if isinstance(value, str) and value != "auto":
        raise ArgumentError(f'{name} must be "auto" or an integer, not {value!r}')
    return value if isinstance(value, str) else whole_number(name, value, 1)


def warn_of_no_choice(what: str, count: int = 1, outcome: str = ", and p is nan") -> None:
    others = f" ({count:,} rows in all)" if count > 1 else ""
    warn(
        f"no other nodes have degrees like those of {what}, so every draw is the set itself"
        f"{outcome}{others}. A larger bin_size (--bin-size) draws from less similar degrees"
    )

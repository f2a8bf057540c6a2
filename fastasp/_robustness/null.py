"""The null model of all set tests: sets redrawn from the largest component with like degrees."""

import hashlib
from typing import Any

import numpy as np

from fastasp._errors import whole_number
from fastasp._machine import require_memory
from fastasp._paths.arguments import kernel_seed
from fastasp._pieces import list_lengths, positions_of, taken
from fastasp._robustness.component import Component
from fastasp._robustness.draws import DegreeBins
from fastasp._types import Indices


class NullModel:
    """Draws that depend only on the seed and the set, whatever else is drawn."""

    def __init__(self, component: Component, draws: int, bin_size: int | None, seed: Any) -> None:
        self._nodes = positions_of(component.inside).astype(np.int32)
        degrees = taken(list_lengths(component.graph._adjacency.out[0], np.int32), self._nodes)
        size = len(degrees) if bin_size is None else whole_number("bin_size", bin_size, 1)
        self._bins = DegreeBins(degrees, size)
        self.draws = whole_number("draws", draws, 1)
        self._entropy = kernel_seed(seed)

    def require_room(self, bytes_per_draw: int) -> None:
        what = f"a null of {self.draws:,} draws"
        require_memory(self.draws * bytes_per_draw, what, "Use fewer draws or fewer sets.")

    def with_draws(self, members: Indices, role: int = 0) -> Indices:
        """A row of the members, then a row per draw. Another `role` gives independent draws."""
        digest = int.from_bytes(hashlib.sha256(members.tobytes()).digest())
        rng = np.random.default_rng([self._entropy, role, digest])
        drawn = self._bins.redraw(self._nodes.searchsorted(members), self.draws, rng)
        return np.vstack([members, self._nodes[drawn]])

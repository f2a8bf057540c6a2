"""`seed=`."""

from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError


def generator(seed: Any) -> "np.random.Generator":
    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ArgumentError(f"seed must be None or an integer from 0 up, not {seed!r}") from None


def kernel_seed(seed: Any) -> int:
    """A seed of any kind as one integer, from which a kernel or a worker can start its draws."""
    return int(generator(seed).integers(2**63))

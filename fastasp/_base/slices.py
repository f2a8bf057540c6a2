"""Slices of a long array, for steps whose temporary arrays would otherwise set the peak memory."""

from collections.abc import Iterator

_VALUES = 1 << 17


def slices(count: int, width: int = 1) -> Iterator[slice]:
    """Slices that cover `count` rows of `width` values each."""
    step = max(_VALUES // max(width, 1), 1)
    return (slice(start, min(start + step, count)) for start in range(0, count, step))

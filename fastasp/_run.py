"""Settles a call's threads, tier and progress reports."""

from collections.abc import Callable
from typing import Any, Self, TypeAlias

from fastasp._errors import whole_number
from fastasp._machine import TIERS, default_threads, simd_tier, total_memory
from fastasp._native import core

Progress: TypeAlias = bool | Callable[[int, int], object]

_MAX_THREADS = 1024
_BAR_DELAY_SECONDS = 0.3  # a job that ends sooner shows no bar


class Meter:
    """Passes progress to the user's function, or to a bar on standard error.

    A job of several kernel calls gives its `total`, and advances its Run after each call.
    """

    def __init__(self, progress: Progress, unit: str, total: int | None) -> None:
        self.finished = 0
        self._total = total
        self._callback = progress if callable(progress) else None
        self._unit = unit
        self._bar: Any = None

    def __call__(self, done: int, total: int) -> None:
        total = self._total or self.finished + total
        done = min(self.finished + done, total)
        if self._callback:
            self._callback(done, total)
            return
        if self._bar is None:
            from tqdm.auto import tqdm

            self._bar = tqdm(total=total, unit=f" {self._unit}", delay=_BAR_DELAY_SECONDS)
        self._bar.total = total
        self._bar.update(done - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


class Run(core.Run):
    """What the kernels are called with. Use it in `with` if it may show progress."""

    def __init__(
        self,
        threads: int | None = 1,
        progress: Progress = False,
        unit: str = "sources",
        total: int | None = None,
    ) -> None:
        self.meter = Meter(progress, unit, total) if progress else None
        threads = default_threads() if threads is None else whole_number("threads", threads, 1)
        super().__init__(
            min(threads, _MAX_THREADS), TIERS.index(simd_tier()), total_memory() // 2, self.meter
        )

    def advance(self, count: int) -> None:
        """Record that one part of a longer job is done."""
        if self.meter:
            self.meter.finished += count
            self.meter(0, 0)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self.meter:
            self.meter.close()

"""Shows how far a long call has come."""

from collections.abc import Callable
from typing import Any, Self, TypeAlias

Progress: TypeAlias = bool | Callable[[int, int], object]

_BAR_DELAY_SECONDS = 0.3  # a job that ends sooner shows no bar


class Meter:
    """Passes progress to the user's function, or to a bar on standard error that `with` closes.

    A job of several kernel calls gives its `total`, and calls `advance` after each.
    """

    def __init__(self, progress: Progress, unit: str = "sources", total: int | None = None) -> None:
        self.total = total
        self._progress = progress
        self._unit = unit
        self._finished = 0
        self._bar: Any = None

    @property
    def report(self) -> Callable[[int, int], None] | None:
        """The callback for a Run, or None if no progress was asked for."""
        return self._show if self._progress else None

    def advance(self, count: int) -> None:
        """Record that `count` more units of the job are finished."""
        self._finished += count
        if self._progress:
            self._show(0, 0)

    def stage(self, start: float, end: float) -> Callable[[float, float], None]:
        """Like `report`, for a stage of the job that spans these units of `total`."""

        def reach(done: float, total: float) -> None:
            self.advance(max(int(start + (end - start) * done / total) - self._finished, 0))

        return reach

    def _show(self, done: int, total: int) -> None:
        """Show the finished units, plus `done` of the `total` in the current kernel call."""
        total = self.total or self._finished + total
        done = min(self._finished + done, total)
        if callable(self._progress):
            self._progress(done, total)
            return
        if self._bar is None:
            from tqdm.auto import tqdm

            self._bar = tqdm(total=total, unit=f" {self._unit}", delay=_BAR_DELAY_SECONDS)
        self._bar.total = total
        self._bar.update(done - self._bar.n)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()

"""Settles a call's threads, tier, cluster and progress reports."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, Self, TypeAlias, TypeVar

from fastasp._errors import whole_number
from fastasp._machine import TIERS, default_threads, simd_tier, total_memory
from fastasp._native import core

Progress: TypeAlias = bool | Callable[[int, int], object]

_T = TypeVar("_T")

_MAX_THREADS = 1024
# Each task on a cluster lays the graph out anew, so there are few; but a lost one is run again.
_TASKS_PER_THREAD = 2
_SOURCES_PER_PART = 50_000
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
        client: Any = None,
    ) -> None:
        self.total, self.client, self._task_threads = total, client, threads or 1
        self.meter = Meter(progress, unit, total) if progress else None
        threads = default_threads() if threads is None else whole_number("threads", threads, 1)
        super().__init__(
            min(threads, _MAX_THREADS), TIERS.index(simd_tier()), total_memory() // 2, self.meter
        )

    @property
    def shares(self) -> int:
        """How many tasks a job on the cluster should have at the least."""
        from fastasp._cluster import worker_threads

        return _TASKS_PER_THREAD * worker_threads(self.client)

    def map(
        self, kernel: Callable[..., _T], adjacency: core.Adjacency, tasks: Iterable[tuple[Any, ...]]
    ) -> Iterator[_T]:
        """`kernel(run, adjacency, *task)` for each task, in order, here or on the cluster."""
        if self.client is None:
            return (kernel(self, adjacency, *task) for task in tasks)
        from fastasp._cluster import map_on

        return map_on(
            self.client, partial(_on_worker, kernel, self._task_threads), adjacency, tasks
        )

    def in_parts(
        self, kernel: Callable[..., _T], adjacency: core.Adjacency, *arguments: Any
    ) -> Iterator[_T]:
        """The results of a search from many sources, cut into parts for the cluster."""
        parts = max(self.shares, adjacency.n // _SOURCES_PER_PART)
        tasks = ((kernel, part, parts, *arguments) for part in range(parts))
        for part, result in enumerate(self.map(_one_part, adjacency, tasks)):
            if self.meter:
                self.meter(adjacency.n * (part + 1) // parts, adjacency.n)
            yield result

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


def _on_worker(
    kernel: Callable[..., _T], threads: int, adjacency: core.Adjacency, *task: Any
) -> _T:
    return kernel(Run(threads), adjacency, *task)


def _one_part(
    run: Run,
    adjacency: core.Adjacency,
    kernel: Callable[..., _T],
    part: int,
    parts: int,
    *arguments: Any,
) -> _T:
    run.take_part(part, parts)
    return kernel(run, adjacency, *arguments)

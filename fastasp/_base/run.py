"""The resources that a kernel is called with."""

from collections.abc import Callable

from fastasp._base.errors import whole_number
from fastasp._base.machine import (
    SURELY_FITS,
    TIERS,
    default_threads,
    memory_left,
    simd_tier,
    total_memory,
)
from fastasp._native import core

_MAX_THREADS = 1024


class Run(core.Run):
    """The threads, SIMD tier and memory of kernel calls that are made one at a time.

    `threads=None` takes the machine's default. A kernel calls `report(done, total)` each time that
    it polls for Ctrl-C, and once more at its end. `filling` is the bytes of a new result, which
    take memory only as they are written.
    """

    def __init__(
        self,
        threads: int | None = 1,
        report: Callable[[int, int], object] | None = None,
        filling: int = 0,
    ) -> None:
        threads = default_threads() if threads is None else whole_number("threads", threads, 1)
        memory = total_memory() // 2
        if filling > SURELY_FITS:
            memory = min(memory, max(memory_left() - filling, 0))
        super().__init__(min(threads, _MAX_THREADS), TIERS.index(simd_tier()), memory, report)
        self.report = report or (lambda done, total: None)

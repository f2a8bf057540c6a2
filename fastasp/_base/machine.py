"""What this process may use: SIMD tiers, cores and memory, within any container's limits."""

import math
import os
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from fastasp._base.errors import ArgumentError, TooLargeError, one_of, size_text
from fastasp._native import core

TIERS = ("scalar", "neon", "avx2", "avx512")  # in the order of fa_tier
AVAILABLE_TIERS = tuple(TIERS[tier] for tier in core.AVAILABLE_TIERS)

SURELY_FITS = 1 << 20  # asking what is left would cost more than so small a job

_CGROUP_ROOT = Path("/sys/fs/cgroup")
_OWN_CGROUPS = Path("/proc/self/cgroup")
_OWN_SIZES = Path("/proc/self/statm")


def simd_tier() -> str:
    """The name of the CPU instruction set that the searches use.

    It is the best that the CPU has, unless the environment variable FASTASP_ISA names another.

    Returns
    -------
    str
        "avx512", "avx2", "neon" or "scalar".

    Raises
    ------
    ValueError
        If FASTASP_ISA names a set that is unknown, or that this CPU lacks.

    Examples
    --------
    >>> simd_tier() in ("avx512", "avx2", "neon", "scalar")
    True
    """
    wanted = os.environ.get("FASTASP_ISA")
    if not wanted:
        return AVAILABLE_TIERS[-1]
    tier = one_of("FASTASP_ISA", wanted.strip().lower(), TIERS)
    if tier not in AVAILABLE_TIERS:
        raise ArgumentError(
            f"FASTASP_ISA is {tier}, which this CPU lacks. It can run: {', '.join(AVAILABLE_TIERS)}"
        )
    return tier


def positive_setting(variable: str) -> int | None:
    """The value of an environment variable that holds a count, if it is set."""
    text = os.environ.get(variable)
    if not text:
        return None
    if not (text.strip().isdecimal() and int(text) > 0):
        raise ArgumentError(f"{variable} must be a positive integer, not {text!r}")
    return int(text)


def default_threads() -> int:
    if threads := positive_setting("FASTASP_THREADS"):
        return threads
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # Schedulers and pools set this to say how much is ours. It may list a count for each level.
    share = os.environ.get("OMP_NUM_THREADS", "").split(",")[0].strip()
    return min(cores or 1, _cpu_quota(), (share.isdecimal() and int(share)) or sys.maxsize)


@cache
def _cpu_quota() -> int:
    quotas = [*_cgroup_numbers("", "cpu.max")]
    quotas += _cgroup_numbers("cpu", "cpu.cfs_quota_us", "cpu.cfs_period_us")
    return min((math.ceil(quota / period) for quota, period in quotas), default=1 << 30)


@cache
def total_memory() -> int:
    return min(_memory_caps())


def memory_left() -> int:
    """How much more this process may take. Only Linux says how much it has taken."""
    try:
        mapped, resident, shared, _, _, data, _ = map(int, _OWN_SIZES.read_text().split())
    except (OSError, ValueError):
        return min(_memory_caps())
    page, used = os.sysconf("SC_PAGE_SIZE"), (resident - shared, mapped, data)
    return max(0, min(cap - page * pages for cap, pages in zip(_memory_caps(), used, strict=False)))


def _memory_caps() -> list[int]:
    """The limits on resident memory and, where there is `ulimit`, on address space and data."""
    caps = [_resident_cap()]
    if sys.platform != "win32":
        import resource

        limits = (resource.getrlimit(of)[0] for of in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
        caps += (limit if limit > 0 else sys.maxsize for limit in limits)
    return caps


@cache
def _resident_cap() -> int:
    # Past memory.high a process is not ended, but it is slowed to a crawl.
    limits = [
        limit for name in ("max", "high") for (limit,) in _cgroup_numbers("", f"memory.{name}")
    ]
    limits += (limit for (limit,) in _cgroup_numbers("memory", "memory.limit_in_bytes"))
    return min([_physical_memory(), *limits])


def require_memory(size: int, what: str, way_out: str) -> None:
    if size > SURELY_FITS and size > (left := memory_left()):
        raise TooLargeError(
            f"{what} needs {size_text(size)}, but only {size_text(left)} is left of the "
            f"{size_text(total_memory())} of memory that this process may use. {way_out}"
        )


def _physical_memory() -> int:
    if hasattr(os, "sysconf"):
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    import ctypes

    status = (ctypes.c_uint64 * 8)(64)  # Windows' MEMORYSTATUSEX: its size, then the total
    vars(ctypes)["windll"].kernel32.GlobalMemoryStatusEx(status)
    return int(status[1])


def _cgroup_numbers(controller: str, *names: str) -> Iterator[list[int]]:
    """The limits set in these files, by this process's cgroup and each above it.

    `controller` is empty for cgroups version 2.
    """
    try:
        groups = [line.split(":", 2) for line in _OWN_CGROUPS.read_text().splitlines()]
    except OSError:
        return
    for _, controllers, group in groups:
        if controller not in controllers.split(","):
            continue
        own = Path(group.lstrip("/"))
        for folder in (own, *own.parents):
            try:
                words = " ".join(
                    (_CGROUP_ROOT / controller / folder / name).read_text() for name in names
                ).split()
            except OSError:
                continue
            if words and all(word.isdecimal() for word in words):  # "max" and -1 mean no limit
                yield [int(word) for word in words]

"""What fastasp takes from the machine and the environment: its tier and its number of threads."""

import os
import sys

import pytest

import fastasp as fa
from fastasp._base import machine as _machine
from tests.support import random_graph


def test_the_tier_can_be_chosen(tier):
    assert fa.simd_tier() == tier


def test_a_tier_that_the_cpu_lacks_is_refused(monkeypatch):
    lacking = next(tier for tier in _machine.TIERS if tier not in _machine.AVAILABLE_TIERS)
    monkeypatch.setenv("FASTASP_ISA", lacking)
    with pytest.raises(fa.FastaspError, match=f"{lacking}, which this CPU lacks"):
        fa.path_stats(random_graph(3, 3))


@pytest.mark.parametrize("variable", ["FASTASP_ISA", "FASTASP_THREADS"])
def test_a_bad_setting_is_named(monkeypatch, variable):
    g = random_graph(3, 3)
    monkeypatch.setenv(variable, "many")
    with pytest.raises(fa.FastaspError, match=f"{variable}.*'many'"):
        fa.path_stats(g)


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
def test_default_threads_follow_the_affinity(monkeypatch):
    monkeypatch.delenv("FASTASP_THREADS", raising=False)
    cores = os.sched_getaffinity(0)
    try:
        os.sched_setaffinity(0, [min(cores)])
        assert _machine.default_threads() == 1
        assert fa.path_stats(random_graph(3000, 9000), threads=3).pairs
        assert os.sched_getaffinity(0) == {min(cores)}
    finally:
        os.sched_setaffinity(0, cores)


@pytest.mark.parametrize(
    ("groups", "files", "quota"),
    [
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "250000 100000"}, 3),
        ("0::/", {"cpu.max": "50000 100000"}, 1),
        (
            "3:cpu,cpuacct:/x",
            {"cpu/cpu.cfs_quota_us": "200000", "cpu/cpu.cfs_period_us": "100000"},
            2,
        ),
        ("3:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 64),
    ],
)
def test_default_threads_follow_a_container_quota(tmp_path, monkeypatch, groups, files, quota):
    """A quota is CPU time over a period, rounded up. With none, all 64 pretended cores count."""
    for name, text in {**files, "own": groups}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    monkeypatch.delenv("FASTASP_THREADS", raising=False)
    monkeypatch.setattr(_machine, "_CGROUP_ROOT", tmp_path)
    monkeypatch.setattr(_machine, "_OWN_CGROUPS", tmp_path / "own")
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    monkeypatch.setattr(_machine, "_cpu_quota", _machine._cpu_quota.__wrapped__)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    assert _machine.default_threads() == quota


@pytest.mark.parametrize(
    ("value", "threads"), [("3", 3), ("2,4", 2), ("99", 8), ("0", 8), ("x", 8)]
)
def test_default_threads_heed_openmps_setting(monkeypatch, value, threads):
    monkeypatch.delenv("FASTASP_THREADS", raising=False)
    monkeypatch.setenv("OMP_NUM_THREADS", value)
    monkeypatch.setattr(_machine, "_cpu_quota", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8), raising=False)
    assert _machine.default_threads() == threads


def test_memory_high_is_a_limit(tmp_path, monkeypatch):
    for name, text in {"own": "0::/", "memory.max": "max", "memory.high": "5000"}.items():
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(_machine, "_CGROUP_ROOT", tmp_path)
    monkeypatch.setattr(_machine, "_OWN_CGROUPS", tmp_path / "own")
    assert _machine._resident_cap.__wrapped__() == 5000


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
def test_a_matrix_must_fit_in_what_is_left(monkeypatch):
    g, used = random_graph(4000, 9000), _machine._resident_cap() - _machine.memory_left()
    monkeypatch.setattr(_machine, "_resident_cap", lambda: used + (48 << 20))
    with pytest.raises(MemoryError, match="61.04 MiB, but only .* is left"):
        fa.distances(g)
    assert fa.distances(g, dtype="int8").shape == (4000, 4000)

import signal
import threading

import pytest

import fastasp as fa
from fastasp import _machine
from tests.support import random_graph


@pytest.fixture(scope="module")
def large():
    return random_graph(200_000, 600_000)


class Stop(Exception):
    pass


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("method", ["bitset", "bfs"])
def test_ctrl_c_stops_a_kernel_midway(large, method, threads):
    reports = []

    def interrupt_once(done, total):
        if not reports:
            threading.Timer(0.01, signal.raise_signal, [signal.SIGINT]).start()
        reports.append(done / total)

    with pytest.raises(KeyboardInterrupt):
        fa.path_stats(large, method=method, threads=threads, progress=interrupt_once)
    assert reports[-1] < 0.5
    assert fa.path_stats(large, sources=[0], cutoff=1).pairs > 0


def test_an_error_in_the_callback_stops_the_kernel(large):
    def fail(done, total):
        raise Stop

    with pytest.raises(Stop):
        fa.path_stats(large, progress=fail)


def test_progress_rises_to_the_total(large):
    reports = []
    fa.path_stats(large, sources=range(3000), progress=lambda *report: reports.append(report))
    assert reports == sorted(reports) and reports[-1] == (3000, 3000)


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

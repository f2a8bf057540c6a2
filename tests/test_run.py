"""A running kernel reports its progress, and stops for Ctrl-C or an error."""

import signal
import threading

import pytest

import fastasp as fa
from fastasp._base.machine import TIERS
from fastasp._base.run import Run
from fastasp._native import core
from tests.long_calls import long_calls
from tests.support import random_graph

CANCELLED_POLL = 20


@pytest.fixture(scope="module")
def large():
    return random_graph(100_000, 300_000)


class Stop(Exception):
    pass


@pytest.fixture
def runs(monkeypatch):
    """Every Run that is made during the test."""
    made, init = [], Run.__init__

    def record(run, *arguments, **options):
        init(run, *arguments, **options)
        made.append(run)

    monkeypatch.setattr(Run, "__init__", record)
    return made


@pytest.fixture
def polls(monkeypatch):
    """The Run of each poll that was made midway. Kernels poll at every check, by no clock."""
    made, init = [], Run.__init__

    def watch(run, threads=1, report=None, **options):
        def poll(done, total):
            if len(made) >= CANCELLED_POLL or 0 < done < total:
                made.append(run)
            if len(made) >= CANCELLED_POLL:
                raise KeyboardInterrupt
            run.report(done, total)

        init(run, threads, report, **options)
        core.Run.__init__(run, run.threads, TIERS.index(fa.simd_tier()), run.memory, poll)
        run.polls_always = True

    monkeypatch.setattr(Run, "__init__", watch)
    return made


@pytest.mark.filterwarnings("ignore::fastasp.FastaspWarning")
@pytest.mark.parametrize("threads", [1, 2])
def test_every_long_call_stops_at_the_poll_that_hears_ctrl_c(large, threads, polls):
    """bench/suites/interrupt.py measures how soon. The graph must still be usable afterwards."""
    expected = fa.bfs(large, 0).tolist()
    for name, call in long_calls(large, random_graph(40_000, 120_000)).items():
        polls.clear()
        with pytest.raises(KeyboardInterrupt):
            call(threads=threads)
            pytest.fail(f"{name}: it polled only {len(polls)} times midway")
        assert len(polls) == CANCELLED_POLL, f"{name}: a kernel polled again"
        run = polls[-1]
        assert run.cancelled, f"{name}: the kernel was not cancelled"
        # A second thread may finish the work while the first is in its poll.
        assert threads > 1 or run.done < run.planned, f"{name}: the kernel went on to its end"
        polls.clear()
        assert fa.bfs(large, 0).tolist() == expected


def test_a_poll_hears_a_real_signal(large, runs, ctrl_c):
    def send_once_midway():
        while not any(run.done and run.planned >= large.num_nodes / 2 for run in runs):
            if over.wait(0.001):
                return
        signal.raise_signal(signal.SIGINT)

    over, sender = threading.Event(), threading.Thread(target=send_once_midway)
    sender.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            fa.path_stats(large, method="bfs")
    finally:
        over.set()
        sender.join()
    assert runs[-1].cancelled and runs[-1].done < runs[-1].planned


def test_an_error_in_the_callback_stops_the_kernel(large, runs):
    def fail(done, total):
        raise Stop

    with pytest.raises(Stop):
        fa.path_stats(large, progress=fail)
    assert runs[-1].cancelled and runs[-1].done < runs[-1].planned


def test_progress_rises_to_the_total(large):
    reports = []
    fa.path_stats(large, sources=range(3000), progress=lambda *report: reports.append(report))
    assert reports == sorted(reports) and reports[-1] == (3000, 3000)

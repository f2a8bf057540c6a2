"""A running kernel reports its progress, and stops for Ctrl-C or an error."""

import pytest

import fastasp as fa
from fastasp._run import Run
from tests.interrupts import ctrl_c_in_a_kernel, is_midway
from tests.long_calls import long_calls
from tests.support import random_graph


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


@pytest.mark.filterwarnings("ignore::fastasp.FastaspWarning")
@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_every_long_call_midway(large, threads, runs):
    """bench/suites/interrupt.py measures how soon. The graph must still be usable afterwards."""

    def stops_midway(name, call):
        runs.clear()
        with pytest.raises(KeyboardInterrupt), ctrl_c_in_a_kernel(runs):
            call(threads=threads)
            pytest.fail(f"{name}: no kernel heard Ctrl-C midway")
        cancelled = [run for run in runs if run.cancelled]
        assert cancelled, f"{name}: no kernel was cancelled"
        return all(map(is_midway, cancelled))

    expected = fa.pair_distances(large, range(50), range(50, 100)).tolist()
    for name, call in long_calls(large, random_graph(40_000, 120_000)).items():
        # Ctrl-C may come when a short kernel has begun its last tasks, which then count as done.
        tries = (stops_midway(name, call) for _ in range(12))
        assert any(tries), f"{name}: the kernel went on to its end"
        assert fa.pair_distances(large, range(50), range(50, 100)).tolist() == expected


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

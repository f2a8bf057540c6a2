"""Calls by lengths: their threads, tiers, progress and stopping."""

import numpy as np
import pytest

import fastasp as fa
from fastasp._base.machine import AVAILABLE_TIERS
from fastasp._base.query import PHASES, forcing, tracing
from tests.support import random_graph
from tests.weights.support import ANY_CORE, PLANS, SWEEPS, assert_close, fields, weighted

THREADS = 1, 2, 5


@pytest.mark.parametrize("plan", ["dijkstra", "all but table", "only table", "together"])
@pytest.mark.parametrize("directed", [False, True])
def test_threads_change_no_bit(plan, directed):
    """Each graph is large enough to start five threads, and the densest three for its table."""
    size = {"dijkstra": (300, 1500), "only table": (1100, 22_000)}.get(plan, (1100, 4000))
    g = weighted(random_graph(*size, directed=directed))

    def answers(**how):
        return fa.path_stats(g, **how), fa.node_stats(g, **how), fa.distances(g, **how).tobytes()

    with forcing(PLANS[plan]):
        one, *more = (answers(length="km", threads=threads) for threads in THREADS)
    assert all(other == one for other in more)


G = weighted(random_graph(150, 1200))
PAIRS = np.random.default_rng(0).integers(150, size=(2, 2000))

# Each call, as an array, and the total that its progress rises to.
CALLS = {
    "path_stats": (lambda **how: fields(fa.path_stats(G, **how)), 150),
    "by dijkstra": (lambda **how: fields(fa.path_stats(G, method="bfs", **how)), 150),
    "average_shortest_path": (lambda **how: fa.average_shortest_path(G, **how), 150),
    "estimate": (lambda **how: fa.estimate_path_stats(G, 64, seed=1, **how).interval, 64),
    "distances": (lambda **how: fa.distances(G, range(70), **how), 70),
    "node_stats": (lambda **how: fa.node_stats(G, **how)["harmonic"], 150),
    "local_efficiency": (lambda **how: fa.local_efficiency(G, **how), 150),
    "wang": (lambda **how: fa.local_efficiency(G, variant="wang", **how), 150),
    "pair_distances": (lambda **how: fa.pair_distances(G, *PAIRS, **how), 2000),
    "knockouts": (lambda **how: fa.knockouts(G, [[1], [2, 3], []], **how)["total"], 3),
    "single": (lambda **how: fa.single_knockouts(G.subgraph(range(20)), **how)["total"], 20),
    "attack": (lambda **how: fa.attack(G, steps=4, **how)["efficiency"], 5),
}


@pytest.mark.parametrize("name", CALLS)
def test_every_call_agrees_on_any_threads_and_tier(name, monkeypatch):
    call = CALLS[name][0]
    expected = call(strength="km", threads=1)
    for threads in THREADS[1:]:
        assert np.array_equal(call(strength="km", threads=threads), expected)
    for tier in AVAILABLE_TIERS:
        monkeypatch.setenv("FASTASP_ISA", tier)
        assert_close(call(strength="km"), expected, 1e-12)


@pytest.mark.parametrize("name", CALLS)
def test_progress_rises_to_the_total(name):
    (call, total), reports = CALLS[name], []
    call(strength="km", progress=lambda *report: reports.append(report))
    assert reports == sorted(reports) and reports[-1] == (total, total)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    ("before", "phase", "size", "plan"),
    [
        ("plan", "eliminate", (200_000, 400_000), SWEEPS._replace(eliminate=True)),
        ("list rows", "tabulate", (5000, 100_000), SWEEPS._replace(table=ANY_CORE)),
    ],
)
def test_a_call_can_be_stopped_before_its_first_source(before, phase, size, plan, threads):
    """tests/test_run.py interrupts only once a source is done, which misses these phases.

    A phase gets its time when it ends. So the run is in `phase` while only `before` has one.
    """

    def stop_in_the_phase(done, total):
        seconds = dict(zip(PHASES, traces[0].seconds, strict=True))
        assert not seconds[phase], "it ended without a poll"
        if seconds[before]:
            raise KeyboardInterrupt

    g = weighted(random_graph(*size))
    with pytest.raises(KeyboardInterrupt), forcing(plan), tracing() as traces:
        fa.path_stats(g, length="km", threads=threads, progress=stop_in_the_phase)

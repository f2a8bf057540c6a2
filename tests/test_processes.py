"""fastasp among other processes and threads: forks, joblib, and threads that share a graph."""

import multiprocessing
import subprocess
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import joblib
import numpy as np
import pytest

import fastasp as fa
from tests.support import random_graph

GRAPH = random_graph(3000, 9000)


@pytest.mark.filterwarnings("ignore:.*use of fork")
@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_multiprocessing_after_threads_have_run(start):
    expected = fa.path_stats(GRAPH, threads=2)
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert pool.apply_async(fa.path_stats, [GRAPH], {"threads": 2}).get(120) == expected


def test_joblib_with_its_read_only_memory_maps():
    jobs = (joblib.delayed(fa.node_stats)(GRAPH) for _ in range(2))
    assert joblib.Parallel(n_jobs=2, max_nbytes=100)(jobs) == [fa.node_stats(GRAPH)] * 2


def test_eight_threads_on_one_graph_and_index():
    g = random_graph(1500, 6000).with_edge_data(capacity=range(6000))
    index = fa.WormholeIndex.build(g)
    closure = fa.bottleneck_closure(g.subgraph(range(300)), length=None, method="frw")

    def work(seed):
        s, t = np.random.default_rng(seed).integers(300, size=(2, 3000))
        paths = [
            (fa.shortest_path(g, *p), index.path(*p), closure.path(*p))
            for p in zip(s[:40], t, strict=False)
        ]
        batches = fa.pair_distances(g, s, t).tolist(), index.pair_distances(s, t).tolist()
        return paths, batches, fa.path_stats(g), fa.knockouts(g, [s[:5]]), g.neighbors(seed)

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(16))) == list(map(work, range(16)))


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="always has a GIL")
def test_importing_leaves_the_gil_off():
    program = "import sys, fastasp._native.core; print(sys._is_gil_enabled())"
    assert subprocess.check_output([sys.executable, "-c", program], timeout=60).strip() == b"False"


def test_threads_race_for_a_new_graphs_caches_and_scratch():
    def new_graph():
        g = random_graph(200, 700, directed=True)
        edges = [(f"n{s}", f"n{t}") for s, t in g.edges]
        return fa.Graph(edges, directed=True).with_edge_data(km=np.arange(700) % 9 + 1)

    def work(g, first):
        found = [g.edges[first], g.neighbors(g.nodes[first]), fa.path_stats(g, length="km")]
        for s, t in zip(g.nodes[first::8], g.nodes[::-1], strict=False):
            for length in (None, "km"):
                found.append(fa.shortest_path(g, s, t, length=length))
                found.append(fa.pair_distances(g, [s], [t], length=length).tolist())
        return found

    def work_together(g, first):
        start.wait(60)
        return work(g, first)

    start = threading.Barrier(8)
    expected = [work(new_graph(), first) for first in range(8)]
    with ThreadPoolExecutor(8) as pool:
        for _ in range(10):
            assert list(pool.map(work_together, [new_graph()] * 8, range(8))) == expected


@pytest.mark.filterwarnings("ignore:.*use of fork")
@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_a_fork_during_another_threads_first_lookup():
    class Slow:
        def __hash__(self):
            if threading.current_thread().name == "looking":
                began.set()
                forked.wait(60)
            return 1

    began, forked = threading.Event(), threading.Event()
    g = fa.Graph([(Slow(), "a"), ("a", "b")]).subgraph([True, True, False])
    looking = threading.Thread(target=g.index, args=["a"], name="looking")
    looking.start()
    assert began.wait(60)
    child = multiprocessing.get_context("fork").Process(target=g.index, args=["a"])
    child.start()
    forked.set()
    child.join(20)
    child.kill()
    looking.join()
    assert child.exitcode == 0

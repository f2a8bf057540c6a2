"""Calls and commands on a local Dask cluster, against the same ones without it."""

import json
import logging
import os
import signal
import threading
import time
from functools import partial

import pytest
from distributed import Client, LocalCluster

import fastasp as fa
from fastasp._base import cluster as _cluster
from fastasp._base.cluster import Workers
from fastasp._base.progress import Meter
from tests.support import random_graph
from tests.weights.support import assert_close, fields, weighted


def local_cluster(workers, processes=True):
    options = {
        "host": "127.0.0.1",
        "protocol": "tcp",
        "dashboard_address": "127.0.0.1:0",
        "silence_logs": logging.CRITICAL,
    }
    return LocalCluster(n_workers=workers, threads_per_worker=1, processes=processes, **options)


@pytest.fixture(scope="module")
def client():
    with local_cluster(2) as cluster, Client(cluster) as client:
        yield client


@pytest.mark.parametrize(
    "g",
    [
        fa.Graph([]),
        random_graph(30, 40),
        random_graph(4000, 5000),
        random_graph(1500, 4000, 1, True),
    ],
)
def test_results_equal_the_local_ones(client, g):
    for options in (
        {},
        {"method": "bfs", "cutoff": 3},
        {"sources": g.nodes[::3], "targets": g.nodes[:900]},
    ):
        assert fa.path_stats(g, client=client, **options) == fa.path_stats(g, **options)
    assert fa.node_stats(g, client=client, reverse=True) == fa.node_stats(g, reverse=True)
    sets = [g.nodes[i : i + 3] for i in range(9)]
    assert fa.knockouts(g, iter(sets), client=client) == fa.knockouts(g, sets)
    small = g.subgraph(g.nodes[:600])
    assert fa.single_knockouts(small, client=client) == fa.single_knockouts(small)


def test_screens_equal_the_local_ones(client):
    g = random_graph(200, 600).largest_component()
    sets = {size: g.nodes[size : 2 * size] for size in (1, 2, 9)}
    for screen in fa.knockout_test, fa.module_test, partial(fa.proximity_screen, b_sets=sets):
        assert screen(g, sets, draws=50, seed=1, client=client) == screen(g, sets, draws=50, seed=1)
    assert fa.separation_screen(g, sets, client=client) == fa.separation_screen(g, sets)


def test_small_worlds_equal_the_local_ones(client):
    g = random_graph(60, 200).simple()
    how = {"draws": 9, "seed": 1}
    assert fa.small_world(g, client=client, **how).null == fa.small_world(g, **how).null
    subjects = [g.with_edge_data(weight=range(k, k + g.num_edges)) for k in (1, 50, 900)]
    how |= {"densities": [0.05, 0.1], "weighted": True}
    assert fa.cohort_stats(subjects, client=client, **how) == fa.cohort_stats(subjects, **how)


@pytest.mark.parametrize("workers", [2, 1], ids=["one of two", "the only one"])
def test_a_worker_is_killed_mid_job(workers):
    g, killed = random_graph(10_000, 30_000), []
    with local_cluster(workers) as cluster, Client(cluster) as client:
        pids = list(client.run(os.getpid).values())

        def kill_once(done, total):
            if not killed and done < total:
                os.kill(pids[0], 9)
                killed.append(done)

        found = fa.node_stats(g, client=client, method="bfs", progress=kill_once)
    assert killed and found == fa.node_stats(g)


class _Fatal:
    """Ends the first worker that it is sent to."""

    def __init__(self, mark):
        self.mark, self.owner = mark, os.getpid()

    def __setstate__(self, state):
        vars(self).update(state)
        if os.getpid() != self.owner and not self.mark.exists():
            self.mark.touch()
            os._exit(1)


def test_workers_that_die(tmp_path, monkeypatch):
    with local_cluster(3) as cluster, Client(cluster) as client:
        workers, tasks = Workers(None, Meter(False), client), [(1,), (2,)]
        assert list(workers.map(lambda run, shared, i: i, _Fatal(tmp_path / "x"), tasks)) == [1, 2]
        assert (tmp_path / "x").exists()
        monkeypatch.setattr(_cluster, "_MOST_SENDINGS", 1)
        with pytest.raises(fa.FastaspError, match="could not be sent"):
            list(workers.map(lambda run, shared, i: i, _Fatal(tmp_path / "y"), tasks))
        with pytest.raises(fa.FastaspError, match="died.*lack memory"):
            list(workers.map(lambda *task: os._exit(1), b"graph", tasks))
    with pytest.raises(fa.FastaspError, match="closed"):
        fa.path_stats(random_graph(30, 40), client=client)


def test_a_long_wait_after_deaths_is_explained(monkeypatch):
    monkeypatch.setattr(_cluster, "_QUIET_POLLS", 2)
    with (
        local_cluster(0, processes=False) as cluster,
        Client(cluster) as client,
        pytest.raises(fa.FastaspWarning, match="every worker has died"),
    ):
        _cluster._send(client, b"graph", has_deaths=True)


def test_every_worker_gets_tasks(client):
    workers = Workers(None, Meter(False), client)
    assert len(set(workers.map(lambda *task: os.getpid(), b"graph", zip(range(4))))) == 2


def test_an_adaptive_cluster_grows_from_nothing():
    g = random_graph(200, 600)
    with local_cluster(0, processes=False) as cluster, Client(cluster, timeout=2) as client:
        cluster.adapt(minimum=0, maximum=2, interval="50ms")
        assert fa.path_stats(g, client=client) == fa.path_stats(g)


def _comes_true(condition):
    """Whether the condition holds within 10 seconds."""
    deadline = time.monotonic() + 10
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.01)
    return bool(condition())


def _six_run_at_once(run, folder, number):
    """A task that waits for six tasks to have started, which takes six workers."""
    (folder / str(number)).touch()
    return _comes_true(lambda: len(list(folder.iterdir())) >= 6)


def test_workers_that_join_after_the_start_get_tasks(tmp_path):
    """Only a few tasks are submitted ahead for each worker, so that limit must grow with them."""
    with local_cluster(1, processes=False) as cluster, Client(cluster) as client:
        workers = Workers(None, Meter(False, "tasks", 0), client)

        def tasks():
            cluster.scale(8)
            yield from zip(range(count))

        count = workers.least_tasks
        assert all(workers.map(_six_run_at_once, tmp_path, tasks()))


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="needs POSIX signals")
def test_ctrl_c_while_waiting_for_a_worker_leaves_no_task_behind(ctrl_c):
    with local_cluster(0, processes=False) as cluster, Client(cluster) as client:
        waiting = cluster.scheduler.tasks

        def interrupt():
            if _comes_true(lambda: waiting):
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

        threading.Thread(target=interrupt).start()
        with pytest.raises(KeyboardInterrupt):
            fa.path_stats(random_graph(30, 40), client=client)
        assert _comes_true(lambda: not waiting)


def test_the_commands(cli, client, file):
    path, address = file("1 2\n2 3\n3 4\n"), client.scheduler.address
    for command in (
        ["stats", "--json"],
        ["nodes"],
        ["nodes", "--betweenness"],
        ["betweenness", "--edges"],
        ["knockout", "--each"],
        ["knockout", file("2\n3\n", "s"), "--list-column", "all"],
    ):
        arguments = command[0], path, *command[1:]
        assert cli(*arguments, "--scheduler", address).stdout == cli(*arguments).stdout
    result = cli(
        "knockout", path, file("2\n9 1\n", "s"), "--scheduler", address, "--json", status=2
    )
    assert len(json.loads(result.stdout)) == 1


@pytest.mark.parametrize("option", [["--explain"], ["--sample", 2]])
def test_options_for_one_machine_are_refused(cli, client, file, option):
    result = cli("stats", file("1 2\n"), *option, "--scheduler", client.scheduler.address, status=2)
    assert option[0] in result.stderr and "leave out --scheduler" in result.stderr


def test_a_client_of_the_wrong_type():
    with pytest.raises(TypeError, match="Client"):
        fa.path_stats(random_graph(3, 3), client="cluster")


def assert_tables_close(found, expected):
    """A cluster adds floats in another order, so the last bits may differ."""
    assert list(found) == list(expected)
    for name in expected:
        assert found[name].dtype == expected[name].dtype
        assert_close(found[name], expected[name], 1e-12)


@pytest.mark.parametrize(
    "g",
    [
        weighted(random_graph(0, 0)),
        weighted(random_graph(30, 50), "gaps"),
        weighted(random_graph(600, 1200)),
        weighted(random_graph(400, 1200, directed=True), "any size"),
    ],
)
def test_results_by_lengths_agree_with_the_local_ones(client, g):
    def both(call, *arguments, **options):
        return (call(*arguments, length="km", client=c, **options) for c in (client, None))

    for options in ({}, {"method": "bfs", "cutoff": 9.5}, {"targets": g.nodes[::3]}):
        assert_close(*map(fields, both(fa.path_stats, g, **options)), 1e-12)
    assert_tables_close(*both(fa.node_stats, g, reverse=True))
    assert_tables_close(*both(fa.knockouts, g, [g.nodes[i : i + 3] for i in range(5)]))
    assert_tables_close(*both(fa.knockouts, g, [g.edges[:9]], edges=True, disconnected="largest"))
    assert_tables_close(*both(fa.single_knockouts, g.subgraph(g.nodes[:20])))


@pytest.mark.parametrize("length", [None, "km"])
@pytest.mark.parametrize("directed", [False, True])
def test_betweenness_agrees_with_the_local_one(client, length, directed):
    g = weighted(random_graph(300, 500, directed=directed), "ties")
    for options in ({}, {"targets": g.nodes[::3]}, {"samples": 3, "seed": 1}):
        found, expected = (
            fa.edge_betweenness(g, length=length, client=c, **options) for c in (client, None)
        )
        assert_tables_close(found, expected)
    assert_close(*(fa.betweenness(g, length=length, client=c) for c in (client, None)), 1e-12)


def test_commands_send_the_lengths(client, cli, file):
    path = file("source,target,km\na,b,0.5\nb,c,2\na,c,4\n")
    for command, *rest in (["stats"], ["nodes"], ["knockout", "--each"]):
        arguments = command, path, *rest, "--length", "km", "--json"
        remote = cli(*arguments, "--scheduler", client.scheduler.address).stdout
        close = json.loads(remote, parse_float=lambda text: pytest.approx(float(text), rel=1e-12))
        assert json.loads(cli(*arguments).stdout) == close

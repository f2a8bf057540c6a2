import pytest
from distributed import Client

import fastasp as fa
from tests.interop.test_dask import local_cluster
from tests.support import random_graph
from tests.weights.support import assert_close, fields, weighted


@pytest.fixture(scope="module")
def client():
    with local_cluster(2) as cluster, Client(cluster) as client:
        yield client


def assert_tables_close(found, expected):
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
def test_results_agree_with_the_local_ones(client, g):
    def both(call, *arguments, **options):
        return (call(*arguments, length="km", client=c, **options) for c in (client, None))

    for options in ({}, {"method": "bfs", "cutoff": 9.5}, {"targets": g.nodes[::3]}):
        assert_close(*map(fields, both(fa.path_stats, g, **options)), 1e-12)
    assert_tables_close(*both(fa.node_stats, g, reverse=True))
    assert_tables_close(*both(fa.knockouts, g, [g.nodes[i : i + 3] for i in range(5)]))
    assert_tables_close(*both(fa.knockouts, g, [g.edges[:9]], edges=True, disconnected="largest"))
    assert_tables_close(*both(fa.single_knockouts, g.subgraph(g.nodes[:20])))

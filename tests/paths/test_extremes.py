"""The diameter, radius, center and periphery, in hops."""

import numpy as np
import pytest
from hypothesis import given

import fastasp as fa
from fastasp._native import core
from tests import shapes
from tests.support import graphs, peer_of, random_graph, true_distances


def assert_extremes(g):
    matrix = true_distances(g)
    farthest = matrix.max(axis=1)
    assert fa.diameter(g) == farthest.max()
    if matrix.min() < 0:
        for measure in (fa.radius, fa.center, fa.periphery):
            with pytest.raises(fa.DisconnectedError):
                measure(g)
        return
    assert fa.radius(g) == farthest.min()
    assert fa.center(g) == [g.nodes[v] for v in np.flatnonzero(farthest == farthest.min())]
    assert fa.periphery(g) == [g.nodes[v] for v in np.flatnonzero(farthest == farthest.max())]


@given(graphs(min_nodes=1))
def test_extremes(g):
    assert_extremes(g)
    strong = fa.strongly_connected_components(g)
    assert_extremes(g.subgraph(np.flatnonzero(strong == np.bincount(strong).argmax())))


def test_extremes_where_bounds_do_not_help():
    assert_extremes(shapes.ring(300))
    assert_extremes(shapes.ring(300, directed=True))
    assert_extremes(random_graph(700, 1000, directed=True))
    assert (fa.diameter(fa.Graph([])), fa.center(fa.Graph([]))) == (0, [])


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("m", [3500, 9000])
def test_the_diameter_of_a_graph_too_large_for_its_histogram(directed, m):
    g = random_graph(3000, m, 2, directed)
    assert fa.diameter(g) == peer_of(g).diameter()


def test_many_fragments_go_to_the_sweep_at_once(monkeypatch):
    """A search bounds only its own component, so 10,000 small stars would need 10,000 searches."""
    searches, search = [], core.bfs
    monkeypatch.setattr(core, "bfs", lambda *given: searches.append(1) or search(*given))
    assert fa.diameter(fa.Graph([(v - v % 4, v) for v in range(40_000) if v % 4])) == 2
    assert len(searches) <= 16

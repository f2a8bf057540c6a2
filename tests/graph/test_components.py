"""Connected components, strong components and topological order."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given

import fastasp as fa
from tests.support import graphs, peer_of, random_graph


@given(graphs(max_nodes=40))
def test_components(g):
    assert fa.connected_components(g).tolist() == peer_of(g).components("weak").membership


@pytest.mark.parametrize("directed", [False, True])
def test_components_of_many_sizes(directed):
    """With a mean degree of 1.4, a giant component has only begun to form among the small ones."""
    g = random_graph(5000, 3500, directed=directed)
    assert fa.connected_components(g).tolist() == peer_of(g).components("weak").membership


def test_the_largest_component_is_the_earliest_on_a_tie():
    g = fa.Graph([("x", "x"), ("b", "a"), ("c", "d")], edge_data={"w": [1, 2, 3]}, directed=True)
    largest = g.largest_component()
    assert (largest.edges, largest.edge_data["w"].tolist()) == ([("b", "a")], [2])


@given(graphs())
def test_strong_components(g):
    # fastasp numbers the components in order of their first nodes, and igraph does not.
    numbers = {}
    membership = peer_of(g).components("strong").membership
    expected = [numbers.setdefault(c, len(numbers)) for c in membership]
    assert fa.strongly_connected_components(g).tolist() == expected


@given(graphs(max_nodes=8, directed=True))
def test_topological_order_or_a_real_cycle(g):
    if peer_of(g).is_dag():
        order = fa.topological_order(g)
        assert sorted(order) == g.nodes and all(order.index(s) < order.index(t) for s, t in g.edges)
    else:
        with pytest.raises(ValueError, match="has a cycle") as error:
            fa.topological_order(g)
        cycle = list(map(int, str(error.value).split(": ")[1].split(" -> ")))
        assert cycle[0] == cycle[-1] and set(pairwise(cycle)) <= set(g.edges)


def test_a_chain_of_a_million_nodes():
    """A recursive search would overflow the stack."""
    ids = np.arange(1_000_000)
    chain = fa.Graph(np.column_stack([ids[:-1], ids[1:]]), directed=True)
    assert fa.topological_order(chain) == chain.nodes
    assert np.array_equal(fa.strongly_connected_components(chain), ids)
    ring = fa.Graph(np.column_stack([ids, np.roll(ids, -1)]), directed=True)
    assert not fa.strongly_connected_components(ring).any()

"""Graphs whose edges have a capacity and a length, and their frontiers by brute force.

A point is a path's (capacity, length). A frontier lists the points that no other point beats.
"""

import math

from hypothesis import strategies as st

import fastasp as fa
from tests.support import graphs


@st.composite
def networks_with_capacities(draw, dag=False):
    """Small graphs with ties, zeros, and either integers or floats that add exactly."""
    g = draw(graphs(min_nodes=1, max_nodes=6, directed=True if dag else None))
    edges = [(s, t) for s, t in map(sorted, g.edges) if s != t] if dag else g.edges
    floats = draw(st.booleans())
    values = {
        "capacity": st.sampled_from([-0.0, 0.5, 1.5, 2.0, math.inf])
        if floats
        else st.integers(0, 5),
        "length": st.sampled_from([0.0, 0.25, 1.0, 2.5]) if floats else st.integers(0, 4),
    }
    data = {name: [draw(value) for _ in edges] for name, value in values.items()}
    return fa.Graph(edges, nodes=g.nodes, directed=g.directed, edge_data=data)


def undominated(points):
    """The frontier of these points, widest first."""

    def beaten(p):
        return any(q != p and q[0] >= p[0] and q[1] <= p[1] for q in points)

    return sorted((p for p in set(points) if not beaten(p)), reverse=True)


def every_frontier(g, source):
    """The frontier from `source` to each node, found by listing every simple path."""
    values = zip(g.edge_data["capacity"].tolist(), g.edge_data["length"].tolist(), strict=True)
    arcs = [(*edge, *value) for edge, value in zip(g.edges, values, strict=True) if value[0]]
    arcs += [(t, s, *value) for s, t, *value in arcs if not g.directed]
    found = {v: set() for v in g.nodes}

    def walk(path, capacity, length):
        found[path[-1]].add((capacity, length))
        for s, t, c, d in arcs:
            if s == path[-1] and t not in path:
                walk([*path, t], min(capacity, c), length + d)

    walk([source], math.inf, 0)
    return {v: undominated(points) for v, points in found.items()}

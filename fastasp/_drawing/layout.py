"""Where a graph's nodes go in a figure."""

import math

import numpy as np

from fastasp._base.errors import ArgumentError, optional
from fastasp._base.types import Array
from fastasp._graph.data import as_numbers
from fastasp._graph.model import Graph
from fastasp._paths.distances import distances

MOST_NODES = 2000
_COORDINATES = (("x", "y"), ("lon", "lat"), ("longitude", "latitude"))
_SLOW_LAYOUT_NODES = 400  # beyond this, Kamada and Kawai's layout takes too long


def coordinates(graph: Graph) -> Array | None:
    """The nodes' own positions, if each has one."""
    data = {str(name).casefold(): column for name, column in graph.node_data.items()}
    found = [
        [as_numbers(data[name]) for name in pair] for pair in _COORDINATES if set(pair) <= set(data)
    ]
    for given in [*map(np.transpose, found), data["pos"].tolist() if "pos" in data else None]:
        try:
            points = np.array(given, float)
        except (TypeError, ValueError):
            continue
        if points.shape == (graph.num_nodes, 2) and np.isfinite(points).all():
            return points
    return None


def laid_out(graph: Graph) -> Array:
    """Points in the unit square."""
    n = graph.num_nodes
    if n > MOST_NODES:
        raise ArgumentError(
            f"a figure of {n:,} nodes cannot be read: the limit is {MOST_NODES:,}, unless they "
            "have coordinates. Draw a part, such as `connect` with nearest=True (--nearest)"
        )
    if n < 2:
        return np.full((n, 2), 0.5)
    networkx = optional("networkx", "plot")
    peer = networkx.empty_graph(n)
    peer.add_edges_from(graph._ends.tolist())
    if n > _SLOW_LAYOUT_NODES:
        places = networkx.spring_layout(peer, seed=1, iterations=30)
    else:
        hops = distances(Graph(graph._ends, nodes=range(n)))
        hops[hops < 0] = hops.max() + 1  # so that the pieces stay near each other
        places = networkx.kamada_kawai_layout(
            peer, {v: dict(enumerate(row)) for v, row in enumerate(hops.tolist())}
        )
    points = np.array([places[v] for v in range(n)])
    return np.asarray((points - points.min(0) + 1e-9) / (np.ptp(points, axis=0) + 2e-9))


def on_slots(points: Array, columns: float, rows: float) -> Array:
    """Moves points as little as it can onto a wall of bricks, so that no two names overlap.

    `columns` and `rows` are how many names fit across and down. If that is too few, they crowd.
    """
    crowding = max(math.sqrt(1.2 * len(points) / (columns * rows)), 1)
    across, down = math.ceil(columns * crowding), math.ceil(rows * crowding)
    x, y = np.meshgrid(np.arange(across), np.arange(down))
    slots = np.column_stack([(x + 0.25 + y % 2 / 2).ravel() / across, (y + 0.5).ravel() / down])
    # Out of line, an edge along a row does not seem to end at each dot that it passes.
    slots[:, 1] += (x.ravel() * 0.618 % 1 - 0.5) * 0.3 / down
    costs = ((points[:, None] - slots) ** 2).sum(axis=2)
    return np.asarray(slots[optional("scipy.optimize", "plot").linear_sum_assignment(costs)[1]])

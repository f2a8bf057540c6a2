"""Which calls the backend leaves to NetworkX, when it is offered them by priority."""

from collections.abc import Sized
from typing import Any

import networkx as nx

from fastasp._networkx.graphs import is_converted

FEWEST_NODES = 12
_FEWEST_FOR_MATRIX = 100  # NetworkX's Floyd-Warshall is cubic, but it runs in NumPy
_DENSE = 4  # edges for each node
_FEWEST_SOURCES = 16  # converting a graph takes as long as several of NetworkX's searches

_LINEAR_ON_TREES = {"barycenter", "center", "centroid"}
_NEED_CONNECTED = _LINEAR_ON_TREES | {
    *("diameter", "periphery", "radius", "eccentricity"),
    *("average_shortest_path_length", "closeness_vitality", "wiener_index"),
}


def reason_to_decline(name: str, given: dict[str, Any]) -> str | None:
    """`given` holds the arguments of the call, by name."""
    G = given["G"]
    if (
        name.startswith(("single_", "multi_", "voronoi_", "dijkstra_"))
        or given.get("u") is not None
        or given.get("v", given.get("nodes")) in G
    ):
        return "converting the graph costs more than one search"
    if name == "all_shortest_paths" and (given.get("weight") is not None or not is_converted(G)):
        return "converting the graph costs more than one search"
    if name in ("all_pairs_dijkstra", "all_pairs_dijkstra_path") and (
        given.get("cutoff") is not None or G.size() < _DENSE * len(G)
    ):
        return "making the lists of nodes takes most of the time"
    if given.get("e") is not None or given.get("sp") is not None:
        return "the distances are already known"
    if len(G) < (_FEWEST_FOR_MATRIX if name == "floyd_warshall_numpy" else FEWEST_NODES):
        return "the graph is too small"
    listed = [
        given[key] for key in ("v", "nbunch", "nodes", "sources") if given.get(key) is not None
    ]
    counts = [len(each) if isinstance(each, Sized) else 0 for each in listed]
    if (
        given.get("usebounds")
        or min([*counts, given.get("k") or _FEWEST_SOURCES]) < _FEWEST_SOURCES
    ):
        return "the searches are too few to pay for converting the graph"
    if name in _LINEAR_ON_TREES and given.get("weight") is None and G.size() < len(G):
        return "NetworkX takes linear time on a tree"
    is_connected = nx.is_strongly_connected if G.is_directed() else nx.is_connected
    if name in _NEED_CONNECTED and not is_converted(G) and not is_connected(G):
        return "NetworkX stops at the first pair with no path"
    return None

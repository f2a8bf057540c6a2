"""NetworkX's four betweenness functions, with its scaling, keys and draws.

Where path lengths differ only by rounding, fastasp sees a tie and NetworkX does not, so NetworkX's
own code is called. Declining is not possible by then: finding such ties needs the sources, and
getting those has already advanced the caller's random state or used up an iterator.
"""

import inspect
from collections.abc import Iterator
from functools import cache
from types import SimpleNamespace
from typing import Any

import networkx as nx
import numpy as np

from fastasp._base.types import Array, Label
from fastasp._graph.model import Graph
from fastasp._networkx.graphs import Converted, by_networkx
from fastasp._networkx.path_counts import (
    evenly_split_sums,
    has_near_ties,
    pairs_ending_at,
    path_sums,
)
from fastasp._paths.betweenness import flows_along
from fastasp._paths.weights import edge_lengths

_FEWEST_NODES = 3  # below this, the scaling has corner cases
_RESCALE_PARAMETERS = ["betweenness", "n", "normalized", "directed", "endpoints", "sampled_nodes"]


def betweenness_centrality(
    G: Converted,
    k: Any = None,
    normalized: bool = True,
    weight: Any = None,
    endpoints: bool = False,
    seed: Any = None,
) -> Any:
    name = "betweenness_centrality"
    if len(G.original) < _FEWEST_NODES:
        return by_networkx(name, G, k, normalized, weight, endpoints, seed)
    graph, everyone = _searched(G, weight), list(range(len(G.original)))
    drawn = _draw(G, None if k == len(everyone) else k, seed)
    sources = everyone if drawn is None else _numbers(G, drawn)
    if has_near_ties(graph, sources):
        return by_networkx(name, G, k, normalized, weight, endpoints, _replaying(drawn, seed))
    sums = path_sums(graph, sources, everyone, False)
    if endpoints:
        sums += pairs_ending_at(G.graph, sources)
    return _scaled(G, _by_node(G, sums), normalized, endpoints, drawn)


def edge_betweenness_centrality(
    G: Converted, k: Any = None, normalized: bool = True, weight: Any = None, seed: Any = None
) -> Any:
    name = "edge_betweenness_centrality"
    if len(G.original) < _FEWEST_NODES:
        return by_networkx(name, G, k, normalized, weight, seed)
    graph, everyone = _searched(G, weight), list(range(len(G.original)))
    drawn = _draw(G, k, seed)
    sources = everyone if drawn is None else _numbers(G, drawn)
    if has_near_ties(graph, sources):
        return by_networkx(name, G, k, normalized, weight, _replaying(drawn, seed))
    sums = path_sums(graph, sources, everyone, True)
    return _scaled(G, _by_edge(G, graph, sums, weight), normalized, True, drawn)


def betweenness_centrality_subset(
    G: Converted, sources: Any, targets: Any, normalized: bool = False, weight: Any = None
) -> Any:
    graph, sources = _searched(G, weight), list(sources)
    if (ends := _subset(G, graph, sources, targets)) is None:
        return by_networkx("betweenness_centrality_subset", G, sources, targets, normalized, weight)
    return _scaled(G, _by_node(G, path_sums(graph, *ends, False)), normalized, False)


def edge_betweenness_centrality_subset(
    G: Converted, sources: Any, targets: Any, normalized: bool = False, weight: Any = None
) -> Any:
    name = "edge_betweenness_centrality_subset"
    graph, sources = _searched(G, weight), list(sources)
    if (ends := _subset(G, graph, sources, targets)) is None:
        return by_networkx(name, G, sources, targets, normalized, weight)
    if len(ends[1]) < graph.num_nodes and _splits_evenly():
        sums = evenly_split_sums(graph, *ends)
    else:
        sums = path_sums(graph, *ends, True)
    return _scaled(G, _by_edge(G, graph, sums, weight), normalized, True)


def _searched(G: Converted, weight: Any) -> Graph:
    graph = G.by(weight).graph
    if weight is not None and not edge_lengths(graph).all():
        raise NotImplementedError("fastasp cannot count shortest paths with weights of 0")
    return graph


def _numbers(G: Converted, nodes: list[Label]) -> list[int]:
    number = {node: position for position, node in enumerate(G.original)}
    return [number[node] for node in nodes]


def _subset(
    G: Converted, graph: Graph, sources: list[Label], targets: Any
) -> tuple[list[int], list[int]] | None:
    """The numbers of the sources and of the distinct targets, or None if NetworkX must answer."""
    # NetworkX uses up an iterator of targets on the first source.
    if len(G.original) < _FEWEST_NODES or isinstance(targets, Iterator):
        return None
    if not sources or not all(source in G.original for source in sources):
        return None
    starts = _numbers(G, sources)
    if has_near_ties(graph, starts):
        return None
    return starts, _numbers(G, [target for target in set(targets) if target in G.original])


@cache
def _splits_evenly() -> bool:
    """Whether the installed NetworkX ignores path counts at a node that is not a target."""
    # One of the three paths from 0 to 7 takes the edge (5, 6), so its true flow is 1/3. An even
    # split at node 6 gives it 1/2.
    probe = nx.DiGraph([(0, 1), (0, 2), (1, 3), (2, 3), (3, 6), (0, 4), (4, 5), (5, 6), (6, 7)])
    flows = by_networkx("edge_betweenness_centrality_subset", Converted(probe), [0], [7])
    return bool(flows[5, 6] == 0.5)


def _rescale() -> Any:
    """NetworkX's private scaling of samples, which has changed from version to version."""
    rescale = getattr(nx.algorithms.centrality.betweenness, "_rescale", None)
    if rescale is None or list(inspect.signature(rescale).parameters) != _RESCALE_PARAMETERS:
        raise NotImplementedError(f"fastasp cannot scale samples as NetworkX {nx.__version__} does")
    return rescale


def _draw(G: Converted, k: Any, seed: Any) -> list[Label] | None:
    if k is None:
        return None
    _rescale()  # if this declines the call, it must do so before the seed is used
    return list(nx.utils.create_py_random_state(seed).sample(list(G.original), k))


def _replaying(drawn: list[Label] | None, seed: Any) -> Any:
    return seed if drawn is None else SimpleNamespace(sample=lambda nodes, k: drawn)


def _scaled(
    G: Converted,
    sums: dict[Any, float],
    normalized: bool,
    endpoints: bool,
    drawn: list[Label] | None = None,
) -> Any:
    n, directed = len(G.original), G.is_directed()
    if drawn is not None:
        how = {"normalized": normalized, "directed": directed, "endpoints": endpoints}
        return _rescale()(sums, n, sampled_nodes=drawn, **how)
    ends = n if endpoints else n - 1
    scale = 1 / (ends * (ends - 1)) if normalized else 1 if directed else 0.5
    return {key: value * scale for key, value in sums.items()}


def _by_node(G: Converted, sums: Array) -> dict[Label, float]:
    return dict(zip(G.original, sums.tolist(), strict=True))


def _by_edge(G: Converted, graph: Graph, arcs: Array, weight: Any) -> dict[Any, float]:
    """The flow of each edge, by NetworkX's keys. The shortest of parallel edges share it evenly."""
    pairs = list(dict.fromkeys(G.original.edges()))
    ends = np.array(_numbers(G, [node for pair in pairs for node in pair]), np.int64)
    flows = dict(zip(pairs, flows_along(graph, arcs, ends[::2], ends[1::2]).tolist(), strict=True))
    if not G.is_multigraph():
        return flows
    shared = {}
    for (u, v), flow in flows.items():
        copies = G.original[u][v].items()
        lengths = {key: 1 if weight is None else data.get(weight, 1) for key, data in copies}
        least = min(lengths.values())
        share = flow / list(lengths.values()).count(least)
        shared.update({(u, v, key): share if lengths[key] == least else 0.0 for key in lengths})
    return shared

"""The exact mean distance on one thread, against igraph and rustnx."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import fastasp as fa
from bench.graphs import GENERATED, PUBLIC, fresh, named, numbered
from bench.peers import igraph_of, rustnx_mean, rustnx_of
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, measure_limited

SAMPLED_SOURCES = 500
MOST_WORK = 5e8  # nodes times edges; igraph gets a sample of the sources above this


def _igraph(graph: fa.Graph, ours: Timing) -> tuple[Timing, bool]:
    """igraph's time, and whether it is scaled from a sample of sources.

    Its mean takes no sources, so a sample is timed by `closeness`, which does the same searches.
    """
    if graph.num_nodes * graph.num_edges <= MOST_WORK:
        timing = measure(lambda g: g.average_path_length(), partial(igraph_of, graph))
        agree(ours, timing)
        return timing, False
    sources = np.random.default_rng(1).choice(graph.num_nodes, SAMPLED_SOURCES, replace=False)
    timing = measure(lambda g: g.closeness(sources.tolist()), partial(igraph_of, graph))
    sampled = fa.path_stats(graph, sources=sources).mean
    np.testing.assert_allclose(np.mean(1 / np.array(timing.answer)), sampled, rtol=1e-9)
    return timing.scaled(graph.num_nodes / SAMPLED_SOURCES), True


def run() -> Iterator[Report]:
    report = Report(
        "The exact mean distance of each graph's largest component, with every library on one "
        "thread. On most graphs rustnx is the fastest other library that we know. Its conversion "
        "from NetworkX is not timed. A time marked * is scaled from igraph's `closeness` of "
        f"{SAMPLED_SOURCES} nodes.",
        ["graph", "nodes", "edges", "fastasp", "igraph", "ratio", "rustnx", "ratio"],
    )
    for name, whole in named(*PUBLIC, *GENERATED):
        graph = numbered(whole.largest_component())
        ours = measure(partial(fa.average_shortest_path, threads=1), fresh(graph))
        igraph, is_scaled = _igraph(graph, ours)
        rustnx = measure_limited(rustnx_mean, partial(rustnx_of, graph))
        agree(ours, rustnx)
        peers = f"{igraph}{'*' * is_scaled}", ratio(igraph, ours), rustnx, ratio(rustnx, ours)
        report.add(name, graph.num_nodes, graph.num_edges, ours, *peers)
    yield report

"""Each vectorised kernel on each SIMD tier that this CPU has."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import fastasp as fa
from bench.graphs import fresh, named, sets_of_20
from bench.report import Report
from bench.timing import agree, measure
from bench.weighted import with_lengths
from fastasp._base.machine import AVAILABLE_TIERS
from fastasp._cli.commands.compare import on_tier

Job = Callable[[fa.Graph], Any]

IN_HOPS: dict[str, Job] = {
    "`path_stats`": lambda g: fa.path_stats(g, threads=1).total,
    "`node_stats`": lambda g: fa.node_stats(g, threads=1)["closeness"],
    "`betweenness`": partial(fa.betweenness, threads=1),
    "`single_knockouts`": lambda g: fa.single_knockouts(g, threads=1)["mean"],
}
BY_LENGTHS: dict[str, Job] = {
    "`path_stats`, weighted": lambda g: fa.path_stats(g, length="weight", threads=1).total,
    "`betweenness`, weighted": partial(fa.betweenness, length="weight", threads=1),
}


def _knockouts(sets: list[list[int]], graph: fa.Graph) -> Any:
    return fa.knockouts(graph, sets, threads=1)["mean"]


def _jobs(graph: fa.Graph) -> Iterator[tuple[str, Job, Callable[[], fa.Graph]]]:
    """Each job's name, its call, and what loads a new copy of the graph for it."""
    yield from ((name, job, fresh(graph)) for name, job in IN_HOPS.items())
    sets = sets_of_20(graph, 1000, hubs=False)
    yield "`knockouts`, 1,000 sets of 20", partial(_knockouts, sets), fresh(graph)
    yield from ((name, job, with_lengths(graph).fresh) for name, job in BY_LENGTHS.items())


def run() -> Iterator[Report]:
    report = Report(
        "A first call on each SIMD tier, on one thread. The tiers' answers are checked against "
        "each other.",
        ["job", "graph", *AVAILABLE_TIERS],
    )
    for graph_name, graph in named("n5", "human-interactome"):
        for name, job, load in _jobs(graph):
            timings = []
            for tier in AVAILABLE_TIERS:
                with on_tier(tier):
                    timings.append(measure(job, load))
            agree(*timings)
            report.add(name, graph_name, *timings)
    yield report

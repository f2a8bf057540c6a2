"""`fastasp stats`."""

import time
from contextlib import nullcontext
from dataclasses import asdict
from typing import Any

import click

from fastasp._base.machine import simd_tier
from fastasp._base.query import METHODS, tracing
from fastasp._base.run import Run
from fastasp._cli.explain import explanation, print_explanation
from fastasp._cli.figures import plot_option
from fastasp._cli.network import Network
from fastasp._cli.options import (
    json_option,
    progress_option,
    reads_network,
    scheduler_option,
    seed_option,
    threads_option,
)
from fastasp._cli.output import duration_text, print_facts, print_json
from fastasp._cli.stats_figure import draw
from fastasp._cli.summary import print_summary, size_facts
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._graph.model import Graph
from fastasp._paths.estimate import PathEstimate, estimate_path_stats
from fastasp._paths.result import PathStats
from fastasp._paths.stats import path_stats

_EXACT_KEYS = ("pairs", "unreachable", "total", "mean", "diameter", "efficiency", "histogram")
_ESTIMATE_KEYS = ("samples", "mean", "interval", "efficiency", "unreachable_share", "longest")


@click.command(short_help="The exact average shortest path, and its distribution.")
@reads_network
@takes_weights
@click.option("--method", type=click.Choice(METHODS), default="auto", show_default=True)
@click.option(
    "--sample", type=click.IntRange(min=2), metavar="N", help="Estimate, from N random sources."
)
@seed_option
@plot_option
@click.option("--explain", is_flag=True, help="Also show the plan, and the time of each phase.")
@scheduler_option
@threads_option
@progress_option
@json_option
def stats(
    network: Network,
    weighting: Weighting,
    sample: int | None,
    seed: int | None,
    plot: str | None,
    explain: bool,
    as_json: bool,
    client: Any,
    **how: Any,
) -> None:
    """The exact average shortest path, and the distribution of distances."""
    if sample and client:
        raise click.UsageError("--sample runs on this machine alone: leave out --scheduler")
    if explain and client:
        raise click.UsageError("--explain describes a run on this machine: leave out --scheduler")
    opened = time.perf_counter()
    graph = network.read()
    started = time.perf_counter()
    searched = weighting.apply(graph)
    if explain:  # with no thread count, a tiny graph would bypass the planner and leave no trace
        how["threads"] = Run(how["threads"]).threads
    with tracing() if explain else nullcontext() as traces:
        result = (
            estimate_path_stats(searched, sample, seed=seed, **how)
            if sample
            else path_stats(searched, client=client, **how)
        )
    seconds = time.perf_counter() - started
    explained = (
        explanation(traces[-1 if sample else 0], how["threads"], started - opened)
        if traces
        else None
    )

    origin = [("file", network.path), ("read as", "; ".join(graph.notes))]
    if as_json:
        facts = _json_of(graph, result) | asdict(weighting)
        print_json(facts | ({"explain": explained} if explained else {}))
    elif isinstance(result, PathEstimate):
        sizes = size_facts(graph, weighting)
        print_facts([*origin, *sizes, *_estimate_facts(result, seconds, weighting)])
    else:
        print_summary(origin, graph, result, seconds, weighting)
    if explained and not as_json:
        print_explanation(explained)
    if plot:
        draw(plot, searched, weighting, result, how)


def _json_of(graph: Graph, result: PathStats | PathEstimate) -> dict[str, Any]:
    is_estimate = isinstance(result, PathEstimate)
    return {
        "nodes": graph.num_nodes,
        "edges": graph._num_distinct_edges,
        "directed": graph.directed,
        "estimate": is_estimate,
        **{key: getattr(result, key) for key in (_ESTIMATE_KEYS if is_estimate else _EXACT_KEYS)},
        "read_as": graph.notes,
    }


def _estimate_facts(
    estimate: PathEstimate, seconds: float, weighting: Weighting
) -> list[tuple[str, str]]:
    # Lengths come in any unit, so a fixed number of decimals could show only zeros.
    style = ".4f" if weighting.is_hops else ".5g"
    mean, low, high = (format(value, style) for value in (estimate.mean, *estimate.interval))
    return [
        ("mean distance", f"about {mean} (95% interval {low} to {high})"),
        ("diameter", f"at least {estimate.longest:.10g}"),
        ("efficiency", f"about {estimate.efficiency:{style}}"),
        ("pairs with no path", f"about {estimate.unreachable_share:.1%}"),
        ("this is an estimate", f"from {estimate.samples:,} random sources"),
        ("computed in", f"{duration_text(seconds)} ({simd_tier()})"),
    ]

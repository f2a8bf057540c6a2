"""`fastasp stats`."""

import time

import click

from fastasp._cli.options import (
    Network,
    json_option,
    progress_option,
    reads_network,
    threads_option,
)
from fastasp._cli.output import duration_text, print_facts, print_json
from fastasp._graph.model import Graph
from fastasp._machine import simd_tier
from fastasp._paths.arguments import METHODS
from fastasp._paths.result import PathStats
from fastasp._paths.stats import path_stats

_BAR_WIDTH = 40
_MOST_BARS = 30


@click.command()
@reads_network
@click.option("--method", type=click.Choice(METHODS), default="auto", show_default=True)
@threads_option
@progress_option
@json_option
def stats(
    network: Network, method: str, threads: int | None, progress: bool, as_json: bool
) -> None:
    """The exact average shortest path, and the distribution of distances."""
    graph = network.read()
    started = time.perf_counter()
    result = path_stats(graph, method=method, threads=threads, progress=progress)
    seconds = time.perf_counter() - started
    if as_json:
        names = ("pairs", "unreachable", "total", "mean", "diameter", "efficiency", "histogram")
        size = {"nodes": graph.num_nodes, "edges": graph._num_distinct_edges}
        measures = {name: getattr(result, name) for name in names}
        print_json({**size, "directed": graph.directed, **measures, "read_as": graph.notes})
    else:
        origin = [("file", network.path), ("read as", "; ".join(graph.notes))]
        print_summary(origin, graph, result, seconds)


def print_summary(
    origin: list[tuple[str, str]], graph: Graph, result: PathStats, seconds: float
) -> None:
    pairs = result.pairs
    print_facts(
        [
            *origin,
            *size_facts(graph),
            ("mean distance", f"{result.mean:.6f}" if pairs else "none: no pair has a path"),
            ("diameter", result.diameter),
            ("90% within", f"{result.effective_diameter():.3f}"),
            ("efficiency", f"{result.efficiency:.6f}"),
            ("pairs with a path", f"{pairs:,}"),
            ("pairs with no path", _unreachable_text(result)),
            ("computed in", f"{duration_text(seconds)} ({simd_tier()})"),
        ]
    )
    if pairs:
        click.echo("\n" + "\n".join(_histogram_lines(result.histogram)))


def size_facts(graph: Graph) -> list[tuple[str, str]]:
    distinct = graph._num_distinct_edges
    spare = graph.num_edges - distinct
    remark = f" (and {spare:,} repeated or self-loops, which change no distance)" if spare else ""
    return [("nodes", f"{graph.num_nodes:,}"), ("edges", f"{distinct:,}{remark}")]


def _unreachable_text(result: PathStats) -> str:
    if not result.unreachable:
        return "0"
    share = result.unreachable / (result.unreachable + result.pairs)
    return f"{result.unreachable:,} ({share:.1%}, left out of the mean)"


def _histogram_lines(histogram: list[int]) -> list[str]:
    longest = len(histogram) - 1
    step = -(-longest // _MOST_BARS)
    bars = {}
    for low in range(1, longest + 1, step):
        high = min(low + step - 1, longest)
        bars[f"{low}-{high}" if high > low else str(low)] = sum(histogram[low : high + 1])
    most = max(bars.values())
    width = max(len(f"{most:,}"), len("pairs"))
    return [f"{'distance':>11}  {'pairs':>{width}}"] + [
        f"{name:>11}  {count:>{width},}  {'#' * round(_BAR_WIDTH * count / most)}".rstrip()
        for name, count in bars.items()
    ]

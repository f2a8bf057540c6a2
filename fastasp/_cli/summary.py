"""A graph's size and path statistics as text, which several commands print."""

import click

from fastasp._base.machine import simd_tier
from fastasp._cli.output import duration_text, print_facts
from fastasp._cli.weights import Weighting
from fastasp._graph.model import Graph
from fastasp._paths.result import PathStats

_BAR_WIDTH = 40
_MOST_BARS = 30
_HOPS = Weighting()


def print_summary(
    origin: list[tuple[str, str]],
    graph: Graph,
    result: PathStats,
    seconds: float,
    weighting: Weighting = _HOPS,
) -> None:
    pairs, hops = result.pairs, weighting.is_hops
    style = ".6f" if hops else ".7g"
    print_facts(
        [
            *origin,
            *size_facts(graph, weighting),
            ("mean distance", f"{result.mean:{style}}" if pairs else "none: no pair has a path"),
            ("diameter", result.diameter if hops else f"{result.diameter:{style}}"),
            *([("90% within", f"{result.effective_diameter():.3f}")] if hops else []),
            ("efficiency", f"{result.efficiency:{style}}"),
            ("pairs with a path", f"{pairs:,}"),
            ("pairs with no path", _unreachable_text(result)),
            ("computed in", f"{duration_text(seconds)} ({simd_tier()})"),
        ]
    )
    if pairs and hops:
        click.echo("\n" + "\n".join(_histogram_lines(result.histogram)))


def size_facts(graph: Graph, weighting: Weighting = _HOPS) -> list[tuple[str, str]]:
    distinct = graph._num_distinct_edges
    spare = graph.num_edges - distinct
    effect = "which change no distance" if weighting.is_hops else "where the shortest edge counts"
    remark = f" (and {spare:,} repeated or self-loops, {effect})" if spare else ""
    sizes = [("nodes", f"{graph.num_nodes:,}"), ("edges", f"{distinct:,}{remark}")]
    return sizes if weighting.is_hops else [*sizes, ("distances", str(weighting))]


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

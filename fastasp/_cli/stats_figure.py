"""`fastasp stats --plot`: the distribution of distances."""

from typing import Any

import numpy as np

from fastasp._base.progress import Meter
from fastasp._base.seeds import generator
from fastasp._base.types import Array, Label
from fastasp._cli.figures import figure
from fastasp._cli.weights import Weighting
from fastasp._drawing import histograms
from fastasp._graph.model import Graph
from fastasp._paths.distances import distances
from fastasp._paths.estimate import PathEstimate
from fastasp._paths.result import PathStats
from fastasp._paths.stats import path_stats

_BINS = 50
_PAIRS_AT_ONCE = 1 << 22
# Binning lengths takes a second search. More sources than this would not change the picture.
_MOST_SOURCES = 4096


def draw(
    path: str,
    graph: Graph,
    weighting: Weighting,
    result: PathStats | PathEstimate,
    how: dict[str, Any],
) -> None:
    with figure(path) as ax:
        if isinstance(result, PathEstimate):
            sources, longest = result.sources, result.longest
            ax.set_title(f"Estimate, from {result.samples:,} sources")
        else:
            sources, longest = graph.nodes, result.diameter
        if weighting.is_hops:
            if isinstance(result, PathEstimate):
                result = path_stats(graph, sources=sources, **how)
            histograms.of_hops(result, ax)
            return
        if len(sources) > _MOST_SOURCES:
            chosen = generator(0).choice(len(sources), _MOST_SOURCES, replace=False)
            sources = [sources[i] for i in chosen]
            ax.set_title(f"Pairs from {_MOST_SOURCES:,} random sources")
        span = longest or 1.0
        counts = binned(graph, sources, span, **how)
        histograms.of_lengths(counts, span, result.mean, f"distance ({weighting})", ax)


def binned(graph: Graph, sources: list[Label], span: float, progress: bool, **how: Any) -> Array:
    """The pairs with a path from these sources, in equal bins from 0 to `span`."""
    counts = np.zeros(_BINS, np.int64)
    step = max(1, _PAIRS_AT_ONCE // max(1, graph.num_nodes))
    with Meter(progress, total=len(sources)) as meter:
        for start in range(0, len(sources), step):
            found = distances(graph, sources[start : start + step], **how)
            bins = (found[found < np.inf] / span * _BINS).astype(np.intp)
            counts += np.bincount(np.minimum(bins, _BINS - 1), minlength=_BINS)
            meter.advance(len(found))
    counts[0] -= len(sources)  # a source and itself are no pair
    return counts

"""`min_score`: keeps the edges that score well enough."""

import numpy as np

from fastasp._base.errors import counted
from fastasp._base.types import Array
from fastasp._graph.data import as_numbers, rows_of
from fastasp._graph.labels import Labels
from fastasp._graph.matrices import has_fractions
from fastasp._graph.model import Graph
from fastasp._io.read.delimited.names import bare
from fastasp._io.read.delimited.values import MISSING, is_number
from fastasp._io.read.source import Source

_STRING_SCALE = 1000
_HIGHEST_OTHER_SCORE = 100  # a `score` up to this is stars, a count or a percentage


def with_min_score(source: Source, graph: Graph, min_score: float) -> Graph:
    name, scores = _score_column(source, graph)
    threshold = _on_scale_of(scores, name, min_score)
    kept = np.flatnonzero(scores >= threshold)
    staying, ends = Labels.numbering(graph._ends[kept].ravel())
    source.left_out(
        f"{counted(graph.num_edges - len(ends) // 2, 'edge')} without a {name} of at least "
        f"{threshold:g}, and {counted(graph.num_nodes - len(staying), 'node')} left with no edge"
    )
    return Graph._from_parts(
        graph._labels.subset(staying.array),
        ends.reshape(-1, 2),
        graph.directed,
        rows_of(graph.node_data, staying.array),
        rows_of(graph.edge_data, kept),
        graph._attributes,
    )


def _score_column(source: Source, graph: Graph) -> tuple[str, Array]:
    names = {bare(str(name)): name for name in graph.edge_data}
    name = names.get("combinedscore") or names.get("score")
    if name is None:
        present = ", ".join(map(str, graph.edge_data)) or "none"
        raise source.error(
            f"--min-score needs a column named combined_score or score. Data columns: {present}"
        )
    scores = as_numbers(graph.edge_data[name])
    if scores.dtype.kind not in "iuf":
        odd = next(
            (s for s in scores if str(s) not in MISSING and not is_number(str(s))), scores[0]
        )
        raise source.error(f"--min-score needs numbers in the column {name}, which holds {odd!r}")
    return name, scores


def _on_scale_of(scores: Array, name: str, min_score: float) -> float:
    """`min_score`, converted to the scale that the scores are on.

    STRING's scores run to 1,000 in its downloads, and to 1 in its exports.
    """
    known, is_strings = scores[scores == scores], bare(name) == "combinedscore"
    highest = known.max(initial=0)
    if highest <= 1:
        is_of_1000 = min_score > (1 if is_strings else _HIGHEST_OTHER_SCORE)
        threshold = min_score / _STRING_SCALE if is_of_1000 else min_score
        # Round it as the scores are rounded, or a float32 score of 0.7 would fail a minimum of 0.7.
        return float(scores.dtype.type(threshold)) if scores.dtype.kind == "f" else threshold
    could_be_strings = _HIGHEST_OTHER_SCORE < highest <= _STRING_SCALE and not has_fractions(known)
    if 0 < min_score <= 1 and (is_strings or (could_be_strings and min_score < 1)):
        return round(min_score * _STRING_SCALE, 9)
    return min_score

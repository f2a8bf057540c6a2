"""The FILE argument: how it is read, and which of its edges are kept."""

from dataclasses import dataclass
from typing import Any

from fastasp._base.errors import ArgumentError, counted
from fastasp._cli.hops import (
    mention_hops,
    numeric_columns,
    require_choice_for_lengths,
    require_choice_for_matrix,
    weight_options,
)
from fastasp._cli.output import tell
from fastasp._graph.model import Graph
from fastasp._io.read.reading import read
from fastasp._io.read.source import BIOGRID_HAS, LEFT_OUT


@dataclass(frozen=True)
class Network:
    """The FILE argument and its options, not yet read.

    `column` is the edge column that the command's --length or --strength names, if any, and
    `is_length` tells which.
    """

    path: str
    options: dict[str, Any]
    density: float | None = None
    above: float | None = None
    by: str | None = None
    column: str | None = None
    is_length: bool = False
    says_hops: bool = False  # whether --hops was given
    takes_lengths: bool = False
    takes_strengths: bool = False

    @property
    def has_threshold(self) -> bool:
        return self.density is not None or self.above is not None

    @property
    def has_names(self) -> bool:
        return self.options["names"] is not None

    def read(self, finds_distances: bool = True) -> Graph:
        graph = read(self.path, **self.options)
        assumes_hops = finds_distances and self.column is None and not self.says_hops
        if assumes_hops and self.takes_strengths and graph.num_edges:
            require_choice_for_lengths(graph, self.takes_lengths)
            if graph._declared == "entries" and not self.has_threshold:
                require_choice_for_matrix(graph, weight_options("weight", self.takes_lengths))
        if self.has_threshold:
            graph = self._thresholded(graph)
        for note in graph.notes:
            if note.startswith((LEFT_OUT, BIOGRID_HAS)):
                tell(note)
        if assumes_hops:
            advice = weight_options("COLUMN", self.takes_lengths)
            mention_hops(graph, advice if self.takes_strengths else None)
        return graph

    def _thresholded(self, graph: Graph) -> Graph:
        by = self._threshold_column(graph)
        is_length = self.is_length and str(by).casefold() == str(self.column).casefold()
        keep = "smallest" if is_length else "largest"
        kept = graph.threshold(density=self.density, above=self.above, by=by, keep=keep)
        reasons = [] if self.above is None else [f"whose {by} is not above {self.above:g}"]
        if self.density is not None:
            reasons.append(f"beyond a density of {self.density:g} by {'smallest ' * is_length}{by}")
        lost = counted(graph.num_edges - kept.num_edges, "edge")
        kept._notes = [*graph.notes, f"{LEFT_OUT} {lost} {' or '.join(reasons)}"]
        return kept

    def _threshold_column(self, graph: Graph) -> str:
        for named in (self.by, self.column):
            if named is not None:
                return named
        if not graph.num_edges or "weight" in (str(name).casefold() for name in graph.edge_data):
            return "weight"
        numeric = numeric_columns(graph)
        if len(numeric) == 1:
            return numeric[0]
        flag = "--above" if self.density is None else "--density"
        if numeric:
            listed = ", ".join(map(str, numeric))
            raise ArgumentError(f"{flag} could go by any of {listed}. Name one with --by COLUMN")
        present = ", ".join(map(str, graph.edge_data)) or "none"
        raise ArgumentError(f"{flag} needs a column of numbers. Data columns: {present}")

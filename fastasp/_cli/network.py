"""The FILE argument: how it is read, and which of its edges are kept."""

import warnings
from dataclasses import dataclass
from typing import Any

import click

from fastasp._base.errors import ArgumentError, counted
from fastasp._cli.shared_header import read_sharing_header
from fastasp._graph.matrices import EVERY_PAIR
from fastasp._graph.model import Graph
from fastasp._io.read.reading import read
from fastasp._io.read.source import LEFT_OUT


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
    shares_header: bool = False  # whether --header may be meant for a list

    @property
    def has_threshold(self) -> bool:
        return self.density is not None or self.above is not None

    def read(self) -> Graph:
        with warnings.catch_warnings():
            # The warning that every pair is an edge is needless if weights or a threshold are used.
            if self.has_threshold or self.column is not None:
                warnings.filterwarnings("ignore", f".*{EVERY_PAIR}")
            if self.shares_header:
                graph = read_sharing_header(self.path, self.options)
            else:
                graph = read(self.path, **self.options)
        if self.has_threshold:
            graph = self._thresholded(graph)
        for note in graph.notes:
            if note.startswith(LEFT_OUT):
                click.echo(f"fastasp: {note}", err=True)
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


def numeric_columns(graph: Graph) -> list[str]:
    return [name for name, column in graph.edge_data.items() if column.dtype.kind in "iuf"]

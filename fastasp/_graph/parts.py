"""What a graph is made of. Conversions work on this, and so need not know the Graph class."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, TypeAlias

from fastasp._base.types import Array
from fastasp._graph.data import Columns
from fastasp._graph.labels import Labels

# What a file's format says of the column "weight": that it holds lengths, or a matrix's entries.
Declared: TypeAlias = Literal["lengths", "entries"] | None


class Parts(NamedTuple):
    labels: Labels
    ends: Array  # (m, 2) node numbers
    directed: bool
    node_data: Columns
    edge_data: Columns
    attributes: Mapping[Any, Any] | None = None  # of the whole graph, such as a map's `crs`
    declared: Declared = None

"""What a graph is made of. Conversions work on this, and so need not know the Graph class."""

from typing import NamedTuple

from fastasp._base.types import Array
from fastasp._graph.data import Columns
from fastasp._graph.labels import Labels


class Parts(NamedTuple):
    labels: Labels
    ends: Array  # (m, 2) node numbers
    directed: bool
    node_data: Columns
    edge_data: Columns

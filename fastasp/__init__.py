"""Exact shortest-path answers about real networks, on SIMD kernels.

>>> import fastasp as fa
>>> fa.average_shortest_path(fa.Graph([("a", "b"), ("b", "c"), ("c", "a")]))
1.0
"""

from fastasp import reference
from fastasp._errors import (
    DisconnectedError,
    FastaspError,
    FastaspWarning,
    NodeNotFound,
    ReadError,
)
from fastasp._formats.reading import read
from fastasp._graph.model import Graph
from fastasp._graph.structure import (
    connected_components,
    strongly_connected_components,
    topological_order,
)
from fastasp._machine import simd_tier
from fastasp._paths.result import PathStats
from fastasp._paths.stats import average_shortest_path, levels, path_stats

__version__ = "0.1.0"

__all__ = [
    "DisconnectedError",
    "FastaspError",
    "FastaspWarning",
    "Graph",
    "NodeNotFound",
    "PathStats",
    "ReadError",
    "average_shortest_path",
    "connected_components",
    "levels",
    "path_stats",
    "read",
    "reference",
    "simd_tier",
    "strongly_connected_components",
    "topological_order",
]

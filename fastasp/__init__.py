"""Exact shortest-path answers about real networks, on SIMD kernels.

>>> import fastasp as fa
>>> fa.average_shortest_path(fa.Graph([("a", "b"), ("b", "c"), ("c", "a")]))
1.0
"""

from fastasp import _migrations, plot, reference, semiring
from fastasp._base.errors import (
    ArgumentError,
    DisconnectedError,
    FastaspError,
    FastaspWarning,
    NodeNotFound,
    ReadError,
)
from fastasp._base.machine import simd_tier
from fastasp._bottleneck.paths import (
    BottleneckClosure,
    BottleneckPaths,
    bottleneck_closure,
    bottleneck_paths,
)
from fastasp._graph.model import Graph
from fastasp._graph.structure import (
    connected_components,
    strongly_connected_components,
    topological_order,
)
from fastasp._io.read.reading import read
from fastasp._knockouts.attack import attack
from fastasp._knockouts.critical import CriticalNodes, critical_nodes
from fastasp._knockouts.doubles import double_knockouts
from fastasp._knockouts.knockouts import knockouts, single_knockouts
from fastasp._paths.all_paths import count_shortest_paths, shortest_paths
from fastasp._paths.betweenness import betweenness, edge_betweenness
from fastasp._paths.connect import connect
from fastasp._paths.distances import bfs, distances
from fastasp._paths.estimate import PathEstimate, estimate_path_stats
from fastasp._paths.extremes import center, diameter, periphery, radius
from fastasp._paths.nearby import nearest, pairs_within
from fastasp._paths.nodes import local_efficiency, node_stats
from fastasp._paths.pairs import pair_distances, shortest_path
from fastasp._paths.result import PathStats
from fastasp._paths.routes import k_shortest_paths, routes
from fastasp._paths.stats import average_shortest_path, levels, path_stats
from fastasp._sets.proximity import Proximity, proximity, proximity_screen
from fastasp._sets.separation import separation, separation_screen
from fastasp._sets.significance import knockout_test, module_test, random_sets
from fastasp._smallworld.cohort import cohort_stats
from fastasp._smallworld.rewiring import rewire
from fastasp._smallworld.small_world import SmallWorld, clustering, small_world
from fastasp._table import Table
from fastasp._version import VERSION as _VERSION
from fastasp._wormhole.accuracy import Accuracy
from fastasp._wormhole.index import WormholeIndex

__version__ = _VERSION

__all__ = [
    "Accuracy",
    "ArgumentError",
    "BottleneckClosure",
    "BottleneckPaths",
    "CriticalNodes",
    "DisconnectedError",
    "FastaspError",
    "FastaspWarning",
    "Graph",
    "NodeNotFound",
    "PathEstimate",
    "PathStats",
    "Proximity",
    "ReadError",
    "SmallWorld",
    "Table",
    "WormholeIndex",
    "attack",
    "average_shortest_path",
    "betweenness",
    "bfs",
    "bottleneck_closure",
    "bottleneck_paths",
    "center",
    "clustering",
    "cohort_stats",
    "connect",
    "connected_components",
    "count_shortest_paths",
    "critical_nodes",
    "diameter",
    "distances",
    "double_knockouts",
    "edge_betweenness",
    "estimate_path_stats",
    "k_shortest_paths",
    "knockout_test",
    "knockouts",
    "levels",
    "local_efficiency",
    "module_test",
    "nearest",
    "node_stats",
    "pair_distances",
    "pairs_within",
    "path_stats",
    "periphery",
    "plot",
    "proximity",
    "proximity_screen",
    "radius",
    "random_sets",
    "read",
    "reference",
    "rewire",
    "routes",
    "semiring",
    "separation",
    "separation_screen",
    "shortest_path",
    "shortest_paths",
    "simd_tier",
    "single_knockouts",
    "small_world",
    "strongly_connected_components",
    "topological_order",
]

# A pickle names a class by its module, and only the public path is sure to last.
for _exported in map(globals().get, __all__):
    if isinstance(_exported, type):
        _exported.__module__ = __name__
_migrations.register()

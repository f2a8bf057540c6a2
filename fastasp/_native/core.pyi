from collections.abc import Callable, Iterable
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray
from typing_extensions import disjoint_base

_Bytes: TypeAlias = NDArray[np.uint8]
_Int32: TypeAlias = NDArray[np.int32]
_Int64: TypeAlias = NDArray[np.int64]
_Floats: TypeAlias = NDArray[np.float64]
_Fields: TypeAlias = NDArray[np.uint64]
_Lists: TypeAlias = tuple[NDArray[np.uint32], _Int32]
_Query: TypeAlias = tuple[Any, ...]  # a fastasp._base.query.Query

MAX_NODES: int
MAX_EDGES: int
MAX_FIELD: int
MAX_CORE: int
INVERSE_UNIT: int
SET_LANES: int
MOST_LANE_NODES: int
SMALL_DIAMETER: int
FIELD_OFFSET_SHIFT: int
OPEN_QUOTE: int
TIE: float
FEWEST_LANES: int
MOST_LANES: int
CACHE_BYTES: int
AVAILABLE_TIERS: tuple[int, ...]
__test__: dict[str, str]  # Cython adds it to every module

@disjoint_base
class Run:
    threads: int
    memory: int
    cancelled: bool
    done: int
    planned: int
    polls_always: bool
    def __init__(
        self,
        threads: int,
        tier: int,
        memory: int,
        report: Callable[[int, int], object] | None,
        cache: int = ...,
    ) -> None: ...

# graph.pxi

@disjoint_base
class Kept: ...

@disjoint_base
class Adjacency:
    n: int
    directed: bool
    out: _Lists
    into: _Lists
    ends: _Int32 | None
    lengths: tuple[_Floats, _Floats] | None
    common_length: float
    def reversed(self) -> Adjacency: ...
    def in_hops(self) -> Adjacency: ...
    def with_edges(self, ends: _Int32) -> Adjacency: ...
    def edge_arcs(self, run: Run) -> NDArray[np.uint32]: ...
    def with_lengths(self, run: Run, of_edges: _Floats) -> Adjacency: ...

def build_adjacency(run: Run, n: int, ends: _Int32, directed: bool) -> Adjacency: ...
def number_integers(run: Run, values: _Int64) -> tuple[_Int32, _Int64]: ...
def checked_adjacency(run: Run, out: _Lists, into: _Lists, directed: bool) -> Adjacency: ...
def received_adjacency(
    out: tuple[Any, ...], into: tuple[Any, ...] | None, lengths: tuple[Any, ...] | None = None
) -> Adjacency: ...
def group(run: Run, n: int, keys: _Int32) -> _Lists: ...
def rank(run: Run, values: NDArray[np.uint64]) -> tuple[_Int32, NDArray[np.uint64]]: ...
def components(run: Run, g: Adjacency, strong: bool = False) -> _Int32: ...
def topological_order(run: Run, g: Adjacency) -> _Int32: ...

# query.pxi

@disjoint_base
class Trace:
    plan: dict[str, Any]
    counts: tuple[int, int, int]
    core_counts: tuple[int, int]
    seconds: list[float]

# paths.pxi

def histogram(run: Run, g: Adjacency, asked: _Query) -> list[int]: ...
def path_sums(run: Run, g: Adjacency, asked: _Query) -> tuple[int, float, float, float]: ...
def tiny_histogram(g: Adjacency) -> list[int] | None: ...
def next_level(run: Run, g: Adjacency, level: _Bytes) -> _Bytes | None: ...
def source_totals(run: Run, g: Adjacency, asked: _Query) -> list[NDArray[Any]]: ...
def target_totals(run: Run, g: Adjacency, asked: _Query) -> _Floats: ...
def distances(run: Run, g: Adjacency, asked: _Query, out: NDArray[Any]) -> None: ...
def bfs(run: Run, g: Adjacency, sources: _Int32, levels: _Int32, cutoff: int) -> _Int32: ...
def nearest_sources(run: Run, g: Adjacency, asked: _Query) -> tuple[_Floats, _Int32]: ...
def pairs_within(run: Run, g: Adjacency, asked: _Query) -> tuple[_Int64, _Int32, _Floats]: ...
def local_efficiency(run: Run, g: Adjacency, wang: bool) -> _Floats: ...

# lengths.pxi

def length_pair_path(run: Run, g: Adjacency, source: int, target: int) -> _Int32: ...
def length_pair_distances(
    run: Run, g: Adjacency, sources: _Int32, targets: _Int32, max_length: float, skip_edge: bool
) -> _Floats: ...

# path_lists.pxi

_PathLists: TypeAlias = tuple[_Int64, _Int32, _Floats]

def path_dag(run: Run, g: Adjacency, source: int, target: int, widest_tie: float) -> _PathLists: ...
def k_shortest_paths(
    run: Run, g: Adjacency, sources: _Int32, targets: _Int32, k: int
) -> _PathLists: ...
def routes(run: Run, g: Adjacency, asked: _Query) -> _PathLists: ...

# betweenness.pxi

def betweenness(
    run: Run, g: Adjacency, asked: _Query, with_arcs: bool, widest_tie: float = ...
) -> tuple[_Floats, _Floats]: ...

# knockout.pxi

def knockouts(
    run: Run, g: Adjacency, nodes: _Lists, edges: _Lists, method: int, flag_outside: bool
) -> tuple[_Int64, _Bytes, _Int32, _Floats]: ...
def nearest_sums(run: Run, g: Adjacency, sets: _Lists, groups: _Lists) -> tuple[_Int64, _Int32]: ...
def spreads(run: Run, g: Adjacency, sets: _Lists) -> _Floats: ...
def largest_pieces(run: Run, g: Adjacency, sets: _Lists) -> _Int32: ...

# critical.pxi

MOST_DOUBLED: int

def critical_nodes(
    run: Run, g: Adjacency, candidates: _Int32, hops: int, steps: int, seed: int, best: _Int32
) -> int: ...
def double_knockouts(
    run: Run, g: Adjacency, candidates: _Int32, most_ns: float
) -> _Int64 | None: ...

# smallworld.pxi

MOST_SWAPS: int
KEEP_NOTHING: int
KEEP_WEAK: int
KEEP_STRONG: int

@disjoint_base
class Graphs: ...

def clustering(run: Run, g: Adjacency) -> _Floats: ...
def rewire(run: Run, g: Adjacency, seed: int, swaps: int, keeps: int) -> _Int32: ...
def summarise(run: Run, adjacencies: Iterable[Adjacency], local: int) -> _Floats: ...
def summarise_draws(
    run: Run, adjacencies: Iterable[Adjacency], seed: int, swaps: int, first: int, draws: int
) -> _Floats: ...

# pairs.pxi

@disjoint_base
class Wormhole:
    def __new__(
        cls,
        run: Run,
        g: Adjacency,
        core: Adjacency,
        members: _Int32,
        distances: NDArray[np.int8],
        portals: _Int32,
    ) -> Self: ...

@disjoint_base
class PairSearch: ...

def grow_core(run: Run, g: Adjacency, size: int) -> _Int32: ...
def find_portals(run: Run, g: Adjacency, members: _Int32) -> _Int32: ...
def pair_path(
    run: Run, g: Adjacency, wormhole: Wormhole | None, source: int, target: int
) -> _Int32: ...
def pair_distances(
    run: Run,
    g: Adjacency,
    wormhole: Wormhole | None,
    sources: _Int32,
    targets: _Int32,
    cutoff: int,
    skip_edge: bool,
) -> _Int32: ...

# forecasts.pxi

def distances_ns(run: Run, g: Adjacency, asked: Any) -> float: ...
def counts_on_cells(run: Run, g: Adjacency, asked: _Query, per_source: bool) -> bool: ...
def pair_ns(run: Run, g: Adjacency, sources: _Int32, targets: _Int32, asked: Any) -> float: ...

# bottleneck.pxi

POINT: np.dtype[np.void]

@disjoint_base
class Rows: ...

def bottleneck(
    run: Run,
    g: Adjacency,
    width: _Int32,
    length: NDArray[np.uint64],
    floating: bool,
    sources: _Int32 | None,
    order: _Int32 | None,
    by_closure: bool,
) -> tuple[NDArray[np.uint32], list[NDArray[Any]]]: ...

# text.pxi

def split(
    run: Run, text: bytes, start: int, end: int, separator: int, comments: bool, max_line: int
) -> tuple[_Fields, _Int64, _Int64, int, int, bool]: ...
def parse_integers(run: Run, text: bytes, fields: _Fields, plain: bool) -> _Int64: ...
def number_fields(run: Run, text: bytes, fields: _Fields) -> tuple[_Int32, _Int64]: ...

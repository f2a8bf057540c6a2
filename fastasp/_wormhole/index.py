"""The wormhole index.

In a social or internet graph, nearly every shortest path crosses a small, densely tied core. The
index stores all distances within that core, and for every other node its nearest ways in, its
portals. A query adds up three legs: source to portal, across the core, portal to target.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from fastasp._base.errors import ArgumentError, whole_number
from fastasp._base.machine import require_memory
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike, Indices, Label
from fastasp._graph import binary
from fastasp._graph.coerce import as_graph
from fastasp._graph.frozen import frozen
from fastasp._graph.model import Graph
from fastasp._io.read.source import Source
from fastasp._io.store import FilePath, container
from fastasp._io.store.suffixes import require_own_suffix
from fastasp._native import core
from fastasp._paths.pairs import many_distances, one_path
from fastasp._wormhole.accuracy import Accuracy, measure_accuracy

KIND = "wormhole"
# Answers up to this are exact: distances 0 to 2 are checked directly, so a 3 cannot be too long.
LONGEST_EXACT = 3

_CORE_SHARE = 0.06
_CORE_PER_ROOT = 8  # a default core has this many times √n nodes or more, within its limits
_DEEPEST_MEAN = 8  # in a graph with a core, the mean distance from it is 1 to 3


class _Core(NamedTuple):
    members: Indices  # the inner ring, by falling degree
    lists: core.Adjacency  # the edges among them
    distances: Array  # along paths within the core; -1 if there is none within 127 hops
    portals: Indices  # an fa_portals per node, whose first field is its distance from the core


class WormholeIndex:
    """Near-exact distances and paths in an undirected graph, at a fraction of a search's cost.

    Make one with `build` or `load`. An answer is the length of a real path, so it is never too
    short, and it is "no path" only when there is none. Answers up to 3 are exact.

    Attributes
    ----------
    graph : Graph
        The graph that was indexed.
    core_size : int
        The number of nodes in the core.
    inner_ring, outer_ring : list
        The core's nodes, and the other nodes that have a neighbour in it.

    Examples
    --------
    >>> from fastasp import Graph
    >>> index = WormholeIndex.build(Graph([(0, 1), (0, 2), (0, 3), (3, 4)]), core_size=1)
    >>> index.distance(1, 4), index.path(1, 4)
    (3, [1, 0, 3, 4])
    """

    def __init__(self, graph: Graph, parts: _Core) -> None:
        """Use `build` or `load`."""
        self._graph, self._core = graph, parts
        arrays = map(frozen, (parts.members, parts.distances, parts.portals))
        self._native = core.Wormhole(Run(), graph._adjacency, parts.lists, *arrays)

    @classmethod
    def build(
        cls,
        g: GraphLike,
        *,
        core_size: int | None = None,
        memory: int = 256 << 20,
        threads: int | None = None,
        progress: Progress = False,
    ) -> "WormholeIndex":
        """Index an undirected graph.

        Parameters
        ----------
        g : Graph
            Or a NetworkX or igraph graph, or a SciPy sparse matrix.
        core_size : int, optional
            The nodes in the core, whose matrix takes `core_size`² bytes. By default, it grows with
            the graph, as far as `memory` allows.
        memory : int, default 256 MiB
            The most bytes for the core's matrix, unless `core_size` is given.
        threads : int, optional
            By default, the cores that this process may use.
        progress : bool or callable
            True shows a bar. A function is called with (done, total).

        Returns
        -------
        WormholeIndex
            The index.

        Raises
        ------
        ArgumentError
            If the graph is directed; or if it has no core, as a grid has none, unless `core_size`
            is given.

        Examples
        --------
        >>> import fastasp as fa
        >>> index = fa.WormholeIndex.build(fa.Graph([(0, 1), (0, 2), (0, 3), (3, 4)]))
        >>> index
        <WormholeIndex: 5 nodes, a core of 5>
        """
        graph = as_graph(g)
        if graph.directed:
            raise ArgumentError(
                "a wormhole index needs an undirected graph, and this one is directed. "
                "pair_distances and shortest_path search directed graphs exactly"
            )
        size = _core_size(graph.num_nodes, core_size, whole_number("memory", memory, 1))
        with Meter(progress, "nodes", 2 * size + graph.num_nodes) as meter:
            run = Run(threads, meter.report)
            members = _inner_ring(run, graph, size)
            meter.advance(size)
            portals = core.find_portals(run, graph._adjacency, members)
            if core_size is None:
                _require_core(portals[:, 0])
            meter.advance(graph.num_nodes)
            lists = _edges_among(graph, members)
            distances = np.empty((size, size), np.int8)
            core.distances(run, lists, query_of(cutoff=127), distances)
            meter.advance(size)
        return cls(graph, _Core(members, lists, distances, portals))

    @property
    def graph(self) -> Graph:
        """The graph that was indexed."""
        return self._graph

    @property
    def core_size(self) -> int:
        """The number of nodes in the core."""
        return len(self._core.members)

    @property
    def inner_ring(self) -> list[Label]:
        """The core's nodes, each of which joined as the one with the most ties to those before."""
        return self._graph._labels.at(self._core.members)

    @property
    def outer_ring(self) -> list[Label]:
        """The other nodes that have a neighbour in the core."""
        return self._graph._labels.at(np.flatnonzero(self._core.portals[:, 0] == 1))

    def __repr__(self) -> str:
        return f"<WormholeIndex: {self._graph.num_nodes:,} nodes, a core of {self.core_size:,}>"

    def path(self, s: Label, t: Label, *, exact: bool = False) -> list[Label] | None:
        """A simple path from `s` to `t` that is shortest or nearly so.

        Parameters
        ----------
        s : label
            The node to start from.
        t : label
            The node to reach.
        exact : bool, default False
            Search the graph for the exact answer, without the index.

        Returns
        -------
        list or None
            The path's labels, or None if there is no path.

        Examples
        --------
        >>> import fastasp as fa
        >>> index = fa.WormholeIndex.build(fa.Graph([(0, 1), (0, 2), (0, 3), (3, 4)]))
        >>> index.path(1, 4)
        [1, 0, 3, 4]
        """
        return one_path(self._graph, None if exact else self._native, s, t)

    def distance(self, s: Label, t: Label, *, exact: bool = False) -> int | None:
        """The number of hops in `path(s, t)`.

        Parameters
        ----------
        s : label
            The node to start from.
        t : label
            The node to reach.
        exact : bool, default False
            Search the graph for the exact answer, without the index.

        Returns
        -------
        int or None
            None if there is no path.

        Examples
        --------
        >>> import fastasp as fa
        >>> index = fa.WormholeIndex.build(fa.Graph([(0, 1), (0, 2), (0, 3), (3, 4)]))
        >>> index.distance(1, 4)
        3
        """
        path = self.path(s, t, exact=exact)
        return None if path is None else len(path) - 1

    def pair_distances(
        self,
        sources: Any,
        targets: Any,
        *,
        exact: bool = False,
        missing: str = "raise",
        dtype: Any = "int32",
        threads: int | None = None,
        progress: Progress = False,
    ) -> Array:
        """The `distance` of each pair (sources[i], targets[i]).

        Parameters
        ----------
        sources : sequence of labels
            The first node of each pair.
        targets : sequence of labels
            The second node of each pair.
        exact : bool, default False
            Search the graph for the exact answer, without the index.
        missing : str, default "raise"
            What to do with a label that is not a node, as in `fastasp.pair_distances`.
        dtype : dtype, default "int32"
            The type of the result.
        threads : int, optional
            By default, the cores that this process may use.
        progress : bool or callable
            True shows a bar. A function is called with (done, total).

        Returns
        -------
        ndarray
            A distance per pair. No path is -1, or inf as a float.

        Examples
        --------
        >>> import fastasp as fa
        >>> index = fa.WormholeIndex.build(fa.Graph([(0, 1), (0, 2), (0, 3), (3, 4)]))
        >>> index.pair_distances([1, 2], [4, 3]).tolist()
        [3, 2]
        """
        index = None if exact else self._native
        with Meter(progress, "pairs") as meter:
            run = Run(threads, meter.report)
            return many_distances(run, self._graph, index, sources, targets, dtype, missing=missing)

    def accuracy(self, samples: int = 1000, seed: int | None = None) -> Accuracy:
        """Compare the index with exact search on random pairs, on one thread.

        Parameters
        ----------
        samples : int, default 1000
            The number of pairs to draw.
        seed : int, optional
            Makes the draws repeatable.

        Returns
        -------
        Accuracy
            The shares of exact and nearly exact answers, the worst error, and the gain in speed.

        Examples
        --------
        >>> import fastasp as fa
        >>> index = fa.WormholeIndex.build(fa.Graph([(0, 1), (0, 2), (0, 3), (3, 4)]))
        >>> index.accuracy(100, seed=1).exact
        1.0
        """
        return measure_accuracy(self._graph._adjacency, self._native, samples, seed)

    def _arrays(self) -> dict[str, Array]:
        members, lists, distances, portals = self._core
        names = "core.members", "core.offsets", "core.items", "core.distances", "portals"
        return dict(zip(names, (members, *lists.out, distances, portals), strict=True))

    def save(self, path: FilePath) -> None:
        """Write the index and its graph as one file.

        Parameters
        ----------
        path : str or path
            Where to write. An old file is replaced atomically.

        Examples
        --------
        >>> import tempfile
        >>> import fastasp as fa
        >>> index = fa.WormholeIndex.build(fa.Graph([(0, 1), (0, 2), (0, 3), (3, 4)]))
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     index.save(f"{folder}/index")
        ...     fa.WormholeIndex.load(f"{folder}/index").distance(1, 4)
        3
        """
        contents = binary.packed(KIND, self._graph._parts, self._graph._adjacency)
        contents.arrays.update(self._arrays())
        require_own_suffix(path)
        container.write(path, contents)

    @classmethod
    def load(cls, path: FilePath, *, mmap: bool = False) -> "WormholeIndex":
        """Read and check a saved index.

        Parameters
        ----------
        path : str or path
            A file that `save` wrote.
        mmap : bool, default False
            Use the file's arrays in place, so that processes share them.

        Returns
        -------
        WormholeIndex
            The index, with its graph.

        Raises
        ------
        ReadError
            If the file is damaged, or holds no index.

        Examples
        --------
        >>> import tempfile
        >>> import fastasp as fa
        >>> index = fa.WormholeIndex.build(fa.Graph([(0, 1), (0, 2), (0, 3), (3, 4)]))
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     index.save(f"{folder}/index")
        ...     fa.WormholeIndex.load(f"{folder}/index").distance(1, 4)
        3
        """
        source = Source.named(path)
        source.load(path, mmap)
        with container.opened(source.name, source.mapped or source.data) as contents:
            if contents.kind != KIND:
                raise source.error(f"it holds a {contents.kind}, not an index. Build one from it")
            parts, adjacency = binary.unpacked(contents)
            return cls(Graph._from_parts(*parts, adjacency), _checked_core(contents.arrays))

    def __getstate__(self) -> tuple[Graph, dict[str, Array]]:
        """Users' pickles hold this, so it must keep its layout."""
        return self._graph, self._arrays()

    def __setstate__(self, state: tuple[Graph, dict[str, Array]]) -> None:
        WormholeIndex.__init__(self, state[0], _checked_core(state[1]))


def _checked_core(arrays: dict[str, Array]) -> _Core:
    lists = arrays["core.offsets"], arrays["core.items"]
    checked = core.checked_adjacency(Run(), lists, lists, False)
    return _Core(arrays["core.members"], checked, arrays["core.distances"], arrays["portals"])


def _core_size(n: int, wanted: int | None, memory: int) -> int:
    if wanted is None:
        ample = max(int(_CORE_SHARE * n), _CORE_PER_ROOT * math.isqrt(n))
        wanted = min(ample, math.isqrt(memory), core.MAX_CORE)
    else:
        wanted = whole_number("core_size", wanted, 1)
    size = min(wanted, n)
    if size > core.MAX_CORE:
        raise ArgumentError(f"core_size must be at most {core.MAX_CORE:,}, not {wanted:,}")
    require_memory(size * size, f"a core of {size:,} nodes", "Choose a smaller core_size.")
    return size


def _inner_ring(run: Run, graph: Graph, size: int) -> Indices:
    """The core's nodes, hubs first, because a node with too many portals keeps the first."""
    members = core.grow_core(run, graph._adjacency, size)
    degrees = np.diff(graph._adjacency.out[0])[members].astype(np.int64)
    return members[np.argsort(-degrees, kind="stable")]


def _edges_among(graph: Graph, members: Indices) -> core.Adjacency:
    offsets, items = graph._adjacency.out
    place = np.full(graph.num_nodes, -1, np.int32)
    place[members] = np.arange(len(members))
    later = []
    for position, v in enumerate(members.tolist()):
        places = place[items[offsets[v] : offsets[v + 1]]]
        later.append(places[places > position])
    firsts = np.repeat(np.arange(len(members), dtype=np.int32), list(map(len, later)))
    ends = np.column_stack([firsts, np.concatenate([firsts[:0], *later])])
    return core.build_adjacency(Run(), len(members), ends, False)


def _require_core(depths: Array) -> None:
    """Refuses a core that has few neighbours for its size, as a patch of a grid does."""
    # The depth -1 means no path to the core.
    counts = np.bincount(depths + 1, minlength=1)[1:]
    inner, outer, beyond = counts[:1].sum(), counts[1:2].sum(), counts[2:].sum()
    if outer < min(inner, beyond) or counts @ np.arange(len(counts)) > _DEEPEST_MEAN * counts.sum():
        raise ArgumentError(
            "this graph has no core, as in a road network or a grid, so the index's paths would be "
            "long detours. Use the exact search: pair_distances, shortest_path or `fastasp path`. "
            "To build the index all the same, give core_size= (--core-size)"
        )

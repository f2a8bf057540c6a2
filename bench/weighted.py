"""The weighted graphs of the benchmarks, and each in its peers' own forms."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

import fastasp as fa
from bench.graphs import file_of, grid, named


@dataclass(frozen=True)
class Weighted:
    """Edges in their given order, with a value each, which is a "length" or "strength"."""

    n: int
    ends: Any
    values: Any
    kind: str = "length"
    column: str = "weight"
    directed: bool = False

    @property
    def how(self) -> dict[str, str]:
        return {self.kind: self.column}

    def fresh(self) -> fa.Graph:
        """A new copy, so that a call on it is a first call."""
        data = {self.column: self.values}
        return fa.Graph(self.ends, nodes=range(self.n), directed=self.directed, edge_data=data)

    def as_arcs(self) -> "Weighted":
        """Each edge as two arcs, with values drawn anew from the edges'. A quarter are dropped."""
        rng = np.random.default_rng(2)
        edges = self.ends[self._distinct()]
        arcs = np.hstack([edges, edges[:, ::-1]]).reshape(-1, 2)
        arcs = arcs[rng.random(len(arcs)) >= 0.25]
        return replace(self, ends=arcs, values=rng.choice(self.values, len(arcs)), directed=True)

    def _lengths(self) -> Any:
        return self.values if self.kind == "length" else 1 / self.values

    def _distinct(self) -> Any:
        """The positions, in order, of the shortest of each set of parallel edges."""
        ends = self.ends if self.directed else np.sort(self.ends, axis=1)
        by_length = np.argsort(self._lengths(), kind="stable")
        return np.sort(by_length[np.unique(ends[by_length], axis=0, return_index=True)[1]])

    def _simple(self) -> tuple[Any, Any]:
        """Peers get each edge once, with its length worked out, which spares them some work."""
        kept = self._distinct()
        return self.ends[kept], self._lengths()[kept]

    def for_igraph(self) -> Any:
        import igraph

        ends, lengths = self._simple()
        data = {"weight": lengths.tolist()}
        return igraph.Graph(self.n, ends.tolist(), self.directed, edge_attrs=data)

    def for_scipy(self) -> Any:
        """With both arcs of an edge, since SciPy's directed search is its faster one."""
        from scipy.sparse import csr_array

        ends, lengths = self._simple()
        matrix = csr_array((lengths, tuple(ends.T.astype(np.int32))), shape=(self.n, self.n))
        return matrix if self.directed else matrix.maximum(matrix.T)

    def for_rustworkx(self) -> Any:
        import rustworkx

        ends, lengths = self._simple()
        peer = rustworkx.PyDiGraph() if self.directed else rustworkx.PyGraph()
        peer.add_nodes_from(range(self.n))
        peer.add_edges_from(list(zip(*ends.T.tolist(), lengths.tolist(), strict=True)))
        return peer


def with_lengths(graph: fa.Graph) -> Weighted:
    """From 1 to 10. The edges are shuffled, since sorted ones are quicker to take in."""
    rng = np.random.default_rng(1)
    ends = rng.permutation(graph._ends)
    return Weighted(graph.num_nodes, ends, rng.uniform(1, 10, len(ends)))


def dense(n: int, density: float = 0.3) -> Weighted:
    rng = np.random.default_rng(1)
    pairs = rng.permutation(np.column_stack(np.triu_indices(n, 1)))
    ends = pairs[: round(density * len(pairs))]
    return Weighted(n, ends, 1 - rng.random(len(ends)), "strength")


def interactome() -> Weighted:
    return with_lengths(next(named("human-interactome"))[1])


def undirected_graphs() -> Iterator[tuple[str, Weighted]]:
    """Each graph with its name. Public ones are skipped if FASTASP_DATA is not set."""
    if path := file_of("STRING E. coli"):
        graph, score = fa.read(path), "combined_score"
        scores = graph.edge_data[score]
        yield "STRING E. coli", Weighted(graph.num_nodes, graph._ends, scores, "strength", score)
    yield "grid 100×100", with_lengths(grid(100))
    yield "400 nodes at 30%", dense(400)
    yield "100 nodes at 30%", dense(100)
    if file_of("human-interactome"):
        yield "human-interactome", interactome()

"""The weighted graphs of the benchmarks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

import fastasp as fa
from bench.graphs import file_of, grid, named


@dataclass(frozen=True)
class Weighted:
    """A graph's edges, with a value each. `kind` says if that is a "length" or a "strength"."""

    n: int
    ends: Any
    values: Any
    kind: str = "length"
    column: str = "weight"
    directed: bool = False

    @property
    def how(self) -> dict[str, str]:
        """The keyword argument that makes a fastasp call use the values."""
        return {self.kind: self.column}

    def fresh(self) -> fa.Graph:
        """A new copy, so that a call on it is a first call."""
        data = {self.column: self.values}
        return fa.Graph(self.ends, nodes=range(self.n), directed=self.directed, edge_data=data)

    def as_arcs(self) -> "Weighted":
        """A directed version: each edge as two arcs, less a quarter, with resampled values."""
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

    def simple(self) -> tuple[Any, Any]:
        """The ends and lengths of the distinct edges. Peers are given these, ready to use."""
        kept = self._distinct()
        return self.ends[kept], self._lengths()[kept]


def with_lengths(graph: fa.Graph) -> Weighted:
    """Adds random lengths from 1 to 10. Shuffles the edges, as sorted ones would favour fastasp."""
    rng = np.random.default_rng(1)
    ends = rng.permutation(graph._ends)
    return Weighted(graph.num_nodes, ends, rng.uniform(1, 10, len(ends)), directed=graph.directed)


def dense(n: int, density: float = 0.3) -> Weighted:
    rng = np.random.default_rng(1)
    pairs = rng.permutation(np.column_stack(np.triu_indices(n, 1)))
    ends = pairs[: round(density * len(pairs))]
    return Weighted(n, ends, 1 - rng.random(len(ends)), "strength")


def interactome() -> Weighted:
    return with_lengths(next(named("human-interactome"))[1])


def roads(name: str, directed: bool = False) -> Weighted:
    graph = fa.read(file_of(name), directed=directed)
    return Weighted(graph.num_nodes, graph._ends, graph.edge_data["length"], directed=directed)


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


def total_of(rows: Any) -> float:
    """The sum of the finite distances. Each row is a sequence, or a mapping from targets."""
    rows = (np.array(list(row.values()) if hasattr(row, "values") else row) for row in rows)
    return sum(row[row < np.inf].sum() for row in rows)

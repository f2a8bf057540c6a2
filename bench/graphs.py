"""The graphs of the benchmarks: public networks from FASTASP_DATA, and generated ones."""

import os
import random
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

import fastasp as fa
from fastasp._cli.commands.demo import protein_like
from fastasp._graph.labels import Labels

FILES = {
    "n4": "n4.edges",
    "n5": "n5.edges",
    "nodes4000": "nodes4000.edges",
    "nodes7000": "nodes7000.edges",
    "nodes10000": "nodes10000.edges",
    "human-interactome": "human-interactome.tsv",
    "facebook": "facebook.txt",
    "email-Enron": "email-Enron.txt.gz",
    "powergrid": "powergrid.konect",
    "tech-RL-caida": "tech-RL-caida.edges.gz",
    "new-york": "roads/new-york.csv.gz",
    "coquimbo": "roads/coquimbo.csv.gz",
    "STRING E. coli": "511145.protein.physical.links.v12.0.txt.gz",
    "hcp-functional-200": "hcp-functional-200.csv.gz",
    "menche-diseases": "menche-diseases.gmt",
    "menche-separations": "menche-separations.csv.gz",
    "guney-drugs": "guney-drugs.gmt",
    "guney-diseases": "guney-diseases.gmt",
}
# The public networks of the main table.
PUBLIC = "n5", "nodes10000", "human-interactome", "facebook", "email-Enron", "powergrid"


def path_graph(n: int) -> fa.Graph:
    return fa.Graph(np.column_stack([np.arange(n - 1), np.arange(1, n)]))


def grid(side: int) -> fa.Graph:
    at = np.arange(side * side).reshape(side, side)
    across = np.column_stack([at[:, :-1].ravel(), at[:, 1:].ravel()])
    down = np.column_stack([at[:-1].ravel(), at[1:].ravel()])
    return fa.Graph(np.vstack([across, down]), nodes=at.ravel())


def ring(n: int) -> fa.Graph:
    return fa.Graph([(v, (v + 1) % n) for v in range(n)])


def random_tree(n: int) -> fa.Graph:
    children = np.arange(1, n)
    return fa.Graph(np.column_stack([np.random.default_rng(1).integers(children), children]))


def power_law(n: int, m: int, exponent: float = 2.3) -> fa.Graph:
    """Chung and Lu's model: each end of an edge is drawn in proportion to a power-law weight."""
    rng = np.random.default_rng(1)
    names, ends = rng.permutation(n).astype(np.int32), np.empty((m, 2), np.int32)
    power = 1 - 1 / (exponent - 1)
    low, high = 10**power, (n + 10) ** power  # the offset keeps the top degree near m / 100
    for block in np.array_split(ends, 50):
        ranks = rng.uniform(low, high, block.shape) ** (1 / power) - 10
        block[:] = names[ranks.astype(np.int64).clip(0, n - 1)]
    return fa.Graph._from_parts(Labels.of(range(n)), ends, directed=False)


def random_regular(n: int, degree: int) -> fa.Graph:
    import igraph  # here, so that it stays out of the peak memory of other graphs' processes

    random.seed(1)
    return fa.Graph.from_igraph(igraph.Graph.K_Regular(n, degree))


def barabasi(n: int, m: int, **options: bool) -> fa.Graph:
    import igraph

    random.seed(1)
    return fa.Graph.from_igraph(igraph.Graph.Barabasi(n, m, **options))


def watts_strogatz(n: int, degree: int, p: float) -> fa.Graph:
    import igraph

    random.seed(1)
    return fa.Graph.from_igraph(igraph.Graph.Watts_Strogatz(1, n, degree // 2, p))


def correlation_matrices(subjects: int, n: int) -> np.ndarray:
    """A matrix per subject. Each of n regions mixes seven shared signals, as in a resting brain."""
    rng = np.random.default_rng(1)
    loads = rng.random((n, 7)) ** 4
    return np.array(
        [
            np.corrcoef(loads @ rng.normal(size=(7, 300)) + rng.normal(size=(n, 300)))
            for _ in range(subjects)
        ]
    )


GENERATED: dict[str, Callable[[], fa.Graph]] = {
    "regular 4,096": lambda: random_regular(4096, 6),
    "Watts-Strogatz 5,000": lambda: watts_strogatz(5000, 10, 0.05),
    "power law 60,000": lambda: power_law(60_000, 300_000),
    "protein-like 5,000": lambda: protein_like(5000, seed=1),
    "path 10,000": lambda: path_graph(10_000),
    "ring 10,000": lambda: ring(10_000),
    "grid 100×100": lambda: grid(100),
    "random tree 10,000": lambda: random_tree(10_000),
    "star 10,000": lambda: fa.Graph([(0, leaf) for leaf in range(1, 10_000)]),
    "complete 1,000": lambda: fa.Graph(np.column_stack(np.triu_indices(1000, 1))),
}


def file_of(name: str) -> Path | None:
    """The path of a public file, or None if FASTASP_DATA is not set."""
    folder = os.environ.get("FASTASP_DATA")
    return Path(folder, FILES[name]) if folder else None


def gene_sets(name: str) -> dict[str, list[int]]:
    rows = (line.split("\t") for line in file_of(name).read_text().splitlines())
    return {own: list(map(int, genes)) for own, _, *genes in rows}


def named(*names: str) -> Iterator[tuple[str, fa.Graph]]:
    """Each name with its `numbered` graph. Public ones are skipped if FASTASP_DATA is not set."""
    for name in names:
        if name in GENERATED:
            yield name, numbered(GENERATED[name]())
        elif path := file_of(name):
            yield name, numbered(fa.read(path, directed=False))


def numbered(graph: fa.Graph) -> fa.Graph:
    """An undirected copy on the nodes 0 to n - 1, without loops or repeated edges."""
    ends = np.unique(np.sort(graph._ends, axis=1), axis=0)
    return fa.Graph(ends[ends[:, 0] != ends[:, 1]], nodes=range(graph.num_nodes))


def fresh(graph: fa.Graph) -> Callable[[], fa.Graph]:
    """A loader that makes a new copy each time, so that no timed call reuses earlier work."""
    return lambda: fa.Graph(graph._ends, nodes=range(graph.num_nodes), directed=graph.directed)


def sets_of_20(graph: fa.Graph, count: int, hubs: bool) -> list[list[int]]:
    """Random sets of nodes to knock out. With `hubs`, a node's odds follow its degree."""
    rng, degrees = np.random.default_rng(1), graph.degrees()
    odds = degrees / degrees.sum() if hubs else None
    return [rng.choice(graph.num_nodes, 20, replace=False, p=odds).tolist() for _ in range(count)]

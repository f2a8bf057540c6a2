"""Seeded graphs of the shapes that the planner tells apart and the shortcuts exploit."""

import random

import igraph
import numpy as np
from hypothesis import strategies as st

import fastasp as fa
from tests.support import from_peer, graphs

GROWTHS = ["leaf", "tail", "twin", "adjacent twin", "dominated"]


def grown(g, growths, rng):
    """`g` with a node added beside a random one for each growth, or a path for a tail.

    A twin copies that node's neighbours, and an adjacent twin is also joined to it. A dominated
    node is joined to it and to some of its neighbours.
    """
    near = [set(g.neighbors(v)) - {v} for v in g.nodes]
    edges = list(g.edges)

    def add(neighbours):
        near.append(set(neighbours))
        for u in neighbours:
            near[u].add(len(near) - 1)
            edges.append(rng.sample([u, len(near) - 1], 2))

    for growth in growths:
        v = rng.randrange(len(near))
        some = [u for u in sorted(near[v]) if growth != "dominated" or rng.random() < 0.5]
        add([v] if growth in ("leaf", "tail") else some if growth == "twin" else [v, *some])
        for _ in range(rng.randrange(12) * (growth == "tail")):
            add([len(near) - 1])
    return fa.Graph(edges, nodes=range(len(near)), directed=g.directed)


@st.composite
def rich_graphs(draw):
    """Small graphs that are rich in what the shortcuts remove: trees, twins and dominated nodes."""
    growths = draw(st.lists(st.sampled_from(GROWTHS), max_size=20))
    return grown(
        draw(graphs(min_nodes=1, max_nodes=8)), growths, random.Random(draw(st.integers()))
    )


def overgrown(g, count, kinds=GROWTHS):
    """`g` with `count` random growths of these kinds."""
    rng = random.Random(count)
    return grown(g, rng.choices(kinds, k=count), rng)


def generated(model, *arguments, **options):
    """A seeded graph from the igraph generator that is named, such as "Barabasi"."""
    igraph.set_random_number_generator(random.Random(1))
    try:
        return from_peer(getattr(igraph.Graph, model)(*arguments, **options))
    finally:
        igraph.set_random_number_generator(random)


def grid(width, height):
    return generated("Lattice", [width, height], circular=False)


def ring(n, directed=False):
    return generated("Ring", n, directed=directed)


def random_tree(n):
    children = np.arange(1, n)
    parents = np.random.default_rng(1).integers(children)
    return fa.Graph(np.column_stack([parents, children]), nodes=range(n))


def cliques(n, count, size):
    """Overlapping cliques, as the authors of papers form. Most authors are in only one or two."""
    rng = np.random.default_rng(1)
    members = (n * rng.random((count, size)) ** 2).astype(int)
    pairs = members[:, np.column_stack(np.triu_indices(size, 1))]
    return fa.Graph(pairs.reshape(-1, 2), nodes=range(n))


def side_by_side(*parts):
    """The disjoint union, with its nodes shuffled so that no part lies in one range."""
    starts = np.cumsum([0, *(part.num_nodes for part in parts)])
    ends = np.vstack([part._ends + start for part, start in zip(parts, starts, strict=False)])
    names = np.random.default_rng(1).permutation(starts[-1])
    return fa.Graph(names[ends], nodes=range(starts[-1]), directed=parts[0].directed)

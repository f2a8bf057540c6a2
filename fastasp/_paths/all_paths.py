"""Every shortest path of one pair, and their number."""

from collections.abc import Iterator
from typing import NamedTuple

from fastasp._base.run import Run
from fastasp._base.types import GraphLike, Label
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.betweenness import for_counting
from fastasp._paths.weights import Weights, in_its_unit, measured, refuses_weight


class Dag(NamedTuple):
    """The lists of fa_path_dag. A step is the position of a node's list."""

    labels: list[Label]
    offsets: list[int]
    items: list[int]

    def after(self, step: int) -> list[int]:
        return self.items[self.offsets[step] + 1 : self.offsets[step + 1]]

    def paths(self) -> Iterator[list[Label]]:
        path: list[Label] = []
        choices, last = [iter([0] if self.labels else [])], len(self.labels) - 1
        while choices:
            if (step := next(choices[-1], -1)) == last >= 0:
                yield [*path, self.labels[step]]
            elif step >= 0:
                path.append(self.labels[step])
                choices.append(iter(self.after(step)))
            else:
                choices.pop()
                del path[-1:]

    def count_paths(self) -> int:
        counts = {0: 1}
        for step in range(len(self.labels) - 1):
            count = counts.pop(step)  # a grid's counts are too long to keep them all
            for later in self.after(step):
                counts[later] = counts.get(later, 0) + count
        return counts.get(len(self.labels) - 1, 0)


def dag_of(graph: Graph, s: Label, t: Label) -> Dag:
    ends = graph.index(s), graph.index(t)
    counted, widest_tie = for_counting(in_its_unit(graph)[0])
    offsets, items, _ = core.path_dag(Run(), counted._adjacency, *ends, widest_tie)
    return Dag(graph._labels.at(items[offsets[:-1]]), offsets.tolist(), items.tolist())


@refuses_weight
def shortest_paths(
    g: GraphLike, s: Label, t: Label, *, length: Weights = None, strength: Weights = None
) -> Iterator[list[Label]]:
    """Every shortest path between two nodes, one at a time.

    Parallel edges add no paths, and paths by lengths tie as in `betweenness`.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    s : label
        The node where the paths start.
    t : label
        The node where they end.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.

    Returns
    -------
    iterator of lists
        The nodes of each path from `s` to `t`. Paths are sorted by the order of `g.nodes`, and each
        is made when it is asked for. With no path it yields nothing.

    Examples
    --------
    >>> from fastasp import Graph
    >>> list(shortest_paths(Graph([(1, 2), (2, 3), (3, 4), (4, 1)]), 1, 3))
    [[1, 2, 3], [1, 4, 3]]
    """
    return dag_of(measured(g, length, strength), s, t).paths()


@refuses_weight
def count_shortest_paths(
    g: GraphLike, s: Label, t: Label, *, length: Weights = None, strength: Weights = None
) -> int:
    """How many paths `shortest_paths` has, without listing them.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    s : label
        The node where the paths start.
    t : label
        The node where they end.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.

    Returns
    -------
    int
        The exact number, however large. It is 0 if there is no path.

    Examples
    --------
    >>> from fastasp import Graph
    >>> count_shortest_paths(Graph([(1, 2), (2, 3), (3, 4), (4, 1)]), 1, 3)
    2
    """
    return dag_of(measured(g, length, strength), s, t).count_paths()

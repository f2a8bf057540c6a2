"""Components and orders."""

import numpy as np

from fastasp._base.errors import ArgumentError
from fastasp._base.run import Run
from fastasp._base.types import GraphLike, Indices, Label
from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._native import core

_LONGEST_CYCLE_SHOWN = 12


def connected_components(g: GraphLike) -> Indices:
    """Number each node by its connected component, ignoring direction.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.

    Returns
    -------
    ndarray of int32
        A number per node, in the order of `g.nodes`. Components are numbered from 0, in the order
        of their earliest nodes.

    Examples
    --------
    >>> from fastasp import Graph
    >>> connected_components(Graph([("a", "b"), ("c", "d"), ("e", "a")])).tolist()
    [0, 0, 1, 1, 0]
    """
    return core.components(Run(), as_graph(g)._adjacency)


def strongly_connected_components(g: GraphLike) -> Indices:
    """Number the nodes so that those that reach each other share a number.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.

    Returns
    -------
    ndarray of int32
        A number per node, in the order of `g.nodes`. Components are numbered from 0, in the order
        of their earliest nodes.

    Examples
    --------
    >>> from fastasp import Graph
    >>> strongly_connected_components(Graph([(1, 2), (2, 3), (3, 2)], directed=True)).tolist()
    [0, 1, 1]
    """
    return core.components(Run(), as_graph(g)._adjacency, strong=True)


def topological_order(g: GraphLike) -> list[Label]:
    """Order the nodes of a directed graph so that each comes before all that it points to.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.

    Returns
    -------
    list
        The labels of all nodes.

    Raises
    ------
    ValueError
        If the graph is undirected, or has a cycle. The message names the cycle.

    Examples
    --------
    >>> from fastasp import Graph
    >>> topological_order(Graph([("b", "c"), ("a", "b")], directed=True))
    ['a', 'b', 'c']
    """
    graph = as_graph(g)
    return graph._labels.at(topological_indices(graph))


def topological_indices(graph: Graph) -> Indices:
    if not graph.directed:
        raise ArgumentError("only a directed graph has a topological order")
    order = core.topological_order(Run(), graph._adjacency)
    loops = graph._ends[graph._ends[:, 0] == graph._ends[:, 1], 0]
    if len(order) == graph.num_nodes and not len(loops):
        return order
    cycle = [int(loops[0])] if len(loops) else _cycle_outside(graph, order)
    names = [repr(label) for label in graph._labels.at(cycle[:_LONGEST_CYCLE_SHOWN])]
    if len(cycle) > len(names):
        names.append(f"... ({len(cycle):,} nodes in all)")
    raise ArgumentError(f"the graph has a cycle: {' -> '.join([*names, names[0]])}")


def _cycle_outside(graph: Graph, ordered: Indices) -> list[int]:
    """A cycle among the unordered nodes, found by walking back: each has a predecessor there."""
    left = np.ones(graph.num_nodes, bool)
    left[ordered] = False
    predecessors = np.zeros(graph.num_nodes, np.int32)
    sources, targets = graph._ends[left[graph._ends[:, 0]]].T
    predecessors[targets] = sources
    step_of: dict[int, int] = {}
    v = int(left.argmax())
    while v not in step_of:
        step_of[v] = len(step_of)
        v = int(predecessors[v])
    return [v, *reversed(list(step_of)[step_of[v] + 1 :])]

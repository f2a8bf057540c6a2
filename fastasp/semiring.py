"""Path problems as algebra, in plain Python.

A semiring says how to `choose` between two routes and how to `join` one after another. For the
widest route and, of those, the shortest, one (capacity, length) pair per node is not enough: a wide
but long prefix loses as soon as a narrow edge follows. `BOTTLENECK` therefore keeps every
undominated pair (Saenz-Carrasco and Stannett), and the textbook algorithms become right again.

>>> wide, short = [(2, 3)], [(1, 2)]
>>> BOTTLENECK.choose(wide, short)
[(2, 3), (1, 2)]
>>> BOTTLENECK.join([(1, 1)], BOTTLENECK.choose(wide, short))
[(1, 3)]
"""

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from fastasp._base.errors import ArgumentError
from fastasp._base.types import GraphLike, Label
from fastasp._graph.coerce import as_graph
from fastasp._graph.data import named_column
from fastasp._graph.structure import topological_indices

__all__ = [
    "BOTTLENECK",
    "REACHABLE",
    "SHORTEST",
    "WIDEST",
    "Route",
    "Semiring",
    "closure",
    "dag_paths",
    "knapsack",
    "route",
    "with_paths",
]

_T = TypeVar("_T")
_Frontier = list[tuple[Any, ...]]  # (capacity, length) points, widest and so longest first


@dataclass(frozen=True)
class Semiring(Generic[_T]):
    """A path problem, stated as how to choose between routes and how to join them.

    The arguments become attributes of the same names.

    Parameters
    ----------
    zero : object
        The value of no route.
    one : object
        The value of the empty route.
    choose : callable
        Takes the values of two alternative routes, and gives the best of both.
    join : callable
        Gives the value of one route after another. It must distribute over `choose`.

    Examples
    --------
    >>> likeliest = Semiring(0.0, 1.0, max, lambda a, b: a * b)
    >>> likeliest.choose(0.2, likeliest.join(0.5, 0.5))
    0.25
    """

    zero: _T
    one: _T
    choose: Callable[[_T, _T], _T]
    join: Callable[[_T, _T], _T]


def _append(frontier: _Frontier, point: tuple[Any, ...]) -> None:
    """Add a point that is no wider than the last, unless the last dominates it."""
    if frontier and frontier[-1][1] <= point[1]:
        return
    if frontier and frontier[-1][0] == point[0]:
        frontier.pop()
    frontier.append(point)


def _choose(a: _Frontier, b: _Frontier) -> _Frontier:
    """Merge by falling capacity, keeping the points that are shorter than all wider ones."""
    chosen: _Frontier = []
    i = j = 0
    while i < len(a) or j < len(b):
        if j == len(b) or (i < len(a) and a[i][0] >= b[j][0]):
            _append(chosen, a[i])
            i += 1
        else:
            _append(chosen, b[j])
            j += 1
    return chosen


def _join(a: _Frontier, b: _Frontier) -> _Frontier:
    """Start from the two widest points, and always step the side that gives up less capacity."""
    joined: _Frontier = []
    i = j = 0
    while i < len(a) and j < len(b):
        _append(joined, (min(a[i][0], b[j][0]), a[i][1] + b[j][1]))
        if j + 1 == len(b) or (i + 1 < len(a) and a[i + 1][0] >= b[j + 1][0]):
            i += 1
        else:
            j += 1
    return joined


#: An edge is `[(capacity, length)]`, or `[]` if its capacity is 0.
BOTTLENECK: Semiring[_Frontier] = Semiring([], [(math.inf, 0)], _choose, _join)
SHORTEST: Semiring[float] = Semiring(math.inf, 0, min, operator.add)
WIDEST: Semiring[float] = Semiring(0, math.inf, max, min)
REACHABLE: Semiring[bool] = Semiring(False, True, operator.or_, operator.and_)


class _Then(NamedTuple):
    """One trail after another, not yet copied into one."""

    first: Any
    second: Any


class Route(NamedTuple):
    """The value of one path, and the trail from which its steps can be listed.

    Attributes
    ----------
    value : object
        The path's value in the semiring.
    trail : object
        The steps, not yet put together. `path` lists them.

    Examples
    --------
    >>> (edge,) = route(5, "ab")
    >>> edge.value, edge.path
    (5, ['ab'])
    """

    value: Any
    trail: Any

    @property
    def path(self) -> list[Any]:
        """The steps of the path, in order."""
        steps, pending = [], [self.trail]
        while pending:
            trail = pending.pop()
            if isinstance(trail, _Then):
                pending += trail.second, trail.first
            else:
                steps.extend(trail)
        return steps


def route(value: Any, step: Any) -> list[Route]:
    """An edge for a semiring made by `with_paths`.

    Parameters
    ----------
    value : object
        The edge's value in the original semiring.
    step : object
        What to call the edge in a path.

    Returns
    -------
    list of Route
        One route, of that one step.

    Examples
    --------
    >>> (edge,) = route(5, "ab")
    >>> edge.value, edge.path
    (5, ['ab'])
    """
    return [Route(value, (step,))]


def with_paths(semiring: Semiring[Any], *, eager: bool = False) -> Semiring[list[Route]]:
    """A semiring that solves `semiring`'s problem, with a Route for each path that none beats.

    Parameters
    ----------
    semiring : Semiring
        The path problem to solve, such as `SHORTEST`.
    eager : bool, default False
        Copy the steps at each join. By default, paths are put together when they are asked for.

    Returns
    -------
    Semiring
        Its values are lists of `Route`. Make its edges with `route`.

    Examples
    --------
    >>> s = with_paths(SHORTEST)
    >>> (best,) = s.choose(route(5, "ac"), s.join(route(1, "ab"), route(2, "bc")))
    >>> best.value, best.path
    (3, ['ab', 'bc'])
    """
    concatenate = operator.add if eager else _Then

    def beats(a: Route, b: Route) -> bool:
        return bool(semiring.choose(a.value, b.value) == a.value)

    def unbeaten(kept: list[Route], candidates: Iterable[Route]) -> list[Route]:
        for new in candidates:
            if new.value != semiring.zero and not any(beats(old, new) for old in kept):
                kept = [*(old for old in kept if not beats(new, old)), new]
        return kept

    def join(a: list[Route], b: list[Route]) -> list[Route]:
        return unbeaten(
            [],
            (
                Route(semiring.join(x.value, y.value), concatenate(x.trail, y.trail))
                for x in a
                for y in b
            ),
        )

    return Semiring([], [Route(semiring.one, ())], unbeaten, join)


def closure(matrix: Any, semiring: Semiring[_T], *, in_place: bool = False) -> list[list[_T]]:
    """The best of all paths between each pair, by Floyd, Roy and Warshall.

    Going round a cycle must not improve a path.

    Parameters
    ----------
    matrix : list of list
        `matrix[i][j]` is the edge from i to j, or the semiring's `zero`.
    semiring : Semiring
        The path problem to solve, such as `SHORTEST`.
    in_place : bool, default False
        Overwrite and return the matrix given. By default, each round makes a new one.

    Returns
    -------
    list of list
        The value of the best paths from i to j, at `[i][j]`.

    Raises
    ------
    ArgumentError
        If the matrix is not square.

    Examples
    --------
    >>> closure([[math.inf, 2], [3, math.inf]], SHORTEST)
    [[0, 2], [3, 0]]
    """
    nodes, choose, join = range(len(matrix)), semiring.choose, semiring.join
    if any(len(row) != len(matrix) for row in matrix):
        raise ArgumentError(f"the matrix has {len(matrix)} rows, so each must have that length")
    m = matrix if in_place else [list(row) for row in matrix]
    for k in nodes:
        if in_place:
            for i in nodes:
                for j in nodes:
                    m[i][j] = choose(m[i][j], join(m[i][k], m[k][j]))
        else:
            m = [[choose(m[i][j], join(m[i][k], m[k][j])) for j in nodes] for i in nodes]
    for i in nodes:
        m[i][i] = choose(semiring.one, m[i][i])
    return m


def dag_paths(
    g: GraphLike, source: Label, values: Sequence[_T] | str, semiring: Semiring[_T]
) -> list[_T]:
    """The best of all paths from `source` to each node of a directed graph with no cycle.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    source : label
        The node to start from.
    values : sequence or str
        A value per edge, or the name of a column of edge data.
    semiring : Semiring
        The path problem to solve, such as `SHORTEST`.

    Returns
    -------
    list
        A value per node, in the order of `g.nodes`: the semiring's `zero` if there is no path.

    Raises
    ------
    ArgumentError
        If there is not one value for each edge.

    Examples
    --------
    >>> from fastasp import Graph
    >>> dag_paths(Graph([(1, 2), (2, 3), (1, 3)], directed=True), 1, [5, 4, 2], WIDEST)
    [inf, 5, 4]
    """
    graph = as_graph(g, data=True)
    if isinstance(values, str):
        values = named_column(graph.edge_data, values).tolist()
    if len(values) != graph.num_edges:
        raise ArgumentError(f"there are {len(values)} values for {graph.num_edges} edges")
    leaving: list[list[tuple[int, Any]]] = [[] for _ in range(graph.num_nodes)]
    for (u, v), value in zip(graph._ends.tolist(), values, strict=True):
        leaving[u].append((v, value))

    best = [semiring.zero] * graph.num_nodes
    best[graph.index(source)] = semiring.one
    for u in topological_indices(graph).tolist():
        for v, value in leaving[u]:
            best[v] = semiring.choose(best[v], semiring.join(best[u], value))
    return best


def knapsack(items: Iterable[tuple[float, float]], limit: float) -> tuple[float, list[int]]:
    """The most valuable choice of items within a limit on their weight.

    A load worth more for less weight dominates, just as a wider and shorter path does.

    Parameters
    ----------
    items : iterable of tuple
        The (value, weight) of each item.
    limit : float
        The most that the chosen items may weigh together.

    Returns
    -------
    tuple
        The greatest total value, and a list of the positions of the items that give it.

    Raises
    ------
    ArgumentError
        If the limit or a weight is negative or NaN, or a value is NaN.

    Examples
    --------
    >>> knapsack([(60, 10), (100, 20), (120, 30)], 50)
    (220, [1, 2])
    """
    if not limit >= 0:
        raise ArgumentError(f"the limit must be at least 0, not {limit!r}")
    loads: _Frontier = [(0, 0, ())]
    for position, (value, weight) in enumerate(items):
        if not weight >= 0 or value != value:
            raise ArgumentError(f"item {position} needs a value and a weight of at least 0")
        with_item = [(v + value, w + weight, _Then(taken, (position,))) for v, w, taken in loads]
        loads = _choose(loads, [load for load in with_item if load[1] <= limit])
    best, _, taken = loads[0]
    return best, Route(best, taken).path

"""Is a graph a small world? Its clustering and path length against those of rewired graphs."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fastasp._base.cluster import Workers
from fastasp._base.errors import ArgumentError, warn, whole_number
from fastasp._base.machine import require_memory
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.seeds import kernel_seed
from fastasp._base.types import Array, GraphLike
from fastasp._graph.lengths import edge_text
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.weights import Weights, edge_lengths, measured, refuses_weight
from fastasp._smallworld.rewiring import checked_swaps, is_rigid
from fastasp._smallworld.summaries import (
    DRAW_BYTES,
    NULL_COLUMNS,
    Drawing,
    draws_of,
    ratios,
    summaries_of,
)
from fastasp._table import Table

RIGID = "cannot be rewired, since no other graph has the same degrees"


@dataclass(frozen=True, eq=False)
class SmallWorld:
    """A graph's clustering and mean distance against chance, as `small_world` finds them.

    Attributes
    ----------
    clustering : float
        The mean clustering of the nodes.
    mean : float
        The mean distance, over the pairs with a path.
    efficiency : float
        The mean of 1 / distance, over all pairs.
    gamma : float
        The clustering over its mean in the draws.
    lambda_ : float
        The mean distance over its mean in the draws. It is nan if their shares of pairs with a path
        differ by more than 0.1, since the two means then cover unlike pairs.
    sigma : float
        `gamma` / `lambda_`.
    null : Table
        The `clustering`, `mean`, `efficiency` and `reachable` of each draw.
    reachable : float
        The share of the pairs that have a path.
    lambda_harmonic : float
        The draws' mean efficiency over the graph's. It holds for a graph in pieces too.
    sigma_harmonic : float
        gamma / lambda_harmonic.

    Examples
    --------
    >>> import fastasp as fa
    >>> ring = fa.Graph([(v, (v + step) % 100) for v in range(100) for step in (1, 2, 3)])
    >>> result = fa.small_world(ring, draws=10, seed=1)
    >>> round(result.clustering, 2), result.sigma > 1
    (0.6, True)
    """

    clustering: float
    mean: float
    efficiency: float
    gamma: float
    lambda_: float
    sigma: float
    null: Table = field(repr=False)
    # A result that was pickled without these reads them as nan.
    reachable: float = math.nan
    lambda_harmonic: float = math.nan
    sigma_harmonic: float = math.nan


@refuses_weight
def clustering(
    g: GraphLike,
    *,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> NDArray[np.float64]:
    """For each node, the share of the pairs of its neighbours that are joined.

    With `strength` it is Onnela's measure, on the strengths over their maximum. On a directed graph
    it is Fagiolo's. Both are as in the Brain Connectivity Toolbox. Self-loops make no difference,
    and of parallel edges the strongest counts.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    strength : str or array_like, optional
        A column of edge data, or a value per edge, where large is near. By default, all are 1.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    ndarray of float64
        A value per node, in the order of `g.nodes`. It is 0 with under two neighbours.

    Examples
    --------
    >>> from fastasp import Graph
    >>> clustering(Graph([(0, 1), (1, 2), (2, 0), (2, 3)])).round(2).tolist()
    [1.0, 1.0, 0.33, 0.0]
    """
    graph = _by_strength(g, strength)
    with Meter(progress, "nodes") as meter:
        return core.clustering(Run(threads, meter.report), graph._adjacency)


def _by_strength(g: GraphLike, strength: Weights) -> Graph:
    graph = measured(g, None, strength)
    if (lengths := graph._adjacency.lengths) is not None and not lengths[0].all():
        is_infinite = (edge_lengths(graph) == 0) & (graph._ends[:, 0] != graph._ends[:, 1])
        raise ArgumentError(
            f"edge {edge_text(graph._parts, int(is_infinite.argmax()))} has an infinite strength, "
            "but clustering divides each strength by the greatest"
        )
    return graph


@refuses_weight
def small_world(
    g: GraphLike,
    *,
    draws: int = 100,
    swaps: int = 10,
    strength: Weights = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> SmallWorld:
    """An undirected graph's clustering and mean distance, against `draws` rewirings.

    A small world has `gamma` well above 1 and `lambda_harmonic` near 1. Each draw is made as by
    `rewire`. If no draw has a triangle, `gamma` is inf, or nan if the graph has none either.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    draws : int, default 100
        The number of rewired graphs.
    swaps : int, default 10
        The double-edge swaps to try for each edge.
    strength : str or array_like, optional
        A column of edge data, or a value per edge, where large is near. By default, all are 1.
    seed : int, optional
        Makes the draws repeatable.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    SmallWorld
        The graph's measures, their ratios to chance, and the measures of each draw.

    Raises
    ------
    ArgumentError
        If the graph is directed.

    Examples
    --------
    >>> from fastasp import Graph
    >>> ring = Graph([(v, (v + step) % 100) for v in range(100) for step in (1, 2, 3)])
    >>> w = small_world(ring, seed=1)
    >>> round(w.clustering, 2), w.gamma > 10, w.null.num_rows
    (0.6, True, 100)
    """
    graph = _by_strength(g, strength)
    if graph.directed:
        raise ArgumentError("small_world needs an undirected graph. Read it with directed=False")
    drawing = drawing_of(whole_number("draws", draws, 1), swaps, seed)
    with Meter(progress, "draws", drawing.draws) as meter:
        workers = Workers(threads, meter, client)
        observed = summaries_of(Run(threads), [graph._adjacency])
        if is_rigid(graph._adjacency):
            warn(f"this graph {RIGID}. Every draw is the graph itself")
            null = Table({name: observed[name].repeat(draws) for name in NULL_COLUMNS})
        else:
            null = _null(workers, graph._adjacency, drawing)
    chance = {name: column.mean() for name, column in null.items()}
    values = {name: observed[name] for name in NULL_COLUMNS} | ratios(observed, chance)
    values["lambda_"] = values.pop("lambda")
    return SmallWorld(**{name: value.item() for name, value in values.items()}, null=null)


def drawing_of(draws: int, swaps: Any, seed: Any) -> Drawing:
    require_memory(draws * DRAW_BYTES, f"a null of {draws:,} draws", "Use fewer draws.")
    return Drawing(kernel_seed(seed), checked_swaps(swaps), draws)


def _null(workers: Workers, adjacency: core.Adjacency, drawing: Drawing) -> Table:
    each, parts = -(-drawing.draws // workers.least_tasks), []
    tasks = (
        (drawing._replace(first=first, draws=min(each, drawing.draws - first)),)
        for first in range(0, drawing.draws, each)
    )
    for columns in workers.map(_draws, adjacency, tasks):
        parts.append(Table(columns))
        workers.meter.advance(parts[-1].num_rows)
    return Table._stacked(parts)


def _draws(run: Run, adjacency: core.Adjacency, drawing: Drawing) -> dict[str, Array]:
    return {name: rows[0] for name, rows in draws_of(run, [adjacency], drawing).items()}

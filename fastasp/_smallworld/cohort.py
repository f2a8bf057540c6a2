"""`cohort_stats`: the measures of connectomics, for each subject at each density."""

import numbers
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from fastasp._base.cluster import Workers
from fastasp._base.errors import (
    ArgumentError,
    ArgumentTypeError,
    ValueOverflowError,
    counted,
    one_of,
    warn,
    whole_number,
)
from fastasp._base.journal import Record, finished_before, keep
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.seeds import kernel_seed
from fastasp._base.types import Array, Label
from fastasp._graph.coerce import is_graph
from fastasp._graph.data import column_of
from fastasp._graph.incidence import distinct_edges
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph
from fastasp._graph.parts import Parts
from fastasp._graph.threshold import best_first, edges_at, first_of, possible_edges
from fastasp._paths.nodes import VARIANTS
from fastasp._paths.weights import longest_safe_length, measured
from fastasp._smallworld.regions import measures_of
from fastasp._smallworld.rewiring import is_rigid
from fastasp._smallworld.small_world import RIGID, drawing_of
from fastasp._smallworld.subjects import (
    asymmetry_error,
    edges_above,
    named_subjects,
    naming,
    require_one_size,
)
from fastasp._smallworld.summaries import Drawing, draws_of, ratios, summaries_of
from fastasp._table import Table, keeping_rows

# A batch has this many per thread: enough to balance the threads, and little to lose at Ctrl-C.
_GRAPHS_PER_THREAD = 32
_LAST_COLUMNS = ("reachable", "lambda_harmonic", "sigma_harmonic")


class _Study(NamedTuple):
    densities: list[float] | None
    weighted: bool
    variant: str
    above: float
    by: str
    directed: bool | None
    drawing: Drawing

    def edges_of(self, name: Label, subject: Any) -> Parts:
        with naming(name):
            needs_weights = self.weighted or self.above > 0 or self.densities is not None
            return edges_above(subject, self.above, self.by, needs_weights, self.directed)


class _Row(NamedTuple):
    subject: int  # its position
    density: float
    graph: Graph
    weights: Array
    is_short: bool  # it has fewer edges than its density asks for


def cohort_stats(
    matrices: Any,
    *,
    densities: Iterable[float] | float | None = None,
    weighted: bool = False,
    nodes: bool = False,
    names: Iterable[Label] | None = None,
    draws: int = 0,
    seed: int | None = None,
    swaps: int = 10,
    variant: str = "latora",
    above: float = 0,
    by: str = "weight",
    directed: bool | None = None,
    lenient: bool = False,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """Measures for each subject of a cohort at each density of edges, as a whole or per node.

    Parameters
    ----------
    matrices : array, sequence or mapping
        An array of shape (subjects, n, n), or a sequence or mapping of matrices or graphs. The
        diagonal is ignored.
    densities : float or iterable of float, optional
        Shares of the possible edges, from 0 to 1. Each keeps the heaviest edges, as
        `Graph.threshold` does. By default, every edge stays.
    weighted : bool, default False
        Take the weights as strengths, in every column.
    nodes : bool, default False
        Give a row per subject, density and node.
    names : list of labels, optional
        With `nodes`, a name for each node in order. By default, its label or its position.
    draws : int, default 0
        With this many rewirings, each row also gets the ratios of `small_world`: `gamma`, `lambda`,
        `sigma`, `lambda_harmonic` and `sigma_harmonic`.
    seed : int, optional
        Makes the draws repeatable.
    swaps : int, default 10
        The double-edge swaps to try for each edge.
    variant : str, default "latora"
        As in `local_efficiency`. "wang" needs `weighted`.
    above : float, default 0
        A weight at or below this is no edge.
    by : str, default "weight"
        The column of edge data that holds a graph's weights.
    directed : bool, optional
        Whether the subjects are directed. A matrix that is not symmetric needs this.
    lenient : bool, default False
        Go on with a warning if a subject has too few weights for a density. It keeps them all.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    Table
        A row per subject and density, subject by subject: `subject`, `density`, `edges`, `largest`
        (component), `mean` (distance), `diameter`, `efficiency`, `local_efficiency`,
        `clustering` and `reachable`, the share of the pairs that have a path. With `nodes`, the
        columns after `density` are `node`, `degree`, `strength` (the sum of its edges' weights),
        `closeness`, `efficiency`, `local_efficiency`, `clustering` and `betweenness`.

    Raises
    ------
    ArgumentError
        If the matrices differ in size, a subject has no edges or a NaN weight, or `draws` is given
        with a directed subject.

    Examples
    --------
    >>> matrix = [[1, 0.9, 0.2], [0.9, 1, 0.5], [0.2, 0.5, 1]]
    >>> table = cohort_stats({"s01": matrix}, densities=[0.6, 1])
    >>> table["edges"].tolist(), table["clustering"].tolist()
    ([2, 3], [0.0, 1.0])
    """
    if one_of("variant", variant, VARIANTS) == "wang" and not weighted:
        raise ArgumentError('variant="wang" needs weighted=True')
    if not (isinstance(above, numbers.Real) and above >= 0):
        raise ArgumentError(f"above must be a number from 0 up, not {above!r}")
    drawing = drawing_of(whole_number("draws", draws), swaps, seed)
    if nodes and drawing.draws:
        raise ArgumentError("draws are for whole graphs, so they do not go with nodes=True")
    if names is not None and not nodes:
        raise ArgumentError("names needs nodes=True")
    study = _Study(_checked(densities), bool(weighted), variant, above, by, directed, drawing)
    subjects = named_subjects(matrices)
    _check_all(subjects, study, lenient)
    regions = None if names is None else _region_names(names, subjects, study)
    listed = column_of(list(subjects))
    count = len(subjects) * len(study.densities or [None])
    measure = _measure_nodes if nodes else _measure
    finished: list[Table] = []

    def table() -> Table:
        rows = Table._stacked(finished or [measure(Run(), study, [])])
        return Table({**rows, "subject": listed[rows["subject"]]})

    each = max(drawing.draws, 1)
    unit = "draws" if drawing.draws else "graphs"
    with Meter(progress, unit, count * each) as meter, keeping_rows(lambda: _shown(table())):
        workers = Workers(threads, meter, client)
        size = min(_GRAPHS_PER_THREAD * workers.run.threads // each, count // workers.least_tasks)
        rows = (
            row
            for i, name in enumerate(subjects)
            for row in _rows_of(i, study.edges_of(name, subjects[name]), study, regions)
        )
        done = 0
        for kept in finished_before("graphs"):
            skipped = list(islice(rows, int(kept["graphs"])))
            finished.append(_with_nodes(kept, skipped))
            done += len(skipped)
        meter.advance(done * each)
        batches = iter(lambda: list(islice(rows, max(size, 1))), [])
        for batch in workers.map(measure, study, zip(batches)):
            graphs = np.array(min(max(size, 1), count - done))
            done += int(graphs)
            keep("graphs", {"graphs": graphs, **batch, **({"node": graphs} if nodes else {})})
            finished.append(batch)
            meter.advance(int(graphs) * each)
    whole = table()
    _warn_of(whole, "is_short", "too few positive weights for the density, so it keeps them all")
    if not nodes:
        _warn_of(whole, "is_rigid", f"a graph that {RIGID}")
    return _shown(whole)


def _with_nodes(kept: Record, rows: list[_Row]) -> Table:
    """A batch from the journal, which holds only numbers and so no labels."""
    columns = {name: column for name, column in kept.items() if name != "graphs"}
    if "node" in columns:
        columns["node"] = np.concatenate([row.graph._labels.array for row in rows])
    return Table(columns)


def _checked(densities: Any) -> list[float] | None:
    if densities is None:
        return None
    listed = list(densities) if np.iterable(densities) else [densities]
    if isinstance(densities, str) or not all(isinstance(p, numbers.Real) for p in listed):
        raise ArgumentTypeError(f"densities must be numbers, not {densities!r}")
    if not listed:
        raise ArgumentError("densities is empty. Leave it out to keep every edge")
    for density in listed:
        if isinstance(density, bool) or not 0 <= density <= 1:
            raise ArgumentError(f"a density must be from 0 to 1, not {density}")
    return [float(density) for density in listed]


def _check_all(subjects: Mapping[Label, Any], study: _Study, lenient: bool) -> None:
    """Checks every subject first, so that a fault in the last is found before any work is done."""
    sizes = {}
    for name, subject in subjects.items():
        parts = study.edges_of(name, subject)
        if parts.directed and study.drawing.draws:
            raise ArgumentError(
                f"subject {name!r} is directed, but draws need undirected graphs. If its matrix "
                "holds one triangle, or should be symmetric, pass directed=False (--undirected)"
            )
        if (
            study.weighted
            and parts.edge_data["weight"].min() * longest_safe_length(len(parts.labels)) < 1
        ):
            raise ValueOverflowError(
                f"subject {name!r} has a weight so small that sums of 1 / weight would "
                "overflow. Rescale them, or pass above="
            )
        if not is_graph(subject):
            sizes[name] = len(parts.labels)
            if parts.directed and study.directed is None:
                raise asymmetry_error(name)
        if study.densities and not lenient:
            density, count = max(study.densities), len(distinct_edges(parts.ends, parts.directed))
            if count < edges_at(parts, density):
                raise ArgumentError(
                    f"subject {name!r} has too few positive weights for the density {density:g}: "
                    f"they make {count / possible_edges(parts):.4g}. Choose lower densities, or "
                    "pass lenient=True (--lenient) to keep all that it has"
                )
    require_one_size(sizes)


def _region_names(names: Iterable[Label], subjects: Mapping[Label, Any], study: _Study) -> Labels:
    given = list(names)
    labels, numbers = Labels.numbering(given)
    if len(labels) < len(given):
        raise ArgumentError(
            f"two nodes have the name {labels.at([int(np.bincount(numbers).argmax())])[0]!r}"
        )
    for name, subject in subjects.items():
        if (n := len(study.edges_of(name, subject).labels)) != len(labels):
            raise ArgumentError(
                f"there are {counted(len(labels), 'name')}, "
                f"but subject {name!r} has {counted(n, 'node')}"
            )
    return labels


def _rows_of(subject: int, parts: Parts, study: _Study, regions: Labels | None) -> Iterator[_Row]:
    weights = parts.edge_data["weight"]
    ranked = best_first(parts, weights, np.arange(len(weights)))
    # A key function need not pickle, and no worker looks a label up.
    labels = regions or Labels(parts.labels.array)
    for density in study.densities or [len(ranked) / possible_edges(parts)]:
        kept = first_of(parts, weights, ranked, edges_at(parts, density), kernel_seed(0))
        graph = Graph._from_parts(labels, parts.ends[kept], parts.directed)
        yield _Row(subject, density, graph, weights[kept], len(kept) < edges_at(parts, density))


def _measure_nodes(run: Run, study: _Study, rows: list[_Row]) -> Table:
    tables = []
    for row in rows or [_Row(0, 0, Graph([]), np.empty(0), False)]:
        n = row.graph.num_nodes
        measures = measures_of(
            Run(run.threads), row.graph, row.weights, study.weighted, study.variant
        )
        heading = {"subject": np.full(n, row.subject), "density": np.full(n, row.density)}
        flags = {"is_short": (np.arange(n) == 0) & row.is_short}
        tables.append(Table({**heading, "node": row.graph._labels.array, **measures, **flags}))
    return Table._stacked(tables)


def _measure(run: Run, study: _Study, rows: list[_Row]) -> Table:
    """The columns, with each subject's position, and two flags for the warnings."""
    # Progress counts draws if there are any, so then only their kernel may report it.
    quiet = Run(run.threads) if study.drawing.draws else run
    graphs = [
        measured(row.graph, None, row.weights if study.weighted else None)._adjacency
        for row in rows
    ]
    columns = summaries_of(quiet, graphs, study.variant)
    if not study.weighted:
        columns["diameter"] = columns["diameter"].astype(np.int64)
    rigid = np.array([study.drawing.draws and is_rigid(graph) for graph in graphs], bool)
    if study.drawing.draws:
        drawn = draws_of(run, [graphs[i] for i in np.flatnonzero(~rigid)], study.drawing)
        chance = {name: columns[name].copy() for name in drawn}
        for name, values in drawn.items():
            chance[name][~rigid] = [row.mean() for row in values]
        columns |= ratios(columns, chance)
    for name in _LAST_COLUMNS:
        if name in columns:
            columns[name] = columns.pop(name)
    return Table(
        {
            "subject": np.array([row.subject for row in rows], np.int64),
            "density": np.array([row.density for row in rows], float),
            "edges": np.array([len(row.weights) for row in rows], np.int64),
            **columns,
            "is_short": np.array([row.is_short for row in rows], bool),
            "is_rigid": rigid,
        }
    )


def _shown(table: Table) -> Table:
    return Table({name: table[name] for name in table if not name.startswith("is_")})


def _warn_of(table: Table, flag: str, fault: str) -> None:
    flagged: Array = np.flatnonzero(table[flag])
    if len(flagged):
        subject, density = table["subject"].tolist()[flagged[0]], table["density"][flagged[0]]
        warn(
            f"subject {subject!r} at density {density:g} has {fault} "
            f"({counted(len(flagged), 'row')} in all)"
        )

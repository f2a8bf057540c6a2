"""`fastasp path`."""

import sys
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import partial
from itertools import islice
from typing import Any

import click
import numpy as np

import fastasp
from fastasp._base.path_cells import path_cell
from fastasp._base.types import Array
from fastasp._cli.hops import mention_hops, weight_options
from fastasp._cli.labels import LabelMatcher, Listed, reads_lists, skip_missing_option
from fastasp._cli.network import Network
from fastasp._cli.options import pair_arguments, reads_network, table_options
from fastasp._cli.output import tell, with_gaps, write_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._graph.frozen import object_array
from fastasp._graph.model import Graph
from fastasp._io.store import container
from fastasp._paths.all_paths import Dag, dag_of
from fastasp._table import Table
from fastasp._wormhole.index import KIND, LONGEST_EXACT, WormholeIndex

_MOST_LISTED = 1000


@click.command(short_help="The shortest paths of one pair, or of many.")
@reads_network
@takes_weights
@pair_arguments
@click.option("--all", "every", is_flag=True, help="List all the shortest paths that tie.")
@click.option(
    "--limit",
    type=click.IntRange(min=1),
    metavar="N",
    help=f"The most paths that --all lists. Default: {_MOST_LISTED:,}.",
)
@click.option(
    "-k",
    type=click.IntRange(min=1),
    metavar="K",
    help="List the K shortest paths without a repeated node.",
)
@click.option("--pairs", metavar="FILE", help="A list of pairs, laid out as an edge list.")
@reads_lists("pairs")
@click.option("--paths", is_flag=True, help="With --pairs, give each path as well.")
@click.option(
    "--along", multiple=True, metavar="COLUMN", help="Sum this column along each path. Repeatable."
)
@click.option("--skip-edge", is_flag=True, help="With --pairs, ignore each pair's own edge.")
@skip_missing_option("A pair with an unknown end has no path.")
@click.option("--exact", is_flag=True, help="Search exactly, even in an index.")
@table_options
def path(
    network: Network,
    weighting: Weighting,
    source: str | None,
    target: str | None,
    every: bool,
    limit: int | None,
    k: int | None,
    pairs: Listed | None,
    paths: bool,
    along: tuple[str, ...],
    skip_edge: bool,
    missing: str,
    exact: bool,
    threads: int | None,
    progress: bool,
    output: str | None,
    as_json: bool,
) -> None:
    """A shortest path from SOURCE to TARGET, or the distances of many pairs.

    For one pair, `ties` counts the paths that are as short. FILE is a network, or an index from
    `fastasp index`. The column `estimate` says which of an index's answers may be too long.
    """
    if (source is None) != (target is None) or (target is None) == (pairs is None):
        raise click.UsageError("give either SOURCE and TARGET, or --pairs")
    if (every or k) and (pairs or along or (every and k)):
        raise click.UsageError("--all and -k are for one pair: give one of them, without --along")
    if limit and not every:
        raise click.UsageError("--limit needs --all")
    if skip_edge and (paths or along or pairs is None):
        raise click.UsageError("--skip-edge gives only distances: use --pairs, without --paths")
    is_index = container.holds(network.path, KIND)
    if is_index and any(v is not None for k, v in network.options.items() if k != "lenient"):
        raise click.UsageError("the reading options do not apply to an index")
    estimates = is_index and not exact
    if estimates and not weighting.is_hops:
        raise click.UsageError("an index counts hops: add --exact to use --length or --strength")
    if estimates and network.has_threshold:
        raise click.UsageError("an index is of all edges: add --exact to use --density or --above")
    if estimates and skip_edge:
        raise click.UsageError("an index is of all edges: add --exact to use --skip-edge")
    if estimates and (every or k or along):
        raise click.UsageError(
            "an index gives one estimate: add --exact to use --all, -k or --along"
        )
    index = WormholeIndex.load(network.path) if estimates else None
    graph = index.graph if index else network.read()
    given, graph = graph, weighting.apply(graph)
    one_pair = LabelMatcher(graph, network.has_names).all([str(source), str(target)])
    sources, targets = _ends(graph, pairs, one_pair, missing == "skip").T
    how: dict[str, Any] = {"threads": threads, "progress": progress}
    if k:
        write_tables(
            output, [fastasp.k_shortest_paths(graph, one_pair[:1], one_pair[1:], k, **how)], as_json
        )
        return
    search = partial(fastasp.pair_distances, graph, skip_edge=skip_edge)
    found = (index.pair_distances if index else search)(sources, targets, missing=missing, **how)
    columns = {"source": sources, "target": targets, "distance": with_gaps(found)}
    columns["estimate"] = (found > LONGEST_EXACT) & estimates
    has_path = (found >= 0) & (found < np.inf)
    if index and (paths or pairs is None):
        traced = map(index.path, sources[has_path].tolist(), targets[has_path].tolist())
        columns["path"] = _spread(object_array(path_cell(False)(p or ()) for p in traced), has_path)
    elif paths or along or pairs is None:
        how.update(along=along, length=weighting.length, strength=weighting.strength)
        routes = fastasp.routes(given, sources[has_path], targets[has_path], **how)
        columns |= {name: _spread(routes[name], has_path) for name in list(routes)[3:]}
    tables: Iterable[Table] = [Table(columns)]
    if pairs is None and not index:
        dag = dag_of(graph, *one_pair) if has_path[0] else Dag([], [], [])
        tables = _with_ties(columns, dag, graph.directed, (limit or _MOST_LISTED) if every else 0)
    write_tables(output, tables, as_json)
    if index and not network.says_hops:
        mention_hops(graph, f"--exact with {weight_options('COLUMN')}")


def _spread(values: Array, has_path: Array) -> Array:
    """The values of the pairs that have a path, and None for the others."""
    column = np.full(len(has_path), None)
    column[has_path] = values
    return column


def _with_ties(columns: dict[str, Array], dag: Dag, directed: bool, most: int) -> Iterator[Table]:
    """The one row, or else a row for each of the first `most` paths."""
    count = dag.count_paths()
    # Python refuses to print a very long int, but not a Decimal.
    row = Table({**columns, "ties": object_array([count if count < 10**4000 else Decimal(count)])})
    if not most or not count:
        yield row
        return
    if count > most:
        tell(f"listing {most:,} of the {Decimal(count):,} shortest paths. --limit lists more")
    paths = islice(map(path_cell(directed), dag.paths()), min(most, sys.maxsize))
    while len(some := object_array(islice(paths, _MOST_LISTED))):
        yield Table({**row._rows(np.zeros(len(some), int)), "path": some})


def _ends(graph: Graph, pairs: Listed | None, one_pair: list[Any], keep_unknown: bool) -> Array:
    """An (m, 2) array of labels."""
    if pairs is None:
        labels, ends = one_pair, np.array([[0, 1]])
    else:
        labels, ends = pairs.open(graph).pairs()
    if keep_unknown and graph._labels.find_all(labels).min(initial=0) < 0:
        return np.asarray(object_array(labels)[ends])
    return np.asarray(graph._labels.array[graph._labels.indices(labels)][ends])

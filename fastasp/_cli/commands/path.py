"""`fastasp path`."""

from functools import partial
from typing import Any

import click
import numpy as np

import fastasp
from fastasp._base.types import Array
from fastasp._cli.hops import mention_hops, weight_options
from fastasp._cli.labels import LabelMatcher, Listed, reads_lists, skip_missing_option
from fastasp._cli.network import Network
from fastasp._cli.options import pair_arguments, reads_network, table_options
from fastasp._cli.output import path_column, with_gaps, write_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._graph.frozen import object_array
from fastasp._graph.model import Graph
from fastasp._io.store import container
from fastasp._table import Table
from fastasp._wormhole.index import KIND, LONGEST_EXACT, WormholeIndex


@click.command(short_help="One shortest path, or the distances of many pairs.")
@reads_network
@takes_weights
@pair_arguments
@click.option("--pairs", metavar="FILE", help="A list of pairs, laid out as an edge list.")
@reads_lists("pairs")
@click.option("--paths", is_flag=True, help="With --pairs, give each path as well.")
@click.option("--skip-edge", is_flag=True, help="With --pairs, ignore each pair's own edge.")
@skip_missing_option("A pair with an unknown end has no path.")
@click.option("--exact", is_flag=True, help="Search exactly, even in an index.")
@table_options
def path(
    network: Network,
    weighting: Weighting,
    source: str | None,
    target: str | None,
    pairs: Listed | None,
    paths: bool,
    skip_edge: bool,
    missing: str,
    exact: bool,
    threads: int | None,
    progress: bool,
    output: str | None,
    as_json: bool,
) -> None:
    """A shortest path from SOURCE to TARGET, or the distances of many pairs.

    FILE is a network, or an index from `fastasp index`. The column `estimate` says which of an
    index's answers may be too long.
    """
    if (source is None) != (target is None) or (target is None) == (pairs is None):
        raise click.UsageError("give either SOURCE and TARGET, or --pairs")
    if skip_edge and (paths or pairs is None):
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
    index = WormholeIndex.load(network.path) if estimates else None
    graph = index.graph if index else network.read()
    graph = weighting.apply(graph)
    one_pair = LabelMatcher(graph, network.has_names).all([str(source), str(target)])
    sources, targets = _ends(graph, pairs, one_pair, missing == "skip").T

    search = partial(fastasp.pair_distances, graph, skip_edge=skip_edge)
    measure = index.pair_distances if index else search
    found = measure(sources, targets, missing=missing, threads=threads, progress=progress)
    columns = {"source": sources, "target": targets, "distance": with_gaps(found)}
    columns["estimate"] = (found > LONGEST_EXACT) & estimates
    if paths or pairs is None:
        trace = index.path if index else partial(fastasp.shortest_path, graph)
        rows = zip(sources.tolist(), targets.tolist(), columns["distance"].tolist(), strict=True)
        traced = (None if distance is None else trace(s, t) for s, t, distance in rows)
        columns["path"] = path_column(traced, as_json)
    write_tables(output, [Table(columns)], as_json)
    if index and not network.says_hops:
        mention_hops(graph, f"--exact with {weight_options('COLUMN')}")


def _ends(graph: Graph, pairs: Listed | None, one_pair: list[Any], keep_unknown: bool) -> Array:
    """An (m, 2) array of labels."""
    if pairs is None:
        labels, ends = one_pair, np.array([[0, 1]])
    else:
        labels, ends = pairs.open(graph).pairs()
    if keep_unknown and graph._labels.find_all(labels).min(initial=0) < 0:
        return np.asarray(object_array(labels)[ends])
    return np.asarray(graph._labels.array[graph._labels.indices(labels)][ends])

"""`fastasp bottleneck`."""

from collections.abc import Iterator
from dataclasses import replace

import click
import numpy as np
from click.core import ParameterSource

from fastasp import plot as plotting
from fastasp._base.path_cells import DirectedPathCell
from fastasp._base.progress import Meter
from fastasp._base.run import Run
from fastasp._base.types import Label
from fastasp._bottleneck.capacities import Capacities
from fastasp._bottleneck.paths import BottleneckPaths, paths_from
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.labels import LabelMatcher
from fastasp._cli.network import Network
from fastasp._cli.options import pair_arguments, reads_network, table_options
from fastasp._cli.output import write_tables
from fastasp._graph.frozen import object_array
from fastasp._table import Table

_PAIRS_AT_ONCE = 1 << 19


@click.command(short_help="The widest paths and, of those, the shortest.")
@reads_network
@pair_arguments
@click.option("--capacity", default="capacity", show_default=True, metavar="COLUMN")
@click.option("--length", default="length", show_default=True, metavar="COLUMN")
@click.option("--hops", is_flag=True, help="Give every edge the length 1.")
@click.option("--frontier", is_flag=True, help="Every undominated point, not only the widest.")
@click.option("--min-capacity", type=float, help="The shortest paths that are at least this wide.")
@plot_option
@table_options
def bottleneck(
    network: Network,
    source: str | None,
    target: str | None,
    capacity: str,
    length: str,
    hops: bool,
    frontier: bool,
    min_capacity: float | None,
    plot: str | None,
    threads: int | None,
    progress: bool,
    output: str | None,
    as_json: bool,
) -> None:
    """The widest paths and, of those, the shortest: for all pairs, from SOURCE, or on to TARGET.

    One pair gets its whole frontier, with each point's path. A pair with no path has no row.
    """
    if plot and target is None:
        raise click.UsageError(
            "--plot draws one pair's frontier, so it needs a source and a target"
        )
    if min_capacity != min_capacity:
        raise click.BadParameter("it must be a number", param_hint="--min-capacity")
    if click.get_current_context().get_parameter_source("length") != ParameterSource.DEFAULT:
        network = replace(network, column=length)
    graph = network.read(finds_distances=False)
    match, weighted = (
        LabelMatcher(graph, network.has_names),
        Capacities(graph, capacity, None if hops else length),
    )
    if source is None:
        with Meter(progress, total=graph.num_nodes) as meter:
            rows = _all_rows(weighted, Run(threads, meter.report), meter)
            tables = (row._table(frontier, min_capacity) for row in rows)
            write_tables(output, tables, as_json)
        return
    row = paths_from(weighted, graph.index(match(source)))
    if target is None:
        write_tables(output, [row._table(frontier, min_capacity)], as_json)
        return
    table = _pair_table(row, match(source), match(target), min_capacity)
    if not table.num_rows:
        click.echo(f"fastasp: no such path from {source} to {target}", err=True)
    write_tables(output, [table], as_json)
    if plot:
        with figure(plot) as ax:
            plotting.frontier(row.frontier(match(target)), ax).set_title(f"{source} to {target}")


def _all_rows(weighted: Capacities, run: Run, meter: Meter) -> Iterator[BottleneckPaths]:
    """Each source's paths, found a block at a time so that all pairs are never in memory."""
    nodes = np.arange(weighted.graph.num_nodes, dtype=np.int32)
    for block in np.array_split(nodes, 1 + len(nodes) ** 2 // _PAIRS_AT_ONCE):
        rows = zip(block.tolist(), *weighted.search(run, block), strict=True)
        meter.advance(len(block))
        yield from (BottleneckPaths(weighted, *row) for row in rows)


def _pair_table(row: BottleneckPaths, source: Label, target: Label, least: float | None) -> Table:
    points = [point for point in row.frontier(target) if least is None or point[0] >= least]
    points = points if least is None else points[-1:]
    return Table(
        {
            "source": object_array([source] * len(points)),
            "target": object_array([target] * len(points)),
            "capacity": object_array(capacity for capacity, _ in points),
            "length": object_array(length for _, length in points),
            "path": object_array(
                DirectedPathCell(row.path(target, capacity) or ()) for capacity, _ in points
            ),
        }
    )

"""`fastasp betweenness`."""

from typing import Any

import click

import fastasp._paths.betweenness as library
from fastasp import plot as plotting
from fastasp._cli.ends import Chosen, chooses_pairs, mass_option
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.network import Network
from fastasp._cli.options import (
    reads_network,
    scheduler_option,
    seed_option,
    table_options,
)
from fastasp._cli.output import write_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._table import Table


@click.command(short_help="Rank nodes or edges by the shortest paths through them.")
@reads_network
@takes_weights
@chooses_pairs
@mass_option
@click.option("--edges", is_flag=True, help="Rank the edges, and not the nodes.")
@click.option("--normalized", is_flag=True, help="Divide by the number of pairs, as NetworkX does.")
@click.option(
    "--samples",
    "--sample",
    type=click.IntRange(min=1),
    metavar="K",
    help="Estimate from this many random sources.",
)
@seed_option
@plot_option
@scheduler_option
@table_options
def betweenness(
    network: Network,
    weighting: Weighting,
    sources: Chosen,
    targets: Chosen,
    edges: bool,
    plot: str | None,
    output: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Rank the nodes or edges by the shortest paths that pass through them."""
    graph = network.read()
    how.update(sources=sources.labels(graph), targets=targets.labels(graph))
    how.update(length=weighting.length, strength=weighting.strength)
    if edges:
        table = library.edge_betweenness(graph, **how)
    else:
        values = library.betweenness(graph, **how)
        table = Table({"node": graph._labels.array, "betweenness": values})
    write_tables(output, [table.sorted_by("betweenness", descending=True)], as_json)
    if plot:
        with figure(plot) as ax:
            plotting.ranking(table, "betweenness", ax)

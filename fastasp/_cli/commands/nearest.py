"""`fastasp nearest`."""

import functools
from typing import Any

import click

import fastasp
from fastasp._cli.ends import Chosen, chooses_sources
from fastasp._cli.network import Network
from fastasp._cli.options import Command, reads_network, table_options
from fastasp._cli.output import with_gaps, write_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._table import Table


def _listed_as_sources(command: Command) -> Command:
    @functools.wraps(command)
    def with_sources(
        network: Network, listed: str | None, sources: str | None, **options: Any
    ) -> Any:
        if listed and sources:
            raise click.UsageError("the sources are given twice, as SOURCES and as --sources")
        return command(network, sources=listed or sources, **options)

    return with_sources


@click.command(short_help="Each node's nearest source, and its distance.")
@reads_network
@takes_weights
@click.argument("listed", metavar="[SOURCES]", required=False)
@_listed_as_sources
@chooses_sources
@click.option("--reverse", is_flag=True, help="Measure from the node to the source.")
@table_options
def nearest(
    network: Network,
    weighting: Weighting,
    sources: Chosen,
    output: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Each node's nearest source, such as a hospital. Both cells are empty if there is no path."""
    if sources.is_all:
        raise click.UsageError("name the sources, with a file SOURCES or --source NODE")
    graph = weighting.apply(network.read())
    table = fastasp.nearest(graph, sources.labels(graph), **how)
    write_tables(output, [Table({**table, "distance": with_gaps(table["distance"])})], as_json)

"""`fastasp nodes`."""

from typing import Any

import click

from fastasp._cli.options import Network, reads_network, scheduler_option, table_options
from fastasp._cli.output import write_tables
from fastasp._paths.nodes import local_efficiency, node_stats
from fastasp._table import Table


@click.command()
@reads_network
@click.option("--reverse", is_flag=True, help="Measure the paths into each node.")
@click.option("--local-efficiency", "local", is_flag=True, help="Add that column.")
@scheduler_option
@table_options
def nodes(
    network: Network,
    reverse: bool,
    local: bool,
    output: str | None,
    as_json: bool,
    client: Any,
    **how: Any,
) -> None:
    """Each node's reach, total distance, eccentricity, closeness and harmonic centrality."""
    graph = network.read()
    table = node_stats(graph, reverse=reverse, client=client, **how)
    if local:
        table = Table({**table, "local_efficiency": local_efficiency(graph, **how)})
    write_tables(output, [table], as_json)

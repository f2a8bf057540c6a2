"""`fastasp convert`."""

import click

from fastasp._cli.graph_output import graph_format, to_option, write_graph
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network


@click.command(short_help="Write a network in another format.")
@reads_network
@click.argument("output")
@to_option
def convert(network: Network, output: str, to: str | None) -> None:
    """Write FILE to OUTPUT as a table of edges, GraphML, JSON, or the fast binary form."""
    to = graph_format(output, to)
    write_graph(network.read(finds_distances=False), output, to, network.options["lenient"])

"""`fastasp convert`."""

import click

from fastasp._base.errors import ArgumentError, counted
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network
from fastasp._cli.output import write_text
from fastasp._io.store.suffixes import require_own_suffix
from fastasp._io.write import saving
from fastasp._io.write.graphs import format_of, graph_text, save_graph

_TABLES = ("parquet", "xlsx")


@click.command(short_help="Write a network in another format.")
@reads_network
@click.argument("output")
@click.option(
    "--to",
    type=click.Choice(["csv", "tsv", *_TABLES, "graphml", "json", "fastasp"]),
    help="Default: by OUTPUT's suffix, else the binary form; CSV on standard output.",
)
def convert(network: Network, output: str, to: str | None) -> None:
    """Write FILE to OUTPUT as a table of edges, GraphML, JSON, or the fast binary form."""
    to = to or ("csv" if output == "-" else format_of(output))
    if output == "-" and to in ("fastasp", *_TABLES):
        raise ArgumentError(f"the {to} format needs a file of its own")
    if to == "fastasp":
        require_own_suffix(output)
    saving.require_library(to)
    graph, lenient = network.read(finds_distances=False), network.options["lenient"]
    if output == "-":
        write_text(output, graph_text(graph, to, lenient))
    else:
        save_graph(graph, output, to, lenient)
    size = f"{counted(graph.num_nodes, 'node')} and {counted(graph.num_edges, 'edge')}"
    click.echo(f"wrote {size} as {to}", err=True)

"""`fastasp convert`."""

import click

from fastasp._base.errors import ArgumentError, counted
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network
from fastasp._cli.output import write_text
from fastasp._io.store.compression import uncompressed_name
from fastasp._io.store.suffixes import NOT_WRITTEN, format_suffix
from fastasp._io.write import saving
from fastasp._io.write.graphs import edge_columns, edge_list, graphml
from fastasp._io.write.node_link import node_link

_TABLES = ("parquet", "xlsx")
BY_SUFFIX = {
    **{suffix: suffix for suffix in ("csv", "json", *_TABLES)},
    **dict.fromkeys(("tsv", "txt", "tab", "edges", "edgelist"), "tsv"),
    **dict.fromkeys(("graphml", "xml"), "graphml"),
}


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
    to = to or _format_of(output)
    if to == "fastasp" and (output == "-" or uncompressed_name(output) != output):
        raise ArgumentError("the binary form needs a file of its own, without compression")
    if to in _TABLES:
        if output == "-":
            raise ArgumentError(f"{to} needs a file of its own")
        saving.require_library(to)
    graph = network.read()
    if to == "fastasp":
        graph.save(output)
    elif to in _TABLES:
        saving.save(output, [edge_columns(graph)], to)
    elif to == "json":
        write_text(output, node_link(graph))
    elif to == "graphml":
        write_text(output, graphml(graph))
    else:
        write_text(output, edge_list(graph, "," if to == "csv" else "\t"))
    size = f"{counted(graph.num_nodes, 'node')} and {counted(graph.num_edges, 'edge')}"
    click.echo(f"wrote {size} as {to}", err=True)


def _format_of(output: str) -> str:
    if (suffix := format_suffix(output)) in NOT_WRITTEN:
        raise ArgumentError(
            f"fastasp cannot write .{suffix}: use .csv, .tsv, .parquet, .xlsx, .graphml, .json "
            "or .fastasp, or choose the format with --to"
        )
    ending = uncompressed_name(output.lower()).rpartition(".")[2]  # the name may be only ".csv"
    return BY_SUFFIX.get(ending, "csv" if output == "-" else "fastasp")

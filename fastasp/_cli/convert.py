"""`fastasp convert`."""

import click

from fastasp._cli.network import Network
from fastasp._cli.options import reads_network
from fastasp._cli.output import write_text
from fastasp._errors import ArgumentError, counted
from fastasp._formats.writing import edge_list, graphml
from fastasp._store.compression import uncompressed_name

_BY_SUFFIX = {
    "csv": "csv",
    **dict.fromkeys(("tsv", "txt", "tab", "edges", "edgelist"), "tsv"),
    **dict.fromkeys(("graphml", "xml"), "graphml"),
}
_READ_ONLY = ("gml", "net", "mtx", "sif", "gr", "konect", "xlsx", "parquet", "json", "zip")


@click.command()
@reads_network
@click.argument("output")
@click.option(
    "--to",
    type=click.Choice(["csv", "tsv", "graphml", "fastasp"]),
    help="Default: by OUTPUT's suffix, else the binary form; CSV on standard output.",
)
def convert(network: Network, output: str, to: str | None) -> None:
    """Write FILE to OUTPUT as an edge list, GraphML, or the binary form that loads fastest."""
    suffix = uncompressed_name(output.lower()).rpartition(".")[2]
    if to is None and suffix in _READ_ONLY:
        raise ArgumentError(f"fastasp cannot write .{suffix}: use .csv, .tsv, .graphml or .fastasp")
    to = to or _BY_SUFFIX.get(suffix, "csv" if output == "-" else "fastasp")
    if to == "fastasp" and (output == "-" or not output.lower().endswith(suffix)):
        raise ArgumentError("the binary form needs a file of its own, without compression")
    graph = network.read()
    if to == "fastasp":
        graph.save(output)
    elif to == "graphml":
        write_text(output, graphml(graph))
    else:
        write_text(output, edge_list(graph, "," if to == "csv" else "\t"))
    size = f"{counted(graph.num_nodes, 'node')} and {counted(graph.num_edges, 'edge')}"
    click.echo(f"wrote {size} as {to}", err=True)

"""A graph as a command's output."""

import click

from fastasp._base.errors import ArgumentError, counted
from fastasp._cli.output import write_text
from fastasp._graph.model import Graph
from fastasp._io.store.suffixes import require_own_suffix
from fastasp._io.write import saving
from fastasp._io.write.graphs import format_of, graph_text, save_graph

EDGE_TABLES = ("csv", "tsv", "parquet", "xlsx")

to_option = click.option(
    "--to",
    type=click.Choice([*EDGE_TABLES, "graphml", "json", "fastasp"]),
    help="Default: by the output's suffix, else the binary form; CSV on standard output.",
)


def graph_format(output: str, to: str | None) -> str:
    """Raises whatever would stop the graph from being written, before the long work."""
    to = to or ("csv" if output == "-" else format_of(output))
    if output == "-" and to in ("fastasp", "parquet", "xlsx"):
        raise ArgumentError(f"the {to} format needs a file of its own")
    if to == "fastasp":
        require_own_suffix(output)
    saving.require_library(to)
    return to


def write_graph(graph: Graph, output: str, to: str, lenient: bool) -> None:
    if output == "-":
        write_text(output, graph_text(graph, to, lenient))
    else:
        save_graph(graph, output, to, lenient)
    size = f"{counted(graph.num_nodes, 'node')} and {counted(graph.num_edges, 'edge')}"
    click.echo(f"wrote {size} as {to}", err=True)

"""`fastasp connect`."""

from typing import Any

import click

import fastasp
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.graph_output import EDGE_TABLES, graph_format, to_option, write_graph
from fastasp._cli.labels import Listed, reads_lists, skip_missing_option
from fastasp._cli.network import Network
from fastasp._cli.options import progress_option, reads_network, threads_option
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._drawing.networks import size_for
from fastasp._graph.model import Graph


@click.command(short_help="The subnetwork of the shortest paths between two sets.")
@reads_network
@takes_weights
@click.argument("a")
@click.argument("b", required=False)
@reads_lists("a", "b")
@click.option("--a-set", metavar="NAME", help="The set to take, if A has several.")
@click.option("--b-set", metavar="NAME", help="The set to take, if B has several.")
@click.option(
    "--nearest", is_flag=True, help="Only the paths from each node of A to its nearest in B."
)
@skip_missing_option("Leave out unknown labels, with a warning.")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    default="-",
    help="Write the graph here, as `convert` does. GraphML opens in Cytoscape.",
)
@to_option
@plot_option
@threads_option
@progress_option
def connect(
    network: Network,
    weighting: Weighting,
    a: Listed,
    b: Listed | None,
    a_set: str | None,
    b_set: str | None,
    output: str,
    to: str | None,
    plot: str | None,
    **how: Any,
) -> None:
    """The union of all shortest paths from the list A to the list B, or among A.

    Nodes get a `role` and a `flow`, and edges a `flow`. A table of edges has no room for the nodes'
    columns, so it gives the role of each end.
    """
    if b is None and (how["nearest"] or b_set):
        raise click.UsageError("--nearest and --b-set need a second list, B")
    to = graph_format(output, to)
    graph = network.read()
    firsts, seconds = (
        _one_set(a, graph, a_set, "--a-set"),
        b and _one_set(b, graph, b_set, "--b-set"),
    )
    found = fastasp.connect(
        graph, firsts, seconds, length=weighting.length, strength=weighting.strength, **how
    )
    write_graph(
        _as_edges(found) if to in EDGE_TABLES else found, output, to, network.options["lenient"]
    )
    if plot:
        with figure(plot, size_for(found)) as ax:
            fastasp.plot.network(found, ax)


def _one_set(listed: Listed, graph: Graph, name: str | None, flag: str) -> list[Any]:
    sets = {str(own): members for own, members in listed.open(graph).named_sets().items()}
    if name in sets or (name is None and len(sets) == 1):
        return list(sets[name or next(iter(sets))])
    some = ", ".join(list(sets)[:5]) + ", ..." * (len(sets) > 5)
    raise click.UsageError(f"{listed.path} has the sets {some}. Name one with {flag}")


def _as_edges(graph: Graph) -> Graph:
    source, target = graph.node_data["role"][graph._ends.T]
    data = {**graph.edge_data, "source_role": source, "target_role": target}
    return Graph(graph.edges, directed=graph.directed, edge_data=data)

"""`fastasp module`."""

from functools import partial
from typing import Any

import click

import fastasp
from fastasp._base.types import Label
from fastasp._cli.figures import plot_option
from fastasp._cli.labels import Listed, reads_lists
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network, scheduler_option, table_options
from fastasp._cli.output import check_table_path, write_tables
from fastasp._cli.resuming import resumable
from fastasp._cli.screens import draw_tests, missing_members_option, null_options, write_screen
from fastasp._graph.frozen import object_array
from fastasp._graph.model import Graph
from fastasp._table import Table


@click.command()
@resumable
@reads_network
@click.argument("sets")
@reads_lists("sets", of_sets=True)
@missing_members_option
@null_options("auto", "Random sets for each set.")
@click.option(
    "--members",
    metavar="FILE",
    callback=check_table_path,
    help="Write each module here: the members of each set's largest connected piece.",
)
@plot_option
@scheduler_option
@table_options
def module(
    network: Network,
    sets: Listed,
    members: str | None,
    plot: str | None,
    output: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Whether each set hangs together more than chance.

    SETS is a GMT file, a table of set and member, or a file that lists the labels of one set.
    """
    graph = network.read(finds_distances=False)
    named = sets.open(graph).named_sets()
    draw_tests(
        write_screen(
            partial(fastasp.module_test, graph, named, **how), {"sets": sets.path}, output, as_json
        ),
        plot,
    )
    if members:
        pieces = {name: _largest_piece(graph, labels) for name, labels in named.items()}
        names = object_array(name for name, piece in pieces.items() for _ in piece)
        nodes = object_array(v for piece in pieces.values() for v in piece)
        write_tables(members, [Table({"set": names, "member": nodes})], as_json=False)


def _largest_piece(graph: Graph, labels: Any) -> list[Label]:
    found = graph._labels.find_all(labels)
    return graph.subgraph(graph._labels.array[found[found >= 0]]).largest_component().nodes

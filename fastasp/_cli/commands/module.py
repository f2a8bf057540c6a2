"""`fastasp module`."""

from functools import partial
from typing import Any

import click

import fastasp
from fastasp._cli.figures import plot_option
from fastasp._cli.labels import Listed, reads_lists
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network, scheduler_option, table_options
from fastasp._cli.screens import draw_tests, missing_members_option, null_options, write_screen


@click.command()
@reads_network
@click.argument("sets")
@reads_lists("sets", of_sets=True)
@missing_members_option
@null_options("auto", "Random sets for each set.")
@plot_option
@scheduler_option
@table_options
def module(
    network: Network, sets: Listed, plot: str | None, output: str | None, as_json: bool, **how: Any
) -> None:
    """Whether each set hangs together more than chance.

    SETS is a GMT file, a table of set and member, or a file that lists the labels of one set.
    """
    graph = network.read(finds_distances=False)
    test = partial(fastasp.module_test, graph, sets.open(graph).named_sets(), **how)
    draw_tests(write_screen(test, {"sets": sets.path}, output, as_json), plot)

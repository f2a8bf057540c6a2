"""`fastasp proximity`."""

import warnings
from functools import partial
from typing import Any

import click

import fastasp
from fastasp._base.seeds import kernel_seed
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.labels import Listed, reads_lists
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network, scheduler_option, table_options
from fastasp._cli.resuming import resumable
from fastasp._cli.screens import draw_tests, missing_members_option, null_options, write_screen


@click.command(short_help="How close drug targets lie to disease genes.")
@resumable
@reads_network
@click.argument("a")
@click.argument("b")
@reads_lists("a", "b", of_sets=True)
@missing_members_option
@null_options("auto", "Random pairs of sets for each pair.")
@plot_option
@scheduler_option
@table_options
def proximity(
    network: Network,
    a: Listed,
    b: Listed,
    plot: str | None,
    output: str | None,
    as_json: bool,
    client: Any,
    normal: bool,
    **how: Any,
) -> None:
    """How close the nodes in A (drug targets) lie to those in B (disease genes).

    Each is a list of labels. A GMT file, or a table of set and member, makes a screen.
    """
    graph = network.read()
    a_sets, b_sets = a.open(graph).named_sets(), b.open(graph).named_sets()
    # The figure makes the random draws again, so it needs the same seed as the table.
    if how["seed"] is None:
        how["seed"] = kernel_seed(None)
    screen = partial(
        fastasp.proximity_screen, graph, a_sets, b_sets, client=client, normal=normal, **how
    )
    table = write_screen(screen, {"a_sets": a.path, "b_sets": b.path}, output, as_json)
    if plot and table.num_rows == 1:
        with figure(plot) as ax, warnings.catch_warnings(action="ignore"):
            result = fastasp.proximity(graph, *a_sets.values(), *b_sets.values(), **how)
            fastasp.plot.null(result, ax)
    else:
        draw_tests(table, plot)

"""`fastasp separation`."""

from functools import partial
from typing import Any

import click

import fastasp
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.labels import Listed, reads_lists
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network, scheduler_option, seed_option, table_options
from fastasp._cli.resuming import resumable
from fastasp._cli.screens import bin_size_option, missing_members_option, write_screen
from fastasp._drawing import screens


@click.command()
@resumable
@reads_network
@click.argument("a")
@click.argument("b", required=False)
@reads_lists("a", "b", of_sets=True)
@missing_members_option
@click.option(
    "--draws",
    type=click.IntRange(min=0),
    default=0,
    help="Test each pair against this many random ones of like degree.",
)
@bin_size_option
@seed_option
@plot_option
@scheduler_option
@table_options
def separation(
    network: Network,
    a: Listed,
    b: Listed | None,
    plot: str | None,
    output: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Whether sets overlap in the network, or lie apart.

    A and B are GMT files, tables of set and member, or lists of one set's labels. Without B, each
    pair of A's sets comes once.
    """
    graph = network.read()
    sets = [listed.open(graph).named_sets() for listed in (a, b) if listed]
    if b is None and len(sets[0]) < 2:
        raise click.UsageError(f"{a.path} holds one set, so a second file is needed")
    screen = partial(fastasp.separation_screen, graph, *sets, **how)
    table = write_screen(screen, {"a_sets": a.path, "b_sets": (b or a).path}, output, as_json)
    if plot:
        with figure(plot, screens.heat_map_size(table)) as ax:
            fastasp.plot.screen(table, ax)

"""`fastasp proximity`."""

import os
import warnings
from typing import Any

import click

import fastasp
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.labels import LabelMatcher, gmt_sets, is_gmt, text_source
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network, seed_option, table_options
from fastasp._cli.output import write_tables
from fastasp._errors import ArgumentError
from fastasp._paths.arguments import generator
from fastasp._types import Label


@click.command()
@reads_network
@click.argument("a")
@click.argument("b")
@click.option("--draws", type=click.IntRange(min=1), default=1000, show_default=True)
@click.option("--bin-size", type=click.IntRange(min=1), default=100, show_default=True)
@seed_option
@plot_option
@table_options
def proximity(
    network: Network,
    a: str,
    b: str,
    plot: str | None,
    output: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """How close the nodes in A (drug targets) lie to those in B (disease genes).

    Each is a file that lists labels, or a GMT file of named sets, which makes a screen.
    """
    graph = network.read()
    match = LabelMatcher(graph)
    a_sets, b_sets = _sets_in(a, match), _sets_in(b, match)
    if plot and len(a_sets) * len(b_sets) != 1:
        raise click.UsageError(
            "--plot draws one null distribution, so it needs one set on each side"
        )
    if how["seed"] is None:  # the figure must show the table's draws
        how["seed"] = int(generator(None).integers(2**63))
    table = fastasp.proximity_screen(graph, a_sets, b_sets, **how)
    for path, sizes in ((a, table["n_a"]), (b, table["n_b"])):
        if not sizes.any():
            raise ArgumentError(f"no label in {path} is in the graph's largest component")
    write_tables(output, [table], as_json)
    if plot:
        with figure(plot) as ax, warnings.catch_warnings(action="ignore"):
            result = fastasp.proximity(graph, *a_sets.values(), *b_sets.values(), **how)
            fastasp.plot.proximity(result, ax)


def _sets_in(path: str, match: LabelMatcher) -> dict[str, list[Label]]:
    source = text_source(path)
    if is_gmt(source, match):
        return dict(gmt_sets(source, match))
    return {os.path.basename(path): match.in_source(source)}

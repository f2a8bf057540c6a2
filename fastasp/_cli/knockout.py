"""`fastasp knockout`."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import click

from fastasp import plot as plotting
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.labels import LabelMatcher, gmt_sets, is_gmt, list_lines, text_source
from fastasp._cli.network import Network
from fastasp._cli.options import (
    reads_network,
    scheduler_option,
    table_options,
)
from fastasp._cli.output import write_tables
from fastasp._cli.screens import DEFAULT_BIN_SIZE, draw_tests, null_options, write_screen
from fastasp._cli.streaming import stream_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._cluster import Workers
from fastasp._formats.source import Source
from fastasp._paths.arguments import RULES
from fastasp._paths.weights import has_lengths
from fastasp._progress import Meter
from fastasp._robustness.knockouts import knockout_tables, single_knockouts
from fastasp._robustness.sets import edge_sets, node_sets
from fastasp._robustness.significance import knockout_test
from fastasp._table import Table
from fastasp._types import Label


@click.command()
@reads_network
@takes_weights
@click.argument("sets", required=False)
@click.option("--sets", "sets_option", metavar="FILE", help="The same as SETS.")
@click.option("--each", is_flag=True, help="Remove each node alone, and rank by impact.")
@click.option("--edges", is_flag=True, help="A set's labels pair up as edges: u v u v ...")
@click.option(
    "--disconnected",
    type=click.Choice(RULES),
    default="reachable",
    show_default=True,
    help="How the mean of a set treats pairs with no path.",
)
@click.option("--skip-missing", is_flag=True, help="Leave out unknown labels, with a warning.")
@null_options(None, "Test each set against this many random ones of like degree.")
@plot_option
@scheduler_option
@table_options
def knockout(
    network: Network,
    weighting: Weighting,
    sets: str | None,
    sets_option: str | None,
    each: bool,
    edges: bool,
    disconnected: str,
    skip_missing: bool,
    draws: int | None,
    bin_size: int | None,
    seed: int | None,
    plot: str | None,
    client: Any,
    threads: int | None,
    progress: bool,
    output: str | None,
    as_json: bool,
) -> None:
    """Path statistics without each set in SETS: a GMT file, or a set of labels per line."""
    path = sets or sets_option
    if each == bool(path) or (each and (edges or disconnected != "reachable")):
        raise click.UsageError("give either a file of sets, or --each without the options for sets")
    if draws and (each or edges or disconnected != "reachable"):
        raise click.UsageError(
            "--draws tests sets of nodes, without --each, --edges or --disconnected"
        )
    if not draws and (seed is not None or bin_size != DEFAULT_BIN_SIZE):
        raise click.UsageError("--seed and --bin-size need --draws")
    graph = network.read()
    searched = weighting.apply(graph)
    if path and draws:
        if has_lengths(searched):
            raise click.UsageError("--draws counts hops, so it takes no --length or --strength")
        listed = dict(_sets_in(text_source(path), LabelMatcher(graph), edges))
        how: dict[str, Any] = {"threads": threads, "progress": progress, "client": client}
        test = partial(
            knockout_test, graph, listed, draws=draws, bin_size=bin_size, seed=seed, **how
        )
        draw_tests(write_screen(test, {"n": path}, output, as_json), plot)
        return
    if path is None:
        table = single_knockouts(searched, threads=threads, progress=progress, client=client)
        kept = [table.sorted_by("impact", descending=True)]
        write_tables(output, kept, as_json)
    else:
        source, kept = text_source(path), []
        named = _sets_in(source, LabelMatcher(graph), edges)
        numbered = (edge_sets if edges else node_sets)(
            graph, named, "skip" if skip_missing else "raise"
        )
        with Meter(progress, "sets", sum(1 for _ in list_lines(source))) as meter:
            workers = Workers(threads, meter, client)
            tables = knockout_tables(workers, searched, numbered, edges, disconnected, stream=True)
            stream_tables(output, _keeping(tables, kept) if plot else tables, as_json)
    if plot:
        with figure(plot) as ax:
            plotting.knockouts(Table._stacked(kept), ax)


def _sets_in(source: Source, match: LabelMatcher, edges: bool) -> Iterator[tuple[str, list[Label]]]:
    """Each set in the file, with its name. One without a name is named by its line."""
    plain = ((" ".join(line.split()), match.in_line(line)) for _, line in list_lines(source))
    for name, labels in gmt_sets(source, match) if is_gmt(source, match) else plain:
        if edges and len(labels) % 2:
            raise source.error(f"set {name!r} has an odd number of labels, so they are not edges")
        yield name, list(zip(labels[::2], labels[1::2], strict=True)) if edges else labels


def _keeping(tables: Iterator[Table], kept: list[Table]) -> Iterator[Table]:
    for table in tables:
        kept.append(table)
        yield table

"""`fastasp knockout`."""

import os
from collections.abc import Iterator
from functools import partial
from typing import Any

import click

from fastasp import plot as plotting
from fastasp._base.cluster import Workers
from fastasp._base.errors import counted, warn
from fastasp._base.progress import Meter
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.labels import Listed, reads_lists, skip_missing_option
from fastasp._cli.network import Network
from fastasp._cli.options import (
    reads_network,
    scheduler_option,
    table_options,
)
from fastasp._cli.output import write_tables
from fastasp._cli.resuming import resumable
from fastasp._cli.screens import draw_tests, null_options, write_screen
from fastasp._cli.streaming import stream_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._graph.model import Graph
from fastasp._io.read.lists.reader import ListFile, NamedSet
from fastasp._knockouts.doubles import double_knockouts
from fastasp._knockouts.knockouts import each_alone, fewest_sets, resumed_tables
from fastasp._knockouts.sets import edge_sets, node_sets
from fastasp._paths.arguments import RULES
from fastasp._sets.null import BinSize, Draws
from fastasp._sets.significance import knockout_test
from fastasp._table import Table


@click.command(short_help="Path statistics without each of many sets of nodes.")
@resumable
@reads_network
@takes_weights
@click.argument("sets", required=False)
@click.option("--sets", "sets_option", metavar="FILE", help="The same as SETS.")
@click.option(
    "--pairs-of", metavar="FILE", help="Remove each pair of these nodes, and rank by synergy."
)
@reads_lists("sets", "sets_option", "pairs_of", of_sets=True)
@click.option("--each", is_flag=True, help="Remove each node or edge alone, and rank by impact.")
@click.option(
    "--edges", is_flag=True, help="Remove edges. A set's labels then pair up: u v u v ..."
)
@click.option(
    "--disconnected",
    type=click.Choice(RULES),
    default="reachable",
    show_default=True,
    help="How the mean of a set treats pairs with no path.",
)
@skip_missing_option("Leave out unknown labels, with a warning.")
@null_options(None, "Test each set against this many random ones of like degree.")
@plot_option
@scheduler_option
@table_options
def knockout(
    network: Network,
    weighting: Weighting,
    sets: Listed | None,
    sets_option: Listed | None,
    pairs_of: Listed | None,
    each: bool,
    edges: bool,
    disconnected: str,
    missing: str,
    draws: Draws | None,
    bin_size: BinSize,
    seed: int | None,
    normal: bool,
    plot: str | None,
    output: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Path statistics without each set in SETS: a GMT file, or a set of labels per line."""
    if sets and sets_option:
        raise click.UsageError("the sets are given twice, as SETS and as --sets")
    listed = sets or sets_option
    one_set = listed is not None and listed.options.one_set
    if each + bool(listed) + bool(pairs_of) != 1 or (not listed and disconnected != "reachable"):
        raise click.UsageError(
            "give either a file of sets, or --each or --pairs-of without the options for sets"
        )
    if pairs_of and (draws or edges or how["client"]):
        raise click.UsageError("--pairs-of does not go with --draws, --edges or --scheduler")
    if draws and (each or edges or disconnected != "reachable"):
        raise click.UsageError(
            "--draws tests sets of nodes, without --each, --edges or --disconnected"
        )
    if not draws and (seed is not None or bin_size != "auto" or normal):
        raise click.UsageError("--normal, --seed and --bin-size need --draws")
    graph = network.read()
    searched = weighting.apply(graph)
    if pairs_of:
        del how["client"]
        _knock_out_pairs(
            searched, pairs_of.open(graph), output, as_json, plot, missing=missing, **how
        )
        return
    if listed is None:
        _draw([write_screen(partial(_ranked, searched, edges, **how), {}, output, as_json)], plot)
        return
    file = listed.open(graph)
    named = _sets_in(file, one_set, edges)
    if draws:
        how.update(draws=draws, bin_size=bin_size, seed=seed, normal=normal)
        how.update(missing="skip" if missing == "skip" else "warn")
        test = partial(_tested, searched, list(named), **how)
        draw_tests(write_screen(test, {"sets": listed.path}, output, as_json), plot)
        return
    numbered = (edge_sets if edges else node_sets)(graph, named, missing)
    count = file.count_lines() if how["progress"] and not one_set else 1
    with Meter(how["progress"], "sets", count) as meter:
        workers = Workers(how["threads"], meter, how["client"])
        tables = resumed_tables(workers, searched, numbered, edges, disconnected, fewest_sets)
        _stream(tables, output, as_json, plot)


def _ranked(graph: Graph, edges: bool, **how: Any) -> Table:
    """The rows that a stopped run keeps stay in the graph's order, since a rank would mislead."""
    return each_alone(graph, graph, edges, stream=True, **how).sorted_by("impact", descending=True)


def _knock_out_pairs(
    graph: Graph, file: ListFile, output: str | None, as_json: bool, plot: str | None, **how: Any
) -> None:
    table = double_knockouts(graph, file.labels(), **how).sorted_by("synergy", descending=True)
    if not table.num_rows:
        raise file.source.error("pairs need two or more nodes")
    write_tables(output, [table], as_json)
    if plot:
        with figure(plot, (7.8, 6.8)) as ax:
            plotting.synergy(table, ax)


def _sets_in(file: ListFile, one_set: bool, edges: bool) -> Iterator[NamedSet]:
    sets = file.sets(edges) if edges or not one_set else iter([("", file.labels())])
    if edges:
        sets = _as_edges(file, sets)
    if one_set:
        members = [member for _, own in sets for member in own]
        return iter([(os.path.basename(file.source.name), members)])
    return sets


def _as_edges(file: ListFile, sets: Iterator[NamedSet]) -> Iterator[NamedSet]:
    for name, labels in sets:
        if len(labels) % 2:
            why = f"set {name!r} has an odd number of labels, so they are not edges"
            raise file.source.error(why)
        yield name, list(zip(labels[::2], labels[1::2], strict=True))


def _tested(graph: Graph, sets: list[NamedSet], **how: Any) -> Table:
    """Test each distinct set once, since a repeat would count twice in the q-values."""
    distinct = dict(sets)
    if repeats := len(sets) - len(distinct):
        warn(f"left out {counted(repeats, 'repeated line')}: --draws tests each set once")
    return knockout_test(graph, distinct, **how)


def _stream(tables: Iterator[Table], output: str | None, as_json: bool, plot: str | None) -> None:
    kept: list[Table] = []
    stream_tables(output, _keeping(tables, kept) if plot else tables, as_json)
    _draw(kept, plot)


def _draw(tables: list[Table], plot: str | None) -> None:
    if plot:
        with figure(plot) as ax:
            plotting.knockouts(Table._stacked(tables), ax)


def _keeping(tables: Iterator[Table], kept: list[Table]) -> Iterator[Table]:
    for table in tables:
        kept.append(table)
        yield table

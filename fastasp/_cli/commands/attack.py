"""`fastasp attack`."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import click
import numpy as np

import fastasp
from fastasp._base.seeds import generator
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.labels import Listed, candidates_option, reads_lists, skip_missing_option
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network, seed_option, table_options
from fastasp._cli.streaming import stream_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._knockouts.attack import ORDERS, attack_tables
from fastasp._table import Table


@click.command()
@reads_network
@takes_weights
@click.option(
    "--order",
    "orders",
    type=click.Choice(ORDERS),
    multiple=True,
    help="Repeatable. Default: degree.",
)
@click.option("--order-file", metavar="FILE", help="Remove these nodes, in this order.")
@candidates_option
@reads_lists("order_file", "candidates")
@skip_missing_option("Leave out unknown labels, with a warning.")
@click.option("--steps", type=click.IntRange(min=0), help="How many nodes go. Default: all.")
@click.option("--every", type=click.IntRange(min=1), default=1, help="Nodes between rows.")
@click.option(
    "--runs",
    type=click.IntRange(min=1),
    default=1,
    help="Repeat --order random this often. The figure shows the runs as a band.",
)
@seed_option
@plot_option
@click.option("--fraction", is_flag=True, help="Plot fractions of the nodes and of the start.")
@table_options
def attack(
    network: Network,
    weighting: Weighting,
    orders: tuple[str, ...],
    order_file: Listed | None,
    candidates: Listed | None,
    runs: int,
    seed: int | None,
    plot: str | None,
    fraction: bool,
    output: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Remove nodes one by one, and follow the path statistics."""
    if runs > 1 and "random" not in orders:
        raise click.UsageError("--runs repeats a random attack: add --order random")
    if fraction and not plot:
        raise click.UsageError("--fraction describes a figure: add --plot FILE")
    if "strength" in orders and weighting.is_hops:
        raise click.UsageError("--order strength needs --strength")
    graph = weighting.apply(network.read())
    how["candidates"] = candidates.open(graph).labels() if candidates else None
    plans: dict[str, Any] = {order: order for order in orders}
    if order_file:
        plans[order_file.path] = order_file.open(graph).labels()
    # The first run is the one that the seed gives without --runs.
    seeds = [seed, *generator(seed).integers(2**63, size=runs - 1).tolist()]
    curves: dict[str, list[Table]] = defaultdict(list)

    def tables() -> Iterator[Table]:
        for name, plan in (plans or {"degree": "degree"}).items():
            for run, each in enumerate(seeds if plan == "random" else seeds[:1], 1):
                batches = []
                for batch in attack_tables(graph, plan, seed=each, stream=True, **how):
                    batches.append(batch)
                    yield _named(batch, name, run if runs > 1 else None)
                curves[name].append(Table._stacked(batches))

    stream_tables(output, tables(), as_json)
    if plot:
        with figure(plot) as ax:
            fastasp.plot.attack(curves, ax, fraction=fraction)


def _named(table: Table, order: str, run: int | None) -> Table:
    numbered = {} if run is None else {"run": np.full(table.num_rows, run)}
    columns = {"order": np.full(table.num_rows, order, object), **table, **numbered}
    columns["reachable"] = columns.pop("reachable")  # so that `run` keeps its place
    return Table(columns)

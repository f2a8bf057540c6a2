"""`fastasp attack`."""

from typing import Any

import click
import numpy as np

import fastasp
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.labels import LabelMatcher
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network, seed_option, table_options
from fastasp._cli.output import write_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._robustness.attack import ORDERS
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
@click.option("--steps", type=click.IntRange(min=0), help="How many nodes go. Default: all.")
@click.option("--every", type=click.IntRange(min=1), default=1, help="Nodes between rows.")
@seed_option
@plot_option
@table_options
def attack(
    network: Network,
    weighting: Weighting,
    orders: tuple[str, ...],
    order_file: str | None,
    plot: str | None,
    output: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Remove nodes one by one, and follow the path statistics."""
    graph = weighting.apply(network.read())
    plans: dict[str, Any] = {order: order for order in orders}
    if order_file:
        plans[order_file] = LabelMatcher(graph).in_file(order_file)
    curves = {
        name: fastasp.attack(graph, plan, **how)
        for name, plan in (plans or {"degree": "degree"}).items()
    }
    named = (Table({"order": np.full(t.num_rows, name, object), **t}) for name, t in curves.items())
    write_tables(output, named, as_json)
    if plot:
        with figure(plot) as ax:
            fastasp.plot.attack(curves, ax)

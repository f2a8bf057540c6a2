"""`fastasp critical`."""

import warnings
from typing import Any

import click
import numpy as np

import fastasp
from fastasp._base.errors import counted
from fastasp._base.run import Run
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.labels import Listed, candidates_option, reads_lists, skip_missing_option
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network, seed_option, table_options
from fastasp._cli.output import print_facts, print_json, tell, write_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._drawing import attacks
from fastasp._graph.frozen import object_array
from fastasp._knockouts.attack import ORDERS
from fastasp._knockouts.critical import CriticalNodes
from fastasp._knockouts.damage import Damage
from fastasp._table import Table

_DRAWN_ORDERS = ("degree", "betweenness", "random")


@click.command(short_help="Search for the k nodes whose loss does the most damage.")
@reads_network
@takes_weights
@click.option("-k", "k", type=click.IntRange(min=1), required=True, help="How many nodes go.")
@candidates_option
@reads_lists("candidates")
@skip_missing_option("Leave out its unknown labels, with a warning.")
@click.option(
    "--within",
    type=click.IntRange(min=1),
    metavar="HOPS",
    help="Seek the fewest pairs left within this many hops.",
)
@click.option(
    "--effort",
    type=click.FloatRange(min=0, min_open=True),
    default=1,
    help="Search this many times as long.",
)
@seed_option
@plot_option
@click.option(
    "--order",
    "orders",
    type=click.Choice(ORDERS),
    multiple=True,
    help=f"An attack that --plot draws. Repeatable. Default: {', '.join(_DRAWN_ORDERS)}.",
)
@table_options
def critical(
    network: Network,
    weighting: Weighting,
    k: int,
    candidates: Listed | None,
    within: int | None,
    effort: float,
    plot: str | None,
    orders: tuple[str, ...],
    output: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Search for the k nodes whose loss has the greatest impact.

    The set is not proved best, but its figures are exact. -o writes a row for each of its nodes.
    """
    if orders and not plot:
        raise click.UsageError("--order describes a figure: add --plot FILE")
    if "strength" in orders and weighting.is_hops:
        raise click.UsageError("--order strength needs --strength")
    graph = weighting.apply(network.read())
    how["candidates"] = candidates.open(graph).labels() if candidates else None
    try:
        best = fastasp.critical_nodes(graph, k, within=within, effort=effort, **how)
    except KeyboardInterrupt as error:
        if finished := getattr(error, "finished", None):
            tell(f"measuring the best set so far: {', '.join(map(str, finished.nodes))}")
            _show(finished, within, None, as_json)
        raise
    _show(best, within, output, as_json)
    if plot:
        with warnings.catch_warnings(action="ignore"):  # the search has warned of unknown labels
            curves = {
                order: fastasp.attack(graph, order, steps=k, **how)
                for order in orders or _DRAWN_ORDERS
            }
        with figure(plot) as ax:
            if within is None:
                fastasp.plot.critical(best, curves, ax)
            else:
                _draw_pairs(Damage(graph, Run(how["threads"]), within), best, curves, ax)


def _show(best: CriticalNodes, within: int | None, output: str | None, as_json: bool) -> None:
    if output:
        figures = {"set_impact": best.impact, "set_pairs": best.pairs}
        columns = {name: np.full(len(best.nodes), value) for name, value in figures.items()}
        write_tables(output, [Table({"node": object_array(best.nodes), **columns})], as_json)
    elif as_json:
        print_json(
            {"nodes": best.nodes, "impact": best.impact, "pairs": best.pairs, "within": within}
        )
    else:
        near = "with a path" if within is None else f"within {counted(within, 'hop')}"
        print_facts(
            [
                ("nodes", ", ".join(map(str, best.nodes))),
                ("impact", f"{best.impact:.6g}"),
                ("pairs left", f"{best.pairs:,} ordered pairs {near}"),
            ]
        )


def _draw_pairs(damage: Damage, best: CriticalNodes, curves: dict[str, Table], ax: Any) -> None:
    column, counts = f"ordered pairs within {counted(damage.hops or 0, 'hop')}", {}
    for order, curve in curves.items():
        gone = damage.graph._labels.indices(curve["node"][1:]).tolist()
        left = damage.left([gone[:count] for count in range(curve.num_rows)])
        counts[order] = Table({"nodes": curve["nodes"], column: np.array(left)})
    attacks.draw(counts, ax, column, False, (len(best.nodes), best.pairs))

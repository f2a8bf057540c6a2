"""`fastasp smallworld`."""

from dataclasses import replace
from typing import Any

import click
import numpy as np

import fastasp
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.hops import hops_option
from fastasp._cli.network import Network
from fastasp._cli.options import (
    reads_network,
    scheduler_option,
    seed_option,
    swaps_option,
    table_options,
)
from fastasp._cli.output import print_facts, print_json, write_tables
from fastasp._cli.summary import size_facts
from fastasp._cli.weights import Weighting
from fastasp._graph.model import Graph
from fastasp._table import Table

_MEASURES = ("clustering", "mean", "efficiency")
_RATIOS = ("gamma", "lambda", "sigma", "lambda_harmonic", "sigma_harmonic")


@click.command()
@reads_network
@click.option("--strength", metavar="COLUMN", help="Weigh each edge by this column.")
@hops_option
@click.option(
    "--draws", type=click.IntRange(min=1), default=100, show_default=True, help="Rewired graphs."
)
@swaps_option
@seed_option
@plot_option
@scheduler_option
@table_options
def smallworld(
    network: Network, hops: bool, plot: str | None, output: str | None, as_json: bool, **how: Any
) -> None:
    """Clustering and path length against rewired graphs.

    A small world has gamma well above 1, and lambda_harmonic near 1. -o saves the figures as one
    row.
    """
    if hops and how["strength"] is not None:
        raise click.UsageError("give only one of --strength and --hops")
    graph = replace(network, column=how["strength"], says_hops=hops, takes_strengths=True).read()
    result = fastasp.small_world(graph, **how)
    facts = {
        "nodes": graph.num_nodes,
        "edges": graph._num_distinct_edges,
        **{name: getattr(result, name) for name in _MEASURES},
        "gamma": result.gamma,
        "lambda": result.lambda_,
        "sigma": result.sigma,
        "draws": result.null.num_rows,
        **{f"null_{name}": float(result.null[name].mean()) for name in _MEASURES},
        "reachable": result.reachable,
        "null_reachable": float(result.null["reachable"].mean()),
        "lambda_harmonic": result.lambda_harmonic,
        "sigma_harmonic": result.sigma_harmonic,
    }
    if output:
        write_tables(output, [Table({name: np.array([facts[name]]) for name in facts})], as_json)
    elif as_json:
        print_json(facts)
    else:
        _print(network, graph, Weighting(strength=how["strength"]), facts)
    if plot:
        with figure(plot) as ax:
            fastasp.plot.null(result, ax)


def _print(network: Network, graph: Graph, weighting: Weighting, facts: dict[str, Any]) -> None:
    def against_chance(name: str) -> str:
        style = ".6f" if weighting.is_hops else ".6g"
        return f"{facts[name]:{style}} (rewired: {facts[f'null_{name}']:{style}})"

    def ratio(name: str) -> str:
        if name in ("lambda", "sigma") and np.isnan(facts["lambda"]) and facts["reachable"] > 0:
            return "none: the shares of pairs with a path differ too much"
        return f"{facts[name]:.4f}"

    print_facts(
        [
            ("file", network.path),
            ("read as", "; ".join(graph.notes)),
            *size_facts(graph, weighting),
            ("clustering", against_chance("clustering")),
            ("mean distance", against_chance("mean")),
            ("efficiency", against_chance("efficiency")),
            ("pairs with a path", against_chance("reachable")),
            *((name, ratio(name)) for name in _RATIOS),
            ("draws", f"{facts['draws']:,}"),
        ]
    )

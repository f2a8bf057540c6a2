"""`fastasp nodes`."""

from typing import Any

import click

from fastasp._cli.ends import Chosen, chooses_sources, mass_option
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network, scheduler_option, table_options
from fastasp._cli.output import write_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._graph.frozen import object_array
from fastasp._paths.betweenness import betweenness
from fastasp._paths.nodes import VARIANTS, local_efficiency, node_stats
from fastasp._smallworld.small_world import clustering
from fastasp._table import Table


@click.command(short_help="Each node's reach, eccentricity and closeness.")
@reads_network
@takes_weights
@chooses_sources
@mass_option
@click.option("--reverse", is_flag=True, help="Measure the paths into each node.")
@click.option("--local-efficiency", "local", is_flag=True, help="Add that column.")
@click.option(
    "--variant",
    type=click.Choice(VARIANTS),
    help="Add the local efficiency of this kind. Default: latora. wang needs --strength.",
)
@click.option("--betweenness", "between", is_flag=True, help="Add that column.")
@click.option(
    "--clustering", "clusters", is_flag=True, help="Add that column. --strength weighs it."
)
@scheduler_option
@table_options
def nodes(
    network: Network,
    weighting: Weighting,
    sources: Chosen,
    cutoff: float | None,
    mass: str | None,
    reverse: bool,
    local: bool,
    variant: str | None,
    between: bool,
    clusters: bool,
    output: str | None,
    as_json: bool,
    client: Any,
    **how: Any,
) -> None:
    """Each node's reach, total distance, eccentricity, closeness and harmonic centrality.

    The degree, which counts distinct neighbours, and the file's node data come last. --cutoff and
    --mass apply to betweenness too.
    """
    if variant == "wang" and weighting.strength is None:
        raise click.UsageError("--variant wang needs --strength")
    graph = network.read()
    how.update(length=weighting.length, strength=weighting.strength)
    chosen = None if sources.is_all else sources.labels(graph)
    rows = slice(None) if chosen is None else graph._labels.indices(chosen)
    within = {"cutoff": cutoff, "mass": mass, "client": client, **how}
    table = node_stats(graph, sources=chosen, reverse=reverse, **within)
    columns = {}
    if local or variant:
        columns["local_efficiency"] = local_efficiency(graph, variant=variant or "latora", **how)
    if between:
        columns["betweenness"] = betweenness(graph, **within)
    if clusters:
        columns["clustering"] = clustering(
            graph, **{name: how[name] for name in how if name != "length"}
        )
    columns["degree"] = graph.degrees()
    for name, column in graph.node_data.items():
        heading = str(name)
        # A file from Gephi or Cytoscape may have its own "degree".
        while heading in columns or heading in table:
            heading += "_"
        columns[heading] = column if column.ndim == 1 else object_array(column.tolist())
    write_tables(output, [Table({**table, **Table(columns)._rows(rows)})], as_json)

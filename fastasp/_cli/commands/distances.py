"""`fastasp distances`."""

from collections.abc import Iterator

import click
import numpy as np

import fastasp._paths.distances as library
from fastasp._base.progress import Meter
from fastasp._base.types import Array
from fastasp._cli.ends import Chosen, chooses_pairs
from fastasp._cli.network import Network
from fastasp._cli.options import reads_network, table_options
from fastasp._cli.output import with_gaps, write_tables
from fastasp._cli.weights import Weighting, takes_weights
from fastasp._paths.nearby import pairs_within
from fastasp._table import Table

_PAIRS_AT_ONCE = 1 << 20


@click.command()
@reads_network
@takes_weights
@chooses_pairs
@click.option("--matrix", is_flag=True, help="A row per source, not per pair.")
@click.option("--within", is_flag=True, help="List only the pairs that are within --cutoff.")
@table_options
def distances(
    network: Network,
    weighting: Weighting,
    sources: Chosen,
    targets: Chosen,
    cutoff: float | None,
    matrix: bool,
    within: bool,
    threads: int | None,
    progress: bool,
    output: str | None,
    as_json: bool,
) -> None:
    """The distance of each pair. It is empty (null in JSON) where there is no path."""
    graph = weighting.apply(network.read())
    rows, columns = sources.labels(graph), targets.labels(graph)
    if matrix and len(set(map(str, columns))) < len(columns):
        raise click.UsageError("--matrix names a column after each target, so none may repeat")
    if within:
        if cutoff is None or matrix:
            raise click.UsageError("--within needs --cutoff, and does not go with --matrix")
        near = pairs_within(graph, cutoff, rows, columns, threads=threads, progress=progress)
        write_tables(output, [near], as_json)
        return
    step = max(1, _PAIRS_AT_ONCE // max(1, len(columns)))

    def tables() -> Iterator[Table]:
        with Meter(progress, total=len(rows)) as meter:
            for start in range(0, max(len(rows), 1), step):
                block = rows[start : start + step]
                found = library.distances(graph, block, columns, cutoff=cutoff, threads=threads)
                yield (_wide if matrix else _long)(block, columns, with_gaps(found))
                meter.advance(len(block))

    write_tables(output, tables(), as_json)


def _long(sources: Array, targets: Array, found: Array) -> Table:
    pairs = {"source": sources.repeat(len(targets)), "target": np.tile(targets, len(sources))}
    return Table({**pairs, "distance": found.ravel()})


def _wide(sources: Array, targets: Array, found: Array) -> Table:
    return Table({"": sources, **dict(zip(map(str, targets), found.T, strict=True))})

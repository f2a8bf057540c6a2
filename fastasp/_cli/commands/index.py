"""`fastasp index`."""

import dataclasses
import os
import time
from typing import Any

import click

from fastasp._base.errors import size_text
from fastasp._cli.network import Network
from fastasp._cli.options import (
    json_option,
    progress_option,
    reads_network,
    seed_option,
    threads_option,
)
from fastasp._cli.output import duration_text, print_facts, print_json
from fastasp._cli.summary import size_facts
from fastasp._io.store.suffixes import require_own_suffix
from fastasp._wormhole.index import WormholeIndex


@click.command(short_help="Build a wormhole index for fast pair queries.")
@reads_network
@click.argument("output", required=False)
@click.option("-o", "--output", "named_output", metavar="FILE", help="The same as OUTPUT.")
@click.option(
    "--core-size",
    type=click.IntRange(min=1),
    help="Default: by the graph's size. Needed if it has no core.",
)
@click.option("--samples", type=click.IntRange(min=1), default=1000, help="Pairs to test it on.")
@seed_option
@threads_option
@progress_option
@json_option
def index(
    network: Network,
    output: str | None,
    named_output: str | None,
    samples: int,
    seed: int | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Build a wormhole index of FILE for `fastasp path`, test it, and save it as OUTPUT."""
    if output and named_output:
        raise click.UsageError("the output is given twice, as OUTPUT and as --output")
    path = output or named_output
    if path is None or path == "-":
        raise click.UsageError("name the file to save the index in")
    require_own_suffix(path)
    graph = network.read()
    started = time.perf_counter()
    built = WormholeIndex.build(graph, **how)
    seconds = time.perf_counter() - started
    built.save(path)
    accuracy, size = built.accuracy(samples, seed), os.path.getsize(os.path.expanduser(path))
    if as_json:
        facts = {"nodes": graph.num_nodes, "core_size": built.core_size, "bytes": size}
        print_json({**facts, **dataclasses.asdict(accuracy)})
        return
    print_facts(
        [
            *size_facts(graph),
            ("core", f"{built.core_size:,} nodes"),
            ("built in", duration_text(seconds)),
            ("saved as", f"{path} ({size_text(size)})"),
            ("exact", f"{accuracy.exact:.1%} of {accuracy.samples:,} random pairs with a path"),
            ("within +1", f"{accuracy.within_1:.1%}"),
            ("within +2", f"{accuracy.within_2:.1%}"),
            ("worst error", f"+{accuracy.worst_error}"),
            ("speed-up", f"{accuracy.speedup:.1f}x over exact search"),
        ]
    )

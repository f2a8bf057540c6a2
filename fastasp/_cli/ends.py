"""The options that choose pairs: their sources, their targets and a cutoff."""

import functools
from dataclasses import dataclass
from typing import Any

import click

from fastasp._base.types import Array
from fastasp._cli.labels import LabelMatcher, Listed, reads_lists
from fastasp._cli.network import Network
from fastasp._cli.options import Command
from fastasp._cli.weights import Weighting
from fastasp._graph.model import Graph


@dataclass(frozen=True)
class Chosen:
    """Nodes named on the command line and in a list file. With neither, it is all of them."""

    texts: tuple[str, ...]
    listed: Listed | None
    by_id: bool

    def labels(self, graph: Graph) -> Array:
        if not self.texts and self.listed is None:
            return graph._labels.array
        labels = LabelMatcher(graph, self.by_id).all(self.texts)
        if self.listed:
            labels += self.listed.open(graph).labels()
        return graph._labels.array[graph._labels.indices(labels)]


def chooses_pairs(command: Command) -> Command:
    """Add the options that choose pairs. Put this decorator below `takes_weights`.

    The command gets `cutoff`, and `sources` and `targets` as Chosen.
    """
    repeatable = "Repeatable. Default: all."

    @click.option("--source", "--from", multiple=True, metavar="NODE", help=repeatable)
    @click.option("--target", "--to", multiple=True, metavar="NODE", help=repeatable)
    @click.option("--sources", metavar="FILE", help="A list of sources.")
    @click.option("--targets", metavar="FILE", help="A list of targets.")
    @click.option("--cutoff", type=click.FloatRange(min=0), help="Anything further has no path.")
    @reads_lists("sources", "targets")
    @functools.wraps(command)
    def with_pairs(
        network: Network, weighting: Weighting, cutoff: float | None, **options: Any
    ) -> Any:
        if weighting.is_hops and cutoff is not None and cutoff % 1 > 0:
            raise click.UsageError(
                "--cutoff is a whole number of hops, without --length or --strength"
            )
        for end in ("source", "target"):
            options[f"{end}s"] = Chosen(options.pop(end), options[f"{end}s"], network.has_names)
        return command(network, weighting=weighting, cutoff=cutoff, **options)

    return with_pairs

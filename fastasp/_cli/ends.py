"""The options that choose pairs: their sources, their targets and a cutoff."""

import functools
from collections.abc import Callable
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

    @property
    def is_all(self) -> bool:
        return not self.texts and self.listed is None

    def labels(self, graph: Graph) -> Array:
        if self.is_all:
            return graph._labels.array
        labels = LabelMatcher(graph, self.by_id).all(self.texts)
        if self.listed:
            labels += self.listed.open(graph).labels()
        return graph._labels.array[graph._labels.indices(labels)]


def _chooses(*ends: str) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        @click.option(
            "--cutoff", type=click.FloatRange(min=0), help="Anything further has no path."
        )
        @reads_lists(*(f"{end}s" for end in ends))
        @functools.wraps(command)
        def with_ends(
            network: Network, weighting: Weighting, cutoff: float | None, **options: Any
        ) -> Any:
            if weighting.is_hops and cutoff is not None and cutoff % 1 > 0:
                raise click.UsageError(
                    "--cutoff is a whole number of hops, without --length or --strength"
                )
            for end in ends:
                options[f"{end}s"] = Chosen(options.pop(end), options[f"{end}s"], network.has_names)
            return command(network, weighting=weighting, cutoff=cutoff, **options)

        for end in reversed(ends):
            click.option(f"--{end}s", metavar="FILE", help=f"A list of {end}s.")(with_ends)
            flags = f"--{end}", "--from" if end == "source" else "--to"
            click.option(*flags, multiple=True, metavar="NODE", help="One of them. Repeatable.")(
                with_ends
            )
        return with_ends

    return decorate


# Put these below `takes_weights`. The command gets `cutoff`, and `sources` or `targets` as Chosen.
chooses_pairs = _chooses("source", "target")
chooses_sources = _chooses("source")

mass_option = click.option(
    "--mass", metavar="COLUMN", help="Count each node as this column of node data."
)

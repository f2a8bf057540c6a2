"""The `--length`, `--strength` and `--hops` options."""

import functools
from dataclasses import dataclass, replace
from typing import Any

import click

from fastasp._cli.hops import hops_option
from fastasp._cli.network import Network
from fastasp._cli.options import Command
from fastasp._graph.model import Graph
from fastasp._paths.weights import measured


@dataclass(frozen=True)
class Weighting:
    """The column that distances go by. With neither, they count hops."""

    length: str | None = None
    strength: str | None = None

    @property
    def column(self) -> str | None:
        return self.strength if self.length is None else self.length

    @property
    def is_hops(self) -> bool:
        return self.column is None

    def __str__(self) -> str:
        return f"sums of {'' if self.strength is None else '1 / '}{self.column}"

    def apply(self, graph: Graph) -> Graph:
        """The graph to search. It has the same nodes, but lacks the edges of infinite length."""
        return measured(graph, self.length, self.strength)


def takes_weights(command: Command) -> Command:
    """Add the three options as `weighting`. Put this decorator below `reads_network`."""

    @click.option("--length", metavar="COLUMN", help="Add up this column, and not hops.")
    @click.option("--strength", metavar="COLUMN", help="A strong tie is short: add up 1 / this.")
    @hops_option
    @functools.wraps(command)
    def with_weights(
        network: Network, length: str | None, strength: str | None, hops: bool, **options: Any
    ) -> Any:
        if (length is not None) + (strength is not None) + hops > 1:
            raise click.UsageError("give only one of --length, --strength and --hops")
        weighting = Weighting(length, strength)
        network = replace(
            network,
            column=weighting.column,
            is_length=length is not None,
            says_hops=hops,
            takes_lengths=True,
            takes_strengths=True,
        )
        return command(network, weighting=weighting, **options)

    return with_weights

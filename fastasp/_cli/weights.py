"""The `--length` and `--strength` options."""

import functools
from dataclasses import dataclass, replace
from typing import Any

import click

from fastasp._cli.network import Network, numeric_columns
from fastasp._cli.options import Command
from fastasp._graph.model import Graph
from fastasp._paths.weights import measured

_COLUMNS_SHOWN = 5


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

    def mention_unused(self, graph: Graph, also: str = "") -> None:
        """Say so if the file has what may be weights, and the distances ignore them."""
        names = list(map(str, numeric_columns(graph)))
        if self.is_hops and names and graph.num_edges:
            listed = ", ".join(names[:_COLUMNS_SHOWN] + ["..."] * (len(names) > _COLUMNS_SHOWN))
            click.echo(
                f"fastasp: distances count hops. To go by a column ({listed}), use {also}"
                "--length COLUMN if a large value is far, or --strength COLUMN if it is near",
                err=True,
            )


def takes_weights(command: Command) -> Command:
    """Add --length and --strength as `weighting`. Put this decorator below `reads_network`."""

    @click.option("--length", metavar="COLUMN", help="Add up this column, and not hops.")
    @click.option("--strength", metavar="COLUMN", help="A strong tie is short: add up 1 / this.")
    @functools.wraps(command)
    def with_weights(
        network: Network, length: str | None, strength: str | None, **options: Any
    ) -> Any:
        if length is not None and strength is not None:
            raise click.UsageError("give either --length or --strength, not both")
        weighting = Weighting(length, strength)
        network = replace(network, column=weighting.column, is_length=length is not None)
        return command(network, weighting=weighting, **options)

    return with_weights

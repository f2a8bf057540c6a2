"""The largest component, to which proximity, separation and the set tests are confined."""

from collections.abc import Iterable, Mapping
from itertools import product
from typing import Any

import numpy as np

from fastasp._errors import ArgumentError, ArgumentTypeError, counted, warn
from fastasp._graph.coerce import as_graph
from fastasp._sorting import sorted_distinct
from fastasp._types import GraphLike, Indices, Label


class Component:
    """The largest component, and the labels that have been asked for but are not in it."""

    def __init__(self, g: GraphLike) -> None:
        self.graph = as_graph(g)
        if self.graph.directed:
            raise ArgumentError(
                "proximity, separation and the tests against random sets need an undirected graph. "
                "Read it with directed=False"
            )
        # The extra False is what an unknown label, whose number is -1, looks up.
        self.inside = np.append(self.graph._in_largest_component(), False)
        self.dropped: dict[str, Label] = {}

    def members(self, nodes: Any, required_as: str | None = None) -> Indices:
        labels = self.graph._labels
        listed = labels.listed(nodes)
        found = labels.find_all(listed)
        usable = self.inside[found]
        unusable = (listed[position] for position in np.flatnonzero(~usable).tolist())
        dropped = [v.item() if isinstance(v, np.generic) else v for v in unusable]
        self.dropped.update({repr(label): label for label in dropped})
        if required_as and not usable.any():
            raise ArgumentError(
                f"no node of {required_as} is in the graph's largest component{self._hint(dropped)}"
            )
        return sorted_distinct(found[usable])

    def members_of_each(self, sets: Any, argument: str) -> list[Indices]:
        if not isinstance(sets, Mapping):
            raise ArgumentTypeError(f"{argument} must map a name to a collection of labels")
        return [self.members(nodes) for nodes in sets.values()]

    def _hint(self, dropped: Iterable[Label]) -> str:
        for own, given in product(self.graph._labels.array[:1].tolist(), dropped):
            if type(given) is not type(own):
                return (
                    f". The types differ: {given!r} is {type(given).__name__}, but the graph's "
                    f"labels, such as {own!r}, are {type(own).__name__}"
                )
        return ""

    def warn_of_dropped(self) -> None:
        if self.dropped:
            some = ", ".join(list(self.dropped)[:5]) + ", ..." * (len(self.dropped) > 5)
            warn(
                f"dropped {counted(len(self.dropped), 'label')}, unknown or outside the largest "
                f"component: {some}{self._hint(self.dropped.values())}"
            )

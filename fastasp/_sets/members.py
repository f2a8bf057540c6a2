"""The members of the sets that are tested or compared: which of the given labels can be used."""

from collections.abc import Iterable, Mapping
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from fastasp._base.caching import cached_property
from fastasp._base.errors import (
    ArgumentError,
    ArgumentTypeError,
    UnknownLabelsError,
    counted,
    one_of,
    warn,
)
from fastasp._base.sorting import sorted_distinct
from fastasp._base.types import Array, Indices, Label
from fastasp._graph.data import column_of
from fastasp._graph.frozen import object_array
from fastasp._graph.model import Graph
from fastasp._knockouts.sets import sizes_of
from fastasp._table import Table


class NamedSets(NamedTuple):
    names: Array
    members: list[Indices]
    given: Array  # the distinct labels of each set, usable or not

    @property
    def sizes(self) -> Array:
        return sizes_of(self.members)


def pairs_table(
    a: NamedSets, b: NamedSets, rows: Array, columns: Array, values: Mapping[str, Array]
) -> Table:
    """A row for each pair of sets a[rows[i]] and b[columns[i]]."""
    names = {"a": a.names[rows], "b": b.names[columns]}
    sizes = {"n_a": a.sizes[rows], "n_b": b.sizes[columns]}
    given = {"n_a_given": a.given[rows], "n_b_given": b.given[columns]}
    return Table({**names, **sizes, **values, **given})


class Members:
    """Looks up one call's sets, and keeps the labels that it drops so that it can warn once."""

    def __init__(self, graph: Graph, missing: str, only_largest: bool = False) -> None:
        if graph.directed:
            raise ArgumentError(
                "proximity, separation and the tests against random sets need an undirected graph. "
                "Read it with directed=False"
            )
        self.graph = graph
        self._missing = one_of("missing", missing, ("warn", "skip", "raise"))
        self._only_largest = only_largest
        self.usable = (
            graph._in_largest_component() if only_largest else np.ones(graph.num_nodes, bool)
        )
        self.dropped: dict[str, Label] = {}

    def of_one(self, nodes: Any, argument: str) -> Indices:
        """The members of a set that must not be empty."""
        (members,) = self.of_each({argument: nodes}, argument).members
        if not len(members):
            where = "the graph's largest component" if self._only_largest else "the graph"
            raise ArgumentError(f"no node of {argument} is in {where}")
        return members

    def of_each(self, sets: Any, argument: str) -> NamedSets:
        if not isinstance(sets, Mapping):
            raise ArgumentTypeError(f"{argument} must map a name to a collection of labels")
        members, given, unknown = [], [], list[Label]()
        for nodes in sets.values():
            listed = self.graph._labels.listed(nodes)
            found = self.graph._labels.find_all(listed)
            known = sorted_distinct(found[found >= 0])
            is_dropped = found < 0
            own_unknown = _by_text(listed, is_dropped)
            is_dropped[found >= 0] = ~self.usable[found[found >= 0]]
            self.dropped.update(_by_text(listed, is_dropped))
            members.append(known[self.usable[known]])
            given.append(len(known) + len(own_unknown))
            unknown += own_unknown.values()
        if unknown and self._missing != "skip":
            self._refuse_if_suspect(unknown, sum(given), argument)
        return NamedSets(column_of(object_array(sets)), members, np.array(given, np.int64))

    @cached_property
    def _by_folded_case(self) -> dict[str, str]:
        return {v.casefold(): v for v in self.graph.nodes if isinstance(v, str)}

    def _refuse_if_suspect(self, unknown: list[Label], given: int, argument: str) -> None:
        if self._missing == "raise":
            raise self.graph._labels.not_found(unknown[0], f" in {argument}")
        texts = (v for v in unknown if isinstance(v, str))
        if recased := next((v for v in texts if v.casefold() in self._by_folded_case), None):
            node = self._by_folded_case[recased.casefold()]
            fault = f"{recased!r} in {argument} differs only in letter case from the node {node!r}"
        elif 2 * len(unknown) > given:
            fault = (
                f"over half of the labels in {argument} are not nodes of the graph "
                f"({len(unknown):,} of {given:,}): {_some(map(repr, unknown))}{self._hint(unknown)}"
            )
        else:
            return
        error = UnknownLabelsError(
            f'{fault}. To go on without unknown labels, pass missing="skip" (--skip-missing)'
        )
        error.argument = argument
        raise error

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
            why = (
                "unknown or outside the largest component"
                if self._only_largest
                else "not in the graph"
            )
            warn(
                f"dropped {counted(len(self.dropped), 'label')}, {why}: "
                f"{_some(self.dropped)}{self._hint(self.dropped.values())}"
            )


def _by_text(listed: Any, flags: Array) -> dict[str, Label]:
    """The distinct flagged labels. They are told apart by their text, since some have no hash."""
    chosen = (listed[position] for position in np.flatnonzero(flags).tolist())
    plain = (v.item() if isinstance(v, np.generic) else v for v in chosen)
    return {repr(label): label for label in plain}


def _some(texts: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(texts))
    return ", ".join(distinct[:5]) + ", ..." * (len(distinct) > 5)

"""The search for a most damaging set, for any measure that `Damage` has.

It is greedy, and then swaps nodes. A node's *worth* is what it took away when it was last tried.
Old worths steer which sets are tried, but only exact values decide.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, islice, product

import numpy as np

from fastasp._base.types import Indices
from fastasp._knockouts.damage import Damage
from fastasp._paths.weights import has_lengths

# A step is a source and an arc of a sweep. A set and a call take these whatever the graph's size.
_SET_STEPS, _CALL_STEPS = 10**6, 3 * 10**7
_RECOMPUTING = 8  # how many times as costly a set is by lengths, or within hops
# Where single knockouts have a method of their own, a call costs this many sets, and then this many
# singles cost one more.
_SINGLES_CALL, _SINGLES_PER_SET = 12, 16
_STEPS = 1.5e11  # about two seconds
_PATIENCE = 60  # the overshoots in a row that may fail
_SWAPS = 24  # in one call


class Search:
    """`best` is the best set that has been offered, and `least` is what it leaves."""

    def __init__(self, damage: Damage, candidates: Indices, k: int, effort: float) -> None:
        self.best: list[int] = []
        self.least = math.inf
        self._damage, self._candidates, self._k, self._effort = damage, candidates, k, effort
        self._worths: dict[int, float] = {}
        graph = damage.graph
        is_plain = bool(damage.hops) or has_lengths(graph)
        sweep = graph.num_nodes * (graph.num_nodes + graph.num_edges)
        self._steps = 0.0
        self._set_steps = sweep * _RECOMPUTING + _CALL_STEPS if is_plain else sweep + _SET_STEPS
        self._singles_per_set = 1 if is_plain or graph.directed else _SINGLES_PER_SET

    def offer(self, sets: Iterable[Sequence[int]]) -> list[float]:
        """What each set leaves. Those of k nodes may become the best."""
        listed = [list(each) for each in sets]
        values = self._damage.left(listed)
        self._count(len(listed))
        for each, value in zip(listed, values, strict=True):
            if len(each) == self._k and value < self.least:
                self.best, self.least = each, value
        return values

    def tries_every_set(self) -> bool:
        """Does so, if that fits the budget or is no more than any search would try."""
        count, k = len(self._candidates), self._k
        most = max(self._effort * _STEPS / self._set_steps, count)
        if min(k, count - k) > math.log2(most + 1) or math.comb(count, k) > most:
            return False
        sets = combinations(self._candidates.tolist(), k)
        while batch := list(islice(sets, 1 << 14)):
            self.offer(batch)
        return True

    def improve(self, rng: "np.random.Generator", report: Callable[[float, float], None]) -> None:
        self._rescore([], self.offer([[]])[0], self._candidates.tolist())
        self.offer([self._ranked([])[: self._k]])
        chosen, left = self._greedily(report)
        self.offer([chosen])
        reached = self._descend(chosen, left)
        if self.least < reached:
            self._descend(self.best, self.least)
        first, failures = self._steps, 0
        budget = self._effort * max(_STEPS, first / 4)
        while self._steps - first < budget and failures < _PATIENCE * self._effort:
            report(budget + self._steps - first, 2 * budget)
            before = self.least
            self._descend(*self._overshot(rng))
            failures = 0 if self.least < before else failures + 1

    def _descend(self, chosen: list[int], left: float) -> float:
        """Swap nodes while the most hopeful swaps help, and give what is then left."""
        while True:
            pool = self._ranked(chosen)[: (self._k + 10) * self._singles_per_set]
            self._rescore(chosen, left, pool)
            rests = [chosen[:i] + chosen[i + 1 :] for i in range(self._k)]
            costs = [value - left for value in self.offer(rests)]
            swaps = product(range(self._k), sorted(pool, key=self._worths.__getitem__)[-_SWAPS:])
            hopeful = sorted(swaps, key=lambda swap: costs[swap[0]] - self._worths[swap[1]])
            sets = [[*rests[i], v] for i, v in hopeful[:_SWAPS]]
            value, winner = min(zip(self.offer(sets), sets, strict=True))
            if value >= left:
                return left
            chosen, left = winner, value

    def _count(self, sets: float) -> None:
        self._steps += sets * self._set_steps + _CALL_STEPS

    def _ranked(self, chosen: list[int]) -> list[int]:
        """The other candidates, by falling worth."""
        gone = set(chosen)
        return sorted((v for v in self._worths if v not in gone), key=lambda v: -self._worths[v])

    def _rescore(self, chosen: list[int], left: float, nodes: list[int]) -> list[float]:
        values = self._damage.left_with_each(chosen, nodes)
        self._count(min(len(nodes), _SINGLES_CALL + len(nodes) / self._singles_per_set))
        self._worths.update(zip(nodes, (left - value for value in values), strict=True))
        return values

    def _greedily(self, report: Callable[[float, float], None]) -> tuple[list[int], float]:
        """A worth is worked out again only when it comes near the top."""
        chosen: list[int] = []
        left = self.offer([chosen])[0]
        fresh: dict[int, float] = {}
        while len(chosen) < self._k:
            ranked = self._ranked(chosen)
            if ranked[0] in fresh:
                chosen.append(ranked[0])
                left, fresh = fresh[ranked[0]], {}
                report(len(chosen), 2 * self._k)
            else:
                stale = list(islice((v for v in ranked if v not in fresh), 2 * len(fresh) + 1))
                fresh.update(zip(stale, self._rescore(chosen, left, stale), strict=True))
        return chosen, left

    def _overshot(self, rng: "np.random.Generator") -> tuple[list[int], float]:
        """The best set with a few others in place of its cheapest nodes.

        That finds nodes that are worth much only together, such as the two ways into a region.
        """
        others = self._ranked(self.best)
        count = min(int(rng.integers(1, 5)), self._k, len(others))
        if rng.random() < 0.5:
            # Those around one node, which may be cut off together.
            offsets, neighbours = self._damage.graph._either_way.out
            centre = int(rng.integers(len(offsets) - 1))
            around = set(neighbours[offsets[centre] : offsets[centre + 1]].tolist())
            others.sort(key=lambda v: v not in around)
        else:
            places = np.arange(len(others)) + self._k
            others = [others[i] for i in np.argsort(rng.exponential(places * places))]
        kept, extra = self.best.copy(), others[:count]
        values = self.offer([*kept[:i], *kept[i + 1 :], *extra] for i in range(self._k))
        chosen = [kept[i] for i in sorted(range(self._k), key=values.__getitem__)[count:]] + extra
        return chosen, self.offer([chosen])[0]

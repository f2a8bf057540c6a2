"""Graphs with the edge data "km", independent answers about them, and plans to force."""

from collections import namedtuple
from contextlib import contextmanager

import igraph
import numpy as np
from hypothesis import strategies as st
from scipy.sparse import csgraph, csr_array

import fastasp as fa
from fastasp._base.query import Plan, forcing, tracing
from tests.plans import assert_followed
from tests.support import graphs

# Ways to draw m lengths. "rounded ties" has sums that tie only up to rounding, "gaps" has infinite
# lengths, which mean no edge, and "absorbed" has lengths too small to change a sum.
PALETTES = {
    "ties": lambda rng, m: rng.integers(1, 4, m).astype(float),
    "rounded ties": lambda rng, m: rng.choice([0.1, 0.2, 0.3, 0.7], m),
    "zeros": lambda rng, m: rng.choice([0.0, -0.0, 1.0, 2.5], m),
    "gaps": lambda rng, m: rng.choice([0.0, 0.5, 1.0, 1.0, 3.0, np.inf], m),
    "absorbed": lambda rng, m: rng.choice([1e-140, 1e-17, 1.0, 1e17, 1e140], m),
    "any size": lambda rng, m: 10 ** rng.uniform(-9, 9, m),
    "plain": lambda rng, m: rng.uniform(1, 10, m),
}


def weighted(g, palette="plain", seed=0):
    return g.with_edge_data(km=PALETTES[palette](np.random.default_rng(seed), g.num_edges))


def weighted_graphs(**options):
    return st.builds(
        weighted, graphs(**options), st.sampled_from(list(PALETTES)), st.integers(0, 999)
    )


def both_ways(g, dropped=0.25, seed=1):
    """Each edge as two arcs, of which some are dropped."""
    ends = np.vstack([g._ends, g._ends[:, ::-1]])
    kept = np.random.default_rng(seed).random(len(ends)) >= dropped
    return fa.Graph(ends[kept], nodes=g.nodes, directed=True)


def without_gaps(g, dropped=False):
    """The graph without its edges of infinite length, and without those that `dropped` flags."""
    km = g.edge_data["km"]
    kept = np.isfinite(km) & ~np.asarray(dropped, bool)
    edges = [edge for edge, keeps in zip(g.edges, kept, strict=True) if keeps]
    return fa.Graph(edges, nodes=g.nodes, directed=g.directed, edge_data={"km": km[kept]})


def arc_lengths(g):
    """A dense matrix, with inf for no arc."""
    matrix = np.full((g.num_nodes, g.num_nodes), np.inf)
    np.minimum.at(matrix, tuple(g._ends.T), g.edge_data["km"])
    return matrix if g.directed else np.minimum(matrix, matrix.T)


def by_scipy(g):
    lengths = arc_lengths(g)
    at = np.nonzero(lengths < np.inf)
    return csgraph.dijkstra(csr_array((lengths[at], at), lengths.shape)) if g.nodes else lengths


def by_igraph(g):
    km, n = g.edge_data["km"], g.num_nodes
    peer = igraph.Graph(n, g._ends[km < np.inf].tolist(), directed=g.directed)
    found = peer.distances(weights=km[km < np.inf].tolist(), algorithm="dijkstra")
    return np.abs(np.array(found, float).reshape(n, n))


def within(truth, cutoff):
    """The distances, with inf for those that are past the cutoff by more than rounding."""
    return truth if cutoff is None else np.where(truth <= cutoff * (1 + 1e-12), truth, np.inf)


def cutoffs(truth):
    return st.none() | st.sampled_from([0.0, 0.6, *np.unique(truth).tolist()])


def sums_by_row(truth):
    """Each row's reach, total, eccentricity and harmonic sum. NaN marks a pair to leave out."""
    has_path = truth < np.inf
    found = np.where(has_path, truth, 0)
    with np.errstate(divide="ignore"):
        inverses = np.where(has_path & (truth > 0), 1 / truth, 0)
    return has_path.sum(1), found.sum(1), found.max(1, initial=0), inverses.sum(1)


def off_diagonal(truth):
    return np.where(np.eye(len(truth), dtype=bool), np.nan, truth)


Stats = namedtuple("Stats", "pairs unreachable total mean diameter efficiency")


def expected_stats(truth, sources=None, targets=None):
    """What `fields` should give for these sources and targets, from the true distance matrix."""
    rows, columns = (range(len(truth)) if v is None else sorted(set(v)) for v in (sources, targets))
    chosen = off_diagonal(truth)[np.ix_(rows, columns)]
    reach, total, longest, inverses = sums_by_row(chosen)
    pairs, selected = reach.sum(), (~np.isnan(chosen)).sum()
    with np.errstate(invalid="ignore"):
        mean, efficiency = total.sum() / pairs, inverses.sum() / selected
    return Stats(pairs, selected - pairs, total.sum(), mean, longest.max(initial=0), efficiency)


def fields(stats):
    return stats.pairs, stats.unreachable, stats.total, stats.mean, stats.diameter, stats.efficiency


def assert_close(found, expected, rtol=1e-9):
    assert np.shape(found) == np.shape(expected)
    np.testing.assert_allclose(found, expected, rtol=rtol)


def assert_node_stats(table, truth):
    found = [table[name] for name in ("reach", "total", "eccentricity", "harmonic")]
    assert_close(found, sums_by_row(off_diagonal(truth)))


# As a plan's `table`, this allows a table of distances for a core of any size tested here.
ANY_CORE = 1 << 20
DIJKSTRA = Plan("dijkstra", reverse=False)
SWEEPS = Plan("distance lanes", reverse=False, halve=False, eliminate=False, table=0)
TOGETHER = SWEEPS._replace(reverse=True, halve=True, eliminate=True, table=ANY_CORE)
PLANS = {
    "the planner's": Plan(),
    "dijkstra": DIJKSTRA,
    "dijkstra, reversed": DIJKSTRA._replace(reverse=True),
    "sweeps": SWEEPS,
    "only reverse": SWEEPS._replace(reverse=True),
    "only halve": SWEEPS._replace(halve=True),
    "only eliminate": SWEEPS._replace(eliminate=True),
    "only table": SWEEPS._replace(table=ANY_CORE),
    "all but table": TOGETHER._replace(table=0),
    "together": TOGETHER,
}
plans = st.sampled_from(list(PLANS.values()))


@contextmanager
def following(plan, g, measure):
    """Force `plan` and check the traces. `measure` is as in tests/plans.py."""
    with forcing(plan), tracing() as traces:
        yield traces
    if plan.halve and (g.directed or measure != "all pairs"):
        plan = plan._replace(halve=False)
    if measure == "per source":
        plan = plan._replace(reverse=False)
    assert_followed(traces, plan)
    for trace in traces:
        eliminated, tabulated = trace.core_counts
        if plan.engine == "distance lanes":
            assert bool(eliminated) <= plan.eliminate
            assert tabulated == (g.num_nodes - eliminated if plan.table else 0)

"""Estimates from a sample of the sources, in hops."""

import numpy as np
import pytest

import fastasp as fa
from tests import shapes
from tests.support import random_graph


@pytest.mark.parametrize("edges", [9000, 1900], ids=["connected", "fragmented"])
def test_the_interval_covers_the_mean_95_times_in_100(edges):
    g = random_graph(3000, edges)
    g = g.largest_component() if edges > 3000 else g
    mean = fa.average_shortest_path(g)
    intervals = [fa.estimate_path_stats(g, 256, seed=seed).interval for seed in range(200)]
    # 190 of the 200 are expected, with a standard deviation of 3.
    assert 182 <= sum(low <= mean <= high for low, high in intervals) <= 197


def test_estimates_of_a_small_graph_an_empty_one_and_a_star():
    g = random_graph(50, 60)
    assert fa.estimate_path_stats(g).interval == (fa.average_shortest_path(g),) * 2
    assert fa.estimate_path_stats(g, 9, seed=1) == fa.estimate_path_stats(g, 9, seed=1, threads=1)
    assert np.isnan(fa.estimate_path_stats(fa.Graph([])).mean)
    # The sample will likely miss the hub, and then all its sources have the same mean.
    star = shapes.generated("Star", 2000)
    low, high = fa.estimate_path_stats(star, 50, seed=1).interval
    assert low < fa.average_shortest_path(star) < high

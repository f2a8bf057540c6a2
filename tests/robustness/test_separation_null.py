"""Separations against chance, and their heat map."""

import csv
import gzip

import numpy as np
import pytest
from matplotlib.figure import Figure

import fastasp as fa
from fastasp._sets.members import Members
from fastasp._sets.null import NullModel
from tests.shapes import generated
from tests.support import random_graph


def test_the_columns_are_those_of_the_draws_that_have_a_value(tier):
    g, sets = random_graph(60, 50), {"x": range(4), "y": range(10, 13), "none": []}
    table = fa.separation_screen(g, sets, draws=200, seed=3, threads=3)
    assert table == fa.separation_screen(g, sets, draws=200, seed=3, threads=1)
    model = NullModel(Members(g, "raise"), 200, "auto", 3)
    drawn = (model.drawn(np.array(sets[name], np.int32), role) for role, name in enumerate("xy"))
    null = np.array([fa.separation(g, a, b) for a, b in zip(*drawn, strict=True)])
    null, observed = null[~np.isnan(null)], table["separation"][0]
    assert 0 < len(null) < 200
    p = ((null <= observed + 1e-12).sum() + 1) / (len(null) + 1)
    found = [table[name][0] for name in ("null_mean", "null_sd", "z", "p", "q")]
    assert found == pytest.approx(
        [null.mean(), null.std(), (observed - null.mean()) / null.std(), p, p]
    )
    assert np.isnan(table["p"][1:]).all()


@pytest.mark.parametrize("by_degree", [False, True])
def test_chance_sets_are_seldom_significant(by_degree):
    g, rng = fa.rewire(generated("Barabasi", 150, 2), seed=1), np.random.default_rng(1)
    odds = g.degrees() / g.degrees().sum() if by_degree else None
    sets = {i: rng.choice(150, 6, replace=False, p=odds) for i in range(80)}
    assert (fa.separation_screen(g, sets, draws=300, seed=1)["p"] <= 0.05).mean() <= 0.09


@pytest.mark.filterwarnings("ignore:dropped")
def test_z_is_menches(networks):
    g = fa.read(networks / "human-interactome.tsv")
    lines = (networks / "menche-diseases.gmt").read_text().splitlines()[::6]
    sets = {name: list(map(int, genes)) for name, _, *genes in (line.split("\t") for line in lines)}
    with gzip.open(networks / "menche-separations.csv.gz", "rt") as text:
        published = {
            frozenset((row["a"], row["b"])): float(row["z"]) for row in csv.DictReader(text)
        }
    table = fa.separation_screen(g, sets, draws=200, bin_size=None, seed=1)
    theirs = [published[frozenset(pair)] for pair in zip(table["a"], table["b"], strict=True)]
    assert np.corrcoef(table["z"], theirs)[0, 1] >= 0.98


def test_the_heat_map_names_every_set_and_groups_those_that_overlap():
    g = fa.Graph([(v, (v + 1) % 400) for v in range(400)])
    sets = {
        f"{'west' if i % 2 else 'east'} {i}": [i % 2 * 200 + i // 2 + j for j in (0, 9)]
        for i in range(80)
    }
    ax = fa.plot.screen(fa.separation_screen(g, sets, draws=50, seed=1), Figure().subplots())
    names = [label.get_text() for label in ax.get_yticklabels()]
    assert sorted(names) == sorted(sets) and len({name[:4] for name in names[:40]}) == 1
    veil = ax.images[1].get_array()[..., 3]
    assert veil[:40, 40:].all() and not veil[:40, :40].all()

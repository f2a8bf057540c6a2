"""--length and --strength, in each command that takes them."""

import numpy as np
import pytest

import fastasp as fa
from fastasp._cli import stats_figure
from fastasp._cli.weights import Weighting
from tests.cli.support import column, printed_json, ring_of
from tests.support import random_graph

# `tie` is 1 / `km`, so both give the same distances. The shortest paths run along a-b-c-d, with
# steps of 0.5, 0.25 and 2: a total of 17 over 12 ordered pairs. The direct edge from a to c is
# longer, and an infinite length or a strength of 0 leaves e out of reach.
ROADS = (
    "source,target,km,tie\na,b,0.5,2\nb,c,0.25,4\na,c,4,0.25\nc,d,2,0.5\nd,e,inf,0\nb,a,8,0.125\n"
)
BOTH = pytest.mark.parametrize("by", [("--length", "km"), ("--strength", "tie")])


@pytest.fixture
def roads(file):
    return file(ROADS)


@pytest.fixture
def parsed(cli):
    return lambda *arguments: printed_json(cli(*arguments, "--json"))


@BOTH
def test_stats(cli, parsed, roads, by):
    facts = parsed("stats", roads, *by)
    assert (facts["total"], facts["diameter"], facts["histogram"]) == (17, 2.75, None)
    assert (facts["unreachable"], facts[by[0][2:]]) == (8, by[1])
    result = cli("stats", roads, *by)
    assert "1.416667" in result.stdout and "sums of" in result.stdout and not result.stderr
    assert parsed("stats", roads, *by, "--sample", 5)["longest"] == 2.75
    assert "at least 2.75" in cli("stats", roads, *by, "--sample", 5).stdout


def test_a_length_of_0_adds_no_inverse_and_undefined_values_are_null(parsed, file):
    path = file("source,target,km\na,b,0\n")
    assert parsed("stats", path, "--length", "km")["efficiency"] == 0
    assert parsed("stats", path, "--strength", "km")["mean"] is None
    assert column(parsed("nodes", path, "--length", "km"), "harmonic") == [0, 0]
    assert parsed("attack", path, "--length", "km")[0]["impact"] is None


@BOTH
def test_distances(cli, parsed, roads, by):
    rows = parsed("distances", roads, *by, "--from", "a")
    assert column(rows, "distance") == [0, 0.5, 0.75, 2.75, None]
    text = cli("distances", roads, *by, "--from", "a", "--matrix", "--cutoff", 0.75).stdout
    assert text.splitlines()[1] == "a,0.0,0.5,0.75,,"


def test_a_cutoff_in_hops_is_whole(cli, parsed, roads):
    rows = parsed("distances", roads, "--from", "a", "--cutoff", 1)
    assert column(rows, "distance") == [0, 1, 1, None, None]
    assert "whole number of hops" in cli("distances", roads, "--cutoff", 1.5, status=2).stderr


@BOTH
def test_path(parsed, roads, file, by):
    (row,) = parsed("path", roads, "a", "d", *by)
    assert (row["distance"], row["path"], row["estimate"]) == (2.75, list("abcd"), False)
    rows = parsed("path", roads, "--pairs", file("a c\na e\n", "pairs"), "--paths", *by)
    assert column(rows, "distance") == [0.75, None] and column(rows, "path") == [list("abc"), None]


def test_an_index_takes_weights_only_with_exact(cli, parsed, roads, tmp_path):
    cli("index", roads, index := tmp_path / "roads.index")
    assert "--exact with --length" in cli("path", index, "a", "c").stderr
    for options in (["--length", "km"], ["--above", 0]):
        assert "add --exact" in cli("path", index, "a", "c", *options, status=2).stderr
    assert parsed("path", index, "a", "c", "--length", "km", "--exact")[0]["distance"] == 0.75
    options = "--length", "km", "--exact", "--above", 1
    assert parsed("path", index, "a", "c", *options)[0]["distance"] == 4


def test_nodes(cli, parsed, roads):
    g = fa.read(roads)
    rows = parsed("nodes", roads, "--length", "km", "--local-efficiency")
    assert column(rows, "total") == [4, 3, 3, 7, 0]
    assert column(rows, "local_efficiency") == fa.local_efficiency(g, length="km").tolist()
    rows = parsed("nodes", roads, "--strength", "tie", "--variant", "wang")
    expected = fa.local_efficiency(g, strength="tie", variant="wang")
    assert column(rows, "local_efficiency") == expected.tolist()
    error = cli("nodes", roads, "--length", "km", "--variant", "wang", status=2).stderr
    assert "needs --strength" in error


@BOTH
def test_knockouts_and_attacks(parsed, roads, file, by):
    assert column(parsed("knockout", roads, file("b\n", "sets"), *by), "total") == [24]
    rows = parsed("knockout", roads, file("d e\nc d\n", "sets"), "--edges", *by)
    assert column(rows, "total") == [17, 3]
    totals = {row["node"]: row["total"] for row in parsed("knockout", roads, "--each", *by)}
    assert totals["b"] == 24
    assert column(parsed("attack", roads, "--steps", 1, *by), "total") == [17, 1]


@pytest.mark.parametrize("command", [["stats"], ["path", "a", "c"]], ids=lambda c: c[0])
def test_an_unused_column_is_mentioned_on_standard_error(cli, roads, file, command):
    name, *rest = command
    result = cli(name, roads, *rest, "--json")
    assert all(part in result.stderr for part in ("hops", "km, tie", "--length", "--strength"))
    assert printed_json(result) and not cli(name, roads, *rest, "--length", "km").stderr
    assert not cli(name, file("source,target,kind\na,c,x\n"), *rest).stderr


def test_bad_weight_options(cli, roads):
    assert "only one" in cli("nodes", roads, "--length", "km", "--strength", "km", status=2).stderr
    assert "'km', 'tie'" in cli("attack", roads, "--length", "miles", status=2).stderr


def test_explain(cli, parsed, file):
    ring = file("source,target,km\n" + "".join(f"{u},{v},{1 + u % 2}\n" for u, v in ring_of(500)))
    arguments = "stats", ring, "--length", "km", "--explain"
    how, text = parsed(*arguments)["explain"], cli(*arguments).stdout
    assert (how["engine"], how["eliminate"], how["lanes"]) == ("distance lanes", True, 32)
    assert how["eliminated"] + how["tabulated"] == 500 and how["tabulated"] > 0
    assert f"{how['eliminated']} nodes taken" in text and f"to {how['tabulated']} nodes" in text
    how = parsed(*arguments, "--method", "bfs")["explain"]
    assert (how["engine"], how["lanes"], how["tabulated"]) == ("dijkstra", None, 0)
    assert "Dijkstra's search from each source" in cli(*arguments, "--sample", 2).stdout


@pytest.mark.parametrize("content", [ROADS, "source,target,km\na,b,0\n", "source,target,km\na,a,1"])
@pytest.mark.parametrize("options", [[], ["--sample", 3]])
def test_the_figure(cli, file, tmp_path, content, options):
    cli("stats", file(content), "--length", "km", "--plot", tmp_path / "f.svg", *options)
    assert "distance (sums of km)" in (tmp_path / "f.svg").read_text()


def test_the_figure_of_a_large_graph_says_that_it_samples(cli, roads, tmp_path, monkeypatch):
    monkeypatch.setattr(stats_figure, "_MOST_SOURCES", 3)
    cli("stats", roads, "--length", "km", "--plot", tmp_path / "f.svg")
    assert "3 random sources" in (tmp_path / "f.svg").read_text()


def test_the_bins_hold_each_pair_once(monkeypatch):
    monkeypatch.setattr(stats_figure, "_PAIRS_AT_ONCE", 500)
    g = random_graph(60, 70).with_edge_data(km=np.arange(70) % 3)
    matrix = fa.distances(g, length="km")[~np.eye(60, dtype=bool)]
    counts = stats_figure.binned(Weighting("km").apply(g), g.nodes, 64, progress=False)
    assert counts.tolist() == np.histogram(matrix[matrix < np.inf], 50, (0, 64))[0].tolist()

"""`fastasp betweenness`, and betweenness in the other commands."""

import pytest

import fastasp as fa
from tests.cli.support import printed_json

# A square, with the tail e at its corner d.
KITE = "a b\nb c\nc d\nd a\nd e\n"
TRIANGLE = "source,target,w\na,b,1\nb,c,1\na,c,5\n"


@pytest.fixture
def values(cli, file):
    """Runs the command, and gives the betweenness of each node where it is not 0."""

    def run(text, *options):
        rows = printed_json(cli("betweenness", file(text), "--json", *options))
        return {row["node"]: row["betweenness"] for row in rows if row["betweenness"]}

    return run


def test_nodes_and_edges_come_highest_first(cli, file):
    ranked = cli("betweenness", file(KITE)).stdout
    assert ranked == "node,betweenness\nd,3.5\na,1.0\nc,1.0\nb,0.5\ne,0.0\n"
    lines = cli("betweenness", file(KITE), "--edges").stdout.splitlines()
    assert lines[:2] == ["source,target,betweenness,edge", "d,e,4.0,4"] and len(lines) == 6


def test_the_choice_of_pairs(values, file):
    assert values(KITE, "--normalized")["d"] == pytest.approx(3.5 / 6)  # 6 pairs without d
    assert values(KITE, "--cutoff", 2)["d"] == 2.5
    ends = "--source", "e", "--targets", file("b\n", "targets")
    assert values(KITE, *ends) == {"d": 0.5, "a": 0.25, "c": 0.25}
    assert values("1 2\n2 3\n", "--directed", "--from", 1, "--to", 3) == {2: 1}


def test_a_seed_gives_the_same_sample_as_in_python(values, file):
    g = fa.read(file(KITE))
    expected = zip(g.nodes, fa.betweenness(g, samples=2, seed=4), strict=True)
    assert values(KITE, "--samples", 2, "--seed", 4) == {v: b for v, b in expected if b}


def test_weights(values):
    assert values(TRIANGLE) == {}
    assert values(TRIANGLE, "--length", "w") == {"b": 1}
    assert values(TRIANGLE, "--length", "w", "--cutoff", 1.5) == {}
    assert values(TRIANGLE.replace("5", "0.1"), "--strength", "w") == {"b": 1}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--cutoff", 1.5], "whole number of hops"),
        (["--source", "z"], "'z' is not a node"),
        (["--samples", 0], "--samples"),
    ],
)
def test_bad_input(cli, file, options, message):
    path = file(TRIANGLE)
    assert message in cli("betweenness", path, *options, status=2).stderr


@pytest.mark.parametrize("options", [[], ["--edges"]])
def test_the_table_and_the_figure_go_to_files(cli, file, tmp_path, options):
    table, figure = tmp_path / "b.csv", tmp_path / "b.png"
    assert not cli("betweenness", file(KITE), *options, "-o", table, "--plot", figure).stdout
    assert table.read_text().count("\n") == 6 and figure.read_bytes().startswith(b"\x89PNG")


def test_the_nodes_command_puts_betweenness_before_the_degree(cli, file):
    options = "--betweenness", "--local-efficiency", "--length", "w"
    header, *rows = cli("nodes", file(TRIANGLE), *options).stdout.splitlines()
    assert header.endswith("harmonic,local_efficiency,betweenness,degree")
    assert [row.split(",")[-2] for row in rows] == ["0.0", "1.0", "0.0"]


@pytest.mark.parametrize(("order", "second"), [("betweenness", "b"), ("initial_betweenness", "a")])
def test_attack_orders(cli, file, order, second):
    rows = printed_json(cli("attack", file(KITE), "--order", order, "--steps", 2, "--json"))
    assert [row["node"] for row in rows] == [None, "d", second]

import csv

import networkx as nx
import pytest

import fastasp as fa
from tests.support import described

LABELS = ["=cmd()", "'=x", "+1", "#tag", 'a "b", c', "<&>", "001", "two\nlines", "é;|", "NA"]
AWKWARD = fa.Graph(
    zip(LABELS, LABELS[1:] + LABELS[:1], strict=True),
    directed=True,
    edge_data={"w": [0.1, None, *range(8)], "why": ["@x", *"abcdefghi"]},
)


@pytest.fixture
def saved(tmp_path):
    AWKWARD.save(tmp_path / "in")
    return tmp_path / "in"


@pytest.mark.parametrize("name", ["g.csv", "g.tsv.gz", "g.graphml", "g.fastasp"])
def test_round_trip(cli, saved, tmp_path, name):
    cli("convert", saved, tmp_path / name)
    assert described(fa.read(tmp_path / name)) == described(AWKWARD)


def test_no_cell_is_a_formula(cli, saved):
    lines = cli("convert", saved, "-").stdout.splitlines(keepends=True)
    cells = [cell for row in csv.reader(lines) for cell in row]
    assert "'=cmd()" in cells and not any(cell.startswith(tuple("=+-@")) for cell in cells)


def test_networkx_reads_our_graphml(cli, saved, tmp_path):
    cli("convert", saved, tmp_path / "g.graphml")
    assert list(nx.read_graphml(tmp_path / "g.graphml").edges) == AWKWARD.edges


def test_losses_are_reported_or_refused(cli, file, tmp_path):
    assert "1 node without edges" in cli("convert", file("3\n1\n0 1\n"), "-").stderr
    fa.Graph([(1, "1")]).save(tmp_path / "in")
    old = file("old", "out.csv")
    assert "same as 1" in cli("convert", tmp_path / "in", old, status=2).stderr
    assert old.read_text() == "old"

import numpy as np
import pytest

import fastasp as fa
from tests.cli.support import (
    column,
    printed_json,
)

RING = "1 2\n2 3\n3 4\n4 1\n2 1\n"


def test_names(cli, file, tmp_path):
    names = "--names", file("id,name\n1,a\n2,b\n", "names.csv")
    assert column(printed_json(cli("path", file(RING), "b", 3, *names, "--json")), "path") == [
        ["b", 3]
    ]
    cli("convert", file(RING), tmp_path / "named.fastasp", *names)
    rows = printed_json(cli("nodes", tmp_path / "named.fastasp", "--json"))
    assert (column(rows, "node"), column(rows, "id")) == (["a", "b", 3, 4], [1, 2, 3, 4])


def test_nodes_ends_with_the_degree_and_node_data(cli, tmp_path):
    data = {"degree": [7, 8], "kind": ["x", None]}
    fa.Graph([(1, 2), (2, 1)], node_data=data).save(tmp_path / "g")
    header, *rows = cli("nodes", tmp_path / "g", "--betweenness").stdout.splitlines()
    assert header.endswith("harmonic,betweenness,degree,degree_,kind")
    assert [row.split(",")[-3:] for row in rows] == [["1", "7", "x"], ["1", "8", ""]]


@pytest.mark.parametrize("indexed", [False, True])
def test_skip_missing(cli, file, tmp_path, indexed):
    network, pairs = file(RING), file("source,target\n1,9\n1,2\nx,2\n", "pairs.csv")
    if indexed:
        cli("index", network, network := tmp_path / "ring.index")
    assert "9 is not a node" in cli("path", network, "--pairs", pairs, status=2).stderr
    result = cli("path", network, "--pairs", pairs, "--skip-missing", "--paths", "--json")
    rows = printed_json(result)
    assert column(rows, "source") == [1, 1, "x"]
    assert column(rows, "distance") == [None, 1, None]
    assert column(rows, "path") == [None, [1, 2], None]
    assert result.stderr.count("skipped 2 pairs") == 1


def test_skip_edge(cli, file, tmp_path):
    index, options = tmp_path / "ring.index", ("--pairs", file("1 2\n1 3\n", "p"), "--skip-edge")
    rows = printed_json(cli("path", file(RING), *options, "--json"))
    assert column(rows, "distance") == [3, 2]
    assert "without --paths" in cli("path", file(RING), *options, "--paths", status=2).stderr
    cli("index", file(RING), index)
    assert "add --exact" in cli("path", index, *options, status=2).stderr
    rows = printed_json(cli("path", index, *options, "--exact", "--json"))
    assert column(rows, "distance") == [3, 2]


def test_a_vector_of_node_data_is_one_cell(cli, monkeypatch):
    g = fa.Graph([(1, 2)], node_data={"at": np.array([[0, 1], [2, 3]])})
    monkeypatch.setattr("fastasp._cli.network.read", lambda *path, **options: g)
    assert cli("nodes", "g").stdout.splitlines()[1].endswith(',1,"[0, 1]"')

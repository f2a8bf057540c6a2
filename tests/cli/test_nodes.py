"""`fastasp nodes`: its columns, and the names that --names gives."""

import numpy as np

import fastasp as fa
from tests.cli.support import PATH_OF_FIVE, TWO_PATHS, column, printed_json


def test_nodes(cli, file, tmp_path):
    cli("nodes", file(TWO_PATHS), "--local-efficiency", "-o", tmp_path / "n.csv")
    assert (tmp_path / "n.csv").read_text().splitlines()[:2] == [
        "node,reach,total,eccentricity,closeness,harmonic,local_efficiency,degree",
        "1,2,3,2,0.3333333333333333,1.5,0.0,1",
    ]
    rows = printed_json(cli("nodes", file(TWO_PATHS), "--directed", "--reverse", "--json"))
    assert [row["reach"] for row in rows] == [0, 1, 2, 0, 1]


def test_nodes_ends_with_the_degree_and_node_data(cli, tmp_path):
    data = {"degree": [7, 8], "kind": ["x", None]}
    fa.Graph([(1, 2), (2, 1)], node_data=data).save(tmp_path / "g")
    header, *rows = cli("nodes", tmp_path / "g", "--betweenness").stdout.splitlines()
    assert header.endswith("harmonic,betweenness,degree,degree_,kind")
    assert [row.split(",")[-3:] for row in rows] == [["1", "7", "x"], ["1", "8", ""]]


def test_a_vector_of_node_data_is_one_cell(cli, monkeypatch):
    g = fa.Graph([(1, 2)], node_data={"at": np.array([[0, 1], [2, 3]])})
    monkeypatch.setattr("fastasp._cli.network.read", lambda *path, **options: g)
    assert cli("nodes", "g").stdout.splitlines()[1].endswith(',1,"[0, 1]"')


def test_names(cli, file, tmp_path):
    names = "--names", file("id,name\n1,a\n2,b\n", "names.csv")
    rows = printed_json(cli("path", file(PATH_OF_FIVE), "b", 3, *names, "--json"))
    assert column(rows, "path") == [["b", 3]]
    cli("convert", file(PATH_OF_FIVE), tmp_path / "named.fastasp", *names)
    rows = printed_json(cli("nodes", tmp_path / "named.fastasp", "--json"))
    assert (column(rows, "node"), column(rows, "id")) == (["a", "b", 3, 4, 5], [1, 2, 3, 4, 5])

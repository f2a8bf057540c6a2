import datetime
import gzip
import io
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from hypothesis import given

import fastasp as fa
from tests.formats.support import (
    CASES,
    COMPRESSORS,
    FIXTURES,
    archive,
    workbook,
)
from tests.support import graphs, peer_of

PATH = [("a", "b"), ("b", "c")]


PACKERS = [*COMPRESSORS, lambda d: archive({"README": "", "g": d})]


@pytest.mark.parametrize("pack", PACKERS)
def test_compression(file, pack, monkeypatch):
    packed = pack(b"a b\nb c\n" + b"\n" * 5000)
    assert fa.read(io.BytesIO(packed)).edges == PATH
    with pytest.raises(fa.ReadError, match="cut short"):
        fa.read(file(packed[:-10]))
    monkeypatch.setenv("FASTASP_MAX_UNPACKED", "1000")
    with pytest.raises(fa.ReadError, match="FASTASP_MAX_UNPACKED"):
        fa.read(file(packed))


def test_sif_is_known_by_its_name_inside_an_archive(file):
    assert fa.read(file(archive({"x.sif": "b pp a c"}))).edges == [("b", "a"), ("b", "c")]
    g = fa.read(file(gzip.compress(b"A B\tpd\tC D\nE F\n"), "x.sif.gz"))
    assert (g.nodes, g.edge_data["interaction"].tolist()) == (["A B", "C D", "E F"], ["pd"])


WRITERS = {
    "igraph graphml": lambda g, path: peer_of(g).write_graphml(path),
    "igraph gml": lambda g, path: peer_of(g).write_gml(path),
    "igraph pajek": lambda g, path: peer_of(g).write_pajek(path),
    "networkx graphml": lambda g, path: nx.write_graphml(g.to_networkx(), path),
    "networkx gml": lambda g, path: nx.write_gml(g.to_networkx(), path),
    "networkx pajek": lambda g, path: nx.write_pajek(g.to_networkx(), path),
    "scipy coordinate": lambda g, path: scipy.io.mmwrite(path, g.to_scipy()),
    "scipy array": lambda g, path: scipy.io.mmwrite(path, g.to_scipy().toarray()),
    "numpy": lambda g, path: np.savetxt(path, g.to_scipy().toarray()),
    "pandas": lambda g, path: pd.DataFrame(g.to_scipy().toarray()).to_csv(path),
}


@pytest.mark.parametrize("writer", WRITERS)
@given(g=graphs(min_nodes=3, max_nodes=7))
@pytest.mark.filterwarnings("ignore:.*one triangle")
def test_files_that_peers_write(tmp_path, writer, g):
    WRITERS[writer](g, str(tmp_path / "g.mtx"))
    assert np.array_equal(fa.read(tmp_path / "g.mtx").to_scipy().toarray(), g.to_scipy().toarray())


@pytest.mark.parametrize(
    "text",
    [
        "a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n",
        "Contacts\n\nnode;a;b;c\na;0;0,5;0\nb;0,5;0;2\nc;0;2;0\n",
        ",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n",
        ",a,b,c\na,0\nb,1,0\nc,0,1,0\n",
        ",a,b,c\na,NA,1,0\nb,NA,NA,1\nc,NA,NA,NA\n",
        "a,b,c\n0,1,0\n1,0,1\n0,1,0\n",
        "a 0 1 0\nb 1 0 1\nc 0 1 0\n",
        "a b {'w': np.float64(1.5)}\nb c {}\n",
    ],
)
def test_ways_to_write_a_path(file, text):
    g = fa.read(file(text))
    assert (g.edges, g.directed) == (PATH, False)


def test_three_weighted_edges_are_not_a_matrix(file):
    assert fa.read(file("u v w\n1 2 9\n2 3 9\n3 4 9\n")).edges == [(1, 2), (2, 3), (3, 4)]
    assert fa.read(file("1 2 9\n2 3 9\n3 4 9\n"), format="edgelist").num_edges == 3
    assert fa.read(file("1 2 9\n2 3 9\n3 4 9\n"), format="matrix").num_edges == 9


def test_mixed_directions(file):
    text = '*Vertices 3\n2 "b b"\n*Arcslist\n1 2 3\n*Edges\n2 3 0.5 c Red\n'
    g = fa.read(file(text))
    assert (g.directed, g.edges) == (True, [(1, 2), (1, 3), (2, 3), (3, 2)])
    assert g.edge_data["weight"].tolist() == [1, 1, 0.5, 0.5]
    assert g.node_data["name"].tolist() == [None, "b b", None]


def test_attributes_of_graphml_and_gml(file):
    peer = igraph.Graph([(0, 1)], vertex_attrs={"label": ["A & é", "B"]}, edge_attrs={"w": [2.5]})
    for write in (peer.write_graphml, peer.write_gml):
        write(str(path := file("")))
        g = fa.read(path)
        assert g.node_data["label"].tolist() == ["A & é", "B"] and g.edge_data["w"][0] == 2.5


def test_konect_and_dimacs(file):
    g = fa.read(file("% asym positive\n% 2 3 3\n1 2 5 100\n2 3 6 200\n"))
    assert (g.directed, g.edge_data["time"].tolist()) == (True, [100, 200])
    assert fa.read(file("% bip unweighted\n1 1\n2 1\n")).edges == [(1, 3), (2, 3)]
    g = fa.read(file('c an "open quote\np edge 3 1\ne 1 2\n'))
    assert (g.directed, g.nodes, g.edges) == (False, [1, 2, 3], [(1, 2)])


@pytest.mark.parametrize("min_score", [700, 0.7])
@pytest.mark.parametrize("scores", [(700, 699), (0.7, 0.699)])
def test_min_score_on_either_scale(file, scores, min_score):
    text = "protein1 protein2 combined_score\na b {}\nb c {}\n".format(*scores)
    g = fa.read(file(text), min_score=min_score)
    assert g.edges == [("a", "b")] and g.nodes == ["a", "b"]
    assert "left out 1 edge" in g.notes[-1] and "1 node" in g.notes[-1]


def test_a_dash_in_biogrid_is_no_node():
    path = CASES / "biogrid.tab2.txt"
    g = fa.read(path, columns=["Entrez Gene Interactor A", "Entrez Gene Interactor B"])
    assert g.edges == [(11, 12)] and "left out 4 rows with a dash for an id" in g.notes


def test_workbooks(file):
    rows = [["My screen"], [], ["Bait", "Prey", "Score"], [1, 2.0, 0.5], [2, 3]]
    g = fa.read(file(workbook(Sheet=rows)))
    assert g.edges == [(1, 2), (2, 3)] and g.edge_data["Score"][0] == 0.5
    with pytest.warns(fa.FastaspWarning, match="SEPT2"):
        fa.read(file(workbook(Sheet=[["from", "to"], ["a", datetime.date(2020, 9, 2)]])))


def test_parquet(file):
    frame = pd.DataFrame({"score": [900, 100], "to": ["b", "c"], "from": ["a", "b"]}, index=[7, 3])
    assert fa.read(file(frame.to_parquet())).edges == PATH
    assert list(fa.read(file(frame.to_parquet()), min_score=0.5).edge_data) == ["score"]
    with pytest.raises(fa.ReadError, match="Parquet"):
        fa.read(file(frame.to_parquet()[:-20]))


GRAPHML = "<graphml><graph>\n{}</graph></graphml>"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1 2 9\n2 3 9\n3 4 9\n", "--format matrix or --format edgelist"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 1\n", "not square"),
        (",a,b,c\na,0,1,0\nb,1,0,1\n", "2 rows and 3 columns"),
        (",a,b,c\na,0,1,0\nb,1,0,#DIV/0!\nc,0,1,0\n", "line 3.*must be a number"),
        (",a,b,c\na,0,1,0\nb,1,0,NaN\nc,0,1,0\n", "line 3.*missing"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entities are not expanded"),
        (GRAPHML.format('<edge source="a" target="b"/>'), "line 2.*undeclared node 'a'"),
        (GRAPHML.format('<node id="a"/><node id="a"/>'), "twice"),
        (GRAPHML.format("<x>" * 200), "FASTASP_MAX_NESTING"),
        ("<graphml><graph>", "cut short"),
        ("graph [ " + "a [ " * 200, "FASTASP_MAX_NESTING"),
        ("graph [ node [ id 1 ]", "cut short"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3.*node 3"),
        ("*Vertices 2000000000\n", "FASTASP_MAX_NODES"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 0\n", "square"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", "cut short"),
        ("p sp 2 2\na 1 2 1\n", "cut short"),
        ("% sym unweighted\n% 2 3 3\n1 2\n", "cut short"),
        ('{"nodes": []}', "JSON"),
        (archive({"a.csv": "", "b.csv": ""}), r"2 files \(a.csv, b.csv\)"),
    ],
    ids=lambda value: repr(value)[:25],
)
def test_refusals(file, content, message):
    with pytest.raises(fa.ReadError, match=f"network.txt.*{message}"):
        fa.read(file(content))


def test_the_line_limit(file, monkeypatch):
    monkeypatch.setenv("FASTASP_MAX_LINE", "50")
    with pytest.raises(fa.ReadError, match="line 301.*FASTASP_MAX_LINE"):
        fa.read(file("a b\n" * 300 + "a " + "b" * 60))


def test_a_missing_extra_names_the_command(file, monkeypatch):
    path = file(workbook(Sheet=[["a", "b"]]))
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ImportError, match=r"pip install.*\[tables\]"):
        fa.read(path)


def test_graphml_defaults_nesting_and_mixed_directions():
    g = fa.read(FIXTURES / "small.graphml")
    assert (g.directed, g.edges) == (True, [("a", "b"), ("b", "c"), ("c", "b")])
    assert g.edge_data["weight"].tolist() == [2, 1.5, 1.5] and g.node_data["count"][0] == 3


@pytest.mark.parametrize(
    "text",
    [
        '"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n',
        '"V1" "V2" "V3"\n"1" 0 1 0\n"2" 1 0 1\n"3" 0 1 0\n',
        ",gene1,gene2,gene3\ngene1,0,1,0\ngene2,1,0,1\ngene3,0,1,0\n",
        "0,1,2\n0,1,0\n1,0,1\n0,1,0\n",
        "0,1,0,\n1,0,1,\n0,1,0,\n",
        workbook(
            Sheet=[
                [],
                [None, None, *"abc"],
                [None, "a", 0, 1, 0],
                [None, "b", 1, 0, 1],
                [None, "c", 0, 1, 0],
            ]
        ),
    ],
    ids=range(6),
)
def test_matrices_as_tools_write_them(file, text):
    assert fa.read(file(text)).to_scipy().toarray().tolist() == [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


def test_parquet_without_known_names_takes_the_first_two(file):
    frame = pd.DataFrame({"u": ["a", "b"], "v": ["b", "c"], "w": [1, 2]})
    assert fa.read(file(frame.to_parquet())).edges == PATH

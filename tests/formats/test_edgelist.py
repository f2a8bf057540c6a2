"""Edge lists in text: separators, headers, labels and data columns.

pyproject.toml makes every FastaspWarning an error, so a test that expects none need not say so.
"""

import numpy as np
import pytest

import fastasp as fa
from tests.formats.support import doubted

TRIANGLE = [("a", "b"), ("b", "c"), ("c", "a")]


@pytest.mark.parametrize(
    "text",
    [
        "a b\rb c\rc a",
        "a\tb\nb  c\n  c \t a \n",
        "a, b\n b ,c\nc,\u00a0a\n",
        "sep=|\na|b\nb|c\nc|a\n",
        "a b 0,5\nb c 1,5\nc a 2,25\n",
        "a;b;0,5\nb;c;1,5\nc;a;2,25\n",
        "a b x;y\nb c x\nc a y;z\n",
        "a,b,x;y\nb,c,x\nc,a,y;z\n",
        "bait,prey,why\na,b,x;y\nb,c,x;y\nc,a,y;z\n",
        "TO,From\nb,a\nc,b\na,c\n",
        "Links from A to B\n\nnode_1 node_2\na b\nb c\nc a\n",
        "My screen, second try\nleft;right;p\na;b;0,5\nb;c;1\nc;a;2\n",
        "a b NA\nb c 1\nc a 2\n",
        "#node1 node2 w\na b high\nb c 1\nc a 2\n",
        "Report,,\n#node1,node2,w\na,b,1\nb,c,1\nc,a,2\n",
        "# score gene1 gene2\n1 a b\n2 b c\n3 c a\n",
        "# edges from A to B\na b\nb c\nc a # the last\n",
        ",0,1\n0,a,b\n1,b,c\n2,c,a\n",
        '"V1" "V2"\n"1" "a" "b"\n"2" "b" "c"\n"3" "c" "a"\n',
        "0,a,b\n1,b,c\n2,c,a\n",
        ",u,v\n3,a,b\n7,b,c\n9,c,a\n",
        '"V1" "V2"\n"1" "a" "b"\n"3" "b" "c"\n"4" "c" "a"\n',
        "node1,node2,from,to\na,b,1990,1995\nb,c,1991,1999\nc,a,1,2\n",
        "source,target,Official Symbol Interactor A,Official Symbol Interactor B\n"
        "a,b,w,x\nb,c,x,y\nc,a,y,w\n",
        ",a,b,,\n,b,c,,\n,c,a,,\n",
        "source,target\na,b\nsource,target\nb,c\nc,a\n",
    ],
)
def test_ways_to_write_a_triangle(file, text):
    assert fa.read(file(text)).edges == TRIANGLE


@pytest.mark.parametrize(
    ("text", "nodes"),
    [
        ("5 -3\n-3 900000\n", [5, -3, 900000]),
        ("index,neighbor,distance\n0,1,0.5\n0,2,0.3\n", [0, 1, 2]),
        ("user,item,rating\n1,10,5\n2,5,4\n3,10,4\n", [1, 10, 2, 5, 3]),
        (",0,1\n0,5,6\n1,6,7\n2,7,5\n", [5, 6, 7]),
        ("u,v,w\nnode1,node2,1\nnode3,node4,2\n", ["node1", "node2", "node3", "node4"]),
        ("sp|P1|A sp|P2|B\nsp|P2|B sp|P1|A\n", ["sp|P1|A", "sp|P2|B"]),
        ("1 001\n1 1e5\n", ["1", "001", "1e5"]),
        ("0 -0\n0 1\n", ["0", "-0", "1"]),
        (f"1 {2**70}\n1 2\n", [1, 2**70, 2]),
        ("1,\u00a02\n2,3\n", [1, 2, 3]),
        ("0 1 5\n1 2 7\n2 3 1\n3 0 2\n", [0, 1, 2, 3]),
    ],
)
def test_labels_are_integers_only_when_all_are_plain(file, text, nodes):
    assert fa.read(file(text)).nodes == nodes


def test_other_columns_are_edge_data(file):
    g = fa.read(file("n;from;to;p;kind;big\n1;a;b;0,5;x;1,000\n2;b;c;NA;;2,000\n"))
    assert g.edge_data["n"].tolist() == [1, 2] and g.edge_data["n"].dtype == np.int64
    np.testing.assert_array_equal(g.edge_data["p"], [0.5, np.nan])
    assert g.edge_data["kind"].tolist() == ["x", ""]
    assert g.edge_data["big"].tolist() == ["1,000", "2,000"]
    assert fa.read(file("from,to,zip\na,b,007\n")).edge_data["zip"][0] == "007"


def test_options_overrule_detection(file):
    path = file("x,y,z\n1,a,b\n2,b,c\n")
    assert fa.read(path, columns=["Z", "y"]).edges == [("b", "a"), ("c", "b")]
    assert fa.read(path, columns=[0, 2], header=False).edges[0] == ("x", "z")
    assert fa.read(file("u v\na b\n"), header=True, directed=True).edges == [("a", "b")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("TF x\nx y\ny z\n", "--header"),
        ("id,friend,weight\n1,2,0.5\n2,3,0.1\n", "--columns 1,2"),
        ("gene7,gene8\ngene1,gene2\ngene3,gene4\n", "line 1.*title"),
        ("A pp B\nB pp C\n", "--format sif"),
        ("source,target\n1,2.0\n2,3.0\n", "'2.0' and '2'.*two nodes"),
        ("Source,Target,Type\na,b,Directed\nb,c,binding\n", "--directed"),
        ("from,to,w\nid,ID,kg\n1,2,3\n2,3,4\n", "line 2.*units"),
        ("# Directed, weighted\n1 2\n2 3\n", "--directed"),
        ("a b\n#tag b\nb c\n", "line 2.*a comment or a row"),
        ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", "declares 3 edges but holds 2"),
    ],
)
def test_ambiguities_are_refused(file, text, message):
    doubted(file(text), message)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("# nothing\n", "no edges"),
        ("source,target\n", "no edges"),
        ("a\nb\nc\n", "line 1.*1 field, not 2"),
        ("a,b\r\nb,c\r\n\r\nc,d,e\r\n", "line 4.*3 fields, not 2: 'c,d,e'"),
        ("a b 1\nb c 2\nc d\n", "line 3"),
        ('a,b\nb,c\n"c,d\nd,e\n', "line 3.*quote"),
        ("node1 node2\nnode2 node3\n", "--no-header"),
        ("a b high\nb c 1\nc a 2\n", "--no-header"),
        ("My network\n1 2 5\n2 3 7\n3 4 1\n4 1 1\n", "line 1"),
        (",x,y,z\na,1,0,2\nb,0,1,1\n", "like a matrix"),
        ("False,True,False\nTrue,False,True\nFalse,True,False\n", "like a matrix"),
        (",a,b,c\na,FALSE,TRUE,FALSE\nb,TRUE,FALSE,TRUE\nc,FALSE,TRUE,FALSE\n", "like a matrix"),
        # These three begin with a count of nodes and a count of edges, each on its own line.
        ("3\n1\n0 3\n", "line 3.*node 3"),
        ("3\n1\n0 1\n1 2\n", "declares 1 edges but holds 2"),
        ("999999999\n0\n", "FASTASP_MAX_NODES"),
        (b"\x89PNG\0\0\xff", "binary"),
        (b"\x1f\x8bnot gzip", "damaged"),
    ],
)
def test_broken_files_are_refused_with_the_cause(file, content, message):
    with pytest.raises(fa.ReadError, match=f"network.txt.*{message}"):
        fa.read(file(content))


def test_missing_file_and_bad_options(file, tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        fa.read(tmp_path / "absent")
    with pytest.raises(fa.ReadError):
        fa.read(tmp_path)
    with pytest.raises(fa.ReadError, match="no column is named 'c'. The columns are: from, to"):
        fa.read(file("from,to\na,b\n"), columns=["from", "c"])
    with pytest.raises(ValueError, match="format must be one of"):
        fa.read(file("a b"), format="doc")


def test_a_line_over_the_limit_is_refused(file, monkeypatch):
    monkeypatch.setenv("FASTASP_MAX_LINE", "50")
    with pytest.raises(fa.ReadError, match="line 301.*FASTASP_MAX_LINE"):
        fa.read(file("a b\n" * 300 + "a " + "b" * 60))

"""Adjacency matrices in text, and how they are told from edge lists."""

import numpy as np
import pytest

import fastasp as fa
from fastasp._native import core
from tests.formats.support import PATH, workbook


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
    ],
)
def test_ways_to_write_a_path(file, text):
    g = fa.read(file(text))
    assert (g.edges, g.directed) == (PATH, False)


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
    ids=["write.csv", "write.table", "pandas", "numbered columns", "trailing commas", "workbook"],
)
def test_matrices_as_tools_write_them(file, text):
    assert fa.read(file(text)).to_scipy().toarray().tolist() == [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


def test_three_weighted_edges_are_not_a_matrix(file):
    assert fa.read(file("u v w\n1 2 9\n2 3 9\n3 4 9\n")).edges == [(1, 2), (2, 3), (3, 4)]
    assert fa.read(file("1 2 9\n2 3 9\n3 4 9\n"), format="edgelist").num_edges == 3
    assert fa.read(file("1 2 9\n2 3 9\n3 4 9\n"), format="matrix").num_edges == 9


def test_a_square_of_fractions_is_a_matrix_and_is_split_once(file, monkeypatch):
    assert fa.read(file("0,0.5\n0.5,0\n")).edges == [(0, 1)]
    matrix = np.random.default_rng(0).random((300, 300)).round(2)
    path = file("\n".join(",".join(map(str, row)) for row in matrix))
    ends, real_split = [], core.split

    def split(run, text, start, end, *options):
        ends.append(end)
        return real_split(run, text, start, end, *options)

    monkeypatch.setattr(core, "split", split)
    assert np.array_equal(fa.read(path).to_scipy().toarray(), matrix > 0)
    # Detection may split samples from the start, but only one call goes to the end of the file.
    assert ends.count(path.stat().st_size) == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1 2 9\n2 3 9\n3 4 9\n", "--format matrix or --format edgelist"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 1\n", "not square"),
        (",a,b,c\na,0,1,0\nb,1,0,1\n", "2 rows and 3 columns"),
        (",a,b,c\na,0,1,0\nb,1,0,#DIV/0!\nc,0,1,0\n", "line 3.*must be a number"),
        (",a,b,c\na,0,1,0\nb,1,0,NaN\nc,0,1,0\n", "line 3.*missing"),
    ],
)
def test_a_doubtful_or_broken_matrix_is_refused(file, content, message):
    with pytest.raises(fa.ReadError, match=f"network.txt.*{message}"):
        fa.read(file(content))
